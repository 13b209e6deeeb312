import { defineCount } from "../core/step.js";
import type { Check, CheckOptions } from "../types/step.js";
import type { Unit } from "./units.js";

export interface LengthOptions<Kind> extends CheckOptions<Kind> {
  /** `utf8`, `utf16` or `graphemes`. Without it, code points are counted. */
  readonly unit?: Unit;
}

/**
 * Above zero if the text has more code points than `count`, and below if it has fewer. A code point is one or two
 * UTF-16 units, which settles most texts without counting.
 */
const compare = (text: string, count: number): number =>
  (text.length >= count && text.length <= 2 * count && /[^\0-\uffff]/u.test(text) ? [...text] : text).length - count;

/** At least this many code points, or other units. */
export const minLength = <const Args extends [min: number, options?: LengthOptions<"minLength">]>(
  ...args: Args
): Check<string, "minLength", Args> =>
  (args[1]?.unit?.check ?? defineCount)(
    "minLength",
    args,
    "at least",
    "character",
    (text: string) => compare(text, args[0]) >= 0,
    { min: args[0] },
  );

/** At most this many code points, or other units. */
export const maxLength = <const Args extends [max: number, options?: LengthOptions<"maxLength">]>(
  ...args: Args
): Check<string, "maxLength", Args> =>
  (args[1]?.unit?.check ?? defineCount)(
    "maxLength",
    args,
    "at most",
    "character",
    (text: string) => compare(text, args[0]) <= 0,
    { max: args[0] },
  );

/** Exactly this many code points, or other units. */
export const length = <const Args extends [length: number, options?: LengthOptions<"length">]>(
  ...args: Args
): Check<string, "length", Args> =>
  (args[1]?.unit?.check ?? defineCount)(
    "length",
    args,
    "exactly",
    "character",
    (text: string) => compare(text, args[0]) === 0,
    { min: args[0], max: args[0] },
  );
