import type TS from "typescript";
import { ts } from "../compiler.js";
import { resolvedSignature, type Call } from "../flows/calls.js";
import type { Project } from "../project.js";
import { lastName, propertyValue, receiverOf, skipAssertions } from "../syntax/expressions.js";
import { isFromPackage } from "../syntax/packages.js";
import { originOf, symbolAt } from "../syntax/references.js";
import { isAccess } from "../syntax/nodes.js";

/** A library function that makes a constructor with no check. */
export interface Factory {
  readonly module: string;
  readonly name: string;
  /** The members of its result that construct. Without them, the result is itself the constructor. */
  readonly members?: readonly string[];
}

const FACTORIES: readonly Factory[] = [
  { module: "effect", name: "nominal" },
  { module: "effect", name: "makeIso", members: ["set", "replace"] },
  { module: "ts-brand", name: "make" },
  { module: "newtype-ts", name: "iso", members: ["wrap", "reverseGet", "from"] },
];

export const WRAPPING_MEMBERS: ReadonlySet<string> = new Set(FACTORIES.flatMap(({ members = [] }) => members));

/** The factory that an expression calls. Each takes no argument: ts-brand's `make` with a validator does check. */
export function uncheckedFactory(project: Project, expression: TS.Expression): Factory | undefined {
  const call = skipAssertions(expression);
  if (!ts.isCallExpression(call) || call.arguments.length > 0) return undefined;
  const callee = originOf(project, call.expression);
  const symbol = ts.isIdentifier(callee) || isAccess(callee) ? symbolAt(project, callee) : undefined;
  return FACTORIES.find(
    ({ module, name }) => symbol?.name === name && isFromPackage(project, symbol.valueDeclaration, module),
  );
}

const isTrue = (project: Project, node: TS.Expression | undefined): boolean =>
  node !== undefined && originOf(project, node).kind === ts.SyntaxKind.TrueKeyword;

/** effect's `Schema.make(value, { disableChecks: true })`, and effect 3's `disableValidation` and bare `true`. */
export function disablesChecks(project: Project, call: Call): boolean {
  const given = call.arguments?.at(1);
  if (!given || !receiverOf(call) || !/^make(?:Unsafe|Option|Effect)?$/.test(lastName(call.expression) ?? ""))
    return false;
  const options = originOf(project, given);
  const disables =
    isTrue(project, options) ||
    ["disableChecks", "disableValidation"].some((key) => isTrue(project, propertyValue(options, key)));
  return disables && isFromPackage(project, resolvedSignature(project, call)?.declaration, "effect");
}
