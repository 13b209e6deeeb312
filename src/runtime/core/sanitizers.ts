import { failed, INVALID } from "./context.js";
import type { Definition, Reader, Rule } from "./node.js";
import { definitionError } from "./pipeline.js";

export type SanitizerRule = Required<Pick<Rule, "apply">> & Rule;

/** The first two stages of the pipeline. Sanitisers bring it with them, so a bundle without one does without it. */
export const stage = ({ read, reread = read, steps }: Definition): Reader => {
  let check: unknown;
  const sanitizers = steps.filter((step) => {
    check ||= step.test;
    return step.stage && (!check || definitionError(`Put ${step.kind}() before checks`));
  }) as SanitizerRule[];
  return (input, context, depth, frozen, definition) => {
    const value = read(input, context, depth, frozen, definition);
    let clean = value;
    for (const step of sanitizers) {
      if (failed(clean)) return clean;
      clean = step.apply(clean, context, sanitizers);
    }
    if (context.limit && typeof clean === "string" && definition.kind === "string") return clean;
    if (failed(clean) || Object.is(clean, value)) return clean;
    // Anything else that a sanitiser made is read again: it may be of the wrong type, or shared, or not frozen.
    return context.limit ? reread(clean, context, depth, frozen, definition) : INVALID;
  };
};

/** Returns `never` because each step declares its own precise type. */
export const defineSanitizer = (
  kind: string,
  args: readonly unknown[],
  apply: (value: never, context: never, sanitizers: never) => unknown,
): never => ({ kind, args, apply, stage }) as never;
