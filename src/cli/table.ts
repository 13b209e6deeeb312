import type { Row } from "./census.js";

const NO_NEWTYPES =
  "No newtypes were found. A newtype is a branded type: one made by `newtype`, by zod's, valibot's or effect's `brand`, " +
  'or by hand, as in `string & { __brand: "Email" }`.';

/** Names come from the user's files, and must not drive the terminal. */
const printable = (text: string): string => text.replace(/\p{Cc}/gu, "?");

export function formatTable(rows: readonly Row[]): string {
  if (rows.length === 0) return NO_NEWTYPES;
  const cells = rows.map(({ name, home, holes, allowed }) => [
    printable(name),
    printable(home ?? "(none in the project)"),
    String(allowed),
    Object.entries(holes)
      .sort(([, left], [, right]) => right - left)
      .map(([rule, count]) => `${count} ${rule}`)
      .join(", ") || "none",
  ]);
  const lines = [["Newtype", "Home", "Allowed unchecked", "Holes"], ...cells];
  const widths = lines[0].map((_, column) => Math.max(...lines.map((line) => line[column].length)));
  return lines
    .map((line) =>
      line
        .map((cell, column) => (column === 2 ? cell.padStart(widths[column]) : cell.padEnd(widths[column])))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}
