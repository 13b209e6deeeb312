import { readFileSync } from "node:fs";
import type TS from "typescript";
import type { Compiler } from "../analysis/compiler.js";

/** A tsconfig file, with its `extends` and its globs worked out. */
export interface Tsconfig {
  readonly path: string;
  readonly fileNames: readonly string[];
  readonly options: TS.CompilerOptions;
  /** The paths of the tsconfig files that it refers to. */
  readonly references: readonly string[];
}

export interface OpenProgram {
  readonly compiler: Compiler;
  readonly program: TS.Program;
}

/** What the command needs of a compiler, whether that runs in this process or in one of its own. */
export interface Engine {
  readonly version: string;
  /** Throws `UnusableConfig`. */
  readonly readConfig: (path: string) => Tsconfig;
  /** The program holds at least `roots`, which are among the config's files, and all that they import. It lasts until the next. */
  readonly open: (config: Tsconfig, roots: readonly string[]) => OpenProgram;
  readonly close: () => void;
}

export interface ConfigProblem {
  readonly code: number;
  readonly text: string;
  readonly file: string | undefined;
  readonly position: number | undefined;
}

export class UnusableConfig extends Error {
  /** It may be one that the config extends. */
  readonly file: string;
  readonly line: number;

  constructor(path: string, { text, file = path, position }: ConfigProblem) {
    super(text);
    this.file = file;
    let source = "";
    try {
      source = readFileSync(file, "utf8");
    } catch {
      // A file that cannot be opened is named with its first line.
    }
    // The compiler gives no place for a base config that it cannot read.
    this.line = source.slice(0, position ?? Math.max(0, source.indexOf('"extends"'))).split("\n").length;
  }
}

/** A config with no inputs is fine, as a solution's is. An option that this compiler does not know does no harm here. */
const HARMLESS_CODES = new Set([18002, 18003, 5023, 5025]);

export function refuseUnusable(path: string, problems: readonly ConfigProblem[]): void {
  const problem = problems.find(({ code }) => !HARMLESS_CODES.has(code));
  if (problem) throw new UnusableConfig(path, problem);
}
