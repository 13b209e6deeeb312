import type TS from "typescript";
import { Kind, ts } from "../compiler.js";
import { perSourceFile } from "../project.js";
import { annotationOf, lastName } from "../syntax/expressions.js";
import { append, isJavaScript, typedefsOf, walk, type NamedType } from "../syntax/nodes.js";

// Where in a file to look for a newtype's declaration or its check. It is syntax alone, and is kept while the file is
// unchanged, so an edit in the editor costs no scan of the project. What it points to is then judged by its type.

export type Declarable = NamedType | TS.VariableDeclaration;
export type Callable = TS.FunctionDeclaration | TS.MethodDeclaration | TS.VariableDeclaration | TS.PropertyDeclaration;

/** The strings that some syntax spells. arktype puts a brand's name after a `#`. */
const spelledBy = (node: TS.Node): string[] =>
  ts.isStringLiteralLike(node) ? [node.text, ...node.text.split("#").slice(1)] : [];

export interface Outline {
  /** The declarations outside functions, by the strings in them, and for types also by the names in them. */
  readonly byWord: ReadonlyMap<string, readonly Declarable[]>;
  /** The aliases that take their type from a value, as `Infer<typeof Email>` does. */
  readonly inferred: readonly TS.TypeAliasDeclaration[];
}

export const outlineOf = perSourceFile((file): Outline => {
  const byWord = new Map<string, Declarable[]>();
  const inferred = new Set<TS.TypeAliasDeclaration>();
  const add = (owner: Declarable): void => {
    const words = new Set<string>();
    const isType = !ts.isVariableDeclaration(owner);
    const roots = ts.isInterfaceDeclaration(owner) ? (owner.heritageClauses ?? []) : [owner];
    for (const root of roots)
      walk(root, (node) => {
        for (const word of spelledBy(node)) words.add(word);
        if (isType && ts.isIdentifier(node)) words.add(node.text);
        if (node.kind === Kind.TypeQuery && ts.isTypeAliasDeclaration(owner)) inferred.add(owner);
        return node.kind !== Kind.Block;
      });
    for (const word of words) append(byWord, word, owner);
  };
  walk(file, (node) => {
    if (isJavaScript(node)) typedefsOf(node).forEach(add);
    if (ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node) || ts.isVariableDeclaration(node)) add(node);
    return holdsStatements(node);
  });
  return { byWord, inferred: [...inferred] };
});

const holdsStatements = ({ kind }: TS.Node): boolean =>
  kind === Kind.SourceFile ||
  kind === Kind.ModuleDeclaration ||
  kind === Kind.ModuleBlock ||
  kind === Kind.VariableStatement ||
  kind === Kind.VariableDeclarationList;

/** The functions, static members and variables that a file declares outside functions. */
export const callablesOf = perSourceFile((file): readonly Callable[] => {
  const found: Callable[] = [];
  walk(file, (node) => {
    if (ts.isFunctionDeclaration(node) || ts.isVariableDeclaration(node)) found.push(node);
    else if (ts.isClassDeclaration(node))
      for (const member of node.members) {
        const isStatic = ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static;
        if (isStatic && (ts.isMethodDeclaration(member) || ts.isPropertyDeclaration(member))) found.push(member);
      }
    return holdsStatements(node);
  });
  return found;
});

/** Those callables, by the names of the types that they promise: as a result, in a guard, an assertion or a call. */
export const promisesOf = perSourceFile((file): ReadonlyMap<string, readonly Callable[]> => {
  const byName = new Map<string, Callable[]>();
  for (const callable of callablesOf(file)) {
    const names = new Set<string>();
    const note = (type: TS.Node | undefined): void => {
      if (type)
        walk(type, (node) => {
          if (ts.isIdentifier(node)) names.add(node.text);
        });
    };
    walk(callable, (node) => {
      if (ts.isParameter(node) || ts.isJsxElement(node)) return false;
      if (node === callable || ts.isFunctionLike(node)) note(annotationOf(node));
      else if (ts.isTypeNode(node)) note(node);
      return !ts.isTypeNode(node);
    });
    for (const name of names) append(byName, name, callable);
  }
  return byName;
});

/** Whether a call looks like one that adds a brand to a schema. */
export function isBrandingCall(node: TS.Node): node is TS.CallExpression {
  if (!ts.isCallExpression(node)) return false;
  const name = lastName(node.expression);
  return name === "brand" || name === "newtype" || (name === "pipe" && node.arguments.some(isBrandingCall));
}
