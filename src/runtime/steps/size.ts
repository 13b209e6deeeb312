import { INVALID, isFull, reportAt, type Context } from "../core/context.js";
import type { CheckRule } from "../core/pipeline.js";
import { defineCheck, defineCount, defineReportingCheck, reviewDespiteFailures } from "../core/step.js";
import type { Check, CheckOptions } from "../types/step.js";
import { isMap } from "../values/kinds.js";
import { repeatsIn } from "../values/repeats.js";
import { refuseDecodedInstances } from "./decoded.js";

type Items = readonly unknown[] | ReadonlySet<unknown> | Uint8Array;
type Keyed = Readonly<Record<string, unknown>> | ReadonlyMap<unknown, unknown>;

const countItems = (items: string | Items): number =>
  (items as { length?: number }).length ?? (items as Set<unknown>).size;
const countKeys = (keyed: object): number => (isMap(keyed) ? keyed.size : Object.keys(keyed).length);

const EVEN_IF_PARTS_FAIL = { review: reviewDespiteFailures };

/** At least this many items in an array, a set or bytes. */
export const minItems = <const Args extends [min: number, options?: CheckOptions<"minItems">]>(
  ...args: Args
): Check<Items, "minItems", Args> =>
  defineCount(
    "minItems",
    args,
    "at least",
    "item",
    (value) => countItems(value) >= args[0],
    { min: args[0] },
    EVEN_IF_PARTS_FAIL,
  );

/** At most this many items in an array, a set or bytes. */
export const maxItems = <const Args extends [max: number, options?: CheckOptions<"maxItems">]>(
  ...args: Args
): Check<Items, "maxItems", Args> =>
  defineCount(
    "maxItems",
    args,
    "at most",
    "item",
    (value) => countItems(value) <= args[0],
    { max: args[0] },
    { ...EVEN_IF_PARTS_FAIL, mostParts: args[0] },
  );

/** Exactly this many items in an array, a set or bytes. */
export const itemCount = <const Args extends [count: number, options?: CheckOptions<"itemCount">]>(
  ...args: Args
): Check<Items, "itemCount", Args> =>
  defineCount(
    "itemCount",
    args,
    "exactly",
    "item",
    (value) => countItems(value) === args[0],
    { min: args[0], max: args[0] },
    { ...EVEN_IF_PARTS_FAIL, mostParts: args[0] },
  );

/** At least this many keys in a record, an object or a map. */
export const minKeys = <const Args extends [min: number, options?: CheckOptions<"minKeys">]>(
  ...args: Args
): Check<Keyed, "minKeys", Args> =>
  defineCount(
    "minKeys",
    args,
    "at least",
    "key",
    (value) => countKeys(value) >= args[0],
    { min: args[0] },
    EVEN_IF_PARTS_FAIL,
  );

/** At most this many keys in a record, an object or a map. */
export const maxKeys = <const Args extends [max: number, options?: CheckOptions<"maxKeys">]>(
  ...args: Args
): Check<Keyed, "maxKeys", Args> =>
  defineCount(
    "maxKeys",
    args,
    "at most",
    "key",
    (value) => countKeys(value) <= args[0],
    { max: args[0] },
    { ...EVEN_IF_PARTS_FAIL, mostParts: args[0] },
  );

/** Text, an array, a set or bytes with something in it. */
export const nonEmpty = <const Args extends [options?: CheckOptions] = []>(
  ...args: Args
): Check<string | Items, "nonEmpty", Args> =>
  defineCheck("nonEmpty", args, "must not be empty", (value) => countItems(value) > 0, { min: 1 });

/** No two items are structurally equal. Each repeat is reported at its own position. */
export const unique = <const Args extends [options?: CheckOptions] = []>(
  ...args: Args
): Check<readonly unknown[] | ReadonlySet<unknown>, "unique", Args> => {
  const step: Check<Iterable<unknown>, "unique", Args> & CheckRule = defineReportingCheck(
    "unique",
    args,
    "must not repeat an earlier item",
    (items: Iterable<unknown>, context: Context) => {
      let verdict: true | typeof INVALID = true;
      for (const index of repeatsIn(Array.isArray(items) ? items : [...items])) {
        verdict = reportAt(context, [index], step.issue);
        if (isFull(context)) break;
      }
      return verdict;
    },
    undefined,
    {
      verify: ({ parts }) => {
        refuseDecodedInstances("unique", parts);
      },
    },
  );
  return step;
};
