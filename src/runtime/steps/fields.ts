import { readField } from "../core/container.js";
import { reportAt, type Context, type INVALID } from "../core/context.js";
import type { Definition, Rule } from "../core/node.js";
import { definitionError, type CheckRule } from "../core/pipeline.js";
import { defineCheck, defineReportingCheck, reviewFields } from "../core/step.js";
import { readersOf } from "../core/walk.js";
import type { Check, CheckOptions } from "../types/step.js";
import { compareInstants } from "../values/calendar.js";
import { createFingerprinter } from "../values/fingerprint.js";
import { isDate, isMap, isPlainObject, isSet } from "../values/kinds.js";
import { equals } from "../values/order.js";
import { serializable } from "../values/serializable.js";
import { show } from "../values/show.js";
import { refuseDecodedInstances } from "./decoded.js";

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

/** How a rule judges the fields of one schema, and what it says when they fail. */
interface Judgement {
  readonly holds: (...values: never[]) => boolean;
  readonly message: string;
  readonly parameters?: object;
}

/** The schemas that may read each of a rule's fields. */
type FieldNodes = readonly (readonly Definition[])[];

const nodesOfField = (definition: Definition, field: Field): Definition[] =>
  readersOf(definition).flatMap(({ kind, keys = [], parts }) => {
    const index = kind === "object" ? keys.indexOf(field as string) : kind === "tuple" ? Number(field) : -1;
    const part = kind === "array" ? parts[0] : (parts[index] as Definition | undefined);
    return part ? readersOf(part) : [];
  });

/** Makes a rule over the named fields, which is reported on the first of them. It may depend on what those fields are. */
const fieldRule = <Value, Kind extends string, Args extends readonly unknown[]>(
  kind: Kind,
  args: Args,
  fields: readonly Field[],
  judgementFor: (nodes: FieldNodes) => Judgement,
  more?: Partial<Rule>,
): Check<Value, Kind, Args> => {
  const known = new WeakMap<Definition, Pick<Judgement, "holds"> & Pick<CheckRule, "issue">>();
  const test = (value: Value, context: Context, definition: Definition): boolean | typeof INVALID => {
    let rule = known.get(definition);
    if (!rule) {
      const { holds, message, parameters } = judgementFor(fields.map((field) => nodesOfField(definition, field)));
      known.set(definition, (rule = { holds, issue: defineCheck(kind, args, message, () => true, parameters).issue }));
    }
    const values = fields.map((key) => readField(value as object, key));
    return rule.holds(...(values as never[])) || reportAt(context, fields.slice(0, 1), rule.issue);
  };
  const { message, parameters } = judgementFor(fields.map(() => []));
  return defineReportingCheck(kind, args, message, test, parameters, { ...more, fields, review: reviewFields });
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
  fieldRule("required", args, [args[0]], () => ({ message: "is required", holds: isPresent }));

/** The field is missing or null. */
export const prohibited: Presence<"prohibited"> = (...args) =>
  fieldRule("prohibited", args, [args[0]], () => ({
    message: "must not be given",
    holds: (value) => !isPresent(value),
  }));

/** If the field is given, it is not null, blank text or an empty collection. */
export const filled: Presence<"filled"> = (...args) =>
  fieldRule("filled", args, [args[0]], () => ({ message: "must not be empty", holds: isFilled }));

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
  fieldRule("fieldIs", [field, ...rest], [field], ([nodes]) => {
    const isSecret = nodes.some(({ mask }) => mask);
    return {
      holds: (value: unknown) => value === rest[0],
      message: `must be ${isSecret ? "one of the allowed values" : show(rest[0])}`,
      parameters: serializable({ values: isSecret ? [] : [rest[0]] }),
    };
  });

type Operator = "===" | "!==" | "<" | "<=" | ">" | ">=" | "in";

const isOrdered = (value: unknown): boolean =>
  (typeof value !== "object" && typeof value !== "symbol") || isDate(value);

const ordering =
  (holds: (left: number, right: number) => boolean) =>
  (left: unknown, right: unknown): boolean =>
    isOrdered(left) && isOrdered(right) && holds(left as number, right as number);

function isAmong(value: unknown, list: unknown): boolean {
  if (!Array.isArray(list) && !isSet(list)) return false;
  const fingerprint = createFingerprinter();
  const wanted = fingerprint(value);
  // `some` skips holes one by one, and an empty array can claim four billion.
  return (Array.isArray(list) ? Object.values(list) : [...list]).some((item) => fingerprint(item) === wanted);
}

const comparisonFor = (operator: Operator): [wording: string, holds: (left: unknown, right: unknown) => boolean] => {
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

const hasStep = (steps: readonly unknown[], kind: string): boolean =>
  (steps.flat() as (Partial<Rule> | undefined)[]).some(
    (step) => step?.kind === kind || (step?.kind !== "not" && Array.isArray(step?.args) && hasStep(step.args, kind)),
  );

/** Text is a date-time where its schema says so, or is another library's and cannot say. */
const mayBeDateTime = ({ kind, steps }: Definition): boolean => kind === "standard" || hasStep(steps, "isoDateTime");

const labelOf = (nodes: readonly Definition[]): string | undefined =>
  nodes.map(({ steps }) => steps.findLast(({ kind }) => kind === "label")?.args[0] as string | undefined).find(Boolean);

/**
 * Compares two fields or tuple positions, and reports on the first: `compare("end", ">", "start")`. It passes if either
 * is missing or null; `required` is for that. Text that is an `isoDateTime` is compared as an instant.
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
  const verify = ({ keys, parts }: Definition): void => {
    const isCompared = (_: unknown, index: number): boolean =>
      ([field, other] as Field[]).includes(keys?.[index] ?? index);
    refuseDecodedInstances("compare", parts.filter(isCompared));
  };
  const judgementFor = ([own, others]: FieldNodes): Judgement => {
    const asInstants = [...own, ...others].some(mayBeDateTime);
    const otherLabel = labelOf(others);
    return {
      holds: (left: unknown, right: unknown) => {
        if (!isPresent(left) || !isPresent(right)) return true;
        if (asInstants && operator === "in" && (Array.isArray(right) || isSet(right)))
          if (Object.values(isSet(right) ? [...right] : right).some((item) => compareInstants(left, item) === 0))
            return true;
        const order = asInstants ? compareInstants(left, right) : undefined;
        return order === undefined ? holds(left, right) : holds(order, 0);
      },
      message: `must ${wording} ${otherLabel ?? (typeof other === "number" ? `item ${other}` : other)}`,
      parameters: { operator, other, ...(otherLabel && { otherLabel }) },
    };
  };
  return fieldRule("compare", args, [field, other], judgementFor, { verify });
};
