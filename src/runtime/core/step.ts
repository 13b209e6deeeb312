import { INVALID, isFull } from "./context.js";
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
  return { kind, args, test, issue: { code, message, ...parameters }, ...more } as never;
};

export const defineSanitizer = (
  kind: string,
  args: readonly unknown[],
  apply: (value: never, context: never, sanitizers: never) => unknown,
): never => ({ kind, args, apply }) as never;

export const defineModifier = (kind: string, args: readonly unknown[], more?: Partial<Rule>): never =>
  ({ kind, args, ...more }) as never;

/**
 * The `review` of a check that can judge a container some of whose parts failed, so that a form shows every issue at
 * once. It holds back where a sanitiser has yet to run, or where one of its own fields failed.
 */
export const reviewDespiteFailures: Rule["review"] = function (this: CheckRule, output, valid, context, _input, node) {
  if (
    !valid &&
    !isFull(context) &&
    !node.steps.some((step) => step.apply) &&
    !this.fields?.some((key) => (output as Record<string, unknown>)[key] === INVALID)
  ) {
    passes(this, output, context);
  }
  return valid;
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
