import type { Rule } from "../core/node.js";
import { definitionError } from "../core/pipeline.js";
import { defineCheck } from "../core/step.js";
import type { ReadonlyDate } from "../types/brand.js";
import type { Check, CheckOptions } from "../types/step.js";

type Limit = number | bigint | Date;
type Bounded<Given> = Given extends Date ? ReadonlyDate : number | bigint;

/** Each `test` is written so that NaN fails it. */
const bound = (
  kind: string,
  args: readonly unknown[],
  limit: Limit,
  side: "min" | "max",
  wording: string,
  test: (value: Limit) => boolean,
  more?: Partial<Rule>,
): never =>
  (limit as number) >= -Infinity
    ? defineCheck(
        kind,
        args,
        `must be ${wording} ${(limit as Partial<Date>).toJSON?.() ?? (limit as number)}`,
        test,
        { [side]: limit },
        more,
      )
    : definitionError(`${kind}() needs a number`);

const EXCLUSIVE: Partial<Rule> = {
  // Bounds that cross are caught for every step. An exclusive one also leaves no room when it meets another.
  wrap(this: Rule, run, { steps }) {
    for (const other of steps) {
      const [low, high] = this.issue?.min === undefined ? [other, this] : [this, other];
      if ((low.issue?.min as number) >= (high.issue?.max as number) && !other.issue?.unit) {
        definitionError(`No value passes both ${low.kind}() and ${high.kind}(): move the bounds apart`);
      }
    }
    return run;
  },
};

const above = (kind: string, args: readonly unknown[], limit: Limit): never =>
  bound(kind, args, limit, "min", "greater than", (value) => value > limit, EXCLUSIVE);

const below = (kind: string, args: readonly unknown[], limit: Limit): never =>
  bound(kind, args, limit, "max", "less than", (value) => value < limit, EXCLUSIVE);

/** A number, bigint or date that is at least the limit. For a limit that moves, see `computed`. */
export const min = <const Args extends [min: Limit, options?: CheckOptions<"min">]>(
  ...args: Args
): Check<Bounded<Args[0]>, "min", Args> => bound("min", args, args[0], "min", "at least", (value) => value >= args[0]);

/** A number, bigint or date that is at most the limit. For a limit that moves, see `computed`. */
export const max = <const Args extends [max: Limit, options?: CheckOptions<"max">]>(
  ...args: Args
): Check<Bounded<Args[0]>, "max", Args> => bound("max", args, args[0], "max", "at most", (value) => value <= args[0]);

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
  bound("nonNegative", args, 0, "min", "at least", (value) => (value as number) >= 0);

/** Zero or below. */
export const nonPositive: Sign<"nonPositive"> = (...args) =>
  bound("nonPositive", args, 0, "max", "at most", (value) => (value as number) <= 0);
