import type TS from "typescript";
import { carries, isBranded, markersOf } from "./brands/markers.js";
import { relevantNodes } from "./brands/relevance.js";
import { ts } from "./compiler.js";
import type { Project } from "./project.js";
import { dottedName, isEquality, skipWrappers } from "./syntax/expressions.js";
import { itemOf } from "./types/containers.js";
import { primitiveOf, typeAt, valuesOf } from "./types/shapes.js";

export interface Mix {
  readonly node: TS.Node;
  readonly kind: "comparison" | "arithmetic";
  readonly left: TS.Type;
  readonly right: TS.Type;
}

const { SyntaxKind: Kind } = ts;
const ORDERINGS = new Set([
  Kind.LessThanToken,
  Kind.LessThanEqualsToken,
  Kind.GreaterThanToken,
  Kind.GreaterThanEqualsToken,
]);
const SUMS = new Set([Kind.PlusToken, Kind.MinusToken, Kind.PlusEqualsToken, Kind.MinusEqualsToken]);

const isSum = (node: TS.Node): node is TS.BinaryExpression =>
  ts.isBinaryExpression(node) && SUMS.has(node.operatorToken.kind);

const isNumeric = (type: TS.Type): boolean => primitiveOf(type) === "number" || primitiveOf(type) === "bigint";

/** The newtypes that an operand can be, or none if it can be anything else. A sum of two alike keeps their unit. */
function brandsOf(project: Project, expression: TS.Expression, depth = 0): readonly TS.Type[] {
  const node = skipWrappers(expression);
  if (ts.isLiteralExpression(node) || ts.isTypeOfExpression(node) || ts.isTemplateExpression(node) || depth > 8)
    return [];
  if (ts.isPrefixUnaryExpression(node) && node.operator === Kind.MinusToken)
    return brandsOf(project, node.operand, depth + 1);
  if (isSum(node)) {
    const [left, right] = [brandsOf(project, node.left, depth + 1), brandsOf(project, node.right, depth + 1)];
    // The difference of two instants is a duration, so only addition is trusted.
    return node.operatorToken.kind === Kind.PlusToken && left.length === 1 && left[0] === right[0] && isNumeric(left[0])
      ? left
      : [];
  }
  const type = ts.isSpreadElement(node) ? itemOf(project, typeAt(project, node.expression)) : typeAt(project, node);
  const members = type ? valuesOf(project, type) : [];
  return members.length <= 64 && members.every((member) => isBranded(project, member)) ? members : [];
}

const sharesMarker = (project: Project, one: TS.Type, other: TS.Type): boolean =>
  markersOf(project, one).some((marker) => carries(project, other, marker));

const isPlainLiteral = (node: TS.Expression): boolean =>
  ts.isLiteralExpression(node) ||
  node.kind === Kind.NullKeyword ||
  (ts.isIdentifier(node) && node.text === "undefined");

function mix(project: Project, node: TS.Node, kind: Mix["kind"], operands: readonly TS.Expression[]): Mix[] {
  const candidates = operands.filter((operand) => !isPlainLiteral(operand));
  let first: readonly TS.Type[] = [];
  for (const [index, operand] of candidates.entries()) {
    if (first.length === 0 && index === candidates.length - 1) break;
    const brands = brandsOf(project, operand);
    if (kind === "arithmetic" && !brands.every(isNumeric)) break;
    if (first.length === 0) first = brands;
    else if (
      brands.length > 0 &&
      !brands.some((one) =>
        first.some((other) => sharesMarker(project, one, other) || sharesMarker(project, other, one)),
      )
    ) {
      return [{ node, kind, left: first[0], right: brands[0] }];
    }
  }
  return [];
}

/** The comparisons, sums and differences in a file whose operands are newtypes with no brand in common. */
export function mixesIn(project: Project, file: TS.SourceFile): Mix[] {
  const { binaries, calls, switches } = relevantNodes(project, file);
  return [
    ...binaries.flatMap((node) => {
      if (isEquality(node) || ORDERINGS.has(node.operatorToken.kind))
        return mix(project, node, "comparison", [node.left, node.right]);
      return SUMS.has(node.operatorToken.kind) ? mix(project, node, "arithmetic", [node.left, node.right]) : [];
    }),
    ...calls.flatMap((call) =>
      /^(?:Math\.m(?:in|ax)|Object\.is)$/.test(dottedName(call.expression) ?? "")
        ? mix(project, call, "comparison", call.arguments ?? [])
        : [],
    ),
    ...switches.flatMap(({ expression, caseBlock }) =>
      caseBlock.clauses
        .filter(ts.isCaseClause)
        .flatMap((clause) => mix(project, clause.expression, "comparison", [expression, clause.expression])),
    ),
  ];
}
