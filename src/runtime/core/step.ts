import { INVALID } from "./context.js";
import type { Rule } from "./node.js";
import { definitionError, passes, type CheckRule } from "./pipeline.js";

// These return `never` because each step declares its own precise type.

/** Makes a check. Its options, if any, are the last of `args`. */
export const defineCheck = (
  kind: string,
  args: readonly unknown[],
  defaultMessage: string,
  test: (value: never, context: never) => boolean | typeof INVALID,
  parameters?: object,
  more?: Partial<Rule>,
): never => {
  const { code = kind, message = defaultMessage } = (args.at(-1) ?? {}) as { code?: string; message?: string };
  return { kind, args, test, issue: { code, path: [], message, ...parameters }, ...more } as never;
};

export const defineModifier = (kind: string, args: readonly unknown[], more?: Partial<Rule>): never =>
  ({ kind, args, ...more }) as never;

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
  if (!valid && !node.steps.some((step) => step.stage)) passes(this, output, context);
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
export const defineCount = (
  kind: string,
  args: readonly [number, unknown?],
  wording: string,
  noun: string,
  test: (value: never) => boolean,
  range: Range,
  more?: Partial<Rule>,
): never =>
  defineCheck(
    kind,
    args,
    `must have ${wording} ${args[0]} ${noun}${verifyCount(kind, args[0]) - 1 ? "s" : ""}`,
    test,
    range,
    more,
  );

export const verifyCount = (kind: string, count: number): number =>
  count >= 0 && !(count % 1) ? count : definitionError(`${kind}() needs a whole number`);

/** A promise is truthy, so an async callback would otherwise pass everything. */
export const synchronous = <Value>(result: Value): Value => {
  if (typeof (result as Partial<PromiseLike<unknown>> | null | undefined)?.then === "function") {
    throw new TypeError("A callback returned a promise. Validation is synchronous: await before or after parsing.");
  }
  return result;
};
