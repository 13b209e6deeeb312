import { existsSync } from "node:fs";
import { dirname, join } from "node:path";

/** Gives the folder itself or the nearest above it that has a certain file. */
type Search = (folder: string) => string | undefined;

/** Where the ESLint configs and the package.json files are. It remembers that for one run. */
export interface Folders {
  readonly withConfig: Search;
  readonly withManifest: Search;
}

const CONFIG_NAMES = ["js", "mjs", "cjs", "ts", "mts", "cts"].map((extension) => `eslint.config.${extension}`);

function searchFor(names: readonly string[]): Search {
  const known = new Map<string, string | undefined>();
  return function search(folder) {
    if (!known.has(folder)) {
      const isHere = names.some((name) => existsSync(join(folder, name)));
      known.set(folder, isHere ? folder : dirname(folder) === folder ? undefined : search(dirname(folder)));
    }
    return known.get(folder);
  };
}

export const createFolders = (): Folders => ({
  withConfig: searchFor(CONFIG_NAMES),
  withManifest: searchFor(["package.json"]),
});
