import type { Check, Step } from "../types/step.js";
import { INVALID, type Context } from "./context.js";
import type { Definition, Rule } from "./node.js";
import { definitionError, passes, type CheckRule } from "./pipeline.js";

/** Makes a check that is a function of the value alone. Its options, if any, are the last of `args`. */
export const defineCheck = <Value, Kind extends string, Args extends readonly unknown[]>(
  kind: Kind,
  args: Args,
  defaultMessage: string,
  test: (value: Value) => boolean,
  parameters?: object,
  more?: Partial<Rule>,
): Check<Value, Kind, Args> & CheckRule => {
  const { code = kind, message = defaultMessage } = (args.at(-1) ?? {}) as { code?: string; message?: string };
  const step = { kind, args, test: test as Rule["test"], issue: { code, path: [], message, ...parameters }, ...more };
  return step as Check<Value, Kind, Args> & CheckRule & typeof step;
};

/** Makes a check that places or words its own issues, and returns `INVALID` when it has. */
export const defineReportingCheck = <Value, Kind extends string, Args extends readonly unknown[]>(
  kind: Kind,
  args: Args,
  defaultMessage: string,
  test: (value: Value, context: Context, definition: Definition) => boolean | typeof INVALID,
  parameters?: object,
  more?: Partial<Rule>,
): Check<Value, Kind, Args> & CheckRule =>
  defineCheck(kind, args, defaultMessage, test as (value: Value) => boolean, parameters, { ...more, reports: true });

export const defineModifier = <Kind extends string, Args extends readonly unknown[]>(
  kind: Kind,
  args: Args,
  more?: Omit<Partial<Rule>, "kind" | "args">,
): Step<unknown, Kind, Args> & Rule => ({ kind, args, ...more });

/**
 * The `review` of a check that can judge a container some of whose parts failed, so that a form shows every issue at
 * once. It holds back where a sanitiser has yet to run.
 */
export const reviewDespiteFailures: Required<Rule>["review"] = function (
  this: CheckRule,
  output,
  valid,
  context,
  _input,
  node,
) {
  if (!valid && !node.steps.some((step) => step.stage)) passes(this, output, context, node);
  return valid;
};

/** The same for a cross-field rule, which also holds back if one of its own fields failed. */
export const reviewFields: Required<Rule>["review"] = function (this: Rule, output, valid, ...rest) {
  const hasItsFields = !valid && !this.fields?.some((key) => (output as Record<string, unknown>)[key] === INVALID);
  return hasItsFields ? reviewDespiteFailures.call(this, output, valid, ...rest) : valid;
};

interface Range {
  readonly min?: number;
  readonly max?: number;
  readonly unit?: string;
}

/** Makes a check on a count, of characters or of items. */
export const defineCount = <Value, Kind extends string, Args extends readonly [number, unknown?]>(
  kind: Kind,
  args: Args,
  wording: string,
  noun: string,
  test: (value: Value) => boolean,
  range: Range,
  more?: Partial<Rule>,
): Check<Value, Kind, Args> => {
  const [count] = args;
  verifyCount(kind, count);
  return defineCheck(kind, args, `must have ${wording} ${count} ${noun}${count === 1 ? "" : "s"}`, test, range, more);
};

export const verifyCount = (kind: string, count: number): void => {
  if (!(count >= 0) || count % 1) definitionError(`${kind}() needs a whole number`);
};

/** A promise is truthy, so an async callback would otherwise pass everything. */
export const synchronous = <Value>(result: Value): Value => {
  if (typeof (result as Partial<PromiseLike<unknown>> | null | undefined)?.then === "function") {
    throw new TypeError("A callback returned a promise. Validation is synchronous: await before or after parsing.");
  }
  return result;
};
