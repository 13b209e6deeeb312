import type TS from "typescript";

/** A program and all that is known about it. Nothing else holds that knowledge, so it goes when the program does. */
export interface Project {
  readonly program: TS.Program;
  readonly checker: TS.TypeChecker;
  readonly caches: (Map<unknown, unknown> | undefined)[];
}

const projects = new WeakMap<TS.Program, Project>();
let cacheCount = 0;

export function projectOf(program: TS.Program): Project {
  let project = projects.get(program);
  if (!project) projects.set(program, (project = { program, checker: program.getTypeChecker(), caches: [] }));
  return project;
}

/** Makes a getter for a table that each project has its own of. */
export function projectTable<Key, Value>(): (project: Project) => Map<Key, Value> {
  const slot = cacheCount++;
  return (project) => (project.caches[slot] ??= new Map()) as Map<Key, Value>;
}

export function memoize<Key, Value>(
  compute: (project: Project, key: Key) => Value,
  tableOf = projectTable<Key, Value>(),
): (project: Project, key: Key) => Value {
  return (project, key) => {
    const table = tableOf(project);
    const known = table.get(key);
    if (known !== undefined || table.has(key)) return known as Value;
    const value = compute(project, key);
    table.set(key, value);
    return value;
  };
}

const fileTables: ((project: Project) => Map<unknown, unknown>)[] = [];

/** Like `memoize`, for what is of use only while one file is linted. */
export function memoizeForFile<Key, Value>(
  compute: (project: Project, key: Key) => Value,
): (project: Project, key: Key) => Value {
  const tableOf = projectTable<Key, Value>();
  fileTables.push(tableOf);
  return memoize(compute, tableOf);
}

export function beginFile(project: Project): void {
  for (const tableOf of fileTables) tableOf(project).clear();
}

export function once<Value>(compute: (project: Project) => Value): (project: Project) => Value {
  const cached = memoize<undefined, Value>(compute);
  return (project) => cached(project, undefined);
}

export const isStandardFile = memoize(({ program }, file: TS.SourceFile) => program.isSourceFileDefaultLibrary(file));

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
