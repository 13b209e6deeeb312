import { standing, type CheckedFile } from "../report.js";
import { columns, paint, printable } from "./text.js";

/** Every finding, laid out as ESLint's formatter of that name does, which editors and CI services know how to read. */
export function formatStylish(files: readonly CheckedFile[]): string {
  const all = standing(files);
  if (all.length === 0) return "";
  const sections = files.flatMap((file) => {
    const findings = standing([file]);
    if (findings.length === 0) return [];
    const width = findings.reduce((most, { line }) => Math.max(most, String(line).length), 0);
    const cells = findings.map(({ line, column, severity, message, rule }) => [
      `${String(line).padStart(width)}:${String(column)}`,
      severity === 2 ? "error" : "warning",
      printable(message).replace(/(?<=[^ ])\.$/, ""),
      rule === null ? "" : `newtypes/${rule}`,
    ]);
    const lines = columns(cells, []).map((line) =>
      line.replace(/error|warning/, (word) => paint(word === "error" ? "red" : "yellow", word)),
    );
    return [[paint("underline", printable(file.path)), ...lines].join("\n  ")];
  });
  const errors = all.filter(({ severity }) => severity === 2).length;
  const plain = (count: number, noun: string): string => `${String(count)} ${noun}${count === 1 ? "" : "s"}`;
  const total = `✖ ${plain(all.length, "problem")} (${plain(errors, "error")}, ${plain(all.length - errors, "warning")})`;
  return `\n${[...sections, paint(errors > 0 ? "red" : "yellow", total)].join("\n\n")}`;
}
