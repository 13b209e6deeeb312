import { dirname } from "node:path";
import { isUsualTest, pathFrom } from "../test-files.js";
import type { Folders } from "./folders.js";
import { isAmong } from "./globs.js";
import { settingsProblem, type Settings } from "./settings.js";

/** The settings that hold for one file. */
export interface FileSettings {
  readonly values: Settings;
  /** The path of the package.json that each key comes from, unless it is the ESLint config's. */
  readonly manifests: ReadonlyMap<string, string>;
  readonly isTest: boolean;
  /** Whether the file is among some globs from the setting `key`. */
  readonly isAmong: (key: keyof Settings, globs: readonly string[] | undefined) => boolean;
}

/**
 * Joins what an ESLint config says of a file with what each package.json above it says, and throws if any is wrong.
 * Key by key, the config wins, and then the nearest package.json. The config's globs are relative to any of `roots`,
 * of which the first is the project's folder.
 */
export function settingsFor(
  filename: string,
  configured: unknown,
  roots: readonly string[],
  folders: Folders,
): FileSettings {
  const manifests = folders.manifestsFor(dirname(filename));
  const problem = settingsProblem(configured);
  if (problem) throw new Error(`Invalid settings: ${problem}`);

  const winning = Object.fromEntries(Object.entries(configured ?? {}).filter(([, value]) => value !== undefined));
  const values: Settings = { ...winning };
  const paths = new Map<string, string>();
  for (const { path, settings } of manifests) {
    const ownProblem = settingsProblem(settings, "newtypes");
    if (ownProblem) throw new Error(`Invalid settings in ${path}: ${ownProblem}`);
    for (const [key, value] of Object.entries<unknown>({ ...(settings as Settings) }))
      if (!(key in values)) {
        Object.assign(values, { [key]: value });
        paths.set(key, path);
      }
  }
  const among: FileSettings["isAmong"] = (key, globs) => {
    const path = paths.get(key);
    return isAmong(filename, path === undefined ? roots : [dirname(path)], globs);
  };
  const isTest = values.tests ? among("tests", values.tests) : isUsualTest(pathFrom(roots[0], filename));
  return { values, manifests: paths, isTest, isAmong: among };
}
