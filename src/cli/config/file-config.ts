import { dirname } from "node:path";
import { settingsFor, type FileSettings } from "../../analysis/settings/file-settings.js";
import { createFolders } from "../../analysis/settings/folders.js";
import { STRICT } from "../../presets.js";
import type { Skipped } from "../report.js";
import { readerFor, type ConfigReader } from "./eslint-config.js";
import { rulesFor, type RuleSettings } from "./rules.js";

/** How one file is to be checked. */
export interface FileConfig {
  readonly settings: FileSettings;
  readonly rules: RuleSettings;
  readonly readsComments: boolean;
  /** The settings that come from an ESLint config, and its folder. */
  readonly fromEslint: { readonly folder: string; readonly keys: readonly string[] } | undefined;
  /** It is a test, or the ESLint config ignores it. */
  readonly isLeftAlone: boolean;
}

/** Joins the preset, package.json and the ESLint config, for each file. */
export class FileConfigs {
  readonly skipped: Skipped[] = [];
  /** One of those is at fault itself, and not only without an ESLint to load it. */
  hasBroken = false;
  readonly #strict: boolean;
  readonly #folders = createFolders();
  readonly #readers = new Map<string, ConfigReader>();
  readonly #known = new Map<string, FileConfig>();

  constructor(strict: boolean) {
    this.#strict = strict;
  }

  /** The same as the plugin's. */
  #roots(file: string): string[] {
    return [dirname(file), process.cwd()].map((folder) => this.#folders.withConfig(folder) ?? process.cwd());
  }

  #reader(folder: string): ConfigReader {
    const reader =
      this.#readers.get(folder) ??
      readerFor(folder, (one, isBroken) => {
        this.skipped.push(one);
        this.hasBroken ||= isBroken;
      });
    this.#readers.set(folder, reader);
    return reader;
  }

  async of(file: string): Promise<FileConfig> {
    const known = this.#known.get(file);
    if (known) return known;
    const folder = this.#folders.withConfig(dirname(file));
    const answer = folder === undefined ? {} : await this.#reader(folder)(file);
    const user = answer === "ignored" ? {} : answer;
    const own = user.settings ?? {};
    const settings = settingsFor(
      file,
      { ...own, ...(this.#strict && STRICT.settings?.newtypes) },
      this.#roots(file),
      this.#folders,
    );
    const config = {
      settings,
      rules: rulesFor(user.rules ?? {}, this.#strict),
      readsComments: user.noInlineConfig !== true,
      fromEslint: folder === undefined ? undefined : { folder, keys: Object.keys(own) },
      isLeftAlone: answer === "ignored" || settings.isTest,
    };
    this.#known.set(file, config);
    return config;
  }

  /** It loads no config for a file that is not to be checked. */
  isTest(file: string): boolean {
    return (this.#known.get(file)?.settings ?? settingsFor(file, undefined, this.#roots(file), this.#folders)).isTest;
  }

  all(): ReadonlyMap<string, FileConfig> {
    return this.#known;
  }
}
