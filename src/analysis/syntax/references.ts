import type TS from "typescript";
import { ts } from "../compiler.js";
import { isStandardFile, memoize, type Project } from "../project.js";
import {
  assignedValue,
  isAssignment,
  isInlineFunction,
  skipAssertions,
  skipWrappers,
  valueOfProperty,
} from "./expressions.js";
import { nodesOf } from "./nodes.js";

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

/** The places that an assignment's left side stores to: itself, or the leaves of a destructuring pattern. */
export function targetsOf(left: TS.Expression): TS.Expression[] {
  const node = skipWrappers(left);
  if (ts.isSpreadElement(node)) return targetsOf(node.expression);
  if (ts.isBinaryExpression(node)) return targetsOf(node.left);
  if (ts.isArrayLiteralExpression(node)) return node.elements.flatMap(targetsOf);
  if (!ts.isObjectLiteralExpression(node)) return [node];
  return node.properties.flatMap((property) => {
    const value = ts.isSpreadAssignment(property) ? property.expression : valueOfProperty(property);
    return value ? targetsOf(value) : [];
  });
}

interface Reassignment {
  readonly name: TS.Identifier;
  readonly value: TS.Expression | undefined;
}

const reassignmentsByName = memoize((_project, file: TS.SourceFile) => {
  const byName = new Map<string, Reassignment[]>();
  const add = (left: TS.Expression, value?: TS.Expression): void => {
    for (const name of targetsOf(left)) {
      if (!ts.isIdentifier(name)) continue;
      const list = byName.get(name.text) ?? [];
      list.push({ name, value: name === left ? value : undefined });
      byName.set(name.text, list);
    }
  };
  const { binaries, updates, loops } = nodesOf(file);
  for (const node of binaries) if (isAssignment(node)) add(node.left, assignedValue(node));
  for (const node of updates) add(node.operand);
  for (const { initializer } of loops) if (!ts.isVariableDeclarationList(initializer)) add(initializer);
  return byName;
});

const isConst = (declaration: TS.Declaration): boolean =>
  (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) !== 0;

/** The values that a variable or parameter is given after its declaration; undefined for one that is not spelled out. */
export function reassignmentsOf(
  project: Project,
  declaration: TS.VariableDeclaration | TS.ParameterDeclaration | TS.BindingElement,
): (TS.Expression | undefined)[] {
  if (isConst(declaration) || !ts.isIdentifier(declaration.name)) return [];
  const candidates = reassignmentsByName(project, declaration.getSourceFile()).get(declaration.name.text) ?? [];
  return candidates.filter(({ name }) => declarationAt(project, name) === declaration).map(({ value }) => value);
}

/** The initialiser of the `const` that a name refers to. */
export function constantInitializer(project: Project, node: TS.Expression): TS.Expression | undefined {
  if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return undefined;
  const declaration = declarationAt(project, node);
  if (declaration && ts.isExportAssignment(declaration)) return declaration.expression;
  return declaration && ts.isVariableDeclaration(declaration) && isConst(declaration)
    ? declaration.initializer
    : undefined;
}

const MAX_HOPS = 16;

/** Follows names through `const` declarations to the expression that made the value. */
export function originOf(project: Project, expression: TS.Expression): TS.Expression {
  let node = skipAssertions(expression);
  for (let hops = 0; hops < MAX_HOPS; hops++) {
    const next = constantInitializer(project, node);
    if (!next) break;
    node = skipAssertions(next);
  }
  return node;
}

/** The function that an expression refers to, if its body is in sight. */
export function functionAt(project: Project, expression: TS.Expression): TS.FunctionLikeDeclaration | undefined {
  let node = skipWrappers(expression);
  for (let hops = 0; hops < MAX_HOPS; hops++) {
    if (isInlineFunction(node)) return node;
    if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return undefined;
    let next: TS.Expression | undefined;
    for (const declaration of symbolAt(project, node)?.declarations ?? []) {
      if ((ts.isFunctionDeclaration(declaration) || ts.isMethodDeclaration(declaration)) && declaration.body)
        return declaration;
      if (ts.isClassDeclaration(declaration))
        return declaration.members.filter(ts.isConstructorDeclaration).find(({ body }) => body);
      if (ts.isPropertyDeclaration(declaration) || (ts.isVariableDeclaration(declaration) && isConst(declaration))) {
        next = declaration.initializer;
      } else if (ts.isPropertyAssignment(declaration) || ts.isShorthandPropertyAssignment(declaration)) {
        next = valueOfProperty(declaration);
      }
    }
    if (!next) return undefined;
    node = skipWrappers(next);
  }
  return undefined;
}

/** A function's parameters as its callers count them, without `this`. */
export const parametersOf = ({ parameters }: TS.SignatureDeclaration): readonly TS.ParameterDeclaration[] =>
  parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== "this");
