import { define, typeIssue, wrongType } from "../core/define.js";
import type { SchemaLike, SchemaOf } from "../types/schema.js";
import type { Step, TextStep } from "../types/step.js";

const NOT_STRING = /* @__PURE__ */ typeIssue("string", "a string");
const NOT_NUMBER = /* @__PURE__ */ typeIssue("number", "a finite number");
const NOT_INTEGER = /* @__PURE__ */ typeIssue("integer", "a safe integer");
const NOT_FLOAT = /* @__PURE__ */ typeIssue("float", "a number");
const NOT_BIGINT = /* @__PURE__ */ typeIssue("bigint", "a bigint");
const NOT_BOOLEAN = /* @__PURE__ */ typeIssue("boolean", "a boolean");
const NOT_ABSENT = /* @__PURE__ */ typeIssue("absent", "absent");

// `Steps | Step<T>[]` keeps the literal arguments of each step, and still gives inline callbacks their parameter type.

/** Text. */
export const string = <const Steps extends TextStep[] = []>(...steps: Steps | TextStep[]): SchemaOf<"string", Steps> =>
  define(
    "string",
    (input, context) => (typeof input === "string" ? input : wrongType(context, input, NOT_STRING)),
    steps,
  );

/** A finite number. `float` admits NaN and the infinities. */
export const number = <const Steps extends Step<number>[] = []>(
  ...steps: Steps | Step<number>[]
): SchemaOf<"number", Steps> =>
  define("number", (input, context) => (Number.isFinite(input) ? input : wrongType(context, input, NOT_NUMBER)), steps);

/** A whole number that a `number` holds exactly. Use `bigint` beyond 2^53 - 1. */
export const integer = <const Steps extends Step<number>[] = []>(
  ...steps: Steps | Step<number>[]
): SchemaOf<"integer", Steps> =>
  define(
    "integer",
    (input, context) => (Number.isSafeInteger(input) ? input : wrongType(context, input, NOT_INTEGER)),
    steps,
  );

/** Any `number`, NaN and the infinities included. */
export const float = <const Steps extends Step<number>[] = []>(
  ...steps: Steps | Step<number>[]
): SchemaOf<"float", Steps> =>
  define(
    "float",
    (input, context) => (typeof input === "number" ? input : wrongType(context, input, NOT_FLOAT)),
    steps,
  );

/** A whole number of any size. */
export const bigint = <const Steps extends Step<bigint>[] = []>(
  ...steps: Steps | Step<bigint>[]
): SchemaOf<"bigint", Steps> =>
  define(
    "bigint",
    (input, context) => (typeof input === "bigint" ? input : wrongType(context, input, NOT_BIGINT)),
    steps,
  );

/** True or false. */
export const boolean = <const Steps extends Step<boolean>[] = []>(
  ...steps: Steps | Step<boolean>[]
): SchemaOf<"boolean", Steps> =>
  define(
    "boolean",
    (input, context) => (typeof input === "boolean" ? input : wrongType(context, input, NOT_BOOLEAN)),
    steps,
  );

/** A field that must be missing or undefined. */
export const absent = (): SchemaOf<"absent"> =>
  define("absent", (input, context) => (input === undefined ? input : wrongType(context, input, NOT_ABSENT)), []);

interface AnyClass<Value> {
  readonly name: string;
  readonly prototype: Value;
  [Symbol.hasInstance](value: unknown): boolean;
}

/** An instance of a class. It is kept by reference, even in a newtype, since only its class knows how to copy it. */
export function instance<Value, const Steps extends Step<Value>[] = []>(
  type: abstract new (...args: never) => Value,
  ...steps: Steps | Step<NoInfer<Value>>[]
): SchemaOf<"instance", Steps, Value>;
/** The same for a class whose constructor is private or protected. */
export function instance<Value, const Steps extends Step<Value>[] = []>(
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- In a union, the prototype would spoil the inference for generic classes.
  type: AnyClass<Value>,
  ...steps: Steps | Step<NoInfer<Value>>[]
): SchemaOf<"instance", Steps, Value>;
export function instance(type: AnyClass<unknown>, ...steps: Step<never>[]): SchemaLike {
  const issue = { ...typeIssue("instance", `an instance of ${type.name}`), className: type.name };
  return define<"instance", [], never>(
    "instance",
    (input, context) => (input instanceof type ? input : wrongType(context, input, issue)),
    steps,
  );
}
