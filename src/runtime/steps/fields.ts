import { ownField } from "../core/container.js";
import { reportAt, type Context } from "../core/context.js";
import type { Rule } from "../core/node.js";
import { definitionError, type CheckRule } from "../core/pipeline.js";
import { defineCheck, reviewFields } from "../core/step.js";
import type { Check, CheckOptions } from "../types/step.js";
import { createFingerprinter } from "../values/fingerprint.js";
import { isDate, isMap, isPlainObject, isSet } from "../values/kinds.js";
import { equals } from "../values/order.js";
import { show } from "../values/show.js";

/** The field names of an object, or the positions of a tuple. */
export type FieldOf<Value> = Value extends readonly unknown[]
  ? number extends Value["length"]
    ? number
    : keyof Value extends infer Key
      ? Key extends `${infer Index extends number}`
        ? Index
        : never
      : never
  : Value extends object
    ? keyof Value & string
    : never;

type Field = string | number;

/** Makes a rule over the named fields, which is reported on the first of them. */
const fieldRule = (
  kind: string,
  args: readonly unknown[],
  fields: readonly Field[],
  message: string,
  holds: (...values: never[]) => boolean,
  parameters?: object,
): never => {
  const test = (value: object, context: Context): ReturnType<CheckRule["test"]> =>
    holds(...(fields.map((key) => ownField(value, key)) as never[])) ||
    reportAt(context, fields.slice(0, 1), step.issue);
  const more: Partial<Rule> = { fields, review: reviewFields };
  const step: CheckRule = defineCheck(kind, args, message, test, parameters, more);
  return step as never;
};

const isPresent = (value: unknown): boolean => value !== undefined && value !== null;

const isFilled = (value: unknown): boolean => {
  if (typeof value === "string") return value.trim() !== "";
  if (Array.isArray(value)) return value.length > 0;
  if (isSet(value) || isMap(value)) return value.size > 0;
  return isPlainObject(value) ? Object.keys(value).length > 0 : value !== null;
};

type Presence<Kind extends string> = <Value, const Args extends [field: FieldOf<Value>, options?: CheckOptions]>(
  ...args: Args
) => Check<Value, Kind, Args>;

/** The field is neither missing nor null. Meant for `when`, as a condition or as what follows. */
export const required: Presence<"required"> = (...args) =>
  fieldRule("required", args, [args[0]], "is required", isPresent);

/** The field is missing or null. */
export const prohibited: Presence<"prohibited"> = (...args) =>
  fieldRule("prohibited", args, [args[0]], "must not be given", (value: unknown) => !isPresent(value));

/** If the field is given, it is not null, blank text or an empty collection. */
export const filled: Presence<"filled"> = (...args) =>
  fieldRule("filled", args, [args[0]], "must not be empty", isFilled);

type Plain<Value> = Value extends string
  ? `${Value}` extends Value
    ? Value
    : string
  : Value extends number
    ? Value extends object
      ? number
      : Value
    : Value extends bigint | boolean | null
      ? Value
      : never;

type ValueAt<Value, Key> = Value extends unknown ? Value[Key & keyof Value] : never;

/** The field has this value. Meant as the condition of `when`. */
export const fieldIs = <
  Value,
  const Key extends FieldOf<Value>,
  const Rest extends [value: Plain<ValueAt<Value, Key>>, options?: CheckOptions],
>(
  field: Key,
  ...rest: Rest
): Check<Value, "fieldIs", [Key, ...Rest]> =>
  fieldRule("fieldIs", [field, ...rest], [field], `must be ${show(rest[0])}`, (value: unknown) => value === rest[0]);

type Operator = "===" | "!==" | "<" | "<=" | ">" | ">=" | "in";

const isOrdered = (value: unknown): boolean =>
  (typeof value !== "object" && typeof value !== "symbol") || isDate(value);

const ordering =
  (holds: (left: number, right: number) => boolean) =>
  (left: number, right: number): boolean =>
    isOrdered(left) && isOrdered(right) && holds(left, right);

function isAmong(value: unknown, list: unknown): boolean {
  if (!Array.isArray(list) && !isSet(list)) return false;
  const fingerprint = createFingerprinter();
  const wanted = fingerprint(value);
  // `some` skips holes one by one, and an empty array can claim four billion.
  return (Array.isArray(list) ? Object.values(list) : [...list]).some((item) => fingerprint(item) === wanted);
}

const comparisonFor = (operator: Operator): [wording: string, holds: (left: never, right: never) => boolean] => {
  switch (operator) {
    case "===":
      return ["be the same as", equals];
    case "!==":
      return ["differ from", (left, right) => !equals(left, right)];
    case "<":
      return ["be less than", ordering((left, right) => left < right)];
    case "<=":
      return ["be at most", ordering((left, right) => left <= right)];
    case ">":
      return ["be greater than", ordering((left, right) => left > right)];
    case ">=":
      return ["be at least", ordering((left, right) => left >= right)];
    case "in":
      return ["be one of the items of", isAmong];
    default:
      return definitionError("compare() needs one of ===, !==, <, <=, >, >= and in");
  }
};

/**
 * Compares two fields or tuple positions, and reports on the first: `compare("end", ">", "start")`. It passes if either
 * is missing or null; `required` is for that.
 */
export const compare = <
  Value,
  const Args extends [
    field: FieldOf<Value>,
    operator: Operator,
    other: FieldOf<Value>,
    options?: CheckOptions<"compare">,
  ],
>(
  ...args: Args
): Check<Value, "compare", Args> => {
  const [field, operator, other] = args;
  const [wording, holds] = comparisonFor(operator);
  const test = (left: never, right: never): boolean => !isPresent(left) || !isPresent(right) || holds(left, right);
  const name = typeof other === "number" ? `item ${other}` : other;
  return fieldRule("compare", args, [field, other], `must ${wording} ${name}`, test, { operator, other });
};
