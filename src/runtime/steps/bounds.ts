import type { Rule } from "../core/node.js";
import { definitionError } from "../core/pipeline.js";
import { defineCheck } from "../core/step.js";
import type { ReadonlyDate } from "../types/brand.js";
import type { Bound, Check, CheckOptions } from "../types/step.js";

type Limit = number | bigint | Date;
type Bounded<Given> = Given extends Date ? ReadonlyDate : number | bigint;

/** Each `test` is written so that NaN fails it. */
const bound = <Value, Kind extends string, Args extends readonly unknown[]>(
  kind: Kind,
  args: Args,
  limit: Limit,
  side: "min" | "max",
  wording: string,
  test: (value: Value) => boolean,
  more?: Partial<Rule>,
): Check<Value, Kind, Args> => {
  if (!((limit as number) >= -Infinity)) definitionError(`${kind}() needs a number`);
  const message = `must be ${wording} ${(limit as Partial<Date>).toJSON?.() ?? (limit as number)}`;
  // `JSON.stringify` throws on a bigint.
  const asJson = typeof limit === "bigint" && {
    toJSON(this: object) {
      return { ...this, [side]: `${limit}` };
    },
  };
  return defineCheck(kind, args, message, test, { [side]: limit, ...asJson }, more);
};

/** Bounds that cross are caught for every step. An exclusive one also leaves no room when it meets another. */
const exclusive = (kind: string, limit: Limit, side: "min" | "max"): Partial<Rule> => ({
  verify({ steps }) {
    for (const { kind: other, issue } of steps) {
      const [low, high] = side === "min" ? [limit, issue?.max] : [issue?.min, limit];
      if ((low as number) >= (high as number) && !issue?.unit) {
        const [first, second] = side === "min" ? [kind, other] : [other, kind];
        definitionError(`No value passes both ${first}() and ${second}(): move the bounds apart`);
      }
    }
  },
});

const above = <Value, Kind extends string, Args extends readonly unknown[]>(
  kind: Kind,
  args: Args,
  limit: Limit,
): Check<Value, Kind, Args> =>
  bound(kind, args, limit, "min", "greater than", (value) => (value as Limit) > limit, exclusive(kind, limit, "min"));

const below = <Value, Kind extends string, Args extends readonly unknown[]>(
  kind: Kind,
  args: Args,
  limit: Limit,
): Check<Value, Kind, Args> =>
  bound(kind, args, limit, "max", "less than", (value) => (value as Limit) < limit, exclusive(kind, limit, "max"));

/** A number, bigint or date that is at least the limit. For a limit that moves, see `computed`. */
export const min = <const Args extends [min: Limit, options?: CheckOptions<"min">]>(
  ...args: Args
): Bound<Bounded<Args[0]>, "min", Args> =>
  bound("min", args, args[0], "min", "at least", (value) => (value as Limit) >= args[0]);

/** A number, bigint or date that is at most the limit. For a limit that moves, see `computed`. */
export const max = <const Args extends [max: Limit, options?: CheckOptions<"max">]>(
  ...args: Args
): Bound<Bounded<Args[0]>, "max", Args> =>
  bound("max", args, args[0], "max", "at most", (value) => (value as Limit) <= args[0]);

/** A number or bigint above the limit, or a date after it. */
export const greaterThan = <const Args extends [limit: Limit, options?: CheckOptions<"greaterThan">]>(
  ...args: Args
): Check<Bounded<Args[0]>, "greaterThan", Args> => above("greaterThan", args, args[0]);

/** A number or bigint below the limit, or a date before it. */
export const lessThan = <const Args extends [limit: Limit, options?: CheckOptions<"lessThan">]>(
  ...args: Args
): Check<Bounded<Args[0]>, "lessThan", Args> => below("lessThan", args, args[0]);

type Sign<Kind extends string> = <const Args extends [options?: CheckOptions] = []>(
  ...args: Args
) => Check<number | bigint, Kind, Args>;

/** Above zero. */
export const positive: Sign<"positive"> = (...args) => above("positive", args, 0);

/** Below zero. */
export const negative: Sign<"negative"> = (...args) => below("negative", args, 0);

/** Zero or above. */
export const nonNegative: Sign<"nonNegative"> = (...args) =>
  bound("nonNegative", args, 0, "min", "at least", (value) => value >= 0);

/** Zero or below. */
export const nonPositive: Sign<"nonPositive"> = (...args) =>
  bound("nonPositive", args, 0, "max", "at most", (value) => value <= 0);
