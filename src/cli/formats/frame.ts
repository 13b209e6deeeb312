import type { Span } from "../report.js";
import { paint, printable } from "./text.js";

/** How many characters of a line are shown, and how many of them may come before the finding. */
const WIDTH = 100;
const LEAD = 50;

/** The first line of a finding, with the finding underlined. */
export function frameOf(source: string, { line, column, endLine, endColumn }: Span): string[] {
  const text = printable((source.split(/\r\n|[\n\r\u2028\u2029]/).at(line - 1) ?? "").replaceAll("\t", " ")).trimEnd();
  const start = column - 1;
  const indent = Math.min(start, text.length - text.trimStart().length);
  const from = text.length - indent > WIDTH ? Math.max(indent, start - LEAD) : indent;
  const lead = from > indent ? "…" : "";
  const end = Math.min(endLine === line ? endColumn - 1 : text.length, from + WIDTH);
  const code = lead + text.slice(from, from + WIDTH) + (text.length > from + WIDTH ? "…" : "");
  const marks = " ".repeat(lead.length + start - from) + paint("red", "~".repeat(Math.max(1, end - start)));
  const number = String(line);
  return [`${paint("dim", `${number} |`)} ${code}`, `${paint("dim", `${" ".repeat(number.length)} |`)} ${marks}`];
}
