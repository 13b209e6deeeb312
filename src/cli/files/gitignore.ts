import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import picomatch from "picomatch";
import { foldersUpFrom, isInside, repositoryAround, shown } from "./paths.js";

interface Pattern {
  readonly folder: string;
  readonly matches: (path: string) => boolean;
  readonly onlyFolders: boolean;
  readonly negated: boolean;
}

const GIT_GLOBS = { dot: true, nobrace: true, noextglob: true, nonegate: true, literalBrackets: false, posix: true };

function patternsIn(file: string, folder: string): Pattern[] {
  let text: string;
  try {
    text = readFileSync(file, "utf8");
  } catch {
    return [];
  }
  return text.split(/\r?\n/).flatMap((line) => {
    const [, negation, body, slash] = /^\uFEFF?(!?)(.*?)(\/?)(?:(?<!\\) +)?$/s.exec(line) as RegExpExecArray;
    if (body === "" || line.startsWith("#")) return [];
    const glob = (body.includes("/") ? body.replace(/^\//, "") : `**/${body}`)
      .replace(/\\.|[()|+"]/g, (text) => (text.length === 1 ? `\\${text}` : text))
      // To git, `a/**` is what is in the folder, and not the folder itself.
      .replace(/\/\*\*$/, "/**/*");
    return [
      { folder, matches: picomatch(glob || "/", GIT_GLOBS), onlyFolders: slash !== "", negated: negation !== "" },
    ];
  });
}

/** The files that are committed although a pattern matches them, with their folders. */
function forcedIn(repository: string): Set<string> {
  const { stdout } = spawnSync("git", ["ls-files", "-z", "--cached", "--ignored", "--exclude-standard"], {
    cwd: repository,
    encoding: "utf8",
    maxBuffer: Infinity,
  }) as { stdout: string | null };
  return new Set((stdout ?? "").split("\0").flatMap((name) => (name ? foldersUpFrom(join(repository, name)) : [])));
}

/**
 * Makes a test of what git ignores in a folder. The patterns are read here, so that they also hold in a copy without
 * git, such as a container's. A folder that is ignored as a whole was asked for by name, and counts as a root.
 */
export function gitIgnoreIn(start: string): Test {
  const repository = repositoryAround(start);
  const top = repository ?? (isInside(process.cwd(), start) ? process.cwd() : start);
  const fromTop = ignoreBelow(top, repository);
  return fromTop(start, true) ? ignoreBelow(start) : fromTop;
}

type Test = (path: string, isFolder: boolean) => boolean;

function ignoreBelow(top: string, repository?: string): Test {
  const folders = new Map<string, { readonly patterns: readonly Pattern[]; readonly isIgnored: boolean }>();
  function stateOf(folder: string): NonNullable<ReturnType<typeof folders.get>> {
    let state = folders.get(folder);
    if (!state) {
      const above =
        folder === top ? patternsIn(join(top, ".git/info/exclude"), top) : stateOf(dirname(folder)).patterns;
      const patterns = [...above, ...patternsIn(join(folder, ".gitignore"), folder)];
      folders.set(folder, (state = { patterns, isIgnored: matches(folder, true) }));
    }
    return state;
  }
  const matches: Test = (path, isFolder) => {
    if (path === top || !isInside(top, path)) return false;
    const { patterns, isIgnored } = stateOf(dirname(path));
    if (isIgnored) return true;
    const names = new Map<string, string>();
    const last = patterns.findLast(({ folder, matches: test, onlyFolders }) => {
      if (!names.has(folder)) names.set(folder, shown(path, folder));
      return (isFolder || !onlyFolders) && test(names.get(folder) as string);
    });
    return last?.negated === false;
  };
  let forced: Set<string> | undefined;
  const isForced = (path: string): boolean => repository !== undefined && (forced ??= forcedIn(repository)).has(path);
  return (path, isFolder) => matches(path, isFolder) && !isForced(path);
}
