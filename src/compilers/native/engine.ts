import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type TS from "typescript";
import { refuseUnusable, UnusableConfig, type ConfigProblem, type Engine, type Tsconfig } from "../engine.js";
import type { Installed } from "../packages.js";
import { findSiblings, type Siblings } from "../siblings.js";
import { isAtLeast } from "../versions.js";
import { checkerOf } from "./checker.js";
import { Tree } from "./nodes.js";
import { call, type Remote } from "./remote.js";
import { nativeCompiler } from "./syntax.js";

interface Diagnostic {
  readonly code: number;
  readonly text: string;
  readonly fileName?: string;
  readonly pos: number;
  readonly end: number;
}

const toProblem = ({ code, text, fileName, pos }: Diagnostic): ConfigProblem => ({
  code,
  text,
  file: fileName,
  position: fileName === undefined ? undefined : pos,
});

/** 7.0 does not tell a config's references. They are never inherited, so its own text has them all. */
function referencesIn(path: string): { path: string }[] {
  const text = readFileSync(path, "utf8").replace(/("(?:\\.|[^"\\])*")|\/\/.*|\/\*[^]*?\*\//g, "$1");
  const list = /"references"\s*:\s*\[((?:"(?:\\.|[^"\\])*"|[^"\]])*)/.exec(text)?.[1] ?? "";
  return [...list.matchAll(/"path"\s*:\s*("(?:\\.|[^"\\])*")/g)].map(([, name]) => ({
    path: resolve(dirname(path), JSON.parse(name) as string),
  }));
}

/**
 * Shows the compiler a workspace's packages as if they were built. It takes the real path of whatever it finds through
 * node_modules, and is then told that of the source. `pass` is the answer that leaves a question to the system.
 */
function asIfBuilt(siblings: Siblings, pass: unknown): object {
  const isLinked = (path: string): boolean => path.includes("/node_modules/");
  const others = ["getAccessibleEntries", "readFile", "stat", "writeFile", "removeFile"];
  return {
    ...Object.fromEntries(others.map((name) => [name, pass])),
    fileExists: (path: string) => (isLinked(path) && siblings.sourceOf(path) !== undefined) || pass,
    directoryExists: (path: string) => (isLinked(path) && siblings.isOutputFolder(path)) || pass,
    realpath: (path: string) => (isLinked(path) ? siblings.sourceOf(path) : undefined) ?? pass,
  };
}

function programOf(tree: Tree, project: Remote): TS.Program {
  const remote = project.program as Remote;
  const files = (call(remote, "getSourceFileNames") as string[]).map(
    (name) => tree.file(name) as unknown as TS.SourceFile,
  );
  const byName = new Map(files.map((file) => [file.fileName, file]));
  const checker = checkerOf(tree, project);
  const options = call(remote, "getCompilerOptions") as TS.CompilerOptions;
  const program: Partial<TS.Program> = {
    getSourceFiles: () => files,
    getSourceFile: (name) => byName.get(name.replaceAll("\\", "/")),
    getTypeChecker: () => checker,
    getCompilerOptions: () => options,
    isSourceFileDefaultLibrary: ({ fileName }) =>
      /\/lib\.[^/]*d\.ts$|\/@typescript\/lib-/.test(fileName) &&
      (call(remote, "getSourceFileMetadata", fileName) as Remote | undefined)?.isDefaultLibrary === true,
    getSyntacticDiagnostics: (file) =>
      (call(remote, "getSyntacticDiagnostics", file?.fileName) as Diagnostic[]).map(
        ({ code, text, pos, end }) =>
          ({ code, messageText: text, start: pos, length: end - pos }) as TS.DiagnosticWithLocation,
      ),
  };
  return program as TS.Program;
}

/** TypeScript 7, which runs in a process of its own. */
export function nativeEngine({ version, load }: Installed): Engine {
  const isStable = isAtLeast(version, 7, 1);
  const entry = (name: string): Remote => load(isStable ? `/${name}` : `/unstable/${name}`) as Remote;
  const exports = { ...entry("sync"), ...entry("ast") };
  const ts = nativeCompiler(exports, version);
  const start = (fs?: object): Remote =>
    new (exports.API as new (options: object) => Remote)({ cwd: process.cwd(), fs });
  // Configs are read while the compiler waits for an answer about a file, so they have a process of their own.
  const reader = start();
  let api: Remote | undefined;
  let last: { readonly path: string; readonly snapshot: Remote } | undefined;

  function readConfig(path: string): Tsconfig {
    let parsed;
    try {
      parsed = call(reader, "parseConfigFile", path) as Pick<TS.ParsedCommandLine, "options" | "projectReferences"> & {
        readonly fileNames?: readonly string[] | null;
        readonly errors?: readonly Diagnostic[];
      };
    } catch (error) {
      throw new UnusableConfig(path, { code: 0, text: (error as Error).message, file: path, position: 0 });
    }
    refuseUnusable(path, parsed.errors?.map(toProblem) ?? []);
    const references = (isStable ? parsed.projectReferences : referencesIn(path)) ?? [];
    return {
      path,
      fileNames: parsed.fileNames?.map((name) => resolve(name)) ?? [],
      options: parsed.options,
      references: references.map((one) =>
        resolve(one.path.endsWith(".json") ? one.path : join(one.path, "tsconfig.json")),
      ),
    };
  }

  return {
    version,
    readConfig,
    open({ path }) {
      api ??= start(asIfBuilt(findSiblings(readConfig), (entry("fs").serverFS as Remote | undefined)?.useOS));
      const closeProjects = last && last.path !== path ? [last.path] : [];
      const snapshot = (
        isStable
          ? call(api, "createSnapshot", { openProjects: [path] })
          : call(api, "updateSnapshot", { openProjects: [path], closeProjects })
      ) as Remote;
      // The last one goes only now, so that this one could share its parsed files.
      if (last) call(last.snapshot, "dispose");
      last = { path, snapshot };
      const project = call(snapshot, isStable ? "getConfiguredProject" : "getProject", path) as Remote;
      const remote = project.program as Remote;
      refuseUnusable(path, (call(remote, "getConfigFileParsingDiagnostics") as Diagnostic[]).map(toProblem));
      const tree = new Tree(ts, (name) => call(remote, "getSourceFile", name) as Remote);
      return { compiler: ts, program: programOf(tree, project) };
    },
    close() {
      for (const one of [reader, api]) if (one) call(one, "close");
    },
  };
}
