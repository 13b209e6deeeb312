import { readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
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

const manifests = new Map<string, { readonly changed: number; readonly settings: unknown }>();

/** An editor lives long, so a manifest is read again once it has changed. */
function settingsIn(path: string): unknown {
  const changed = statSync(path, { throwIfNoEntry: false })?.mtimeMs;
  if (changed === undefined) return undefined;
  if (manifests.get(path)?.changed !== changed) {
    const text = readFileSync(path, "utf8").replace(/^\uFEFF/, "");
    try {
      manifests.set(path, { changed, settings: (JSON.parse(text) as { newtypes?: unknown } | null)?.newtypes });
    } catch (error) {
      throw new Error(`${path} is not valid JSON, so its newtypes settings cannot be read.`, { cause: error });
    }
  }
  return manifests.get(path)?.settings;
}

/** The nearest package.json that has settings. */
function manifestAbove(
  start: string,
  folders: Folders,
): { readonly path: string; readonly settings: unknown } | undefined {
  const folder = folders.withManifest(start);
  if (folder === undefined) return undefined;
  const path = join(folder, "package.json");
  const settings = settingsIn(path);
  if (settings !== undefined) return { path, settings };
  return dirname(folder) === folder ? undefined : manifestAbove(dirname(folder), folders);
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
  const manifest = manifestAbove(dirname(filename), folders);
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
