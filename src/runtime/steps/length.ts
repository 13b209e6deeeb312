import { defineCount } from "../core/step.js";
import type { Check, CheckOptions } from "../types/step.js";
import type { Unit } from "./units.js";

export interface LengthOptions<Kind> extends CheckOptions<Kind> {
  /** `utf8`, `utf16` or `graphemes`. Without it, code points are counted. */
  readonly unit?: Unit;
}

/** A code point is one or two UTF-16 units, so the checks below settle most texts, and all long ones, without this. */
const codePoints = (text: string): number => (/[^\0-\uffff]/u.test(text) ? [...text] : text).length;

/** At least this many code points, or other units. */
export const minLength = <const Args extends [min: number, options?: LengthOptions<"minLength">]>(
  ...args: Args
): Check<string, "minLength", Args> =>
  (args[1]?.unit?.check ?? defineCount)(
    "minLength",
    args,
    "at least",
    "character",
    (text: string) => text.length >= 2 * args[0] || (text.length >= args[0] && codePoints(text) >= args[0]),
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
    (text: string) => text.length <= args[0] || (text.length <= 2 * args[0] && codePoints(text) <= args[0]),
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
    (text: string) => text.length <= 2 * args[0] && codePoints(text) === args[0],
    { min: args[0], max: args[0] },
  );
