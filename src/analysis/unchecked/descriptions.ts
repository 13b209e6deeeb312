import type TS from "typescript";
import type { Marker } from "../brands/markers.js";
import { markersIn } from "../brands/reach.js";
import { ts } from "../compiler.js";
import { areProven, consultedByArguments } from "../constructors/consulting.js";
import { arrivals } from "../flows/arrivals.js";
import { outputOf } from "../homes/schemas.js";
import { isDependency, type Project } from "../project.js";
import { annotationOf, isInlineFunction, receiverOf, returningFunction } from "../syntax/expressions.js";
import { isAccess, isAssertion, isWithin } from "../syntax/nodes.js";
import { definitionOf, functionAt } from "../tracer/definitions.js";
import { destinationsOf } from "../tracer/destinations.js";
import { callSignaturesOf, isErrorType, partsOf, typeAt } from "../types/shapes.js";
import { resolvedSignature } from "../types/signatures.js";

// A query or a schema only describes values. It forges nothing unless some raw value comes to have its type.

/** The type that is written for a value: on its variable, on the function that returns it, or in an assertion. */
export function typeWrittenFor(node: TS.Expression): TS.TypeNode | undefined {
  const { parent } = node;
  if (isAssertion(parent) && !ts.isParenthesizedExpression(parent)) return parent.type;
  const holder = ts.isVariableDeclaration(parent) ? parent : returningFunction(node);
  return holder && annotationOf(holder);
}

/** The call of a method on a value. */
function methodCallOn(node: TS.Expression): TS.CallExpression | undefined {
  const call = node.parent.parent;
  return isAccess(node.parent) && ts.isCallExpression(call) && receiverOf(call) === node ? call : undefined;
}

/** Whether a method such as `refine` or `mapWith` gives a description a function that asks the newtype. */
function getsCheck(project: Project, node: TS.Expression, markers: readonly Marker[]): boolean {
  const functions = methodCallOn(node)?.arguments.filter(
    (one) =>
      functionAt(project, one) ??
      (callSignaturesOf(project, typeAt(project, one)).length > 0 && !isSchema(project, one)),
  );
  return functions !== undefined && areProven(project, markers, consultedByArguments(project, functions));
}

const isSchema = (project: Project, node: TS.Expression): boolean =>
  outputOf(project, typeAt(project, node)) !== undefined;

function isDroppedAt(project: Project, node: TS.Expression, markers: readonly Marker[]): boolean {
  const lacksThem = (type: TS.Type | undefined): boolean =>
    type !== undefined && !isErrorType(type) && !markers.some((marker) => markersIn(project, type).has(marker));
  const { parent } = node;
  if (ts.isTemplateSpan(parent) && ts.isTaggedTemplateExpression(parent.parent.parent)) {
    const index = parent.parent.templateSpans.indexOf(parent) + 1;
    return lacksThem(resolvedSignature(project, parent.parent.parent)?.getTypeParameterAtPosition(index));
  }
  if (!ts.isCallExpression(parent) || parent.expression === node) {
    const written = typeWrittenFor(node);
    return written ? lacksThem(project.checker.getTypeFromTypeNode(written)) : getsCheck(project, node, markers);
  }
  const signature = resolvedSignature(project, parent);
  if (lacksThem(signature?.getTypeParameterAtPosition(parent.arguments.indexOf(node)))) return true;
  // A library's `eq` or `where` asks for the type only to compare with it. It hands out nothing that has it.
  const [result, receiver] = [typeAt(project, parent), receiverOf(parent)];
  return (
    signature?.declaration !== undefined &&
    isDependency(signature.declaration.getSourceFile()) &&
    !parent.arguments.some((one) => callSignaturesOf(project, typeAt(project, one)).length > 0) &&
    (lacksThem(result) || (receiver !== undefined && typeAt(project, receiver) === result))
  );
}

/** A list of queries, or a callback that returns one, goes where the query goes. */
function holderOfQuery(node: TS.Expression): TS.Expression | undefined {
  if (ts.isArrayLiteralExpression(node.parent)) return node.parent;
  const owner = returningFunction(node);
  return owner && isInlineFunction(owner) && !annotationOf(owner) && ts.isCallExpression(owner.parent)
    ? owner
    : undefined;
}

/** Whether a query loses its type wherever it goes, as `sql<Row>` does in an `execute` that takes any query. */
export const losesItsType = (project: Project, query: TS.Expression, markers: readonly Marker[]): boolean =>
  destinationsOf(project, query, holderOfQuery).every((node) => isDroppedAt(project, node, markers));

/** The call that a schema is given to, by itself or in a literal, or whose method is called on it. */
function callOn(node: TS.Expression): TS.CallExpression | undefined {
  const isLiteral = (outer: TS.Node): boolean =>
    ts.isObjectLiteralElement(outer) || ts.isObjectLiteralExpression(outer) || ts.isArrayLiteralExpression(outer);
  const outer = ts.findAncestor(node.parent, (one) => !isLiteral(one));
  return outer && ts.isCallExpression(outer) ? outer : methodCallOn(node);
}

/** Whether a schema is run on data that has the markers wherever the schema's output does. */
function isRunOnBranded(project: Project, schema: TS.Expression, markers: readonly Marker[]): boolean {
  const data = callOn(schema)?.arguments.find((argument) => !isSchema(project, argument));
  const output = outputOf(project, typeAt(project, schema));
  if (!data || !output || isWithin(schema, data)) return false;
  const definition = definitionOf(project, data);
  // The type of a literal does not show what the spread of a dictionary overrides.
  if (ts.isObjectLiteralExpression(definition) && definition.properties.some(ts.isSpreadAssignment)) return false;
  const missing = partsOf(output)
    .flatMap((part) => arrivals(project, data, part))
    .flatMap(({ forgeries }) => forgeries.flatMap((forgery) => forgery.missing));
  return markers.every((marker) => markersIn(project, typeAt(project, data)).has(marker) && !missing.includes(marker));
}

/** Whether a schema, and any that it is a part of, gets a check later or is only ever run on branded data. */
export function admitsNothingRaw(project: Project, schema: TS.Expression, markers: readonly Marker[]): boolean {
  const largerSchema = (node: TS.Expression): TS.Expression | undefined => {
    const call = getsCheck(project, node, markers) ? undefined : callOn(node);
    return call && isSchema(project, call) ? call : undefined;
  };
  return destinationsOf(project, schema, largerSchema).every(
    (node) => getsCheck(project, node, markers) || isRunOnBranded(project, node, markers),
  );
}
