import { shown } from "../files/paths.js";
import { GAVE_UP, standing, type Located, type Report, type Skipped } from "../report.js";
import { counted, figure, firstOf, groupBy, paint, paragraphs, printable } from "./text.js";

export const placeOf = ({ path, line, column }: Located): string => `${shown(path)}:${String(line)}:${String(column)}`;

export const describeSkipped = ({ file, line, reason }: Skipped): string =>
  printable(`${file} cannot be used: ${reason}${line === null ? "" : ` (${file}:${String(line)})`}`);

export const unresolvedOf = ({ files }: Report): { module: string; file: string; line: number }[] =>
  files.flatMap(({ path, unresolved }) => unresolved.map(({ module, line }) => ({ module, file: shown(path), line })));

function limited(lines: readonly string[], most: number): string[] {
  if (lines.length <= most + 1) return [...lines];
  return [...lines.slice(0, most), `and ${figure(lines.length - most)} more, which --format stylish lists`];
}

/** The hints, and then what the check could not see. Each list has at most about `most` lines. */
export function formatNotes(report: Report, most = Infinity): string {
  const byCount = <Item>(groups: Map<string, Item[]>): [string, Item[]][] =>
    [...groups].sort(([, left], [, right]) => right.length - left.length);
  const imports = byCount(groupBy(unresolvedOf(report), ({ module }) => module)).map(([module, places]) => {
    const where = firstOf(
      places.map(({ file, line }) => `${file}:${String(line)}`),
      1,
    );
    return printable(`The import ${JSON.stringify(module)} is unresolved, or has no types: ${where}`);
  });
  const gaveUp = standing(report.files).filter(({ rule }) => rule === GAVE_UP);
  const places = byCount(groupBy(gaveUp, ({ message }) => message)).map(([message, found]) =>
    printable(`${counted(found.length, "place")} (${firstOf(found.map(placeOf), 2)}): ${message}`),
  );
  const unseen = [report.skipped.map(describeSkipped), imports, places].flatMap((lines) => limited(lines, most));
  return paragraphs(
    limited(report.hints.map(printable), most),
    unseen.length === 0
      ? ""
      : [paint("yellow", "The check is incomplete, so there may be more holes:"), ...unseen.map((line) => `  ${line}`)],
  );
}
