import type { ESLint, Linter } from "eslint";
import { shown } from "../files/paths.js";
import { standing, type CheckedFile, type Located, type Report } from "../report.js";
import { unresolvedOf } from "./notes.js";

function toMessage(finding: Located): Linter.LintMessage {
  const { rule, severity, message, line, column, messageId, endLine, endColumn, suggestions = [] } = finding;
  if (rule === null) return { ruleId: null, fatal: true, severity, message, line, column };
  return {
    ruleId: `newtypes/${rule}`,
    severity,
    message,
    line,
    column,
    messageId,
    endLine,
    endColumn,
    ...(suggestions.length > 0 && { suggestions: [...suggestions] }),
  };
}

/** A file's findings as ESLint gives them to a formatter. */
export function toResult(file: CheckedFile): ESLint.LintResult {
  const messages = standing([file]).map(toMessage);
  const errorCount = messages.filter(({ severity }) => severity === 2).length;
  return {
    filePath: file.path,
    messages,
    suppressedMessages: file.findings.flatMap((finding) =>
      finding.suppression ? [{ ...toMessage(finding), suppressions: [finding.suppression] }] : [],
    ),
    errorCount,
    fatalErrorCount: messages.filter(({ fatal }) => fatal).length,
    warningCount: messages.length - errorCount,
    fixableErrorCount: 0,
    fixableWarningCount: 0,
    ...(messages.length > 0 && { source: file.source }),
    usedDeprecatedRules: [],
  };
}

export const formatJson = (report: Report): string =>
  JSON.stringify({
    results: report.files.map(toResult),
    newtypes: report.newtypes,
    findings: standing(report.files).map(({ path, line, column, rule, severity, newtype, origin, cause, message }) => ({
      file: shown(path),
      line,
      column,
      rule,
      severity: severity === 2 ? "error" : "warning",
      newtype: newtype?.name ?? null,
      origin: origin ?? null,
      cause,
      message,
    })),
    unresolved: unresolvedOf(report),
    skipped: report.skipped,
    hints: report.hints,
  });
