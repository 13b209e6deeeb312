import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { settingsFor } from "../../src/analysis/settings/file-settings.js";
import { createFolders } from "../../src/analysis/settings/folders.js";
import { RECOMMENDED, RULES } from "../../src/presets.js";
import { openFile } from "../../src/reporting/lint.js";
import { ROOT } from "./files.js";
import { createProgram } from "./lint.js";

const FOLDER = join(ROOT, "test/fixtures/projects");

export const PROJECTS = readdirSync(FOLDER);

/** A project's files by name, and the `settings` and `rules` of its config.json. */
export function readProject(name) {
  const folder = join(FOLDER, name);
  const read = (file) => readFileSync(join(folder, file), "utf8");
  const names = readdirSync(folder, { recursive: true }).filter((file) => /\.tsx?$/.test(file));
  return {
    folder,
    files: Object.fromEntries(names.sort().map((file) => [file.replaceAll("\\", "/"), read(file)])),
    ...(existsSync(join(folder, "config.json")) ? JSON.parse(read("config.json")) : {}),
  };
}

/** Runs rules straight on the compiler, on a program of their own so that nothing is remembered. */
export function findingsIn({ folder, files, settings = {} }, { preset = RECOMMENDED, isReversed = false } = {}) {
  const ordered = (list) => (isReversed ? list.toReversed() : list);
  const program = createProgram(folder, Object.keys(files), { experimentalDecorators: true });
  return ordered(Object.keys(files))
    .flatMap((name) => {
      const file = program.getSourceFile(join(folder, name));
      const own = settingsFor(file.fileName, { ...preset.settings?.newtypes, ...settings }, [folder], createFolders());
      if (own.isTest) return [];
      const lint = openFile(ts, program, file, own);
      return ordered(RULES).flatMap((rule) => {
        const entry = preset.rules[`newtypes/${rule.name}`];
        return (entry ? rule.find(lint, Array.isArray(entry) ? entry[1] : undefined) : []).map(({ node, message }) => ({
          place: `${name}:${file.getLineAndCharacterOfPosition(node.getStart()).line + 1}`,
          rule: rule.name,
          message,
        }));
      });
    })
    .sort((left, right) => JSON.stringify(left).localeCompare(JSON.stringify(right)));
}
