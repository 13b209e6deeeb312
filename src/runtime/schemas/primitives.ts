import { define, typeIssue, wrongType } from "../core/define.js";
import type { Kind } from "../core/node.js";
import type { SchemaOf } from "../types/schema.js";
import type { Step } from "../types/step.js";

const primitive = (
  kind: Kind,
  expected: string,
  fits: (input: unknown) => boolean,
  steps: readonly unknown[],
): never => {
  const issue = typeIssue(expected);
  return define(kind, (input, context) => (fits(input) ? input : wrongType(context, input, issue)), steps);
};

// `Steps | Step<T>[]` keeps the literal arguments of each step, and still gives inline callbacks their parameter type.

/** Text. */
export const string = <const Steps extends Step<string>[] = []>(
  ...steps: Steps | Step<string>[]
): SchemaOf<"string", Steps> => primitive("string", "a string", (input) => typeof input === "string", steps);

/** A finite number. `float` admits NaN and the infinities. */
export const number = <const Steps extends Step<number>[] = []>(
  ...steps: Steps | Step<number>[]
): SchemaOf<"number", Steps> => primitive("number", "a finite number", Number.isFinite, steps);

/** A whole number that a `number` holds exactly. Use `bigint` beyond 2^53 - 1. */
export const integer = <const Steps extends Step<number>[] = []>(
  ...steps: Steps | Step<number>[]
): SchemaOf<"integer", Steps> => primitive("integer", "a safe integer", Number.isSafeInteger, steps);

/** Any `number`, NaN and the infinities included. */
export const float = <const Steps extends Step<number>[] = []>(
  ...steps: Steps | Step<number>[]
): SchemaOf<"float", Steps> => primitive("float", "a number", (input) => typeof input === "number", steps);

/** A whole number of any size. */
export const bigint = <const Steps extends Step<bigint>[] = []>(
  ...steps: Steps | Step<bigint>[]
): SchemaOf<"bigint", Steps> => primitive("bigint", "a bigint", (input) => typeof input === "bigint", steps);

/** True or false. */
export const boolean = <const Steps extends Step<boolean>[] = []>(
  ...steps: Steps | Step<boolean>[]
): SchemaOf<"boolean", Steps> => primitive("boolean", "a boolean", (input) => typeof input === "boolean", steps);

/** A field that must be missing or undefined. */
export const absent = (): SchemaOf<"absent"> => primitive("absent", "absent", (input) => input === undefined, []);

/** An instance of a class. It is kept by reference, even in a newtype, since only its class knows how to copy it. */
export const instance = <Value, const Steps extends Step<Value>[] = []>(
  type: abstract new (...args: never) => Value,
  ...steps: Steps | Step<NoInfer<Value>>[]
): SchemaOf<"instance", Steps, Value> =>
  primitive("instance", `an instance of ${type.name}`, (input) => input instanceof type, steps);
