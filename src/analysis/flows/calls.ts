import type TS from "typescript";
import { mayHoldBrand } from "../brands/reach.js";
import { ts } from "../compiler.js";
import { memoize, type Project } from "../project.js";
import { lastName, receiverOf } from "../syntax/expressions.js";
import { callSignaturesOf, typeAt, valuesOf } from "../types/shapes.js";

export type Call = TS.CallExpression | TS.NewExpression;

const signaturesByType = memoize((project, type: TS.Type) => ({
  call: callSignaturesOf(project, type),
  construct: valuesOf(project, type).flatMap((member) => member.getConstructSignatures()),
}));

/** The overloads of what a call calls. Asking for them is far cheaper than having the checker choose among them. */
export function overloadsOf(project: Project, call: Call): readonly TS.Signature[] {
  const { kind } = call.expression;
  if (kind === ts.SyntaxKind.ImportKeyword) return [];
  const { call: calls, construct } = signaturesByType(project, typeAt(project, call.expression));
  return ts.isNewExpression(call) || kind === ts.SyntaxKind.SuperKeyword ? construct : calls;
}

export const resolvedSignature = ({ checker }: Project, call: TS.CallLikeExpression): TS.Signature | undefined =>
  checker.getResolvedSignature(call);

export const takesBrand = memoize((project, signature: TS.Signature): boolean =>
  signature.parameters.some((parameter) => mayHoldBrand(project, project.checker.getTypeOfSymbol(parameter))),
);

/** The function `f` of `f.call(self, ...)`, whose own signature says more than the standard library's for `call`. */
export function signatureBehindCall(project: Project, call: Call): TS.Signature | undefined {
  const receiver = lastName(call.expression) === "call" ? receiverOf(call) : undefined;
  const signatures = receiver ? callSignaturesOf(project, typeAt(project, receiver)) : [];
  return signatures.length === 1 && !signatures[0].typeParameters ? signatures[0] : undefined;
}

export const parameterName = ({ parameters }: TS.Signature, index: number): string => {
  const name = parameters.at(Math.min(index, parameters.length - 1))?.name ?? "";
  return name.startsWith("__") ? "" : name;
};

export const isRest = ({ valueDeclaration }: TS.Symbol): boolean =>
  valueDeclaration !== undefined && ts.isParameter(valueDeclaration) && valueDeclaration.dotDotDotToken !== undefined;
