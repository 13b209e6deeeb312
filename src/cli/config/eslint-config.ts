import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { ESLint, Linter } from "eslint";
import { settingsProblem } from "../../analysis/settings/settings.js";
import { findPackage } from "../../compilers/packages.js";
import { shown } from "../files/paths.js";
import type { Skipped } from "../report.js";
import { loadEslint } from "./eslint.js";

/** What a project's own ESLint config says about this plugin, for one file. */
interface UserConfig {
  readonly settings?: unknown;
  readonly rules?: Partial<Linter.RulesRecord>;
  readonly noInlineConfig?: boolean;
}

export type ConfigReader = (file: string) => Promise<UserConfig | "ignored">;

/** ESLint also calls a file ignored if no block names it, and a config need not cover TypeScript. */
const EVERY_SOURCE = { files: ["**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}"] };

const ourRules = ({ rules = {} }: Linter.Config): Partial<Linter.RulesRecord> =>
  Object.fromEntries(Object.entries(rules).filter(([name]) => name.startsWith("newtypes/")));

/** An ESLint that knows only the `files` of the blocks that have both our rules and `ignores`. */
async function withoutIgnores(Class: typeof ESLint, cwd: string, path: string): Promise<ESLint | undefined> {
  let blocks: Linter.Config[];
  try {
    const { default: exported } = (await import(pathToFileURL(path).href)) as { default: unknown };
    blocks = [await exported].flat(Infinity) as Linter.Config[];
  } catch {
    // A config in TypeScript needs ESLint's loader on an older Node. Its global ignores still hold.
    return undefined;
  }
  const overrideConfig = blocks
    .filter((block) => block.ignores && Object.keys(ourRules(block)).length > 0)
    .map(({ files = EVERY_SOURCE.files }) => ({ files, settings: { isCovered: true } }));
  return overrideConfig.length > 0 ? new Class({ cwd, overrideConfigFile: true, overrideConfig }) : undefined;
}

/** Reads the config in a folder. `skip` is told of one that cannot be read and is unlikely to change the findings. */
export function readerFor(folder: string, skip: (skipped: Skipped, isBroken: boolean) => void): ConfigReader {
  const path = join(folder, readdirSync(folder).find((name) => /^eslint\.config\.[cm]?[jt]s$/.test(name)) as string);
  const calculate = async (linter: ESLint | undefined, file: string): Promise<Linter.Config | undefined> =>
    (await linter?.calculateConfigForFile(file)) as Linter.Config | undefined;
  const namesUs = readFileSync(path, "utf8").includes("newtypes");
  let linter: ESLint | undefined;
  let covering: Promise<ESLint | undefined> | undefined;
  let isSkipped = false;

  return async (file) => {
    if (isSkipped) return {};
    let config: Linter.Config | undefined;
    try {
      linter ??= new (await loadEslint(folder))({ cwd: folder, baseConfig: [EVERY_SOURCE] });
      config = await calculate(linter, file);
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error);
      if (namesUs) throw new Error(`${shown(path)} does not load: ${reason}`, { cause: error });
      // A workspace may be installed in part, and a build may leave its linter out.
      const isBroken = findPackage("eslint", folder) !== undefined;
      const why = isBroken
        ? `It does not load, so its settings and ignores do not apply. ${reason.split("\n")[0]}`
        : "ESLint is not installed there, so its ignores do not apply.";
      isSkipped = true;
      skip({ file: shown(path), line: null, reason: why }, isBroken);
      return {};
    }
    if (!config) return "ignored";
    const rules = ourRules(config);
    if (namesUs && Object.keys(rules).length === 0) {
      covering ??= withoutIgnores(linter.constructor as typeof ESLint, folder, path);
      if ((await calculate(await covering, file))?.settings?.isCovered) return "ignored";
    }
    const settings = config.settings?.newtypes;
    const problem = settingsProblem(settings);
    if (problem) throw new Error(`Invalid settings in ${shown(path)}: ${problem}`);
    return { settings, rules, noInlineConfig: config.linterOptions?.noInlineConfig };
  };
}
