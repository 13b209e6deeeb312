import { definitionError } from "../core/pipeline.js";
import { defineCheck } from "../core/step.js";
import type { ReadonlyDate } from "../types/brand.js";
import type { Check, CheckOptions } from "../types/step.js";
import { isDate } from "../values/kinds.js";
import { serializable } from "../values/serializable.js";
import { listValues } from "../values/show.js";

type Choice = string | number | bigint | boolean | Date;

type Widened<Value> = Value extends string
  ? string
  : Value extends number
    ? number
    : Value extends bigint
      ? bigint
      : Value extends boolean
        ? boolean
        : ReadonlyDate;

/** Equal to one of these values; dates compare by their time. `enumeration` also narrows the type. */
export const oneOf = <const Args extends [values: readonly Choice[], options?: CheckOptions<"oneOf">]>(
  ...args: Args
): Check<Widened<Args[0][number]>, "oneOf", Args> => {
  if (!Array.isArray(args[0]) || args[0].length === 0) definitionError("oneOf() needs an array of one value or more");
  const values = Object.freeze([...args[0]]);
  const keyOf = (value: unknown): unknown => (typeof value === "object" && isDate(value) ? value.getTime() : value);
  const allowed = new Set(values.map(keyOf));
  return defineCheck(
    "oneOf",
    args,
    `must be ${listValues(values)}`,
    (value: unknown) => allowed.has(keyOf(value)),
    serializable({ values }),
  );
};
