import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import type TS from "typescript";
import { ts } from "../compiler.js";
import { isDependency, memoize, projectOf, type Project } from "../project.js";
import { keyOf } from "../syntax/expressions.js";
import { packageOf } from "../syntax/packages.js";
import { resolveAlias } from "../syntax/references.js";
import { functionAt } from "../tracer/definitions.js";

// A workspace package is often seen through its built declarations, with its source beside them.

function mappedSource(declarations: string): string | undefined {
  try {
    const { sources, sourceRoot = "" } = JSON.parse(readFileSync(`${declarations}.map`, "utf8")) as {
      sources: string[];
      sourceRoot?: string;
    };
    return resolve(dirname(declarations), sourceRoot, sources[0]);
  } catch {
    return undefined;
  }
}

/** By the declaration map, or else by the same path under `src`, less one folder of the build's after another. */
function sourcePathOf(project: Project, file: TS.SourceFile): string | undefined {
  const folder = packageOf(project, file)?.folder;
  const names =
    folder === undefined
      ? []
      : relative(folder, file.fileName)
          .replace(/\.d\.([cm]?)ts$/, ".$1ts")
          .split(/[\\/]/);
  const guesses = names
    .slice(1)
    .flatMap((_, index) => ["src", "."].map((root) => resolve(folder ?? "", root, ...names.slice(index + 1))));
  return [mappedSource(file.fileName) ?? [], guesses.flatMap((path) => [path, `${path}x`])].flat().find(existsSync);
}

const parsed = new Map<
  string,
  { readonly changed: number; readonly compiler: unknown; readonly file: TS.SourceFile }
>();

/** A program of one source file and its relative imports. To judge a body needs its names bound, and no library. */
const sourceProject = memoize((project, file: TS.SourceFile) => {
  const isBuilt = file.isDeclarationFile && !isDependency(file) && "createProgram" in ts;
  const path = isBuilt ? sourcePathOf(project, file) : undefined;
  if (path === undefined) return undefined;
  const options = {
    noLib: true,
    types: [],
    strict: true,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  };
  const host = ts.createCompilerHost(options, true);
  const read = host.getSourceFile.bind(host);
  host.getSourceFile = (name, ...rest) => {
    const changed = statSync(name, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    const known = parsed.get(name);
    const found = known?.changed === changed && known.compiler === ts ? known.file : read(name, ...rest);
    if (found) parsed.set(name, { changed, compiler: ts, file: found });
    return found;
  };
  host.resolveModuleNameLiterals = (names, from) =>
    names.map(({ text }) =>
      text.startsWith(".") ? ts.resolveModuleName(text, from, options, host) : { resolvedModule: undefined },
    );
  const program = ts.createProgram([path], options, host);
  const source = program.getSourceFile(path);
  return source && { project: projectOf(project.compiler, program, project.overrules), source };
});

/** The body of a function that a built workspace package declares, in a project of its own. */
export function builtFunction(
  project: Project,
  declaration: TS.Node,
): { readonly project: Project; readonly owner: TS.FunctionLikeDeclaration } | undefined {
  const found = sourceProject(project, declaration.getSourceFile());
  if (!found) return undefined;
  const { checker } = found.project;
  const names: string[] = [];
  for (let node = declaration; !ts.isSourceFile(node); node = node.parent) {
    const name = keyOf((node as TS.NamedDeclaration).name);
    if (name !== undefined) names.unshift(name);
  }
  const symbol = names.reduce((outer: TS.Symbol | undefined, name) => {
    const member = outer && checker.getPropertyOfType(checker.getTypeOfSymbol(outer), name);
    return member && resolveAlias(found.project, member);
  }, checker.getSymbolAtLocation(found.source));
  for (const node of symbol?.declarations ?? []) {
    const { body, initializer, name } = node as { body?: TS.Node; initializer?: TS.Node; name?: TS.Node };
    const owner = body ? (node as TS.FunctionLikeDeclaration) : functionAt(found.project, initializer ?? name ?? node);
    if (owner) return { project: found.project, owner };
  }
  return undefined;
}
