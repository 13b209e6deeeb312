import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { UnusableConfig, type Engine, type Tsconfig } from "../../compilers/engine.js";
import { Engines } from "../../compilers/installed.js";
import type { Skipped } from "../report.js";
import { foldersUpFrom, isInside, isSource, shown } from "./paths.js";
import type { Selection } from "./selection.js";

export interface TypeScriptProject {
  readonly config: Tsconfig;
  readonly folder: string;
  readonly engine: Engine;
}

/** The tsconfig files of a run, and which of them each file belongs to. */
export interface Layout {
  readonly engines: Engines;
  /** The deepest first. */
  readonly projects: readonly TypeScriptProject[];
  /** For each file that a config lists, the nearest one that does. */
  readonly owners: ReadonlyMap<string, TypeScriptProject>;
  readonly skipped: readonly Skipped[];
}

const CONFIG_NAMES = ["tsconfig.json", "jsconfig.json"];

/** Those up to the current folder, since the nearest may leave a file to one above. Beyond it, only the nearest. */
function configsAbove(start: string): string[] {
  const found = foldersUpFrom(start).flatMap((folder) =>
    CONFIG_NAMES.map((name) => join(folder, name)).filter(existsSync),
  );
  return found.filter((path, index) => index === 0 || isInside(process.cwd(), path));
}

export function whyUnusable(path: string, error: unknown): Skipped {
  const reason = error instanceof Error ? error.message : String(error);
  if (!(error instanceof UnusableConfig)) return { file: shown(path), line: null, reason };
  if (shown(error.file) === shown(path)) return { file: shown(path), line: error.line, reason };
  return { file: shown(path), line: null, reason: `${shown(error.file)}:${String(error.line)}: ${reason}` };
}

/** Finds the configs above and below some paths, and those that they refer to. */
export function findLayout(selections: readonly Selection[]): Layout {
  const paths = new Set(
    selections.flatMap(({ folder, listed }) => [
      ...configsAbove(folder),
      ...listed
        .filter((path) => CONFIG_NAMES.includes(basename(path)))
        .sort((a, b) => basename(b).localeCompare(basename(a))),
    ]),
  );
  const engines = new Engines([process.cwd(), ...[...paths].map((path) => dirname(path))]);
  if (paths.size === 0) {
    throw new Error(
      `No tsconfig.json was found in or above ${selections[0].folder}. The check needs one for types. To make one: npx tsc --init`,
    );
  }

  const projects: TypeScriptProject[] = [];
  const skipped: Skipped[] = [];
  for (const path of paths) {
    const folder = dirname(path);
    try {
      const engine = engines.at(folder);
      const config = engine.readConfig(path);
      if (config.fileNames.length > 0) projects.push({ config, folder, engine });
      for (const reference of config.references) paths.add(reference);
    } catch (error) {
      if (selections.some((one) => isInside(one.folder, folder) || isInside(folder, one.folder)))
        skipped.push(whyUnusable(path, error));
    }
  }
  projects.sort((left, right) => right.folder.split(sep).length - left.folder.split(sep).length);

  // A config that reaches out of its folder, as one for tests does, comes after those that are around the file.
  const owners = new Map<string, TypeScriptProject>();
  for (const mustBeAround of [true, false]) {
    for (const project of projects) {
      for (const file of project.config.fileNames)
        if (!owners.has(file) && (!mustBeAround || isInside(project.folder, file))) owners.set(file, project);
    }
  }
  return { engines, projects, owners, skipped };
}

/** The folder of the nearest config around a file, whether or not that lists it. */
export const nearestFolder = ({ projects }: Layout, file: string): string | undefined =>
  projects.find(({ folder }) => isInside(folder, file))?.folder;

/** Whether a file can change the types of one that does not import it. */
export function isAmbient(file: string): boolean {
  if (!isSource(file)) return true;
  const text = existsSync(file) ? readFileSync(file, "utf8") : "";
  return (
    /\bdeclare\s+(?:global|module)\b|^\/\/\/\s*<reference\b/m.test(text) ||
    !/\b(?:import|exports?|require)\b/.test(text)
  );
}
