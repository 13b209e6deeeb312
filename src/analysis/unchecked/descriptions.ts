import type TS from "typescript";
import type { Marker } from "../brands/markers.js";
import { markersIn } from "../brands/reach.js";
import { ts } from "../compiler.js";
import { outputOf } from "../homes/schemas.js";
import type { Project } from "../project.js";
import { annotationOf, receiverOf } from "../syntax/expressions.js";
import { isAccess, isWithin } from "../syntax/nodes.js";
import { destinationsOf } from "../tracer/destinations.js";
import { isErrorType, typeAt } from "../types/shapes.js";
import { resolvedSignature } from "../types/signatures.js";

// A query or a schema only describes values. It forges nothing unless some raw value comes to have its type.

/** The type that a value is taken as, where it is an argument or stands under a written type. */
function typeTakenAs(project: Project, node: TS.Expression): TS.Type | undefined {
  const { parent } = node;
  if (ts.isCallExpression(parent) && parent.expression !== node)
    return resolvedSignature(project, parent)?.getTypeParameterAtPosition(parent.arguments.indexOf(node));
  if (ts.isTemplateSpan(parent) && ts.isTaggedTemplateExpression(parent.parent.parent)) {
    const index = parent.parent.templateSpans.indexOf(parent) + 1;
    return resolvedSignature(project, parent.parent.parent)?.getTypeParameterAtPosition(index);
  }
  const holder = ts.isReturnStatement(parent) ? ts.findAncestor(parent, ts.isFunctionLike) : parent;
  const written = holder && (ts.isVariableDeclaration(holder) || ts.isFunctionLike(holder)) && annotationOf(holder);
  return written ? project.checker.getTypeFromTypeNode(written) : undefined;
}

/** Whether a query loses its type wherever it goes, as `sql<Row>` does in an `execute` that takes any query. */
export const losesItsType = (project: Project, query: TS.Expression, markers: readonly Marker[]): boolean =>
  destinationsOf(project, query).every((node) => {
    const type = typeTakenAs(project, node);
    return type !== undefined && !isErrorType(type) && !markers.some((marker) => markersIn(project, type).has(marker));
  });

/** The call that a schema is given to, by itself or in a literal, or whose method is called on it. */
function callOn(node: TS.Expression): TS.CallExpression | undefined {
  const isAround = (outer: TS.Node): boolean =>
    ts.isObjectLiteralElement(outer) || ts.isObjectLiteralExpression(outer) || ts.isArrayLiteralExpression(outer);
  const outer = isAccess(node.parent) ? node.parent.parent : ts.findAncestor(node.parent, (one) => !isAround(one));
  if (!outer || !ts.isCallExpression(outer)) return undefined;
  return !isAccess(node.parent) || receiverOf(outer) === node ? outer : undefined;
}

/** Whether a schema, and any that it is a part of, is only ever run on data that has the markers already. */
export function parsesOnlyBranded(project: Project, schema: TS.Expression, markers: readonly Marker[]): boolean {
  const isSchema = (node: TS.Expression): boolean => outputOf(project, typeAt(project, node)) !== undefined;
  const largerSchema = (node: TS.Expression): TS.Expression | undefined => {
    const call = callOn(node);
    return call && isSchema(call) ? call : undefined;
  };
  return destinationsOf(project, schema, largerSchema).every((node) => {
    const data = callOn(node)?.arguments.find((argument) => !isSchema(argument));
    const held = data && !isWithin(node, data) ? markersIn(project, typeAt(project, data)) : undefined;
    return held !== undefined && markers.every((marker) => held.has(marker));
  });
}
