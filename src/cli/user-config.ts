import { dirname } from "node:path";
import type { ESLint, Linter } from "eslint";
import { configFolder } from "../analysis/settings/globs.js";
import { settingsProblem } from "../analysis/settings/settings.js";
import type { LintPeers } from "./peers.js";

/** What a project's own ESLint config says about this plugin, for one file. */
export interface UserConfig {
  readonly settings?: unknown;
  readonly rules: Linter.RulesRecord;
}

export function createConfigReader({ ESLint: Class }: LintPeers): (file: string) => Promise<UserConfig> {
  const linters = new Map<string, ESLint | undefined>();
  return async (file) => {
    const folder = configFolder(dirname(file));
    if (folder === undefined) return { rules: {} };
    if (!linters.has(folder)) linters.set(folder, new Class({ cwd: folder }));
    let config: Linter.Config | undefined;
    try {
      const linter = linters.get(folder);
      // A config that does not cover TypeScript yet may still have settings for every file.
      config = ((await linter?.calculateConfigForFile(file)) ??
        (await linter?.calculateConfigForFile(`${file}.js`))) as Linter.Config | undefined;
    } catch (error) {
      linters.set(folder, undefined);
      console.error(
        `The ESLint config in ${folder} does not load, so its settings are not used: ${(error as Error).message}`,
      );
    }
    const settings = config?.settings?.newtypes;
    const problem = settingsProblem(settings);
    if (problem) throw new Error(`Invalid settings in the ESLint config in ${folder}: ${problem}`);
    const rules = Object.entries(config?.rules ?? {}).filter(([name]) => name.startsWith("newtypes/"));
    return { settings, rules: Object.fromEntries(rules) as Linter.RulesRecord };
  };
}
