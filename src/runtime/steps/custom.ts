import { reportAt, type Context } from "../core/context.js";
import { definitionError, type CheckRule } from "../core/pipeline.js";
import { defineSanitizer } from "../core/sanitizers.js";
import { defineCheck, synchronous } from "../core/step.js";
import type { Path } from "../types/issue.js";
import type { Check, CheckOptions, Sanitizer } from "../types/step.js";
import { copy } from "../values/copy.js";
import { equals } from "../values/order.js";
import type { FieldOf } from "./fields.js";

export interface PlacedOptions<Value> extends CheckOptions {
  /** Where to report the issue, starting with one of the value's fields. */
  readonly path?: readonly [FieldOf<Value>, ...Path];
}

/** The user's own error. It becomes the issue, with whatever else it carries. */
export interface OwnError {
  readonly code: string;
  readonly message?: string;
  readonly path?: Path;
}

const verifyCallback = (kind: string, callback: unknown): void => {
  if (typeof callback !== "function") definitionError(`${kind}() needs a function`);
};

const reportOwn = (context: Context, error: OwnError, options?: CheckOptions): ReturnType<typeof reportAt> => {
  if (typeof (error as Partial<OwnError> | null)?.code !== "string") {
    throw new TypeError('A callback refused a value without saying why: give its error a "code"');
  }
  const message = options?.message ?? error.message ?? "must be valid";
  return reportAt(context, error.path ?? [], {
    path: [],
    ...error,
    code: options?.code ?? error.code,
    message,
  });
};

/** Passes if the predicate returns true. It runs once the value has the right type and all its parts are valid. */
export const check = <Value, const Options extends [options?: PlacedOptions<NoInfer<Value>>] = []>(
  predicate: (value: Value) => boolean,
  ...options: Options
): Check<Value, "check", Options> => {
  verifyCallback("check", predicate);
  const path = (options[0]?.path ?? []) as Path;
  const step: CheckRule = defineCheck(
    "check",
    [predicate, ...options],
    "must be valid",
    (value: Value, context: Context) => (synchronous(predicate(value)) ? true : reportAt(context, path, step.issue)),
  );
  return step as never;
};

/** A check with errors of your own. Return `undefined` to pass, or `{ code, ... }`, which becomes a typed issue. */
export const validate = <Value, const Error extends OwnError>(
  judge: (value: Value) => Error | undefined,
  options?: Pick<CheckOptions, "message">,
): Check<Value, "validate", [Error]> => {
  verifyCallback("validate", judge);
  return defineCheck("validate", [judge, options], "must be valid", (value: Value, context: Context) => {
    const error = synchronous(judge(value));
    return error === undefined || reportOwn(context, error, options);
  });
};

/** The pipeline sees a change by identity, so a result that is equal gives way to the original. */
const unlessEqual = <Value>(result: Value, value: Value): Value => (equals(result, value) ? value : result);

/** Changes a value before the checks. It gets a copy, and running it on its own result must change nothing. */
export const sanitize = <Value>(change: (value: Value) => NoInfer<Value>): Sanitizer<Value, "sanitize"> => {
  verifyCallback("sanitize", change);
  return defineSanitizer("sanitize", [change], (value: Value) => unlessEqual(synchronous(change(copy(value))), value));
};

/** A sanitiser that can refuse: a parser that returns the normalised value, or an error of your own. */
export const trySanitize = <Value, const Error extends OwnError = never>(
  parse: (
    value: Value,
  ) => { readonly ok: true; readonly value: NoInfer<Value> } | { readonly ok: false; readonly error: Error },
): Sanitizer<Value, "trySanitize", [Error]> => {
  verifyCallback("trySanitize", parse);
  return defineSanitizer("trySanitize", [parse], (value: Value, context: Context) => {
    const result = synchronous(parse(copy(value)));
    return result.ok ? unlessEqual(result.value, value) : reportOwn(context, result.error);
  });
};
