import { existsSync, readdirSync, realpathSync, statSync, type Dirent } from "node:fs";
import { dirname, join } from "node:path";
import { matcherFor } from "../../analysis/settings/globs.js";
import { gitIgnoreIn } from "./gitignore.js";
import { isInside, shown } from "./paths.js";

/** What one path on the command line stands for. */
export interface Selection {
  readonly given: string;
  readonly folder: string;
  /** Whether it is all of that folder. */
  readonly isWhole: boolean;
  readonly includes: (file: string) => boolean;
  /** The files in the folder, but for dependencies, hidden folders and what git ignores. */
  readonly listed: readonly string[];
}

function filesBelow(folder: string, isIgnored: (path: string, isFolder: boolean) => boolean): string[] {
  let entries: Dirent[];
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch {
    // Such as a database's volume. The compiler cannot read it either.
    return [];
  }
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    if (!entry.isDirectory())
      return /\.(?:[cm]?[jt]sx?|vue|svelte)$|^[jt]sconfig\.json$/.test(entry.name) && !isIgnored(path, false)
        ? [path]
        : [];
    const isSkipped = entry.name === "node_modules" || entry.name.startsWith(".") || isIgnored(path, true);
    return isSkipped ? [] : filesBelow(path, isIgnored);
  });
}

function selectIn(given: string, folder: string, matches?: (path: string) => boolean): Selection {
  const isIgnored = gitIgnoreIn(folder);
  const listed = filesBelow(folder, isIgnored);
  const known = new Set(listed);
  return {
    given,
    folder,
    isWhole: !matches,
    listed,
    includes: (file) =>
      isInside(folder, file) &&
      (matches?.(shown(file, folder)) ?? true) &&
      (known.has(file) || !isIgnored(file, false)),
  };
}

export function select(given: string): Selection {
  if (existsSync(given)) {
    const path = realpathSync(given);
    if (statSync(path).isDirectory()) return selectIn(given, path);
    return { given, folder: dirname(path), isWhole: false, listed: [path], includes: (file) => file === path };
  }
  // The folders that exist are taken by their names, so brackets in them are text.
  const names = given.replaceAll("\\", "/").split("/");
  const baseOf = (count: number): string => (count === 0 ? "." : `${names.slice(0, count).join("/")}/`);
  const count = names.findIndex((_, index) => !existsSync(baseOf(index + 1)));
  const glob = names.slice(count).join("/");
  if (count < 0 || !/[*?{[(]/.test(names[count]))
    throw new Error(`No file or folder is named ${JSON.stringify(given)}.`);
  return selectIn(given, realpathSync(baseOf(count)), matcherFor(glob));
}
