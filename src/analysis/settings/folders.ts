import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

interface Manifest {
  readonly path: string;
  readonly settings: unknown;
}

/** What is in a folder and in those above it. It remembers that for one run. */
export interface Folders {
  /** The nearest folder that has an ESLint config. */
  readonly withConfig: (folder: string) => string | undefined;
  /** Every package.json that has settings, the nearest first. */
  readonly manifestsFor: (folder: string) => readonly Manifest[];
}

const CONFIG_NAMES = ["js", "mjs", "cjs", "ts", "mts", "cts"].map((extension) => `eslint.config.${extension}`);

const withConfig = (folder: string): string | undefined =>
  CONFIG_NAMES.some((name) => existsSync(join(folder, name))) ? folder : undefined;

function manifestIn(folder: string): Manifest | undefined {
  const path = join(folder, "package.json");
  if (!existsSync(path)) return undefined;
  const text = readFileSync(path, "utf8").replace(/^\uFEFF/, "");
  try {
    const settings = (JSON.parse(text) as { newtypes?: unknown } | null)?.newtypes;
    return settings === undefined ? undefined : { path, settings };
  } catch (error) {
    throw new Error(`${path} is not valid JSON, so its newtypes settings cannot be read.`, { cause: error });
  }
}

/** Makes a search that gives what is found in a folder, and then in each above it. */
function upwards<Found>(lookIn: (folder: string) => Found | undefined): (folder: string) => readonly Found[] {
  const known = new Map<string, readonly Found[]>();
  return function search(folder): readonly Found[] {
    let found = known.get(folder);
    if (!found) {
      const own = lookIn(folder);
      const outer = dirname(folder) === folder ? [] : search(dirname(folder));
      known.set(folder, (found = own === undefined ? outer : [own, ...outer]));
    }
    return found;
  };
}

export function createFolders(): Folders {
  const configsFor = upwards(withConfig);
  return { withConfig: (folder) => configsFor(folder).at(0), manifestsFor: upwards(manifestIn) };
}
