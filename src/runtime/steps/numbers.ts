import { definitionError } from "../core/pipeline.js";
import { defineCheck, verifyCount } from "../core/step.js";
import type { Check, CheckOptions } from "../types/step.js";
import { serializable } from "../values/serializable.js";

type Bits = 8 | 16 | 32 | 64 | 128;

const width = <Kind extends "signed" | "unsigned", Args extends readonly [Bits, unknown?]>(
  kind: Kind,
  args: Args,
): Check<number | bigint, Kind, Args> => {
  if (![8, 16, 32, 64, 128].includes(args[0])) definitionError(`${kind}() needs 8, 16, 32, 64 or 128 bits`);
  const span = 1n << BigInt(args[0]);
  const min = kind === "signed" ? -span / 2n : 0n;
  const max = min + span - 1n;
  const test = (value: number | bigint): boolean =>
    value >= min && value <= max && (typeof value === "bigint" || Number.isInteger(value));
  return defineCheck(kind, args, `must be a whole number from ${min} to ${max}`, test, serializable({ min, max }));
};

/** In the range of a signed integer of this many bits. Use `bigint` for 64 and 128. */
export const signed = <const Args extends [bits: Bits, options?: CheckOptions<"signed">]>(
  ...args: Args
): Check<number | bigint, "signed", Args> => width("signed", args);

/** In the range of an unsigned integer of this many bits. Use `bigint` for 64 and 128. */
export const unsigned = <const Args extends [bits: Bits, options?: CheckOptions<"unsigned">]>(
  ...args: Args
): Check<number | bigint, "unsigned", Args> => width("unsigned", args);

/** A finite number as it is written: `digits` times ten to the `exponent`. */
export const toDecimal = (value: number | bigint): { digits: bigint; exponent: number } => {
  const [mantissa, exponent = "0"] = String(value).split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  return { digits: BigInt(whole + fraction), exponent: Number(exponent) - fraction.length };
};

const isFinite = (value: number | bigint): boolean => typeof value === "bigint" || Number.isFinite(value);

/** A multiple of the divisor, exactly and in decimal: 2.03 is a multiple of 0.07. */
export const multipleOf = <const Args extends [divisor: number | bigint, options?: CheckOptions<"multipleOf">]>(
  ...args: Args
): Check<number | bigint, "multipleOf", Args> => {
  const [divisor] = args;
  if (!(divisor > 0 && isFinite(divisor))) definitionError("multipleOf() needs a finite number above 0");
  const unit = toDecimal(divisor);
  const test = (value: number | bigint): boolean => {
    if (Number.isSafeInteger(value) && Number.isSafeInteger(divisor))
      return (value as number) % (divisor as number) === 0;
    if (!isFinite(value)) return false;
    const { digits, exponent } = typeof value === "bigint" ? { digits: value, exponent: 0 } : toDecimal(value);
    const scale = 10n ** BigInt(Math.abs(exponent - unit.exponent));
    return (exponent >= unit.exponent ? (digits * scale) % unit.digits : digits % (unit.digits * scale)) === 0n;
  };
  return defineCheck("multipleOf", args, `must be a multiple of ${divisor}`, test, serializable({ divisor }));
};

type FloatClass = "finite" | "infinite" | "nan" | "normal" | "subnormal" | "zero";

const SMALLEST_NORMAL = 2.2250738585072014e-308;

const FLOAT_CLASSES: Readonly<Record<FloatClass, (size: number) => boolean>> = {
  finite: (size) => size < Infinity,
  infinite: (size) => size === Infinity,
  nan: (size) => Number.isNaN(size),
  normal: (size) => size >= SMALLEST_NORMAL && size < Infinity,
  subnormal: (size) => size > 0 && size < SMALLEST_NORMAL,
  zero: (size) => size === 0,
};

/** In one of these IEEE 754 classes. */
export const floatClass = <const Args extends [classes: readonly FloatClass[], options?: CheckOptions<"floatClass">]>(
  ...args: Args
): Check<number, "floatClass", Args> => {
  const classes = [...args[0]];
  if (classes.length === 0 || !classes.every((name) => Object.hasOwn(FLOAT_CLASSES, name))) {
    definitionError(`floatClass() needs an array with some of ${Object.keys(FLOAT_CLASSES).join(", ")}`);
  }
  const test = (value: number): boolean => classes.some((name) => FLOAT_CLASSES[name](Math.abs(value)));
  return defineCheck("floatClass", args, `must be ${classes.join(" or ")}`, test, { classes });
};

/** Counts the digits before and after the point, in a number or in the text of one. */
const countDigits = (value: string | number | bigint): { whole: number; fraction: number } | undefined => {
  if (typeof value === "string") {
    const match = /^[+-]?(\d+)(?:\.(\d+))?$/.exec(value);
    return match ? { whole: match[1].length, fraction: match.at(2)?.length ?? 0 } : undefined;
  }
  if (!isFinite(value)) return undefined;
  const { digits, exponent } = toDecimal(value);
  return { whole: Math.max(1, String(digits).replace("-", "").length + exponent), fraction: Math.max(0, -exponent) };
};

const digitCheck = <Kind extends string, Args extends readonly [number, number, unknown?]>(
  kind: Kind,
  args: Args,
  noun: string,
  count: (value: string | number | bigint) => number | undefined,
): Check<string | number | bigint, Kind, Args> => {
  const [min, max] = args;
  verifyCount(kind, min);
  verifyCount(kind, max);
  const test = (value: string | number | bigint): boolean => {
    const found = count(value);
    return found !== undefined && found >= min && found <= max;
  };
  const message = `must have ${min === max ? min : `${min} to ${max}`} ${noun}`;
  // The unit keeps these bounds from being compared with those on the value itself.
  return defineCheck(kind, args, message, test, { min, max, unit: noun });
};

/** A whole number, or text of digits alone, with `min` to `max` digits. */
export const digits = <const Args extends [min: number, max: number, options?: CheckOptions<"digits">]>(
  ...args: Args
): Check<string | number | bigint, "digits", Args> =>
  digitCheck("digits", args, "digits", (value) => {
    const counts = typeof value === "string" && /\D/.test(value) ? undefined : countDigits(value);
    return counts?.fraction === 0 ? counts.whole : undefined;
  });

/** A number, or the text of one, with `min` to `max` digits after the point. */
export const decimalPlaces = <const Args extends [min: number, max: number, options?: CheckOptions<"decimalPlaces">]>(
  ...args: Args
): Check<string | number, "decimalPlaces", Args> =>
  digitCheck("decimalPlaces", args, "decimal places", (value) => countDigits(value)?.fraction);
