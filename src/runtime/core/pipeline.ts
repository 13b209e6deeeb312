import type { Issue } from "../types/issue.js";
import type { ParseOptions, Result } from "../types/schema.js";
import { failed, INVALID, isFull, MAX_ISSUES, report, type Context } from "./context.js";
import { NewtypeError } from "./error.js";
import type { Definition, Node, Rule, Run } from "./node.js";

export type CheckRule = Required<Pick<Rule, "test" | "issue">> & Rule;

export const definitionError = (message: string): never => {
  throw TypeError(message);
};

/** Runs one check, and says whether it passed. */
export const passes = (check: CheckRule, value: unknown, context: Context): boolean =>
  (check.test(value, context) || report(context, check.issue)) === true;

/** Builds the pipeline that every way in shares: type, then sanitisers, then checks. */
export const createNode = (definition: Definition): Node => {
  const { steps, frozen: alwaysFrozen } = definition;
  const checks = steps.filter((step) => (step.kind ? step.test : definitionError("Not a step"))) as CheckRule[];
  let { read } = definition;
  for (const step of steps) read = step.stage?.(definition) ?? read;
  for (const low of checks) {
    for (const high of checks) {
      if ((low.issue.min as number) > (high.issue.max as number) && low.issue.unit === high.issue.unit) {
        definitionError(`${low.kind}() exceeds ${high.kind}(): swap them`);
      }
    }
  }

  let run: Run = (input, context, depth, frozen) => {
    const value = read(input, context, depth, frozen || alwaysFrozen, definition);
    if (failed(value)) return value;
    let result = value;
    for (const check of checks) {
      if (!passes(check, value, context)) {
        result = INVALID;
        if (isFull(context)) break;
      }
    }
    return result;
  };
  for (const step of steps) run = step.wrap?.(run, definition) ?? run;

  const tryParse = (input: unknown, options?: ParseOptions): Result<unknown> => {
    const issues: Context["issues"] = [];
    const value = run(input, { issues, limit: options?.failFast ? 1 : MAX_ISSUES }, 0);
    if (!issues.length) return { ok: true, value };
    for (const issue of issues) if (typeof issue.message === "function") issue.message = issue.message(issue as never);
    return { ok: false, issues: issues as Issue[] };
  };
  const parse = (input: unknown, options?: ParseOptions): unknown => {
    const result = tryParse(input, options);
    if (result.ok) return result.value;
    throw new NewtypeError(result.issues, definition.name);
  };
  // A spread would give each node a hidden class of its own, and make every access to one slow.
  return Object.assign({}, definition, {
    run,
    parse,
    tryParse,
    is: (input: unknown) => !failed(run(input, { issues: [], limit: 0 }, 0)),
    from: parse,
    unchecked: (value: unknown) => value,
    "~standard": { version: 1, vendor: "newtypes", validate: tryParse },
  });
};
