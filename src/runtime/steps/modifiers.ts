import { isFull, reportAt, type PendingIssue } from "../core/context.js";
import type { ObjectNode, Rule, Run } from "../core/node.js";
import { defineModifier } from "../core/step.js";
import type { Message } from "../types/issue.js";
import type { CheckOptions, Step } from "../types/step.js";
import { shorten } from "../values/show.js";

/** Lets `change` see each issue that a run raises about the value itself, as opposed to its parts. */
const editingOwnIssues =
  (run: Run, change: (issue: PendingIssue) => void): Run =>
  (input, context, depth, frozen) => {
    const start = context.issues.length;
    const value = run(input, context, depth, frozen);
    for (let index = start; index < context.issues.length; index++) {
      if (context.issues[index].path.length === 0) change(context.issues[index]);
    }
    return value;
  };

/** The messages that the user gave, in options at any depth of `args`. */
export const givenMessages = (args: unknown): unknown[] => {
  if (Array.isArray(args)) return args.flatMap(givenMessages);
  if (typeof args !== "object" || args === null) return [];
  if ("args" in args) return (args as Rule).kind === "message" ? [] : givenMessages(args.args);
  return "message" in args ? [args.message] : [];
};

/** One message for every issue of this schema, wrong types too. A check's own message overrides it. */
export const message = (text: Message): Step<unknown, "message"> =>
  defineModifier("message", [text], {
    wrap: (run, { steps }) => {
      const kept = new Set(givenMessages(steps));
      return editingOwnIssues(run, (issue) => {
        if (!kept.has(issue.message)) issue.message = text;
      });
    },
  });

/** A display name. It starts each default message ("Full name is required"), and is the `label` of each issue. */
export const label = (name: string): Step<unknown, "label"> =>
  defineModifier("label", [name], {
    wrap: (run, { steps }) => {
      const texts = steps.filter((step) => step.kind === "message").map((step) => step.args[0]);
      const kept = new Set([...givenMessages(steps), ...texts]);
      const isLast = steps.findLast((step) => step.kind === "label")?.args[0] === name;
      return editingOwnIssues(run, (issue) => {
        if (!isLast || issue.label === name) return;
        issue.label = name;
        if (typeof issue.message === "string" && !kept.has(issue.message)) issue.message = `${name} ${issue.message}`;
      });
    },
  });

/** Stops at this schema's first issue, so later checks do not run. Other fields are still read. */
export const firstIssue = (): Step<unknown, "firstIssue"> =>
  defineModifier("firstIssue", [], {
    wrap: (run) => (input, context, depth, frozen) => {
      const { limit } = context;
      context.limit = Math.min(limit, context.issues.length + 1);
      const value = run(input, context, depth, frozen);
      context.limit = limit;
      return value;
    },
  });

/** Refuses an object's unknown keys, which are otherwise dropped. */
export const strict = <const Args extends [options?: CheckOptions] = []>(
  ...args: Args
): Step<Readonly<Record<string, unknown>>, "strict", Args> => {
  const issue = { code: args[0]?.code ?? "unknownKey", path: [], message: args[0]?.message ?? "is not a known field" };
  return defineModifier("strict", args, {
    review(this: Rule, output, wasValid, context, input, node) {
      let valid = wasValid;
      if (node.kind !== "object") return valid;
      const { keys, sources = keys } = node as ObjectNode;
      for (const key of Object.keys(input)) {
        if (sources.includes(key)) continue;
        valid = false;
        reportAt(context, [shorten(key)], issue);
        if (isFull(context)) break;
      }
      // The checks before this step saw a valid object, and were waiting for their usual turn, which now will not come.
      if (wasValid && !valid)
        for (const step of node.steps.slice(0, node.steps.indexOf(this)))
          if (step.test) step.review?.(output, false, context, input, node);
      return valid;
    },
  });
};
