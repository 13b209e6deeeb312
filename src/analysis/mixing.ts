import type TS from "typescript";
import { areRelated, isBranded } from "./brands/markers.js";
import { relevantNodes } from "./brands/relevance.js";
import { nested, spend } from "./budget.js";
import { Kind, ts } from "./compiler.js";
import { atEach } from "./places.js";
import { memoizeForFile, type Project } from "./project.js";
import { isEquality, isNullishValue, skipWrappers } from "./syntax/expressions.js";
import type { Call } from "./syntax/nodes.js";
import { builtInCall } from "./tracer/built-ins.js";
import { itemOf } from "./types/containers.js";
import { primitiveOf, typeAt, valuesOf } from "./types/shapes.js";

export interface Mix {
  readonly node: TS.Node;
  readonly kind: "comparison" | "arithmetic";
  readonly left: TS.Type;
  readonly right: TS.Type;
}

/** What an operator does with two operands that have to be in one unit. */
function mixingBy(node: TS.BinaryExpression): Mix["kind"] | undefined {
  switch (node.operatorToken.kind) {
    case Kind.LessThanToken:
    case Kind.LessThanEqualsToken:
    case Kind.GreaterThanToken:
    case Kind.GreaterThanEqualsToken:
      return "comparison";
    case Kind.PlusToken:
    case Kind.PlusEqualsToken:
    case Kind.MinusToken:
    case Kind.MinusEqualsToken:
    case Kind.PercentToken:
    case Kind.PercentEqualsToken:
      return "arithmetic";
    default:
      return isEquality(node) ? "comparison" : undefined;
  }
}

const isNumeric = (type: TS.Type): boolean => primitiveOf(type) === "number" || primitiveOf(type) === "bigint";

/** The newtypes that an operand can be, or none if it can be anything else. A sum of two alike keeps their unit. */
function brandsOf(project: Project, expression: TS.Expression): readonly TS.Type[] {
  const node = skipWrappers(expression);
  if (ts.isLiteralExpression(node) || ts.isTypeOfExpression(node) || ts.isTemplateExpression(node)) return [];
  if (ts.isPrefixUnaryExpression(node) && node.operator === Kind.MinusToken)
    return nested(() => brandsOf(project, node.operand));
  if (ts.isBinaryExpression(node) && mixingBy(node)) {
    // The difference of two instants is a duration, so only addition is trusted.
    const right = node.operatorToken.kind === Kind.PlusToken ? nested(() => brandsOf(project, node.right)) : [];
    const isAlike =
      right.length === 1 && isNumeric(right[0]) && nested(() => brandsOf(project, node.left))[0] === right[0];
    return isAlike ? right : [];
  }
  const type = ts.isSpreadElement(node) ? itemOf(project, typeAt(project, node.expression)) : typeAt(project, node);
  const members = type ? valuesOf(project, type) : [];
  return members.every((member) => isBranded(project, member)) ? members : [];
}

function mix(project: Project, node: TS.Node, kind: Mix["kind"], operands: readonly TS.Expression[]): Mix[] {
  const candidates = operands.filter((operand) => !ts.isLiteralExpression(operand) && !isNullishValue(operand));
  // A name is the cheapest to ask, and where one of two operands has no brand the other need not be checked.
  const cheapest = candidates.length === 2 ? candidates.findLast(ts.isIdentifier) : undefined;
  if (cheapest && brandsOf(project, cheapest).length === 0) return [];
  let first: readonly TS.Type[] = [];
  for (const [index, operand] of candidates.entries()) {
    if (first.length === 0 && index === candidates.length - 1) break;
    const brands = brandsOf(project, operand);
    if (kind === "arithmetic" && !brands.every(isNumeric)) break;
    const isRelated = (one: TS.Type): boolean => {
      spend(first.length);
      return first.some((other) => areRelated(project, one, other));
    };
    if (first.length === 0) first = brands;
    else if (brands.length > 0 && !brands.some(isRelated)) return [{ node, kind, left: first[0], right: brands[0] }];
  }
  return [];
}

function inOperator(project: Project, node: TS.BinaryExpression): Mix[] {
  const kind = mixingBy(node);
  return kind ? mix(project, node, kind, [node.left, node.right]) : [];
}

function inCall(project: Project, node: Call): Mix[] {
  return builtInCall(project, node, ({ compares }) => compares === true)
    ? mix(project, node, "comparison", node.arguments ?? [])
    : [];
}

/** The comparisons, sums, differences and remainders in a file whose operands are newtypes with no brand in common. */
export const mixesIn = memoizeForFile((project, file: TS.SourceFile): readonly Mix[] => {
  const { binaries, calls, switches } = relevantNodes(project, file);
  const clauses = switches.flatMap(({ caseBlock }) => caseBlock.clauses.filter(ts.isCaseClause));
  return [
    ...atEach(project, binaries, inOperator),
    ...atEach(project, calls, inCall),
    ...atEach(project, clauses, (_, { expression, parent }) =>
      mix(project, expression, "comparison", [parent.parent.expression, expression]),
    ),
  ];
});
