import type TS from "typescript";
import { asGaveUp, GaveUp, withOwnBudget } from "./budget.js";
import type { Compiler } from "./compiler.js";

/** The functions whose bodies are not to be judged, by the names that the setting `constructors` gives. */
export interface Overrules {
  readonly trusted?: readonly string[];
  readonly unchecked?: readonly string[];
}

/** A program and all that is known about it. Nothing else holds that knowledge, so it goes when the program does. */
export interface Project {
  readonly compiler: Compiler;
  readonly program: TS.Program;
  readonly checker: TS.TypeChecker;
  readonly overrules: Overrules;
  readonly caches: (Map<unknown, unknown> | undefined)[];
}

const projects = new WeakMap<TS.Program, Map<string, Project>>();
let cacheCount = 0;

export function projectOf(compiler: Compiler, program: TS.Program, overrules: Overrules = {}): Project {
  const known = projects.get(program) ?? new Map<string, Project>();
  projects.set(program, known);
  const key = JSON.stringify(overrules);
  let project = known.get(key);
  if (!project)
    known.set(key, (project = { compiler, program, checker: program.getTypeChecker(), overrules, caches: [] }));
  return project;
}

/** Makes a getter for a table that each project has its own of. */
export function projectTable<Key, Value>(): (project: Project) => Map<Key, Value> {
  const slot = cacheCount++;
  return (project) => (project.caches[slot] ??= new Map()) as Map<Key, Value>;
}

/** Makes a question that is answered once for each key, on its own budget. If it is given up, it stays given up. */
export function memoize<Key, Value>(
  compute: (project: Project, key: Key) => Value,
  tableOf = projectTable<Key, Value | GaveUp>(),
): (project: Project, key: Key) => Value {
  return (project, key) => {
    const table = tableOf(project);
    let known = table.get(key);
    if (known === undefined && !table.has(key)) {
      try {
        known = withOwnBudget(() => compute(project, key));
      } catch (error) {
        known = asGaveUp(error);
      }
      table.set(key, known);
    }
    if (known instanceof GaveUp) throw known;
    return known as Value;
  };
}

const fileSlots: number[] = [];

/** A table that is of use only while one file is linted. */
export function fileTable<Key, Value>(): (project: Project) => Map<Key, Value> {
  fileSlots.push(cacheCount);
  return projectTable();
}

export const memoizeForFile = <Key, Value>(
  compute: (project: Project, key: Key) => Value,
): ((project: Project, key: Key) => Value) => memoize(compute, fileTable());

export function beginFile(project: Project): void {
  for (const slot of fileSlots) project.caches[slot] = undefined;
}

export function once<Value>(compute: (project: Project) => Value): (project: Project) => Value {
  const cached = memoize<undefined, Value>(compute);
  return (project) => cached(project, undefined);
}

/** For what follows from a file's syntax alone. An editor keeps unchanged files, so this outlives an edit elsewhere. */
export function perSourceFile<Value>(compute: (file: TS.SourceFile) => Value): (file: TS.SourceFile) => Value {
  const known = new WeakMap<TS.SourceFile, Value>();
  return (file) => {
    if (!known.has(file)) known.set(file, compute(file));
    return known.get(file) as Value;
  };
}

export const isStandardFile = memoize(({ program }, file: TS.SourceFile) => program.isSourceFileDefaultLibrary(file));

/** The standard library, or Node's own types. */
export const isPlatformFile = memoize(
  (project, file: TS.SourceFile): boolean =>
    isStandardFile(project, file) || /\/(?:@types\/node|undici-types|bun-types)\//.test(file.fileName),
);

/** A workspace sibling is reached through a link, and the compiler names it by its real path. */
export const isDependency = (file: TS.SourceFile): boolean => file.fileName.includes("/node_modules/");

/** Every file but the standard library's, in an order that does not depend on which was linted first. */
export const filesOf = once((project): readonly TS.SourceFile[] =>
  project.program
    .getSourceFiles()
    .filter((file) => !isStandardFile(project, file))
    .sort((left, right) => (left.fileName < right.fileName ? -1 : 1)),
);

export const ownFilesOf = once((project): readonly TS.SourceFile[] =>
  filesOf(project).filter((file) => !isDependency(file)),
);
