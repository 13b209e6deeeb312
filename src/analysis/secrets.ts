import type TS from "typescript";
import { SECRET_MARKER } from "./brands/markers.js";
import { positionsOf } from "./brands/reach.js";
import { ts } from "./compiler.js";
import { usesRuntime } from "./definitions/usage.js";
import type { Call } from "./flows/calls.js";
import { outputOf } from "./homes/schemas.js";
import { memoize, type Project } from "./project.js";
import { branchesOf, dottedName, lastName, receiverOf, skipAssertions, valueOfProperty } from "./syntax/expressions.js";
import { nodesOf } from "./syntax/nodes.js";
import { constantInitializer } from "./syntax/references.js";
import { partsOf, primitiveOf, typeAt } from "./types/shapes.js";

export interface Leak {
  readonly node: TS.Node;
  readonly sink: string;
  readonly secret: TS.Type;
  readonly path: string;
}

const MAX_DEPTH = 6;

/** The first secret that printing a value of this type would show. A method's result is not printed. */
const secretIn = memoize((project, root: TS.Type): Pick<Leak, "secret" | "path"> | undefined => {
  const queue = [{ type: root, path: "", depth: 0 }];
  const seen = new Set([root]);
  for (const { type, path, depth } of queue) {
    if (
      !type.isUnion() &&
      partsOf(type).some((part) => part.flags & ts.TypeFlags.Object && part.getProperty(SECRET_MARKER as string))
    )
      return { secret: type, path };
    if (
      depth >= MAX_DEPTH ||
      seen.size > 2000 ||
      !(type.flags & ts.TypeFlags.StructuredOrInstantiable) ||
      outputOf(project, type)
    )
      continue;
    for (const { step, type: inner } of positionsOf(project, type)) {
      if (step !== "()" && !seen.has(inner))
        queue.push({ type: inner, path: path + step, depth: depth + (step ? 1 : 0) });
      seen.add(inner);
    }
  }
  return undefined;
});

const PRINTS_ARGUMENT = /^(?:String|JSON\.stringify|(?:util\.)?(?:inspect|format))$/;
const KEEPS_TEXT = /^(?:toString|valueOf|trim|toLowerCase|toUpperCase|normalize|join|concat|padStart|padEnd)$/;

/** The expressions whose whole value ends up in what `node` evaluates to. */
function ingredientsOf(project: Project, node: TS.Expression): readonly TS.Expression[] | undefined {
  if (ts.isTemplateExpression(node)) return node.templateSpans.map(({ expression }) => expression);
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken)
    return [node.left, node.right];
  if (ts.isSpreadElement(node)) return [node.expression];
  if (ts.isArrayLiteralExpression(node)) return node.elements;
  if (ts.isObjectLiteralExpression(node) && !node.properties.some(ts.isSpreadAssignment))
    return node.properties.flatMap((property) => valueOfProperty(property) ?? []);
  if (ts.isCallExpression(node)) {
    if (PRINTS_ARGUMENT.test(dottedName(node.expression) ?? "")) return node.arguments;
    const receiver = KEEPS_TEXT.test(lastName(node.expression) ?? "") ? receiverOf(node) : undefined;
    return receiver && [receiver, ...node.arguments];
  }
  const initializer =
    ts.isIdentifier(node) && primitiveOf(typeAt(project, node)) === "string"
      ? constantInitializer(project, node)
      : undefined;
  return initializer && !secretIn(project, typeAt(project, node)) ? [initializer] : branchesOf(node);
}

function leaksIn(project: Project, expression: TS.Expression, sink: string, depth = 0): Leak[] {
  const node = skipAssertions(expression);
  const ingredients = depth < 32 ? ingredientsOf(project, node) : undefined;
  if (ingredients) {
    const found = ingredients.flatMap((part) => leaksIn(project, part, sink, depth + 1));
    // Text that was put together earlier leaks where it is used.
    return ts.isIdentifier(node) ? found.slice(0, 1).map((leak) => ({ ...leak, node })) : found;
  }
  const found = secretIn(project, typeAt(project, expression)) ?? secretIn(project, typeAt(project, node));
  return found ? [{ node: expression, sink, ...found }] : [];
}

function isErrorConstruction(project: Project, call: Call): boolean {
  const isSuper = call.expression.kind === ts.SyntaxKind.SuperKeyword;
  if (!ts.isNewExpression(call) && !isSuper && !/^\w*Error$/.test(dottedName(call.expression) ?? "")) return false;
  const made = isSuper
    ? typeAt(project, call.expression).getConstructSignatures().at(0)?.getReturnType()
    : typeAt(project, call);
  return ["message", "name", "stack"].every((name) => made?.getProperty(name));
}

/** A sink is a dotted name in which `*` stands for any one name. It matches the end of a callee: `this.logger.info`. */
function matchesSink(callee: string, sink: string): boolean {
  const [names, wanted] = [callee.split("."), sink.split(".")];
  return (
    wanted.length <= names.length &&
    wanted.every((name, index) => name === "*" || name === names[names.length - wanted.length + index])
  );
}

/** The secrets in a file that reach a log call or an error. */
export function leaksOfSecrets(project: Project, file: TS.SourceFile, sinks: readonly string[]): Leak[] {
  if (!usesRuntime(project)) return [];
  return nodesOf(file).calls.flatMap((call) => {
    const callee = dottedName(call.expression) ?? lastName(call.expression) ?? "super";
    const isSink =
      call.arguments?.length &&
      (["console.*", ...sinks].some((sink) => matchesSink(callee, sink)) || isErrorConstruction(project, call));
    // The condition of `console.assert` is not printed.
    const printed = isSink ? (call.arguments ?? []).slice(callee.endsWith("console.assert") ? 1 : 0) : [];
    return printed.flatMap((argument) => leaksIn(project, argument, callee));
  });
}
