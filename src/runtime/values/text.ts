import { MAX_BIGINT_DIGITS } from "../core/limits.js";
import { readIsoDate, readSpacedDateTime } from "./calendar.js";

const WHOLE = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

export const ACCEPTED_WORDS: readonly string[] = ["true", "yes", "on", "1"];
export const DECLINED_WORDS: readonly string[] = ["false", "no", "off", "0"];

export const textToBoolean = (text: string): boolean | undefined => {
  const word = text.trim().toLowerCase();
  if (ACCEPTED_WORDS.includes(word)) return true;
  return DECLINED_WORDS.includes(word) ? false : undefined;
};

const textToBigint = (text: string): bigint | undefined => {
  const digits = text.trim();
  return digits.length <= MAX_BIGINT_DIGITS && WHOLE.test(digits) ? BigInt(digits) : undefined;
};

const textToNumber = (text: string): number | undefined => {
  const value = DECIMAL.test(text.trim()) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : undefined;
};

const textToInteger = (text: string): number | undefined => {
  // A fraction too small for a number to hold would be rounded away, so it is looked for in the text.
  const value = /^[+-]?\d+(?:\.0*)?$/.test(text.trim()) ? Number(text) : NaN;
  return Number.isSafeInteger(value) ? value : undefined;
};

const textToFloat = (text: string): number | undefined => {
  const word = /^([+-]?)(?:inf(?:inity)?|(nan))$/i.exec(text.trim());
  if (!word) return textToNumber(text);
  return word[2] ? NaN : Number(`${word[1]}Infinity`);
};

const textToDate = (text: string): Date | undefined => {
  const time = readIsoDate(text.trim()) ?? readSpacedDateTime(text.trim());
  return time === undefined ? undefined : new Date(time);
};

interface TextReader {
  readonly read: (text: string) => unknown;
  readonly expected: string;
}

const DECIMAL_EXPECTED = "a number in decimal digits, with a point for decimals and no comma or other separator";
const WHOLE_EXPECTED = "a whole number in decimal digits, with no comma or other separator";

/** How each kind of value is spelled in text. */
export const TEXT_READERS: Readonly<
  Record<"number" | "float" | "integer" | "bigint" | "boolean" | "date", TextReader>
> = {
  number: { read: textToNumber, expected: DECIMAL_EXPECTED },
  float: { read: textToFloat, expected: DECIMAL_EXPECTED },
  integer: { read: textToInteger, expected: "a safe integer in decimal digits, with no comma or other separator" },
  bigint: { read: textToBigint, expected: WHOLE_EXPECTED },
  boolean: { read: textToBoolean, expected: "true, false, yes, no, on, off, 1 or 0" },
  date: {
    read: textToDate,
    expected: "a date such as 2026-12-31, or a time with its offset such as 2026-12-31T09:00:00Z",
  },
};

/** The one of `values` that the text spells, or else the text. */
export const textToLiteral = (text: string, values: readonly unknown[]): unknown => {
  const trimmed = text.trim();
  const readings = [text, trimmed, textToNumber(text), textToBigint(text), textToBoolean(text)];
  if (trimmed === "null" && !values.includes(trimmed) && values.includes(null)) return null;
  return readings.find((reading) => reading !== undefined && values.includes(reading)) ?? text;
};
