import type { ESLint } from "eslint";
import { RULES } from "../../presets.js";
import { loadEslint } from "../config/eslint.js";
import type { Report } from "../report.js";
import { formatGithub, formatSarif } from "./annotations.js";
import { formatJson, toResult } from "./json.js";
import { formatNotes } from "./notes.js";
import { formatStylish } from "./stylish.js";
import { formatSummary } from "./summary.js";
import { formatTable } from "./table.js";
import { paragraphs } from "./text.js";

interface Printed {
  readonly output: string;
  /** For standard error. It is for people, where the output is for a program. */
  readonly aside?: string;
}

type Format = (report: Report) => Printed | Promise<Printed>;

const overview = (report: Report): string => paragraphs(formatTable(report.newtypes), formatNotes(report));

const BUILT_IN: Readonly<Record<string, Format>> = {
  summary: (report) => ({ output: formatSummary(report) }),
  stylish: (report) => ({ output: paragraphs(formatStylish(report.files), overview(report)) }),
  json: (report) => ({ output: formatJson(report) }),
  github: (report) => ({ output: formatGithub(report), aside: overview(report) }),
  sarif: (report) => ({ output: formatSarif(report), aside: overview(report) }),
};

async function loadEslintFormatter(name: string): Promise<ESLint.Formatter> {
  const linter = new (await loadEslint(process.cwd()))({ overrideConfigFile: true });
  // A formatter may ask for the rules' metadata, which ESLint gives only for results of its own run.
  linter.getRulesMetaForResults = () =>
    Object.fromEntries(RULES.map((rule) => [`newtypes/${rule.name}`, rule.meta])) as never;
  return linter.loadFormatter(name);
}

export async function loadFormat(name: string): Promise<Format> {
  if (Object.hasOwn(BUILT_IN, name)) return BUILT_IN[name];
  const formatter = await loadEslintFormatter(name).catch((error: unknown) => {
    throw new Error(
      `The formatter ${JSON.stringify(name)} cannot be loaded. Use ${Object.keys(BUILT_IN).join(", ")}, or one of ` +
        `ESLint's, which needs ESLint and the formatter installed. ${(error as Error).message.split("\n")[0]}`,
      { cause: error },
    );
  });
  return async (report) => ({ output: await formatter.format(report.files.map(toResult)), aside: overview(report) });
}
