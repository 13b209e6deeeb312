import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

interface Manifest {
  readonly path: string;
  readonly settings: unknown;
}

/** What is in a folder, or else in the nearest one above it. It remembers that for one run. */
export interface Folders {
  /** The folder that has an ESLint config. */
  readonly withConfig: (folder: string) => string | undefined;
  /** The package.json that has settings. */
  readonly manifestFor: (folder: string) => Manifest | undefined;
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

function upwards<Found>(lookIn: (folder: string) => Found | undefined): (folder: string) => Found | undefined {
  const known = new Map<string, Found | undefined>();
  return function search(folder) {
    if (!known.has(folder))
      known.set(folder, lookIn(folder) ?? (dirname(folder) === folder ? undefined : search(dirname(folder))));
    return known.get(folder);
  };
}

export const createFolders = (): Folders => ({ withConfig: upwards(withConfig), manifestFor: upwards(manifestIn) });
