import { converting, createAdapter, type Adaptation, type Convert } from "../core/adapt.js";
import type { Fields } from "../core/container.js";
import { report, reportAt } from "../core/context.js";
import { typeIssue, wrongType } from "../core/define.js";
import { MAX_BIGINT_DIGITS } from "../core/limits.js";
import type { Node, ObjectNode } from "../core/node.js";
import { DUPLICATE_KEY } from "../schemas/collections.js";
import { wireNames } from "../steps/wire-names.js";
import { readSpacedDateTime } from "../values/calendar.js";
import { isPlainObject } from "../values/kinds.js";
import { INSPECT } from "../values/redact.js";
import { literalIssue } from "../values/show.js";
import { Rounded, toExactNumber, withPlainNumbers } from "./numbers.js";

// How each kind of value is read from JSON. docs/json.md states this format, and users have stored it.

const toNumber: Convert = (input, context) => {
  if (typeof input !== "bigint") return input instanceof Rounded ? input.value : input;
  return toExactNumber(input) ?? report(context, typeIssue("number", "small enough for a number to hold exactly"));
};

/** Only a document of the parser's own is looked through. What a framework parsed has no such numbers. */
const toPlainData: Convert = (input, context) =>
  context.hasInexactNumbers || typeof input === "bigint" ? withPlainNumbers(input) : input;

export const FLOAT_WORDS: readonly unknown[] = ["NaN", "Infinity", "-Infinity"];
export const BIGINT_TEXT = /^-?\d+$/;
export const BASE64 = /^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$/;

/** Reads text of one form. Anything else is left for the node to refuse, with the words that fit JSON. */
const fromString =
  (node: Node, expected: string, read: (text: string) => unknown): Convert =>
  (input, context) => {
    const value = typeof input === "string" ? read(input) : undefined;
    if (value !== undefined) return value;
    const isNative =
      typeof input === "bigint" ||
      (typeof input === "object" && input !== null && !Array.isArray(input) && !isPlainObject(input));
    return isNative || node.coerced ? input : wrongType(context, input, typeIssue(node.kind, expected));
  };

function readDate(text: string): Date | undefined {
  const time = readSpacedDateTime(text);
  if (time !== undefined) return new Date(time);
  // Years beyond 0 to 9999 have no RFC 3339 form, and are written as `toISOString` has them.
  const date = /^[+-]\d{6}-/.test(text) ? new Date(text) : undefined;
  return date?.toJSON() === text ? date : undefined;
}

function readBase64(text: string): Uint8Array | undefined {
  if (text.length % 4 !== 0 || /[^A-Za-z0-9+/]/.test(text.slice(0, -4)) || !BASE64.test(text.slice(-4)))
    return undefined;
  const binary = atob(text);
  return new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
}

const toSet: Convert = (input, context) => {
  if (!Array.isArray(input))
    return input instanceof Set ? input : wrongType(context, input, typeIssue("set", "an array"));
  const items = new Set<unknown>();
  for (const item of input)
    if (items.size === items.add(item).size) return reportAt(context, [items.size], DUPLICATE_KEY);
  return items;
};

const toMap: Convert = (input, context) => {
  const issue = typeIssue("map", "an array of [key, value] pairs");
  if (!Array.isArray(input)) return input instanceof Map ? input : wrongType(context, input, issue);
  const entries = new Map<unknown, unknown>();
  for (const pair of input as unknown[]) {
    if (!Array.isArray(pair) || pair.length !== 2) return report(context, issue);
    if (entries.size === entries.set(pair[0], pair[1]).size) return reportAt(context, [entries.size], DUPLICATE_KEY);
  }
  return entries;
};

/** How a literal's values are spelled in JSON, in the order of `values`. */
export const wireValues = (node: Node): unknown[] =>
  wireNames(node).map((value) =>
    typeof value === "bigint" || (typeof value === "number" && !Number.isFinite(value)) ? String(value) : value,
  );

function literalConverter(node: Node): Convert {
  const spellings = wireValues(node);
  const values = new Map(spellings.map((spelling, index) => [spelling, node.values?.[index]]));
  const issue = literalIssue(spellings);
  return (input, context) => {
    const spelling =
      typeof input === "bigint" ? (values.has(String(input)) ? String(input) : toExactNumber(input)) : input;
    if (values.has(spelling)) return values.get(spelling);
    return node.coerced ? input : wrongType(context, input, issue);
  };
}

/** JSON can leave out a field, but not an item. There, null stands for undefined unless null is valid itself. */
export const undefinedAsNull =
  (node: Node) =>
  (input: unknown): unknown =>
    input === null && !node.is(null) && node.is(undefined) ? undefined : input;

const adjustPart = (part: Node): Node => converting(part, undefinedAsNull(part));

/**
 * `JSON.parse` makes objects of exactly their size, and a copy has room to spare. So where the copy has the same keys,
 * the document's own object takes its values and its place.
 */
const inPlace: Adaptation["finish"] = (output, input, { disposable, conceal }) => {
  if (!disposable || (conceal && INSPECT in (output as Fields))) return output;
  const [keys, given] = [Object.keys(output as Fields), Object.keys(input as Fields)];
  if (keys.length !== given.length || keys.some((key, index) => key !== given[index])) return output;
  for (const key of keys) (input as Fields)[key] = (output as Fields)[key];
  return Object.isFrozen(output) ? Object.freeze(input) : input;
};

function adaptationOf(node: Node): Adaptation {
  switch (node.kind) {
    case "number":
      return { convert: toNumber };
    case "float":
      return { convert: (input, context) => (FLOAT_WORDS.includes(input) ? Number(input) : toNumber(input, context)) };
    case "bigint": {
      const read = fromString(node, "a whole number, or a string of one", (text) =>
        text.length <= MAX_BIGINT_DIGITS && BIGINT_TEXT.test(text) ? BigInt(text) : undefined,
      );
      return {
        convert: (input, context) => (Number.isSafeInteger(input) ? BigInt(input as number) : read(input, context)),
      };
    }
    case "date":
      return { convert: fromString(node, "a date and time such as 2026-12-31T09:00:00Z", readDate) };
    case "bytes":
      return { convert: fromString(node, "base64 text", readBase64) };
    case "literal":
      return { convert: literalConverter(node) };
    case "unknown":
    case "standard":
      return { convert: toPlainData };
    case "object":
      return { sources: wireNames(node as ObjectNode), finish: inPlace };
    case "set":
      return { convert: toSet, adjustPart };
    case "map":
      return { convert: toMap, adjustPart };
    case "array":
    case "tuple":
    case "record":
      return { adjustPart };
    default:
      return {};
  }
}

export const wired: (node: Node) => Node = /* @__PURE__ */ createAdapter("json", adaptationOf);
