import { reportAt, type Context, type INVALID } from "../core/context.js";
import { customStage } from "../core/custom-stage.js";
import type { Rule } from "../core/node.js";
import { definitionError, type CheckRule } from "../core/pipeline.js";
import { defineSanitizer } from "../core/sanitizers.js";
import { defineReportingCheck, synchronous } from "../core/step.js";
import type { Path } from "../types/issue.js";
import type { Check, CheckOptions, Sanitizer } from "../types/step.js";
import { copy } from "../values/copy.js";
import { serializableError } from "../values/serializable.js";
import { shareParts } from "../values/share.js";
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

const reportOwn = (context: Context, given: OwnError, value: unknown, options?: CheckOptions): typeof INVALID => {
  if (typeof (given as Partial<OwnError> | null)?.code !== "string") {
    throw new TypeError('A callback refused a value without saying why: give its error a "code"');
  }
  const whole = { ...given, code: given.code, message: given.message ?? "must be valid" };
  const error = context.censor?.(whole, value) ?? whole;
  const issue = { ...error, path: [], code: options?.code ?? error.code, message: options?.message ?? error.message };
  return reportAt(context, given.path ?? [], serializableError(issue));
};

/** Passes if the predicate returns true. It runs once the value has the right type and all its parts are valid. */
export const check = <Value, const Options extends [options?: PlacedOptions<NoInfer<Value>>] = []>(
  predicate: (value: Value) => boolean,
  ...options: Options
): Check<Value, "check", Options> => {
  verifyCallback("check", predicate);
  const path = (options[0]?.path ?? []) as Path;
  const step: Check<Value, "check"> & CheckRule = defineReportingCheck(
    "check",
    [predicate, ...options],
    "must be valid",
    (value: Value, context) => (synchronous(predicate(value)) ? true : reportAt(context, path, step.issue)),
  );
  // The type of a step with a callback leaves the callback out, so that declarations stay short.
  return step as Check<Value, "check"> as Check<Value, "check", Options>;
};

/** A check with errors of your own. Return `undefined` to pass, or `{ code, ... }`, which becomes a typed issue. */
export const validate = <Value, const Error extends OwnError>(
  judge: (value: Value) => Error | undefined,
  options?: Pick<CheckOptions, "message" | "jsonSchema">,
): Check<Value, "validate", [Error]> => {
  verifyCallback("validate", judge);
  const step: Check<Value, "validate"> = defineReportingCheck(
    "validate",
    [judge, options],
    "must be valid",
    (value: Value, context) => {
      const error = synchronous(judge(value));
      return error === undefined || reportOwn(context, error, value, options);
    },
  );
  return step as Check<Value, "validate", [Error]>;
};

const CUSTOM: Partial<Rule> = { customStage };

/** The pipeline sees a change by identity, so whatever a sanitiser left as it was gives way to the original. */
const changesTo = <Value>(value: Value, result: Value): Value => shareParts(result, value) as Value;

/** Changes a value before the checks. It gets a copy, and running it on its own result must change nothing. */
export const sanitize = <Value>(change: (value: Value) => NoInfer<Value>): Sanitizer<Value, "sanitize"> => {
  verifyCallback("sanitize", change);
  return defineSanitizer(
    "sanitize",
    [change],
    (value: Value) => changesTo(value, synchronous(change(copy(value)))),
    CUSTOM,
  );
};

/** A sanitiser that can refuse: a parser that returns the normalised value, or an error of your own. */
export const trySanitize = <Value, const Error extends OwnError = never>(
  parse: (
    value: Value,
  ) => { readonly ok: true; readonly value: NoInfer<Value> } | { readonly ok: false; readonly error: Error },
): Sanitizer<Value, "trySanitize", [Error]> => {
  verifyCallback("trySanitize", parse);
  const apply = (value: Value, context: Context): Value | typeof INVALID => {
    const result = synchronous(parse(copy(value)));
    return result.ok ? changesTo(value, result.value) : reportOwn(context, result.error, value);
  };
  const step: Sanitizer<Value, "trySanitize"> = defineSanitizer("trySanitize", [parse], apply, CUSTOM);
  return step as Sanitizer<Value, "trySanitize", [Error]>;
};
