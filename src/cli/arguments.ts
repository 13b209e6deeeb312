import { parseArgs } from "node:util";

export const USAGE = `Usage: newtypes check [paths] [options]

Finds where unchecked values reach a project's newtypes. It needs TypeScript and a tsconfig.json, and no ESLint.
Paths are files, folders or globs. The default is the current folder.

Options:
  --strict               Use the strict rules, not the recommended ones
  -f, --format <name>    summary (the default), stylish for every finding, json, github, sarif, or an ESLint formatter
  --suppress-all         Record today's findings in eslint-suppressions.json, so that only new ones fail
  --prune-suppressions   Lower the counts in that file to the findings that are left
  --fail-on-incomplete   Exit with 2 if an import is unresolved, a config is unusable or a place was given up on
  -h, --help             Show this text
  -v, --version          Show the version

Exit status: 0 with no findings, 1 with findings, 2 if the check could not be run.`;

export interface CheckCommand {
  readonly paths: readonly string[];
  readonly strict: boolean;
  readonly format: string;
  readonly suppressions: "suppress" | "prune" | undefined;
  readonly failOnIncomplete: boolean;
}

const OPTIONS = {
  strict: { type: "boolean" },
  format: { type: "string", short: "f" },
  "suppress-all": { type: "boolean" },
  "prune-suppressions": { type: "boolean" },
  "fail-on-incomplete": { type: "boolean" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

export function parseCommand(args: string[]): CheckCommand | "help" | "version" {
  const misuse = (problem: string): Error => new Error(`${problem}. See: newtypes --help`);
  let parsed;
  try {
    parsed = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw misuse((error as Error).message.split(/\.(?:\s|$)/)[0]);
  }
  const { values, positionals } = parsed;
  if (values.help) return "help";
  if (values.version) return "version";
  if (positionals.length === 0) throw new Error(USAGE);
  const [command, ...paths] = positionals;
  if (command !== "check") throw misuse(`Unknown command ${JSON.stringify(command)}: the one command is "check"`);
  if (values["suppress-all"] && values["prune-suppressions"])
    throw misuse("--suppress-all prunes too, so give only one of it and --prune-suppressions");
  return {
    paths: paths.length > 0 ? paths : ["."],
    strict: values.strict ?? false,
    format: values.format ?? "summary",
    suppressions: values["suppress-all"] ? "suppress" : values["prune-suppressions"] ? "prune" : undefined,
    failOnIncomplete: values["fail-on-incomplete"] ?? false,
  };
}
