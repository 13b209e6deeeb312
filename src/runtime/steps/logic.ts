import { finishIssue, guardContext, INVALID, type PendingIssue } from "../core/context.js";
import type { Definition, Rule } from "../core/node.js";
import { definitionError, passes, type CheckRule } from "../core/pipeline.js";
import { defineReportingCheck, reviewFields, synchronous } from "../core/step.js";
import type { Check, CheckOptions } from "../types/step.js";

const checksOf = (kind: string, given: unknown): CheckRule[] => {
  const steps = Array.isArray(given) ? (given as (Rule | undefined)[]) : [];
  if (steps.length === 0 || !steps.every((step) => step?.test)) {
    definitionError(`${kind}() needs checks: not sanitisers, modifiers or bare functions`);
  }
  return steps as CheckRule[];
};

const holds = (check: CheckRule, value: unknown, definition: Definition): boolean =>
  check.test(value, guardContext(), definition) === true;

/** The parameter of a combination's issue: the code and the parameters of each check in it. */
const parametersOf = (checks: readonly CheckRule[]): object => ({
  checks: checks.map(({ issue }) => {
    const entries = Object.entries(issue).filter(([name]) => name !== "path" && name !== "message");
    const made = Object.fromEntries(entries) as PendingIssue;
    finishIssue(made);
    return Object.freeze(made);
  }),
});

/** A combination of cross-field rules is one too. */
const fieldsOf = (checks: readonly Rule[]): Partial<Rule> | undefined =>
  checks.every((check) => check.fields)
    ? { fields: checks.flatMap((check) => check.fields ?? []), review: reviewFields }
    : undefined;

/** What a check's default message asks for, without its "must". */
const demandOf = ({ kind, issue, fields }: CheckRule): string =>
  !fields && typeof issue.message === "string" && issue.message.startsWith("must ") && issue.message !== "must be valid"
    ? issue.message.slice(5)
    : `pass ${kind}(${fields?.join(", ") ?? ""})`;

/** Passes if the check fails. */
export const not = <Value, const Args extends [check: Check<Value>, options?: CheckOptions]>(
  ...args: Args | [check: Check<Value>, options?: CheckOptions]
): Check<Value, "not", Args> => {
  const [inner] = checksOf("not", [args[0]]);
  const demand = demandOf(inner);
  const message = demand.startsWith("not ") ? `must ${demand.slice(4)}` : `must not ${demand}`;
  const test: CheckRule["test"] = (value, _context, definition) => !holds(inner, value, definition);
  return defineReportingCheck("not", args as Args, message, test, parametersOf([inner]), fieldsOf([inner]));
};

/** Passes if at least one of the checks does. */
export const anyOf = <Value, const Args extends [checks: readonly Check<Value>[], options?: CheckOptions]>(
  ...args: Args | [checks: readonly Check<Value>[], options?: CheckOptions]
): Check<Value, "anyOf", Args> => {
  const checks = checksOf("anyOf", args[0]);
  const test: CheckRule["test"] = (value, _context, definition) =>
    checks.some((check) => holds(check, value, definition));
  const message = `must ${checks.map(demandOf).join(" or ")}`;
  return defineReportingCheck("anyOf", args as Args, message, test, parametersOf(checks), fieldsOf(checks));
};

/** Passes if all of the checks do, and raises one issue otherwise. With a `code`, it is a named rule. */
export const allOf = <Value, const Args extends [checks: readonly Check<Value>[], options?: CheckOptions]>(
  ...args: Args | [checks: readonly Check<Value>[], options?: CheckOptions]
): Check<Value, "allOf", Args> => {
  const checks = checksOf("allOf", args[0]);
  const test: CheckRule["test"] = (value, _context, definition) =>
    checks.every((check) => holds(check, value, definition));
  const message = `must ${checks.map(demandOf).join(" and ")}`;
  return defineReportingCheck("allOf", args as Args, message, test, parametersOf(checks), fieldsOf(checks));
};

/** Runs a check only where the condition, itself a check, passes: `when(fieldIs("kind", "company"), required("vat"))`. */
export const when = <Value, const Args extends [condition: Check<Value>, then: Check<Value>, options?: CheckOptions]>(
  ...args: Args | [condition: Check<Value>, then: Check<Value>, options?: CheckOptions]
): Check<Value, "when", Args> => {
  const [condition, then] = checksOf("when", [args[0], args[1]]);
  const options = args[2];
  const test: CheckRule["test"] = (value, context, definition) => {
    const start = context.issues.length;
    if (!holds(condition, value, definition) || passes(then, value, context, definition)) return true;
    for (const issue of context.issues.slice(start)) {
      issue.code = options?.code ?? issue.code;
      issue.message = options?.message ?? issue.message;
    }
    return INVALID;
  };
  return defineReportingCheck("when", args as Args, "must be valid", test, undefined, fieldsOf([condition, then]));
};

/** A check that is made anew each time it runs: `computed(() => max(new Date()))` is "not after now". */
export const computed = <Value, Made extends Check<Value>>(
  make: () => Made & Check<Value>,
): Check<Value, "computed", [Made]> => {
  if (typeof make !== "function") definitionError("computed() needs a function that returns a check");
  const step: Check<Value, "computed"> = defineReportingCheck(
    "computed",
    [make],
    "must be valid",
    (value: Value, context, definition) => {
      const [check] = checksOf("computed", [synchronous(make())]);
      return passes(check, value, context, definition) || INVALID;
    },
  );
  return step as Check<Value, "computed", [Made]>;
};
