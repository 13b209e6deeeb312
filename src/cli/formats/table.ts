import type { Row } from "../report.js";
import { columns, printable } from "./text.js";

export const NO_NEWTYPES =
  "No newtypes were found. A newtype is a branded type: one made by `newtype`, by zod's, valibot's or effect's `brand`, " +
  'or by hand, as in `string & { __brand: "Email" }`.';

export const homeOf = ({ home }: Row): string => printable(home ?? "(none in the project)");

/** Every newtype, with its holes by rule. */
export function formatTable(rows: readonly Row[]): string {
  if (rows.length === 0) return NO_NEWTYPES;
  const cells = rows.map((row) => [
    printable(row.name),
    homeOf(row),
    String(row.allowed),
    Object.entries(row.holes)
      .sort(([, left], [, right]) => right - left)
      .map(([rule, count]) => `${String(count)} ${rule}`)
      .join(", ") || "none",
  ]);
  return columns([["Newtype", "Home", "Allowed unchecked", "Holes"], ...cells], [2]).join("\n");
}
