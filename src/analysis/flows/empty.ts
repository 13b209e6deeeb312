import type TS from "typescript";
import { ts } from "../compiler.js";
import type { Project } from "../project.js";
import { annotationOf, dottedName, lastName, receiverOf, skipAssertions } from "../syntax/expressions.js";
import { declarationAt } from "../syntax/references.js";

const isArrayOfLength = (node: TS.Expression): boolean =>
  (ts.isNewExpression(node) || ts.isCallExpression(node)) &&
  dottedName(node.expression) === "Array" &&
  (node.arguments?.length ?? 0) <= 1;

function isEmptyValue(node: TS.Expression): boolean {
  if (ts.isObjectLiteralExpression(node)) return node.properties.length === 0;
  if (ts.isArrayLiteralExpression(node)) return node.elements.length === 0;
  if (ts.isIdentifier(node)) return node.text === "undefined";
  if (node.kind === ts.SyntaxKind.NullKeyword || ts.isVoidExpression(node) || isArrayOfLength(node)) return true;
  if (ts.isNewExpression(node)) {
    return (
      /^(?:Weak)?(?:Map|Set)$/.test(dottedName(node.expression) ?? "") && (node.arguments ?? []).every(isEmptyValue)
    );
  }
  return ts.isCallExpression(node) && dottedName(node.expression) === "Object.create" && node.arguments.length === 1;
}

/**
 * Whether an expression holds nothing that could lack a brand, though its type may say `any`. That goes for a variable
 * whose type the compiler had to guess from an empty start, as it does when `strict` is off.
 */
export function holdsNothing(project: Project, expression: TS.Expression): boolean {
  const node = skipAssertions(expression);
  if (isEmptyValue(node)) return true;
  const { strict = Number(ts.versionMajorMinor) >= 6, noImplicitAny = strict } = project.program.getCompilerOptions();
  if (noImplicitAny || !(ts.isIdentifier(node) || ts.isPropertyAccessExpression(node))) return false;
  const declaration = declarationAt(project, node);
  if (!declaration || !(ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration))) return false;
  if (annotationOf(declaration)) return false;
  const { initializer, parent } = declaration;
  if (initializer) return isEmptyValue(skipAssertions(initializer));
  return !ts.isCatchClause(parent) && !ts.isForOfStatement(parent.parent);
}

/** The `value` of `new Array(n).fill(value)`, whose type is `any[]` whatever it holds. */
export function filledWith(node: TS.Expression): TS.Expression | undefined {
  if (!ts.isCallExpression(node) || lastName(node.expression) !== "fill") return undefined;
  const receiver = receiverOf(node);
  return receiver && isArrayOfLength(skipAssertions(receiver)) ? node.arguments.at(0) : undefined;
}
