import type TS from "typescript";
import type { Marker } from "../brands/markers.js";
import { ts } from "../compiler.js";
import { markersKnownTo } from "../constructors/consulting.js";
import { ownFilesOf, perSourceFile, type Project } from "../project.js";
import { keyOf, lastName, skipWrappers } from "../syntax/expressions.js";
import { append, nodesOf, walk } from "../syntax/nodes.js";
import { definitionOf, functionAt } from "../tracer/definitions.js";
import { typeAt } from "../types/shapes.js";

/** The arguments in a file that are names, by their last name. Any of them may be a handler that is registered. */
const argumentsByName = perSourceFile((file) => {
  const found = new Map<string | undefined, TS.Expression[]>();
  for (const call of nodesOf(file).calls)
    for (const argument of call.arguments ?? []) {
      const isBound = ts.isCallExpression(argument) && lastName(argument.expression) === "bind";
      const named = isBound ? (skipWrappers(argument.expression) as TS.PropertyAccessExpression).expression : argument;
      if (lastName(named) !== undefined) append(found, lastName(named), named);
    }
  return found;
});

/** What is given before a handler to the call that takes it, and to those around that, as in `post(path, check, wrap(handler))`. */
function givenBefore(handler: TS.Node): TS.Expression[] {
  const found: TS.Expression[] = [];
  for (let node = handler; ts.isExpression(node.parent) && !ts.isFunctionLike(node.parent); node = node.parent)
    if (ts.isCallExpression(node.parent)) found.push(...node.parent.arguments.filter(({ end }) => end <= node.pos));
  return found;
}

/** What has a say before a handler does: the options that it is among, and what it is registered with anywhere in the project. */
export function registeredWith(project: Project, handler: TS.Node): TS.Expression[] {
  const options = ts.findAncestor(handler.parent, (node) =>
    ts.isPropertyAssignment(node) ? false : ts.isObjectLiteralExpression(node) || "quit",
  );
  const holder = ts.findAncestor(handler, (node) => !ts.isExpression(node) || ts.isObjectLiteralExpression(node));
  const name = keyOf((holder as TS.NamedDeclaration | undefined)?.name);
  const isIt = (node: TS.Expression): boolean => {
    const definition = ts.isIdentifier(node) ? definitionOf(project, node) : undefined;
    // It may be defined inside a wrapper, as in `const create = wrap(async (request) => …)`.
    return functionAt(project, node) === handler || (definition !== undefined && definition === handler.parent);
  };
  const mentions =
    name === undefined ? [] : ownFilesOf(project).flatMap((file) => argumentsByName(file).get(name) ?? []);
  return [...(options ? [options as TS.Expression] : []), ...[handler, ...mentions.filter(isIt)].flatMap(givenBefore)];
}

/** The markers of the schemas and guards that some middleware names. */
export function consultedByMiddleware(project: Project, middleware: readonly TS.Expression[]): Marker[] {
  const names: TS.Node[] = [];
  for (const one of middleware)
    walk(definitionOf(project, one), (node) => {
      if (ts.isIdentifier(node) || ts.isCallExpression(node)) names.push(node);
      return !ts.isTypeNode(node) && !ts.isParameter(node);
    });
  return names.flatMap((node) => markersKnownTo(project, typeAt(project, node)));
}
