import type TS from "typescript";
import { Kind, ts } from "../compiler.js";
import { perSourceFile } from "../project.js";
import { annotationOf, lastName } from "../syntax/expressions.js";
import { append, isJavaScript, typedefsOf, walk, type NamedType } from "../syntax/nodes.js";
import { indexByWord } from "../syntax/words.js";

// Where in a file to look for a newtype's declaration or its check. It is syntax alone, and is kept while the file is
// unchanged, so an edit in the editor costs no scan of the project. What it points to is then judged by its type.

export type Declarable = NamedType | TS.VariableDeclaration;
export type Callable = TS.FunctionDeclaration | TS.MethodDeclaration | TS.VariableDeclaration | TS.PropertyDeclaration;

/** The types and variables that a file declares outside functions. */
function declarablesOf(file: TS.SourceFile): Declarable[] {
  const found: Declarable[] = [];
  walk(file, (node) => {
    if (isJavaScript(node)) found.push(...typedefsOf(node));
    if (ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node) || ts.isVariableDeclaration(node))
      found.push(node);
    return holdsStatements(node);
  });
  return found;
}

/** Those declarations that have a word in a string, or for a type also as a name. */
export const declarationsSpelling = indexByWord((file) => {
  const byWord = new Map<string, Declarable[]>();
  for (const owner of declarablesOf(file)) {
    const words = new Set<string>();
    const isType = !ts.isVariableDeclaration(owner);
    for (const root of ts.isInterfaceDeclaration(owner) ? (owner.heritageClauses ?? []) : [owner])
      walk(root, (node) => {
        // arktype puts a brand's name after a `#`.
        if (ts.isStringLiteralLike(node))
          for (const word of [node.text, ...node.text.split("#").slice(1)]) words.add(word);
        else if (isType && ts.isIdentifier(node)) words.add(node.text);
        return node.kind !== Kind.Block;
      });
    for (const word of words) append(byWord, word, owner);
  }
  return byWord;
});

function hasTypeQuery(root: TS.Node): boolean {
  let found = false;
  walk(root, (node) => !(found ||= node.kind === Kind.TypeQuery));
  return found;
}

/** The aliases that take their type from a value, as `Infer<typeof Email>` does. */
export const inferredAliasesOf = perSourceFile((file): readonly Declarable[] =>
  declarablesOf(file).filter((owner) => ts.isTypeAliasDeclaration(owner) && hasTypeQuery(owner)),
);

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

/** Those callables that promise a type of some name: as a result, in a guard, an assertion or a call. */
export const callablesPromising = indexByWord((file) => {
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
