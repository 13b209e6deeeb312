import type TS from "typescript";
import { Kind, ts } from "../compiler.js";
import { isAccess, isAssertion, isJavaScript, walk, type Assertion } from "./nodes.js";

export const isConstAssertion = (node: Assertion): boolean =>
  !ts.isParenthesizedExpression(node) && ts.isConstTypeReference(node.type);

/** Steps past the wrappers that change neither a value nor what its type promises. */
export function skipWrappers(expression: TS.Expression): TS.Expression {
  let node = expression;
  while (
    node.kind === Kind.NonNullExpression ||
    node.kind === Kind.SatisfiesExpression ||
    (isAssertion(node) ? isConstAssertion(node) : node.kind === Kind.ParenthesizedExpression)
  ) {
    node = (node as TS.ParenthesizedExpression).expression;
  }
  return node;
}

export function skipAssertions(expression: TS.Expression): TS.Expression {
  let node = skipWrappers(expression);
  while (isAssertion(node)) node = skipWrappers(node.expression);
  return node;
}

const takesEitherSide = (kind: TS.SyntaxKind): boolean =>
  kind === Kind.QuestionQuestionToken ||
  kind === Kind.BarBarToken ||
  kind === Kind.QuestionQuestionEqualsToken ||
  kind === Kind.BarBarEqualsToken;

/** The expressions that a conditional, logical, comma or assignment expression can evaluate to. */
export function branchesOf(node: TS.Expression): TS.Expression[] | undefined {
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (!ts.isBinaryExpression(node)) return undefined;
  const { kind } = node.operatorToken;
  if (takesEitherSide(kind)) return [node.left, node.right];
  return kind === Kind.AmpersandAmpersandToken || kind === Kind.CommaToken || kind === Kind.EqualsToken
    ? [node.right]
    : undefined;
}

export const isAssignment = ({ operatorToken: { kind } }: TS.BinaryExpression): boolean =>
  kind >= Kind.FirstAssignment && kind <= Kind.LastAssignment;

/** What an assignment stores: its right side, or for `+=` and the like, its own result. */
export function assignedValue(node: TS.BinaryExpression): TS.Expression {
  const { kind } = node.operatorToken;
  const storesRight =
    kind === Kind.EqualsToken ||
    kind === Kind.QuestionQuestionEqualsToken ||
    kind === Kind.BarBarEqualsToken ||
    kind === Kind.AmpersandAmpersandEqualsToken;
  return storesRight ? node.right : node;
}

export const isEquality = ({ operatorToken: { kind } }: TS.BinaryExpression): boolean =>
  kind >= Kind.EqualsEqualsToken && kind <= Kind.ExclamationEqualsEqualsToken;

export const literalKey = (node: TS.Node): string | undefined =>
  ts.isStringLiteralLike(node) || ts.isNumericLiteral(node) ? node.text : undefined;

/** The text of a property name, if it is fixed. */
export function keyOf(name: TS.Node | undefined): string | undefined {
  if (!name) return undefined;
  if (ts.isIdentifier(name) || ts.isPrivateIdentifier(name)) return name.text;
  return literalKey(ts.isComputedPropertyName(name) ? name.expression : name);
}

/** The `b` of `a.b`, `a["b"]` or `b`. */
export function lastName(expression: TS.Expression): string | undefined {
  const node = skipWrappers(expression);
  if (ts.isIdentifier(node)) return node.text;
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  return ts.isElementAccessExpression(node) ? literalKey(node.argumentExpression) : undefined;
}

/** The names in a chain such as `a.b.c`. */
export function namesOf(expression: TS.Expression): string[] | undefined {
  const names: (string | undefined)[] = [];
  let node = skipWrappers(expression);
  if (ts.isExpressionWithTypeArguments(node)) node = node.expression;
  for (; isAccess(node); node = skipWrappers(node.expression)) names.unshift(lastName(node));
  names.unshift(node.kind === Kind.ThisKeyword ? "this" : lastName(node));
  return names.includes(undefined) ? undefined : (names as string[]);
}

export const dottedName = (expression: TS.Expression): string | undefined => namesOf(expression)?.join(".");

/** Whether a callee ends in a dotted name, in which `*` stands for any one name. `logger.*` fits `this.logger.info`. */
export function endsInName(names: readonly string[], dotted: string): boolean {
  const wanted = dotted.split(".");
  return (
    wanted.length <= names.length &&
    wanted.every((name, index) => name === "*" || name === names[names.length - wanted.length + index])
  );
}

export const isNullishValue = (node: TS.Node): boolean =>
  node.kind === Kind.NullKeyword ||
  node.kind === Kind.VoidExpression ||
  (ts.isIdentifier(node) && node.text === "undefined");

/** The `a` of a call `a.b()`. */
export function receiverOf(call: TS.CallExpression | TS.NewExpression): TS.Expression | undefined {
  const callee = skipWrappers(call.expression);
  return isAccess(callee) ? callee.expression : undefined;
}

/** The value of `a: value` or of the shorthand `a`. */
export function valueOfProperty(property: TS.ObjectLiteralElementLike): TS.Expression | undefined {
  if (ts.isPropertyAssignment(property)) return property.initializer;
  return ts.isShorthandPropertyAssignment(property) ? property.name : undefined;
}

export function propertyValue(expression: TS.Expression | undefined, key: string): TS.Expression | undefined {
  const literal = expression && skipAssertions(expression);
  if (!literal || !ts.isObjectLiteralExpression(literal)) return undefined;
  const property = literal.properties.findLast(({ name }) => keyOf(name) === key);
  return property && valueOfProperty(property);
}

export const isInlineFunction = (node: TS.Node): node is TS.ArrowFunction | TS.FunctionExpression =>
  node.kind === Kind.ArrowFunction || node.kind === Kind.FunctionExpression;

/** A declaration's written type, or a function's written return type, in TypeScript or in JSDoc. */
export function annotationOf(node: TS.Node & { readonly type?: TS.TypeNode }): TS.TypeNode | undefined {
  if (node.type ?? !isJavaScript(node)) return node.type;
  return ts.isFunctionLike(node) ? ts.getJSDocReturnType(node) : ts.getJSDocType(node);
}

/** Whether a written type is plainly that of some text, number or symbol. */
export const holdsPrimitive = (type: TS.TypeNode): boolean =>
  [Kind.StringKeyword, Kind.NumberKeyword, Kind.BigIntKeyword, Kind.SymbolKeyword].includes(type.kind) ||
  (ts.isLiteralTypeNode(type) && ts.isNumericLiteral(type.literal));

export const hasModifier = (node: TS.Declaration, flags: TS.ModifierFlags): boolean =>
  (ts.getCombinedModifierFlags(node) & flags) !== 0;

/** What a function returns and yields, not counting the functions inside it. */
export function resultsOf({ body }: TS.FunctionLikeDeclaration): {
  returns: TS.Expression[];
  yields: TS.YieldExpression[];
} {
  const returns: TS.Expression[] = [];
  const yields: TS.YieldExpression[] = [];
  if (body && !ts.isBlock(body)) returns.push(body);
  else if (body) {
    walk(body, (node) => {
      if (ts.isReturnStatement(node) && node.expression) returns.push(node.expression);
      if (ts.isYieldExpression(node)) yields.push(node);
      return !ts.isFunctionLike(node);
    });
  }
  return { returns, yields };
}

/** The function that returns an expression, if one does. */
export function returningFunction(node: TS.Expression): TS.FunctionLikeDeclaration | undefined {
  const owner = ts.findAncestor(node.parent, ts.isFunctionLike) as TS.FunctionLikeDeclaration | undefined;
  return owner?.body === node || ts.isReturnStatement(node.parent) ? owner : undefined;
}

/** The names of the types that a piece of syntax refers to. */
export function typeNamesIn(node: TS.Node | undefined): Set<string> {
  const names = new Set<string>();
  if (node)
    walk(node, (child) => {
      if (ts.isTypeReferenceNode(child) && ts.isIdentifier(child.typeName)) names.add(child.typeName.text);
    });
  return names;
}

/** A function's parameters as its callers count them, without `this`. */
export const parametersOf = ({ parameters }: TS.SignatureDeclaration): readonly TS.ParameterDeclaration[] =>
  parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== "this");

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
