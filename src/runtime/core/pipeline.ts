import type { Issue } from "../types/issue.js";
import type { ParseOptions, Result } from "../types/schema.js";
import { failed, finishIssue, guardContext, INVALID, isFull, parseContext, report, type Context } from "./context.js";
import { NewtypeError } from "./error.js";
import type { Definition, Node, Rule, Run } from "./node.js";

export type CheckRule = Required<Pick<Rule, "test" | "issue">> & Rule;

export const definitionError = (message: string): never => {
  throw TypeError(message);
};

/** Runs one check, and says whether it passed. */
export const passes = (check: CheckRule, value: unknown, context: Context, definition: Definition): boolean =>
  (check.test(value, context, definition) || report(context, check.issue)) === true;

export const resultOf = (value: unknown, { issues }: Context): Result<unknown> => {
  if (!issues.length) return { ok: true, value };
  for (const issue of issues) finishIssue(issue);
  return { ok: false, issues: issues as Issue[] };
};

/** Builds the pipeline that every way in shares: type, then sanitisers, then checks. */
export const createNode = (definition: Definition): Node => {
  const { kind, steps, frozen: alwaysFrozen } = definition;
  const checks = steps.filter((step: Partial<Rule> | undefined, index) =>
    step?.args
      ? step.test
      : definitionError(`Not a step: step ${index + 1} of ${kind}(). Give it a call such as check(predicate)`),
  ) as CheckRule[];
  const read = steps.find((step) => step.stage)?.stage?.(definition) ?? definition.read;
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
    // Counted, since the engine runs `for...of` over lists of mixed shapes more slowly.
    for (let index = 0; index < checks.length; index++) {
      if (!passes(checks[index], value, context, definition)) {
        result = INVALID;
        if (isFull(context)) break;
      }
    }
    return result;
  };
  for (const step of steps) run = step.wrap?.(run, definition) ?? run;

  const tryParse = (input: unknown, options?: ParseOptions): Result<unknown> => {
    const context = parseContext(options);
    return resultOf(run(input, context, 0), context);
  };
  const parse = (input: unknown, options?: ParseOptions): unknown => {
    const result = tryParse(input, options);
    if (result.ok) return result.value;
    throw new NewtypeError(result.issues, definition.name);
  };
  // A spread would give each node a hidden class of its own, and make every access to one slow.
  const node = Object.assign({}, definition, {
    run,
    parse,
    tryParse,
    is: (input: unknown) => !failed(run(input, guardContext(), 0)),
    from: parse,
    unchecked: (value: unknown) => value,
    "~standard": { version: 1, vendor: "newtypes", validate: tryParse },
  });
  for (const step of steps) step.verify?.(node);
  return node;
};
