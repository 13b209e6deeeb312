import type TS from "typescript";
import { Kind, perCompiler, ts } from "../compiler.js";
import { perSourceFile } from "../project.js";

/** The nodes that rules look at, found in one walk. */
export interface NodeIndex {
  readonly calls: Call[];
  readonly templates: TS.TaggedTemplateExpression[];
  readonly binaries: TS.BinaryExpression[];
  readonly updates: (TS.PrefixUnaryExpression | TS.PostfixUnaryExpression)[];
  readonly deletes: TS.DeleteExpression[];
  readonly loops: (TS.ForOfStatement | TS.ForInStatement)[];
  readonly switches: TS.SwitchStatement[];
  readonly assertions: Assertion[];
  readonly accesses: Access[];
  readonly variables: TS.VariableDeclaration[];
  readonly parameters: TS.ParameterDeclaration[];
  readonly bindings: TS.BindingElement[];
  readonly fields: TS.PropertyDeclaration[];
  readonly functions: TS.FunctionLikeDeclaration[];
  readonly classes: TS.ClassLikeDeclaration[];
  readonly namedTypes: NamedType[];
  readonly jsx: TS.JsxOpeningLikeElement[];
}

/** `x as T`, `<T>x`, or a JSDoc cast. */
export type Assertion = TS.AsExpression | TS.TypeAssertion | TS.ParenthesizedExpression;
export type Call = TS.CallExpression | TS.NewExpression;
export type NamedType = TS.TypeAliasDeclaration | TS.InterfaceDeclaration | TS.JSDocTypedefTag;
export type Access = TS.PropertyAccessExpression | TS.ElementAccessExpression;

const listsByKind = perCompiler(
  () =>
    new Map<TS.SyntaxKind, keyof NodeIndex>([
      [Kind.CallExpression, "calls"],
      [Kind.NewExpression, "calls"],
      [Kind.TaggedTemplateExpression, "templates"],
      [Kind.BinaryExpression, "binaries"],
      [Kind.PrefixUnaryExpression, "updates"],
      [Kind.PostfixUnaryExpression, "updates"],
      [Kind.DeleteExpression, "deletes"],
      [Kind.ForOfStatement, "loops"],
      [Kind.ForInStatement, "loops"],
      [Kind.SwitchStatement, "switches"],
      [Kind.AsExpression, "assertions"],
      [Kind.TypeAssertionExpression, "assertions"],
      [Kind.ParenthesizedExpression, "assertions"],
      [Kind.PropertyAccessExpression, "accesses"],
      [Kind.ElementAccessExpression, "accesses"],
      [Kind.VariableDeclaration, "variables"],
      [Kind.Parameter, "parameters"],
      [Kind.BindingElement, "bindings"],
      [Kind.PropertyDeclaration, "fields"],
      [Kind.FunctionDeclaration, "functions"],
      [Kind.FunctionExpression, "functions"],
      [Kind.ArrowFunction, "functions"],
      [Kind.MethodDeclaration, "functions"],
      [Kind.GetAccessor, "functions"],
      [Kind.ClassDeclaration, "classes"],
      [Kind.ClassExpression, "classes"],
      [Kind.TypeAliasDeclaration, "namedTypes"],
      [Kind.InterfaceDeclaration, "namedTypes"],
      [Kind.JsxOpeningElement, "jsx"],
      [Kind.JsxSelfClosingElement, "jsx"],
    ]),
);

/** Visits `root` and what is under it in source order, without recursion. Returning false skips a node's children. */
export function walk(root: TS.Node, visit: (node: TS.Node) => unknown): void {
  const stack = [root];
  const children: TS.Node[] = [];
  const collect = (child: TS.Node): void => void children.push(child);
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (visit(node) === false || node.kind <= Kind.LastToken) continue;
    node.forEachChild(collect);
    for (let child = children.pop(); child; child = children.pop()) stack.push(child);
  }
}

export const isJavaScript = (node: TS.Node): boolean => (node.flags & ts.NodeFlags.JavaScriptFile) !== 0;

export function isAssertion(node: TS.Node): node is Assertion {
  if (node.kind === Kind.AsExpression || node.kind === Kind.TypeAssertionExpression) return true;
  return ts.isParenthesizedExpression(node) && isJavaScript(node) && ts.getJSDocTypeTag(node)?.parent.parent === node;
}

export const isAccess = (node: TS.Node): node is Access =>
  node.kind === Kind.PropertyAccessExpression || node.kind === Kind.ElementAccessExpression;

function belongs(node: TS.Node, list: keyof NodeIndex): boolean {
  if (list === "assertions") return isAssertion(node);
  if (list !== "updates") return true;
  const { operator } = node as TS.PrefixUnaryExpression;
  return operator === Kind.PlusPlusToken || operator === Kind.MinusMinusToken;
}

export const typedefsOf = (node: TS.Node): TS.JSDocTypedefTag[] =>
  ((node as { jsDoc?: TS.JSDoc[] }).jsDoc ?? []).flatMap((comment) => comment.tags?.filter(ts.isJSDocTypedefTag) ?? []);

export function indexNodes(roots: readonly TS.Node[]): NodeIndex {
  const index: Record<string, TS.Node[]> = {};
  const lists = listsByKind();
  for (const list of lists.values()) index[list] = [];
  const visit = (node: TS.Node): boolean => {
    const { kind } = node;
    if (isJavaScript(node)) index.namedTypes.push(...typedefsOf(node));
    if (kind >= Kind.FirstTypeNode && kind <= Kind.LastTypeNode) return false;
    const list = lists.get(kind);
    if (list && belongs(node, list)) index[list].push(node);
    return kind > Kind.LastToken && list !== "namedTypes" && kind !== Kind.ImportDeclaration;
  };
  for (const root of roots) walk(root, visit);
  return index as unknown as NodeIndex;
}

export const nodesOf = perSourceFile((file): NodeIndex => indexNodes([file]));

/** Whether `inner` is `outer`, or lies in it. */
export const isWithin = (inner: TS.Node, outer: TS.Node): boolean =>
  inner.pos >= outer.pos && inner.end <= outer.end && inner.getSourceFile() === outer.getSourceFile();

/** Adds a value to the list that a map has under a key. */
export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
