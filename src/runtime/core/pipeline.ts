import type { ParseOptions, Result } from "../types/schema.js";
import type { Issue } from "../types/issue.js";
import { INVALID, isFull, MAX_ISSUES, report, type Context } from "./context.js";
import { NewtypeError } from "./error.js";
import type { Definition, Node, Rule, Run } from "./node.js";

export type CheckRule = Required<Pick<Rule, "test" | "issue">> & Rule;
export type SanitizerRule = Required<Pick<Rule, "apply">> & Rule;

export const definitionError = (message: string): never => {
  throw new TypeError(message);
};

/** Runs one check, and says whether it passed. */
export const passes = (check: CheckRule, value: unknown, context: Context): boolean =>
  (check.test(value, context) || report(context, check.issue)) === true;

export const verifySteps = (steps: readonly Rule[]): void => {
  steps.forEach((step, index) => {
    if (!step.kind) definitionError("Expected a step");
    steps.forEach((other, otherIndex) => {
      if (step.apply && other.test && otherIndex < index) definitionError(`Put ${step.kind}() before ${other.kind}()`);
      if ((step.issue?.min as number) > (other.issue?.max as number) && step.issue?.unit === other.issue?.unit) {
        definitionError(`${step.kind}() exceeds ${other.kind}(): swap them`);
      }
    });
  });
};

/** Builds the pipeline that every way in shares: type, then sanitisers, then checks. */
export const createNode = (definition: Definition): Node => {
  const { read, decode = read, steps } = definition;
  const sanitizers = steps.filter((step) => step.apply) as SanitizerRule[];
  const checks = steps.filter((step) => step.test) as CheckRule[];
  verifySteps(steps);

  let run: Run = (input, context, depth, frozen) => {
    frozen ||= definition.frozen;
    let value = decode(input, context, depth, frozen, definition);
    let result = value;
    for (const step of sanitizers) if (result !== INVALID) result = step.apply(result, context, sanitizers);
    // What a sanitiser made is read again: it may be of the wrong type, or shared, or not frozen.
    if (result !== INVALID && !Object.is(result, value)) {
      value = result = context.limit ? read(result, context, depth, frozen, definition) : INVALID;
    }
    if (result !== INVALID) {
      for (const step of checks) {
        if (!passes(step, value, context)) {
          result = INVALID;
          if (isFull(context)) break;
        }
      }
    }
    return result;
  };
  for (const step of steps) run = step.wrap?.(run, definition) ?? run;

  const tryParse = (input: unknown, options?: ParseOptions): Result<unknown> => {
    const issues: Context["issues"] = [];
    const value = run(input, { issues, limit: options?.failFast ? 1 : MAX_ISSUES }, 0);
    for (const issue of issues) if (typeof issue.message === "function") issue.message = issue.message(issue as never);
    return value === INVALID ? { ok: false, issues: issues as Issue[] } : { ok: true, value };
  };
  const parse = (input: unknown, options?: ParseOptions): unknown => {
    const result = tryParse(input, options);
    if (result.ok) return result.value;
    throw new NewtypeError(result.issues, definition.name);
  };
  return {
    ...definition,
    run,
    parse,
    tryParse,
    is: (input) => run(input, { issues: [], limit: 0 }, 0) !== INVALID,
    from: parse,
    unchecked: (value) => value,
    "~standard": { version: 1, vendor: "newtypes", validate: tryParse },
  };
};
