import { dirname, relative } from "node:path";
import type { ESLint, Linter } from "eslint";
import plugin from "../plugin.js";
import type { CheckCommand } from "./arguments.js";
import { Census } from "./census.js";
import type { LintPeers } from "./peers.js";
import { createProgram, findProjects, isInside } from "./projects.js";
import { formatTable } from "./table.js";
import { createConfigReader, type UserConfig } from "./user-config.js";

const BATCH_SIZE = 10;

function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text.slice(0, (process.stderr.columns || 80) - 1)}`);
}

/** ESLint lints only what is under its working folder. */
function commonFolder(files: readonly string[]): string {
  let folder = process.cwd();
  for (const file of files) while (!isInside(folder, file) && dirname(folder) !== folder) folder = dirname(folder);
  return folder;
}

/** Comments may name, or even switch on, rules that are not ours. Those are not this command's business. */
function withOnlyOurs(result: ESLint.LintResult): ESLint.LintResult {
  const isOurs = ({ ruleId, fatal }: Linter.LintMessage): boolean => ruleId?.startsWith("newtypes/") ?? fatal === true;
  const messages = result.messages.filter(isOurs);
  const errorCount = messages.filter(({ severity }) => severity === 2).length;
  const counts = {
    errorCount,
    warningCount: messages.length - errorCount,
    fixableErrorCount: 0,
    fixableWarningCount: 0,
  };
  return { ...result, ...counts, messages, suppressedMessages: result.suppressedMessages.filter(isOurs) };
}

/** A formatter may ask for the rules' metadata, which ESLint gives only for results of its own run. */
async function loadFormatter(
  { ESLint: Class }: LintPeers,
  name: string,
): Promise<(results: ESLint.LintResult[]) => string | Promise<string>> {
  const linter = new Class({ overrideConfigFile: true });
  linter.getRulesMetaForResults = () =>
    Object.fromEntries(Object.entries(plugin.rules).map(([rule, { meta }]) => [`newtypes/${rule}`, meta ?? {}]));
  try {
    const formatter = await linter.loadFormatter(name);
    return (results) => formatter.format(results);
  } catch (error) {
    throw new Error(
      `The formatter ${JSON.stringify(name)} cannot be loaded. Use stylish, json or html, or install it.`,
      { cause: error },
    );
  }
}

export async function check({ paths, strict, format }: CheckCommand, peers: LintPeers): Promise<number> {
  const projects = findProjects(paths);
  const total = projects.flatMap(({ files }) => files);
  const cwd = commonFolder(total);
  const { recommended, strict: strictConfig } = plugin.configs;
  // What `--strict` adds wins over the project's own choices. Otherwise those win.
  const stricter = strict
    ? Object.entries(strictConfig.rules).filter(([name, entry]) => entry !== recommended.rules[name])
    : [];
  const census = new Census();
  const linterFor = (parserOptions: object, { settings, rules }: UserConfig): ESLint =>
    new peers.ESLint({
      cwd,
      overrideConfigFile: true,
      overrideConfig: [
        recommended,
        {
          files: ["**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}"],
          plugins: { census: { rules: { count: census.rule } } },
          languageOptions: { parser: peers.parser, parserOptions },
          linterOptions: { reportUnusedDisableDirectives: "off" },
          settings: settings === undefined ? {} : { newtypes: settings },
          rules: { ...rules, ...Object.fromEntries(stricter), "census/count": "warn" },
        },
      ],
    });
  // Made first, so that a wrong name fails before the slow part.
  const formatter = await loadFormatter(peers, format);

  const readConfig = createConfigReader(peers);
  const results: ESLint.LintResult[] = [];
  for (const project of projects) {
    showProgress(`Loading ${relative(".", project.configPath)}`);
    const program = createProgram(project);
    const groups = new Map<string, { config: UserConfig; files: string[] }>();
    for (const file of project.files) {
      const config = await readConfig(file);
      const group = groups.get(JSON.stringify(config)) ?? { config, files: [] };
      groups.set(JSON.stringify(config), group);
      group.files.push(file);
    }
    for (const { config, files } of groups.values()) {
      const linter = linterFor({ programs: [program], tsconfigRootDir: dirname(project.configPath) }, config);
      for (let start = 0; start < files.length; start += BATCH_SIZE) {
        showProgress(`Checking ${results.length} of ${total.length} files`);
        results.push(...(await linter.lintFiles(files.slice(start, start + BATCH_SIZE))).map(withOnlyOurs));
      }
    }
    census.addDeclarations(program);
  }
  showProgress("");

  const rows = census.rows(results);
  if (format === "json") console.log(JSON.stringify({ results, newtypes: rows }));
  else {
    const findings = await formatter(results);
    if (findings) console.log(findings);
    // Other formats are for programs, so the table keeps out of their output.
    (format === "stylish" ? console.log : console.error)(formatTable(rows));
  }
  return results.some(({ errorCount }) => errorCount > 0) ? 1 : 0;
}
