import { holesOf } from "../census.js";
import { shown } from "../files/paths.js";
import { GAVE_UP, standing, type Located, type Report, type Row } from "../report.js";
import { frameOf } from "./frame.js";
import { formatNotes, placeOf } from "./notes.js";
import { homeOf, NO_NEWTYPES } from "./table.js";
import { columns, counted, figure, firstOf, groupBy, paint, paragraphs, printable } from "./text.js";

// How much is shown, so that the whole fits two screens. What is left out is counted.
const CAUSES_IN_FULL = 7;
const CAUSES_IN_BRIEF = 8;
const NEWTYPES = 8;
const NOTES = 3;

/** Outside data and mixed newtypes come first, since those are most often bugs. */
function rankOf({ rule, origin, severity }: Located): number {
  if (rule === null) return 0;
  const rank =
    origin === "outside" ? 1 : origin === "newtype" || rule === "no-mixed-newtypes" ? 2 : origin === "constant" ? 4 : 3;
  return severity === 2 ? rank : rank + 4;
}

/** The findings by cause. Both the causes and their findings have the most urgent first. */
function causesOf(findings: readonly Located[]): Located[][] {
  const sorted = findings.toSorted((left, right) => rankOf(left) - rankOf(right));
  return [...groupBy(sorted, ({ rule, cause }) => `${rule ?? ""} ${cause}`).values()].sort(
    (left, right) => rankOf(left[0]) - rankOf(right[0]) || right.length - left.length,
  );
}

function inFull({ files }: Report, group: readonly Located[]): string[] {
  const [first, ...others] = group;
  const { cause, rule, severity, message, remedy = "", path } = first;
  const outside = group.filter(({ origin }) => origin === "outside").length;
  const count =
    counted(group.length, severity === 2 ? "finding" : "warning") +
    (outside > 0 && outside < group.length ? `, ${figure(outside)} with outside data` : "");
  const sentences =
    remedy !== "" && message.endsWith(remedy) ? [message.slice(0, -remedy.length).trim(), remedy] : [message];
  const elsewhere = [...new Set(others.map((other) => `${shown(other.path)}:${String(other.line)}`))];
  return [
    `${paint("bold", printable(cause))}: ${paint(severity === 2 ? "red" : "yellow", count)}${rule === null ? "" : paint("dim", ` (${rule})`)}`,
    ...[
      paint("cyan", printable(placeOf(first))),
      ...frameOf(files.find((file) => file.path === path)?.source ?? "", first),
      ...sentences.map(printable),
      ...(others.length > 0
        ? [paint("dim", printable(`Also at ${firstOf(elsewhere, elsewhere[0].length > 40 ? 1 : 2)}.`))]
        : []),
    ].map((line) => `  ${line}`),
  ];
}

function inBrief(causes: readonly Located[][]): string[] {
  if (causes.length === 0) return [];
  const lines = causes
    .slice(0, CAUSES_IN_BRIEF)
    .map((group) => [figure(group.length), printable(group[0].cause), printable(placeOf(group[0]))]);
  const rest = causes.slice(CAUSES_IN_BRIEF);
  return [
    paint("bold", "Other causes"),
    ...columns(lines, [0]).map((line) => `  ${line}`),
    ...(rest.length > 0
      ? [`  and ${counted(rest.flat().length, "finding")} with ${counted(rest.length, "more cause")}`]
      : []),
  ];
}

function withHoles(newtypes: readonly Row[]): string[] {
  const rows = newtypes.filter((row) => holesOf(row) > 0);
  if (rows.length === 0) return [];
  const cells = rows
    .slice(0, NEWTYPES)
    .map((row) => [printable(row.name), row.kind, figure(holesOf(row)), homeOf(row)]);
  const [head, ...lines] = columns([["Newtype", "Kind", "Holes", "Home"], ...cells], [2]);
  return [
    paint("bold", head),
    ...lines,
    ...(rows.length > NEWTYPES ? [`and ${figure(rows.length - NEWTYPES)} more`] : []),
  ];
}

function totals({ files, leftAlone, compilers }: Report, findings: number, causes: number): string {
  const suppressed = files.flatMap((file) => file.findings).filter(({ suppression }) => suppression).length;
  const found = findings === 0 ? "No findings" : `${counted(findings, "finding")} with ${counted(causes, "cause")}`;
  const compiler = compilers.length > 0 ? `, on TypeScript ${compilers.join(" and ")}` : "";
  return [
    paint("bold", `${found} in ${counted(files.length, "file")}${compiler}.`),
    ...(suppressed > 0 ? [`Suppressed: ${counted(suppressed, "finding")}.`] : []),
    ...(leftAlone > 0 ? [`Left alone as tests or ignored: ${counted(leftAlone, "file")}.`] : []),
  ].join(" ");
}

function nextStep(findings: readonly Located[], causes: number): string[] {
  if (findings.length === 0) return [];
  const hasUrgent = findings.some((finding) => rankOf(finding) < 3);
  const isAllShown = findings.length === causes && causes <= CAUSES_IN_FULL;
  return [
    `Next: mend ${findings.length === 1 ? "it" : hasUrgent ? "the first ones, which are most likely to be bugs" : "them"}. ` +
      'If a module is to be trusted, list it in package.json: "newtypes": { "allow": [...] }.',
    `To fail only on new findings, run with --suppress-all.${isAllShown ? "" : " To list every finding, run with --format stylish."}`,
  ];
}

/** The default output, for a person who has to decide what to do. */
export function formatSummary(report: Report): string {
  const findings = standing(report.files).filter(({ rule }) => rule !== GAVE_UP);
  const causes = causesOf(findings);
  const hasNoNewtypes = report.newtypes.length === 0 && findings.length === 0 && report.files.length > 0;
  return paragraphs(
    ...causes.slice(0, CAUSES_IN_FULL).map((group) => inFull(report, group)),
    inBrief(causes.slice(CAUSES_IN_FULL)),
    hasNoNewtypes ? NO_NEWTYPES : withHoles(report.newtypes),
    [totals(report, findings.length, causes.length), ...nextStep(findings, causes.length)],
    formatNotes(report, NOTES),
  );
}
