import type TS from "typescript";
import { Kind, ts } from "../compiler.js";
import type { Project } from "../project.js";
import { branchesOf, isNullishValue, keyOf, lastName, valueOfProperty } from "../syntax/expressions.js";
import { isAccess } from "../syntax/nodes.js";
import { ITEM, MAP_KEY, type Key } from "../types/paths.js";
import { primitiveOf, typeAt, valuesOf } from "../types/shapes.js";
import { callSources, mayHandOn, itemsOf } from "./calls.js";
import { computed, either, end, from, type Source, type Sources, type Value } from "./sources.js";
import { declarationSources, isVariable, nameSources } from "./variables.js";

// A shallow copy is a new object, but what it holds is still the original's.
function objectSources({ properties }: TS.ObjectLiteralExpression, path: readonly Key[]): Sources {
  const partOf = (property: TS.ObjectLiteralElementLike): TS.Node =>
    ts.isSpreadAssignment(property) ? property.expression : (valueOfProperty(property) ?? property);
  if (path.length === 0) return { nature: "fresh", sources: properties.map((one) => from("holds", partOf(one))) };
  const [key, ...rest] = path;
  const sources: Source[] = [];
  for (const property of properties.toReversed()) {
    if (ts.isSpreadAssignment(property)) sources.push(from("same", property.expression, path));
    else if (key === MAP_KEY) {
      const { name } = property;
      sources.push(from("same", ts.isComputedPropertyName(name) ? name.expression : name, rest));
    } else {
      const own = keyOf(property.name);
      if (own === key) return either([...sources, from("same", partOf(property), rest)]);
      if (key === ITEM || own === undefined) sources.push(from("maybe", partOf(property), rest));
    }
  }
  return either(sources);
}

function arraySources(project: Project, { elements }: TS.ArrayLiteralExpression, path: readonly Key[]): Sources {
  if (path.length === 0) return { nature: "fresh", sources: elements.map((element) => from("holds", element)) };
  const [key, ...rest] = path;
  const isFixed = typeof key === "string" && !elements.some(ts.isSpreadElement);
  return either(
    elements.flatMap((element, index) => {
      if (ts.isSpreadElement(element)) return [itemsOf(project, element.expression, rest)];
      return !isFixed || String(index) === key ? [from("same", element, rest)] : [];
    }),
  );
}

function operatorSources(project: Project, node: TS.BinaryExpression): Sources {
  const { left, right, operatorToken } = node;
  const isText = (operand: TS.Expression): boolean =>
    valuesOf(project, typeAt(project, operand)).some((type) => primitiveOf(type) === "string");
  switch (operatorToken.kind) {
    case Kind.PlusToken:
    case Kind.PlusEqualsToken:
      return computed(isText(right) || isText(left) ? "text" : "arithmetic", [left, right]);
    case Kind.MinusToken:
    case Kind.MinusEqualsToken:
    case Kind.AsteriskToken:
    case Kind.AsteriskEqualsToken:
    case Kind.SlashToken:
    case Kind.SlashEqualsToken:
    case Kind.PercentToken:
    case Kind.PercentEqualsToken:
    case Kind.AsteriskAsteriskToken:
      return computed("arithmetic", [left, right]);
    default:
      return computed("derived", [left, right]);
  }
}

function isWrapper({ kind }: TS.Node): boolean {
  switch (kind) {
    case Kind.ParenthesizedExpression:
    case Kind.NonNullExpression:
    case Kind.SatisfiesExpression:
    case Kind.AsExpression:
    case Kind.TypeAssertionExpression:
    case Kind.AwaitExpression:
    case Kind.ExpressionWithTypeArguments:
      return true;
    default:
      return false;
  }
}

/** Whether its syntax shows that an expression is the same as none of its parts. To tell more of it would cost types. */
export function isNewValue(node: TS.Node): boolean {
  if (ts.isBinaryExpression(node)) return !branchesOf(node);
  return (ts.isCallExpression(node) || ts.isNewExpression(node)) && !mayHandOn(node);
}

/** One step back from a value. This is the only place that knows what each kind of expression does with values. */
export function sourcesOf(project: Project, { node, path }: Value): Sources {
  if (isNullishValue(node) || ts.isOmittedExpression(node)) return end("nothing");
  if (ts.isIdentifier(node))
    return ts.isPropertyAssignment(node.parent) && node.parent.name === node
      ? end("constant")
      : nameSources(project, node, path);
  if (isWrapper(node)) return either([from("same", (node as TS.ParenthesizedExpression).expression, path)]);
  if (isAccess(node)) return either([from("same", node.expression, [lastName(node) ?? ITEM, ...path])]);
  if (isVariable(node)) return declarationSources(project, node, path);
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) return callSources(project, node, path);
  if (ts.isObjectLiteralExpression(node)) return objectSources(node, path);
  if (ts.isArrayLiteralExpression(node)) return arraySources(project, node, path);
  if (ts.isSpreadElement(node)) return either([itemsOf(project, node.expression, path)]);
  if (ts.isLiteralExpression(node) || node.kind === Kind.TrueKeyword || node.kind === Kind.FalseKeyword)
    return end("constant");
  if (ts.isTemplateExpression(node))
    return computed(
      "text",
      node.templateSpans.map(({ expression }) => expression),
    );
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) {
    const isLogical = node.operator === Kind.ExclamationToken || node.operator === Kind.TildeToken;
    return computed(node.operator === Kind.PlusToken ? "number" : isLogical ? "derived" : "arithmetic", [node.operand]);
  }
  if (ts.isTaggedTemplateExpression(node)) return { nature: "unknown", sources: [from("from", node.tag)] };
  const branches = branchesOf(node as TS.Expression);
  if (branches) return either(branches.map((branch) => from("same", branch, path)));
  if (ts.isBinaryExpression(node)) return operatorSources(project, node);
  return end(ts.isFunctionLike(node) && path.length === 0 ? "fresh" : "unknown");
}
