import type TS from "typescript";
import { ts } from "../compiler.js";
import { isPlatformFile, isStandardFile, type Project } from "../project.js";

export const resolveAlias = ({ checker }: Project, symbol: TS.Symbol): TS.Symbol =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

/** What a name or a member access refers to, past any imports and re-exports. */
export function symbolAt(project: Project, node: TS.Node): TS.Symbol | undefined {
  const { checker } = project;
  const isShorthand = ts.isShorthandPropertyAssignment(node.parent) && node.parent.name === node;
  const symbol = isShorthand
    ? checker.getShorthandAssignmentValueSymbol(node.parent)
    : checker.getSymbolAtLocation(ts.isElementAccessExpression(node) ? node.argumentExpression : node);
  return symbol && resolveAlias(project, symbol);
}

export const declarationAt = (project: Project, node: TS.Node): TS.Declaration | undefined =>
  symbolAt(project, node)?.valueDeclaration;

export const isStandard = (project: Project, symbol: TS.Symbol | undefined): boolean =>
  symbol?.declarations?.some((declaration) => isStandardFile(project, declaration.getSourceFile())) ?? false;

export const isPlatform = (project: Project, symbol: TS.Symbol | undefined): boolean =>
  symbol?.declarations?.some((declaration) => isPlatformFile(project, declaration.getSourceFile())) ?? false;

export const isConst = (declaration: TS.Declaration): boolean =>
  (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) !== 0;

/** The initialiser of the `const` that a name refers to. */
export function constantInitializer(project: Project, node: TS.Expression): TS.Expression | undefined {
  if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return undefined;
  const declaration = declarationAt(project, node);
  if (declaration && ts.isExportAssignment(declaration)) return declaration.expression;
  return declaration && ts.isVariableDeclaration(declaration) && isConst(declaration)
    ? declaration.initializer
    : undefined;
}
