import fc from "fast-check";
import type { Kind, Rule } from "../core/node.js";
import { toDecimal } from "../steps/numbers.js";
import { argumentOf } from "./limits.js";

type Limit = number | bigint;

const MAX_TIME = 8.64e15;

/** The tightest bounds. An exclusive one counts as inclusive, and the final check drops the bound itself. */
function rangeOf(steps: readonly Rule[], widest: Limit): [Limit, Limit] {
  let [low, high]: Limit[] = [-widest, widest];
  const narrow = (min: unknown, max: unknown): void => {
    if ((min as Limit) > low) low = (min as Limit).valueOf();
    if ((max as Limit) < high) high = (max as Limit).valueOf();
  };
  for (const { issue, kind, args } of steps) {
    if (issue && !issue.unit) narrow(issue.min, issue.max);
    if (kind === "digits")
      narrow(
        (args[0] as number) > 1 ? 10n ** BigInt((args[0] as number) - 1) : 0,
        10n ** BigInt(Math.min(args[1] as number, 400)) - 1n,
      );
  }
  return [low, high];
}

const toBigInt = (limit: Limit, round: (value: number) => number): bigint =>
  typeof limit === "bigint" ? limit : BigInt(round(limit));

const between = (min: bigint, max: bigint): fc.Arbitrary<bigint> => fc.bigInt({ min, max: max < min ? min : max });

/** Whole multiples of a decimal unit, made from their digits so that they are exact. */
function multiples(unit: Limit, [low, high]: [Limit, Limit]): fc.Arbitrary<number> {
  const { digits, exponent } = toDecimal(unit);
  const most = Math.floor((exponent === 0 ? Number.MAX_SAFE_INTEGER : 1e15) / Number(digits));
  const count = (limit: Limit, round: (value: number) => number): bigint =>
    BigInt(Math.max(-most, Math.min(most, round(Number(limit) / Number(unit)))));
  return between(count(low, Math.floor), count(high, Math.ceil)).map((times) =>
    Number(`${times * digits}e${exponent}`),
  );
}

const SPECIAL_FLOATS = [0, NaN, Infinity, -Infinity, Number.MIN_VALUE, 1];

export function numberCandidates(kind: Kind, steps: readonly Rule[]): fc.Arbitrary<unknown> {
  const choices = argumentOf(steps, "oneOf")?.[0] as unknown[] | undefined;
  if (choices) return fc.constantFrom(...choices);
  if (argumentOf(steps, "accepted") ?? argumentOf(steps, "declined")) return fc.constantFrom(0, 1);
  const divisor = argumentOf(steps, "multipleOf")?.[0] as Limit | undefined;

  if (kind === "bigint" || kind === "date") {
    const [low, high] = rangeOf(steps, kind === "date" ? MAX_TIME : 1n << 1024n);
    const unit = divisor !== undefined && Number.isInteger(Number(divisor)) ? BigInt(divisor) : 1n;
    const values = between(toBigInt(low, Math.ceil) / unit, toBigInt(high, Math.floor) / unit).map(
      (times) => times * unit,
    );
    return kind === "date" ? values.map((time) => new Date(Number(time))) : values;
  }
  const range = rangeOf(
    steps,
    kind === "integer" ? Number.MAX_SAFE_INTEGER : kind === "float" ? Infinity : Number.MAX_VALUE,
  );
  const places = argumentOf(steps, "decimalPlaces")?.[1] as number | undefined;
  const isWhole = kind === "integer" || steps.some((step) => /^(?:signed|unsigned|digits)$/.test(step.kind));
  const unit = divisor ?? (isWhole ? 1 : places === undefined ? undefined : Number(`1e-${Math.min(places, 12)}`));
  if (unit !== undefined) return multiples(unit, range);
  const [min, max] = range.map(Number).sort((left, right) => left - right);
  const doubles = fc.double({ min, max, noNaN: kind !== "float" });
  // Doubles crowd around zero, so round numbers are drawn as well.
  const usual = fc.oneof(doubles, multiples(0.01, [Math.max(min, -1e6), Math.min(max, 1e6)]));
  return argumentOf(steps, "floatClass") ? fc.oneof(doubles, fc.constantFrom(...SPECIAL_FLOATS)) : usual;
}
