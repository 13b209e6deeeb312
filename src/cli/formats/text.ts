import { styleText } from "node:util";

/** Names and code come from the user's files, and must not drive the terminal or reorder a line. */
export const printable = (text: string): string =>
  text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, "?");

/** `toLocaleString` would load the locale data, which takes longer than printing the report. */
export const figure = (count: number): string => String(count).replace(/\B(?=(?:\d{3})+$)/g, ",");

export const counted = (count: number, noun: string): string => `${figure(count)} ${noun}${count === 1 ? "" : "s"}`;

/** The first few of some items, and how many are left. */
export const firstOf = (items: readonly string[], most: number): string =>
  items.slice(0, most).join(", ") + (items.length > most ? ` and ${figure(items.length - most)} more` : "");

export function paint(style: Parameters<typeof styleText>[0], text: string): string {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  const isForced = FORCE_COLOR !== undefined && !["0", "false"].includes(FORCE_COLOR);
  const hasColors = !NO_COLOR && (isForced || (process.stdout.isTTY && process.stdout.hasColors()));
  return hasColors ? styleText(style, text, { validateStream: false }) : text;
}

/** Lines of cells in columns. Those in `right` are aligned on that side. */
export function columns(lines: readonly (readonly string[])[], right: readonly number[]): string[] {
  const widths = lines[0].map((_, column) => lines.reduce((most, line) => Math.max(most, line[column].length), 0));
  return lines.map((line) =>
    line
      .map((cell, column) => (right.includes(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column])))
      .join("  ")
      .trimEnd(),
  );
}

export function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item)) ?? [];
    groups.set(keyOf(item), group);
    group.push(item);
  }
  return groups;
}

export const paragraphs = (...parts: readonly (string | readonly string[])[]): string =>
  parts
    .map((part) => [part].flat().join("\n"))
    .filter((part) => part !== "")
    .join("\n\n");
