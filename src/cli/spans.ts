import type TS from "typescript";
import { ts } from "../analysis/compiler.js";
import type { Span } from "./report.js";

export function spanBetween(file: TS.SourceFile, start: number, end: number): Span {
  const [from, to] = [start, end].map((position) => file.getLineAndCharacterOfPosition(position));
  return { line: from.line + 1, column: from.character + 1, endLine: to.line + 1, endColumn: to.character + 1 };
}

/** ESLint's tree has `export` as a node around the declaration. */
function startOf(file: TS.SourceFile, node: TS.Node): number {
  const last = (node as { modifiers?: readonly TS.Node[] }).modifiers?.findLast(
    ({ kind }) => kind === ts.SyntaxKind.ExportKeyword || kind === ts.SyntaxKind.DefaultKeyword,
  );
  if (!last) return node.getStart(file);
  const trivia = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y;
  trivia.lastIndex = last.end;
  trivia.test(file.text);
  return trivia.lastIndex;
}

/** In ESLint's tree, the name of a variable or a parameter takes in its type. */
function endOf(node: TS.Node): number {
  const { parent } = node;
  const isName = ts.isVariableDeclaration(parent) || (ts.isParameter(parent) && !parent.dotDotDotToken);
  return isName && parent.name === node && parent.type && parent.type.pos >= node.end ? parent.type.end : node.end;
}

/** Where the plugin shows a finding on this node, so that one disable comment serves both. */
export function spanOf(file: TS.SourceFile, place: TS.Node): Span {
  if (ts.isSourceFile(place)) return spanBetween(file, 0, 0);
  let node = place;
  while (ts.isParenthesizedExpression(node)) node = node.expression;
  while (ts.isParenthesizedTypeNode(node)) node = node.type;
  if (ts.isComputedPropertyName(node)) node = node.expression;
  // A type in a comment has no node in ESLint's tree.
  const comment = ts.findAncestor(node, ({ kind }) => kind === ts.SyntaxKind.JSDoc);
  if (comment) return spanOf(file, comment.parent);
  return spanBetween(file, startOf(file, node), endOf(node));
}
