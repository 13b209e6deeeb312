import type TS from "typescript";
import type { Marker } from "../brands/markers.js";
import { ts } from "../compiler.js";
import { markersKnownTo } from "../constructors/consulting.js";
import { ownFilesOf, type Project } from "../project.js";
import { keyOf, lastName, skipWrappers } from "../syntax/expressions.js";
import { append, walk } from "../syntax/nodes.js";
import { isFromPackage } from "../syntax/packages.js";
import { indexByWord } from "../syntax/words.js";
import { symbolAt } from "../syntax/references.js";
import { definitionOf, functionAt } from "../tracer/definitions.js";
import { typeAt } from "../types/shapes.js";

/** The handlers of a route stand in a row, as arguments or in a list. */
function rowOf(node: TS.Node): readonly TS.Expression[] {
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) return node.arguments ?? [];
  return ts.isArrayLiteralExpression(node) ? node.elements : [];
}

/** The names in a file's rows, by their last name. Any of them may be a handler that is registered. */
const mentionsNamed = indexByWord((file) => {
  const found = new Map<string | undefined, TS.Expression[]>();
  walk(file, (node) => {
    for (const item of rowOf(node)) {
      const isBound = ts.isCallExpression(item) && lastName(item.expression) === "bind";
      const named = isBound ? (skipWrappers(item.expression) as TS.PropertyAccessExpression).expression : item;
      if (lastName(named) !== undefined) append(found, lastName(named), named);
    }
  });
  return found;
});

/** What stands before a handler in its row, and in those around that, as in `post(path, check, wrap(handler))`. */
function givenBefore(handler: TS.Node): TS.Expression[] {
  const found: TS.Expression[] = [];
  for (let node = handler; ts.isExpression(node.parent) && !ts.isFunctionLike(node.parent); node = node.parent)
    found.push(...rowOf(node.parent).filter(({ end }) => end <= node.pos));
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
  const mentions = name === undefined ? [] : ownFilesOf(project).flatMap((file) => mentionsNamed(file, name));
  return [...(options ? [options as TS.Expression] : []), ...[handler, ...mentions.filter(isIt)].flatMap(givenBefore)];
}

function namesIn(project: Project, middleware: readonly TS.Expression[]): TS.Node[] {
  const names: TS.Node[] = [];
  for (const one of middleware)
    walk(definitionOf(project, one), (node) => {
      if (ts.isIdentifier(node) || ts.isCallExpression(node)) names.push(node);
      return !ts.isTypeNode(node) && !ts.isParameter(node);
    });
  return names;
}

/** The markers of the schemas and guards that some middleware names. */
export const consultedByMiddleware = (project: Project, middleware: readonly TS.Expression[]): Marker[] =>
  namesIn(project, middleware).flatMap((node) => markersKnownTo(project, typeAt(project, node)));

/** Whether some middleware is made with one of some packages. */
export const isMadeWith = (
  project: Project,
  middleware: readonly TS.Expression[],
  packages: readonly string[],
): boolean =>
  namesIn(project, middleware).some(
    (node) => ts.isIdentifier(node) && isFromPackage(project, symbolAt(project, node)?.declarations?.[0], ...packages),
  );
