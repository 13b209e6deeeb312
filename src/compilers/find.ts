import { createRequire } from "node:module";
import type TS from "typescript";
import type { Compiler } from "../analysis/compiler.js";
import { OWN_FOLDER } from "../own-package.js";
import { completeChecker } from "./older.js";
import { findPackage } from "./packages.js";
import { requireSupported } from "./versions.js";

const isCompiler = (exports: unknown): exports is Compiler =>
  typeof (exports as Partial<Compiler> | undefined)?.createSourceFile === "function";

/** Whoever made the program has loaded its compiler, so it is among the modules of this process. */
const loadedCompilers = (): Compiler[] =>
  Object.entries(createRequire(import.meta.url).cache)
    .flatMap(([path, module]): unknown[] =>
      /[\\/](?:typescript|tsserverlibrary)\.js$/.test(path) ? [module?.exports] : [],
    )
    .filter(isCompiler);

function makerOf(file: TS.SourceFile): Compiler {
  const isOfClass = (ts: Compiler): boolean =>
    ts.createSourceFile("probe.ts", "", ts.ScriptTarget.Latest).constructor === file.constructor;
  // A parser may wrap the nodes, as typescript-eslint does for the native compiler. It then numbers them as its own does.
  const hasNumbering = (ts: Compiler): boolean => ts.SyntaxKind.SourceFile === (file as TS.Node).kind;
  const loaded = loadedCompilers();
  const maker =
    loaded.find(isOfClass) ??
    loaded.find(hasNumbering) ??
    [findPackage("typescript", OWN_FOLDER)?.load()].filter(isCompiler).find(hasNumbering);
  if (maker) return maker;
  throw new Error(
    "newtypes cannot find the copy of TypeScript that the parser uses. Run `npx newtypes check`, which needs no parser.",
  );
}

const makers = new WeakMap<object, Compiler>();

/** The compiler that made a program. It need not be the one beside this package, whose enums may differ. */
export function compilerOf(program: TS.Program, file: TS.SourceFile): Compiler {
  let compiler = makers.get(program);
  if (!compiler) {
    compiler = makerOf(file);
    requireSupported(compiler.version, "the one that ESLint's parser uses");
    makers.set(program, compiler);
  }
  completeChecker(compiler, program.getTypeChecker());
  return compiler;
}
