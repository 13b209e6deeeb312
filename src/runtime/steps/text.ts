import { definitionError } from "../core/pipeline.js";
import { defineCheck } from "../core/step.js";
import type { Check, CheckOptions } from "../types/step.js";
import { show } from "../values/show.js";
import { TEXT_READERS, textToBoolean } from "../values/text.js";

/** A check on text that takes no parameters. */
export type TextCheck<Kind extends string> = <const Args extends [options?: CheckOptions] = []>(
  ...args: Args
) => Check<string, Kind, Args>;

/** Matches a regular expression anywhere in the text. Anchor it with `^` and `$` to match the whole. */
export const pattern = <const Args extends [pattern: RegExp, options?: CheckOptions<"pattern">]>(
  ...args: Args
): Check<string, "pattern", Args> => {
  // A copy, rewound for each test: the g and y flags make a regular expression remember where it stopped.
  const regex = new RegExp(args[0]);
  return defineCheck(
    "pattern",
    args,
    `must match ${regex}`,
    (text: string) => {
      regex.lastIndex = 0;
      return regex.test(text);
    },
    { pattern: regex.source },
  );
};

const containing = <Kind extends "startsWith" | "endsWith" | "includes", Args extends readonly [string, unknown?]>(
  kind: Kind,
  args: Args,
  verb: string,
): Check<string, Kind, Args> => {
  const [text] = args;
  if (typeof text !== "string") definitionError(`${kind}() needs a string`);
  return defineCheck(kind, args, `must ${verb} ${show(text)}`, (value: string) => value[kind](text), { text });
};

/** Begins with this text. */
export const startsWith = <const Args extends [text: string, options?: CheckOptions<"startsWith">]>(
  ...args: Args
): Check<string, "startsWith", Args> => containing("startsWith", args, "start with");

/** Ends with this text. */
export const endsWith = <const Args extends [text: string, options?: CheckOptions<"endsWith">]>(
  ...args: Args
): Check<string, "endsWith", Args> => containing("endsWith", args, "end with");

/** Has this text somewhere. */
export const includes = <const Args extends [text: string, options?: CheckOptions<"includes">]>(
  ...args: Args
): Check<string, "includes", Args> => containing("includes", args, "include");

/** Searching for one stranger needs no backtracking, however long the text. */
const madeOf = <Kind extends string, Args extends readonly unknown[]>(
  kind: Kind,
  args: Args,
  noun: string,
  stranger: RegExp,
): Check<string, Kind, Args> =>
  defineCheck(kind, args, `must be made of ${noun}`, (text: string) => text !== "" && !stranger.test(text));

/** One or more letters of any script. Add `ascii()` for A to Z alone. */
export const letters: TextCheck<"letters"> = (...args) => madeOf("letters", args, "letters", /[^\p{L}\p{M}]/u);

/** One or more letters and digits of any script. */
export const alphanumeric: TextCheck<"alphanumeric"> = (...args) =>
  madeOf("alphanumeric", args, "letters and digits", /[^\p{L}\p{M}\p{Nd}]/u);

/** One or more letters, digits, dashes and underscores. */
export const alphaDash: TextCheck<"alphaDash"> = (...args) =>
  madeOf("alphaDash", args, "letters, digits, dashes and underscores", /[^\p{L}\p{M}\p{Nd}_-]/u);

/** Only ASCII characters, or none. */
export const ascii: TextCheck<"ascii"> = (...args) =>
  defineCheck("ascii", args, "must be ASCII", (text: string) => !/[\x80-\uffff]/.test(text));

/** Has no lower-case letter. To make it so, use `uppercase()`. */
export const allUppercase: TextCheck<"allUppercase"> = (...args) =>
  defineCheck("allUppercase", args, "must be upper case", (text: string) => text === text.toUpperCase());

/** Has no upper-case letter. To make it so, use `lowercase()`. */
export const allLowercase: TextCheck<"allLowercase"> = (...args) =>
  defineCheck("allLowercase", args, "must be lower case", (text: string) => text === text.toLowerCase());

/** Text that `fromText` would read as this type. It stays text. */
export const readsAs = <const Args extends [type: "integer" | "number" | "boolean", options?: CheckOptions<"readsAs">]>(
  ...args: Args
): Check<string, "readsAs", Args> => {
  const [type] = args;
  if (!Object.hasOwn(TEXT_READERS, type)) definitionError('readsAs() needs "integer", "number" or "boolean"');
  const { read, expected } = TEXT_READERS[type];
  return defineCheck("readsAs", args, `must be ${expected}`, (text: string) => read(text) !== undefined, { type });
};

type Answer<Kind extends string> = <const Args extends [options?: CheckOptions] = []>(
  ...args: Args
) => Check<string | boolean | number, Kind, Args>;

/** True, 1, or one of the words true, yes, on and 1 in any case. */
export const accepted: Answer<"accepted"> = (...args) =>
  defineCheck("accepted", args, "must be accepted", (value) => textToBoolean(String(value)) === true);

/** False, 0, or one of the words false, no, off and 0 in any case. */
export const declined: Answer<"declined"> = (...args) =>
  defineCheck("declined", args, "must be declined", (value) => textToBoolean(String(value)) === false);
