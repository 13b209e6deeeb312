import { dirname, relative } from "node:path";
import type TS from "typescript";
import { ts } from "../compiler.js";
import { isDependency, type Project } from "../project.js";
import { packageOf } from "../syntax/packages.js";
import { resolveAlias, symbolAt } from "../syntax/references.js";
import type { Constructor } from "./remedies.js";

/** How to get at a value from some place in a file. */
export interface ImportPlan {
  /** The expression that names the value, once the change is made. */
  readonly reference: string;
  readonly change?:
    | { readonly kind: "untype"; readonly specifier: TS.ImportSpecifier }
    | { readonly kind: "extend"; readonly imports: TS.NamedImports; readonly specifier: string }
    | { readonly kind: "add"; readonly module: string; readonly specifier: string };
}

export const importsOf = (file: TS.SourceFile): TS.ImportDeclaration[] =>
  file.statements.filter(ts.isImportDeclaration);

const moduleName = ({ moduleSpecifier }: TS.ImportDeclaration): string => (moduleSpecifier as TS.StringLiteral).text;

const visible = ({ checker }: Project, name: string, at: TS.Node, meaning: TS.SymbolFlags): TS.Symbol | undefined =>
  checker.resolveName(name, at, meaning | ts.SymbolFlags.Alias, true);

function passesTypeOnly({ checker }: Project, start: TS.Symbol): boolean {
  const chain = new Set([start]);
  for (const symbol of chain) {
    if (symbol.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration)) return true;
    const next = symbol.flags & ts.SymbolFlags.Alias ? checker.getImmediateAliasedSymbol(symbol) : undefined;
    if (next) chain.add(next);
  }
  return false;
}

const hasTypeOnlyStar = ({ valueDeclaration }: TS.Symbol): boolean =>
  valueDeclaration !== undefined &&
  ts.isSourceFile(valueDeclaration) &&
  valueDeclaration.statements.some((node) => ts.isExportDeclaration(node) && node.isTypeOnly && !node.exportClause);

/** Whether an imported module exports the wanted value under this name. */
function exportsValue(
  project: Project,
  declaration: TS.ImportDeclaration,
  isWanted: (symbol: TS.Symbol) => boolean,
  name: string,
): boolean {
  const module = project.checker.getSymbolAtLocation(declaration.moduleSpecifier);
  const exported = module && project.checker.tryGetMemberInModuleExports(name, module);
  if (!exported || !isWanted(resolveAlias(project, exported)) || passesTypeOnly(project, exported)) return false;
  return !hasTypeOnlyStar(module) || (module.exports?.has(exported.escapedName) ?? false);
}

function relativeModule({ program }: Project, from: TS.SourceFile, to: TS.SourceFile): string {
  const path = relative(dirname(from.fileName), to.fileName).replaceAll("\\", "/");
  const [, stem, format = "", extension] = /^(.*?)(?:\.d)?\.([cm])?([jt]sx?)$/.exec(path) ?? [path, path];
  const { module, moduleResolution, jsx } = program.getCompilerOptions();
  const neighbour = importsOf(from)
    .map(moduleName)
    .find((name) => /^\.\.?\/(?!.*\.(?:css|json|svg|vue|svelte)$)/.test(name));
  const isNode =
    (module !== undefined && module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext) ||
    moduleResolution === ts.ModuleResolutionKind.NodeNext;
  let ending = "";
  if (neighbour && /\.[cm]?tsx?$/.test(neighbour) && !to.isDeclarationFile) ending = `.${format}${extension}`;
  else if (format || (neighbour ? /\.[cm]?jsx?$/.test(neighbour) : isNode)) {
    ending = extension.endsWith("x") && jsx === ts.JsxEmit.Preserve ? ".jsx" : `.${format}js`;
  }
  return `${stem.startsWith("../") ? "" : "./"}${stem}${ending}`;
}

const specifiersOf = ({ importClause }: TS.ImportDeclaration): readonly TS.ImportSpecifier[] =>
  importClause?.namedBindings && ts.isNamedImports(importClause.namedBindings)
    ? importClause.namedBindings.elements
    : [];

const untype = (specifier: TS.ImportSpecifier): ImportPlan["change"] =>
  ts.isTypeOnlyImportDeclaration(specifier) ? { kind: "untype", specifier } : undefined;

function plan(
  project: Project,
  at: TS.Node,
  name: string,
  isWanted: (symbol: TS.Symbol) => boolean,
  module: string | undefined,
): ImportPlan | undefined {
  const file = at.getSourceFile();
  const sources = importsOf(file).filter((declaration) => exportsValue(project, declaration, isWanted, name));
  const isUnshadowed = (local: TS.Identifier): boolean =>
    visible(project, local.text, at, ts.SymbolFlags.Value)?.declarations?.includes(local.parent as TS.Declaration) ??
    false;

  const isNamespace = ({ importClause }: TS.ImportDeclaration): number =>
    Number(importClause?.namedBindings?.kind === ts.SyntaxKind.NamespaceImport);
  for (const { importClause } of sources.toSorted((left, right) => isNamespace(left) - isNamespace(right))) {
    const bindings = importClause?.namedBindings;
    if (!bindings) continue;
    if (ts.isNamespaceImport(bindings)) {
      if (!ts.isTypeOnlyImportDeclaration(bindings) && isUnshadowed(bindings.name))
        return { reference: `${bindings.name.text}.${name}` };
      continue;
    }
    const specifier = bindings.elements.find(
      (element) => (element.propertyName ?? element.name).text === name && isUnshadowed(element.name),
    );
    if (specifier) {
      return {
        reference: specifier.name.text,
        change: untype(specifier),
      };
    }
  }
  // `import { Video } from "domain"`, where that has `export * as Video`.
  for (const specifier of importsOf(file).flatMap(specifiersOf)) {
    const namespace = isUnshadowed(specifier.name) ? symbolAt(project, specifier.name) : undefined;
    const member =
      namespace && namespace.flags & ts.SymbolFlags.ValueModule
        ? project.checker.tryGetMemberInModuleExports(name, namespace)
        : undefined;
    const isIt = (symbol: TS.Symbol): boolean => symbol === namespace;
    if (
      member &&
      isWanted(resolveAlias(project, member)) &&
      exportsValue(
        project,
        specifier.parent.parent.parent as TS.ImportDeclaration,
        isIt,
        (specifier.propertyName ?? specifier.name).text,
      )
    )
      return { reference: `${specifier.name.text}.${name}`, change: untype(specifier) };
  }
  const local = visible(project, name, at, ts.SymbolFlags.Value);
  if (local && !(local.flags & ts.SymbolFlags.Alias) && isWanted(project.checker.getExportSymbolOfSymbol(local)))
    return { reference: name };

  const reference = [name, `${name}Schema`].find(
    (candidate) => !visible(project, candidate, at, ts.SymbolFlags.Value | ts.SymbolFlags.Type),
  );
  if (!reference) return undefined;
  const specifier = reference === name ? name : `${name} as ${reference}`;
  const imports = sources
    .map(({ importClause }) => importClause?.namedBindings)
    .find((bindings) => bindings && ts.isNamedImports(bindings) && bindings.elements.length > 0);
  if (imports) return { reference, change: { kind: "extend", imports: imports as TS.NamedImports, specifier } };
  const from = sources.length > 0 ? moduleName(sources[0]) : module;
  // An import would turn a script, or a CommonJS file in JavaScript, into something else.
  return from === undefined || !ts.isExternalModule(file)
    ? undefined
    : { reference, change: { kind: "add", module: from, specifier } };
}

/** How to name a constructor at `at`. Another package's is reached only through an import that the file already has. */
export function planConstructor(
  project: Project,
  at: TS.Node,
  { symbol, name, declaration, isExported }: Constructor,
): ImportPlan | undefined {
  const [from, file] = [at.getSourceFile(), declaration.getSourceFile()];
  const isNeighbour =
    isExported &&
    file !== from &&
    !isDependency(file) &&
    packageOf(project, file)?.folder === packageOf(project, from)?.folder;
  return plan(
    project,
    at,
    name,
    (found) => found === symbol,
    isNeighbour ? relativeModule(project, from, file) : undefined,
  );
}

export function planLibraryFunction(
  project: Project,
  at: TS.Node,
  { module, name }: NonNullable<Constructor["through"]>,
): ImportPlan | undefined {
  const isWanted = ({ valueDeclaration }: TS.Symbol): boolean =>
    valueDeclaration !== undefined && `${module}/`.startsWith(`${packageOf(project, valueDeclaration)?.name ?? ""}/`);
  return plan(project, at, name, isWanted, module);
}
