import { dirname } from "node:path";
import { isUsualTest, pathFrom } from "../test-files.js";
import type { Folders } from "./folders.js";
import { isAmong } from "./globs.js";
import { settingsProblem, type Settings } from "./settings.js";

/** The settings that hold for one file. */
export interface FileSettings {
  readonly values: Settings;
  /** The package.json that has a part in them. */
  readonly manifest: string | undefined;
  readonly isTest: boolean;
  /** Whether the file is among some globs from the setting `key`. */
  readonly isAmong: (key: keyof Settings, globs: readonly string[] | undefined) => boolean;
}

/**
 * Joins what an ESLint config says of a file with what package.json says, and throws if either is wrong. The config
 * wins, key by key. Its globs are relative to any of `roots`, of which the first is the project's folder.
 */
export function settingsFor(
  filename: string,
  configured: unknown,
  roots: readonly string[],
  folders: Folders,
): FileSettings {
  const manifest = folders.manifestFor(dirname(filename));
  const problem = settingsProblem(configured);
  if (problem) throw new Error(`Invalid settings: ${problem}`);
  const ownProblem = settingsProblem(manifest?.settings, "newtypes");
  if (ownProblem) throw new Error(`Invalid settings in ${manifest?.path ?? ""}: ${ownProblem}`);

  const winning = Object.fromEntries(Object.entries(configured ?? {}).filter(([, value]) => value !== undefined));
  const values: Settings = { ...(manifest?.settings as Settings | undefined), ...winning };
  const among: FileSettings["isAmong"] = (key, globs) =>
    isAmong(filename, manifest && !(key in winning) ? [dirname(manifest.path)] : roots, globs);
  const isTest = values.tests ? among("tests", values.tests) : isUsualTest(pathFrom(roots[0], filename));
  return { values, manifest: manifest?.path, isTest, isAmong: among };
}
