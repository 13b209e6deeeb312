import { existsSync, readFileSync } from "node:fs";
import { sep } from "node:path";
import { MANIFEST } from "../../own-package.js";
import { RULES } from "../../presets.js";
import type { Rule } from "../../reporting/rule.js";
import { repositoryAround, shown } from "../files/paths.js";
import { standing, type Located, type Report } from "../report.js";
import { describeSkipped, unresolvedOf } from "./notes.js";

// Formats for services that show findings beside the code. They are read elsewhere, so they hold no local path.

/** The findings, with paths from the root of the repository. A type's text may hold a path too. */
function portable({ files }: Report): Located[] {
  const root = repositoryAround(process.cwd()) ?? process.cwd();
  const prefix = root.endsWith(sep) ? undefined : `${root.replaceAll(sep, "/")}/`;
  return standing(files).map((finding) => ({
    ...finding,
    path: shown(finding.path, root),
    message: prefix === undefined ? finding.message : finding.message.replaceAll(prefix, ""),
  }));
}

const escapeData = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string): string => text.replace(/[%\r\n:,]/g, encodeURIComponent);

/** Workflow commands for GitHub Actions. */
export const formatGithub = (report: Report): string =>
  portable(report)
    .map(({ path, line, column, endLine, endColumn, rule, severity, message }) => {
      const properties = Object.entries({
        file: path,
        line,
        endLine,
        // GitHub takes columns only within one line.
        ...(line === endLine && { col: column, endColumn }),
        title: rule === null ? "newtypes" : `newtypes/${rule}`,
      }).map(([key, value]) => `${key}=${escapeProperty(String(value))}`);
      const help = RULES.find(({ name }) => name === rule)?.meta.docs.description;
      const text = help === undefined ? message : `${message}\nThe rule: ${help}.`;
      return `::${severity === 2 ? "error" : "warning"} ${properties.join(",")}::${escapeData(text)}`;
    })
    .join("\n");

const LOCAL_LINK = /\[([^\]\n]+)\]\((?!https?:)[^)\s]*(?:\.md|#)[^)\s]*\)/g;

function describeRule({ name, meta: { docs } }: Rule): object {
  const url = new URL(docs.url);
  // Some installs strip a package of its docs. The links of a page lead to its neighbours on this disk.
  const page = (existsSync(url) ? readFileSync(url, "utf8") : docs.description).replace(LOCAL_LINK, "$1");
  return {
    id: `newtypes/${name}`,
    name,
    shortDescription: { text: docs.description },
    help: { text: page, markdown: page },
  };
}

/** SARIF 2.1.0. */
export function formatSarif(report: Report): string {
  const { version } = MANIFEST;
  const results = portable(report).map(({ path, line, column, endLine, endColumn, rule, severity, message }) => ({
    ...(rule === null
      ? { ruleId: "parsing-error" }
      : { ruleId: `newtypes/${rule}`, ruleIndex: RULES.findIndex(({ name }) => name === rule) }),
    level: severity === 2 ? "error" : "warning",
    message: { text: message },
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: path.split("/").map(encodeURIComponent).join("/"), uriBaseId: "%SRCROOT%" },
          region: { startLine: line, startColumn: column, endLine, endColumn },
        },
      },
    ],
  }));
  const notes = [
    // The compiler's reason may hold a local path.
    ...report.skipped.map((skipped) => describeSkipped({ ...skipped, reason: "its files were not checked with it." })),
    ...new Set(unresolvedOf(report).map(({ module }) => `The import ${JSON.stringify(module)} is unresolved.`)),
  ].map((text) => ({ level: "warning", message: { text } }));
  const run = {
    tool: { driver: { name: "newtypes", version, rules: RULES.map(describeRule) } },
    invocations: [{ executionSuccessful: true, toolExecutionNotifications: notes }],
    columnKind: "utf16CodeUnits",
    results,
  };
  return JSON.stringify({ $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] });
}
