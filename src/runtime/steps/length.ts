import { defineCheck, verifyCount } from "../core/step.js";
import type { Check, CheckOptions } from "../types/step.js";
import type { Unit } from "./units.js";

export interface LengthOptions<Kind> extends CheckOptions<Kind> {
  /** `utf8`, `utf16` or `graphemes`. Without it, code points are counted. */
  readonly unit?: Unit;
}

const lengthCheck = (
  kind: string,
  args: readonly [number, { readonly unit?: Unit }?],
  wording: string,
  bounds: { min?: number; max?: number },
): never => {
  const [size, { unit } = {}] = args;
  const { min = 0, max = Infinity } = bounds;

  verifyCount(kind, size);
  const test = (text: string): boolean => {
    // A code point is one or two UTF-16 units, which settles most texts without counting.
    if (!unit && text.length <= max && text.length >= 2 * min) return true;
    const found = unit ? unit.count(text) : [...text].length;
    return found >= min && found <= max;
  };
  const message = `must have ${wording} ${size} ${unit?.noun ?? "characters"}`;
  return defineCheck(kind, args, message, test, unit ? { ...bounds, unit: unit.name } : bounds);
};

/** At least this many code points, or other units. */
export const minLength = <const Args extends [min: number, options?: LengthOptions<"minLength">]>(
  ...args: Args
): Check<string, "minLength", Args> => lengthCheck("minLength", args, "at least", { min: args[0] });

/** At most this many code points, or other units. */
export const maxLength = <const Args extends [max: number, options?: LengthOptions<"maxLength">]>(
  ...args: Args
): Check<string, "maxLength", Args> => lengthCheck("maxLength", args, "at most", { max: args[0] });

/** Exactly this many code points, or other units. */
export const length = <const Args extends [length: number, options?: LengthOptions<"length">]>(
  ...args: Args
): Check<string, "length", Args> => lengthCheck("length", args, "exactly", { min: args[0], max: args[0] });
