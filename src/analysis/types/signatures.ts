import type TS from "typescript";
import { Kind, ts } from "../compiler.js";
import { memoizeForFile, type Project } from "../project.js";
import { lastName, receiverOf } from "../syntax/expressions.js";
import type { Call } from "../syntax/nodes.js";
import { callSignaturesOf, typeAt, valuesOf } from "./shapes.js";

/** The overloads of what a call calls. Asking for them is far cheaper than having the checker choose among them. */
export const overloadsOf = memoizeForFile(
  (project, call: Call | TS.TaggedTemplateExpression): readonly TS.Signature[] => {
    const callee = calleeOf(call);
    if (callee.kind === Kind.ImportKeyword) return [];
    const type = typeAt(project, callee);
    return ts.isNewExpression(call) || callee.kind === Kind.SuperKeyword
      ? valuesOf(project, type).flatMap((member) => member.getConstructSignatures())
      : callSignaturesOf(project, type);
  },
);

export const calleeOf = (call: Call | TS.TaggedTemplateExpression): TS.Expression =>
  ts.isTaggedTemplateExpression(call) ? call.tag : call.expression;

export const resolvedSignature = memoizeForFile(({ checker }, call: TS.CallLikeExpression): TS.Signature | undefined =>
  checker.getResolvedSignature(call),
);

/** The function `f` of `f.call(self, ...)`, whose own signature says more than the standard library's for `call`. */
export function signatureBehindCall(project: Project, call: Call): TS.Signature | undefined {
  const receiver = lastName(call.expression) === "call" ? receiverOf(call) : undefined;
  const signatures = receiver ? callSignaturesOf(project, typeAt(project, receiver)) : [];
  return signatures.length === 1 && !signatures[0].typeParameters ? signatures[0] : undefined;
}

export const parameterName = ({ parameters }: TS.Signature, index: number): string | undefined => {
  const name = parameters.at(Math.min(index, parameters.length - 1))?.name;
  return name?.startsWith("__") ? undefined : name;
};

export const isRest = ({ valueDeclaration }: TS.Symbol): boolean =>
  valueDeclaration !== undefined && ts.isParameter(valueDeclaration) && valueDeclaration.dotDotDotToken !== undefined;

/** The type that a guard or an assertion signature promises. */
export const promisedBy = ({ checker }: Project, signature: TS.Signature): TS.Type | undefined =>
  checker.getTypePredicateOfSignature(signature)?.type;

const LEVELS = ["trace", "debug", "verbose", "info", "log", "warn", "error", "fatal"];
const LOGGING = new Set([...LEVELS, "silly", "http", "notice", "warning", "crit", "alert", "emerg", "child"]);

/** A call on an object that has several of the usual levels as methods, as the console, pino and winston do. */
export function isLoggerCall(project: Project, call: Call): boolean {
  const receiver = LOGGING.has(lastName(call.expression) ?? "") ? receiverOf(call) : undefined;
  const hasLevels = (type: TS.Type): boolean =>
    LEVELS.filter((level) => {
      const method = type.getProperty(level);
      return method && callSignaturesOf(project, project.checker.getTypeOfSymbol(method)).length > 0;
    }).length >= 3;
  return receiver !== undefined && valuesOf(project, typeAt(project, receiver)).some(hasLevels);
}
