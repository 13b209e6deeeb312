import type TS from "typescript";
import { Kind, ts } from "../compiler.js";
import { isPlatformFile, memoize, type Project } from "../project.js";
import { resolveAlias } from "./references.js";

// What a name leads to, with no expression checked.

/** The syntax that a declaration's type comes from. */
const sourceOf = (declaration: TS.Node): TS.Node =>
  ts.isBindingElement(declaration) ? sourceOf(declaration.parent.parent) : declaration;

/** What a name may mean at a place. One name may stand for a value, a type and a namespace, each with its own symbol. */
type Meaning = "value" | "type" | "any";

function meaningAt(name: TS.Identifier): Meaning | undefined {
  let { parent } = name;
  const { kind, name: own, right } = parent as TS.Node & { name?: TS.Node; right?: TS.Node };
  if (kind === Kind.TypeReference) return "type";
  if (kind === Kind.QualifiedName) return right === name ? undefined : "any";
  if (own === name && kind !== Kind.ShorthandPropertyAssignment) return undefined;
  while (parent.kind === Kind.PropertyAccessExpression) parent = parent.parent;
  const mayBeType =
    parent.kind === Kind.ExpressionWithTypeArguments ||
    parent.kind === Kind.ExportAssignment ||
    parent.kind === Kind.ExportSpecifier ||
    parent.kind === Kind.ImportEqualsDeclaration;
  return mayBeType ? "any" : "value";
}

function symbolsNamed(project: Project, scope: TS.Node, name: string, meaning: Meaning): TS.Symbol[] {
  const { checker } = project;
  const { Namespace, Type, Value } = ts.SymbolFlags;
  const symbols: TS.Symbol[] = [];
  for (const flags of meaning === "any" ? [Value, Type, Namespace] : [meaning === "type" ? Type : Value]) {
    const found = checker.resolveName(name, scope, flags, false);
    if (!found) continue;
    // A private value and an exported type of one name have a symbol each.
    const exported = checker.getExportSymbolOfSymbol(found);
    symbols.push(resolveAlias(project, found));
    if (exported !== found) symbols.push(resolveAlias(project, exported));
  }
  return symbols;
}

const declarationsOf = memoize((project, { declarations = [] }: TS.Symbol): readonly TS.Node[] =>
  declarations.filter((node) => !isPlatformFile(project, node.getSourceFile())).map(sourceOf),
);

/** The declarations that a name leads to. Of a module, only the member that is read counts. */
function declarationsRead(project: Project, name: TS.Identifier, symbol: TS.Symbol): readonly TS.Node[] {
  const { parent } = name;
  const member = ts.isQualifiedName(parent)
    ? parent.right
    : ts.isPropertyAccessExpression(parent)
      ? parent.name
      : undefined;
  if (!member || !symbol.declarations?.every((node) => ts.isSourceFile(node) || ts.isModuleDeclaration(node)))
    return declarationsOf(project, symbol);
  const exported = project.checker.tryGetMemberInModuleExports(member.text, symbol);
  return exported ? declarationsOf(project, resolveAlias(project, exported)) : [];
}

/** Gives the declarations outside the platform that a name stands for, for each of its meanings. */
type LookUp = (name: TS.Identifier) => readonly (readonly TS.Node[])[];

const NOTHING: ReturnType<LookUp> = [];

/** Makes the look-up for the names that a file or a namespace uses. */
export const namesIn = memoize((project, scope: TS.Node): LookUp => {
  const known: Record<Meaning, Map<string, TS.Symbol[]>> = { value: new Map(), type: new Map(), any: new Map() };
  return (name) => {
    const meaning = meaningAt(name);
    if (!meaning) return NOTHING;
    const { text } = name;
    let symbols = known[meaning].get(text);
    if (!symbols) known[meaning].set(text, (symbols = symbolsNamed(project, scope, text, meaning)));
    return symbols.length > 0 ? symbols.map((symbol) => declarationsRead(project, name, symbol)) : NOTHING;
  };
});
