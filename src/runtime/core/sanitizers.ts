import { INVALID } from "./context.js";
import type { Definition, Reader, Rule } from "./node.js";
import { definitionError } from "./pipeline.js";

export type SanitizerRule = Required<Pick<Rule, "apply">> & Rule;

/** The first two stages of the pipeline. Sanitisers bring it with them, so a bundle without one does without it. */
export const stage = ({ read, decode = read, steps }: Definition): Reader => {
  let check: unknown;
  const sanitizers = steps.filter((step) => {
    check ||= step.test;
    return step.stage && (!check || definitionError(`Put ${step.kind}() before checks`));
  }) as SanitizerRule[];
  return (input, context, depth, frozen, definition) => {
    const value = decode(input, context, depth, frozen, definition);
    let clean = value;
    for (let index = 0; index < sanitizers.length; index++) {
      // Asking for the type first spares the engine a general comparison with each string.
      if (typeof clean === "symbol" && clean === INVALID) return clean;
      clean = sanitizers[index].apply(clean, context, sanitizers);
    }
    if (clean === INVALID || Object.is(clean, value)) return clean;
    // What a sanitiser made is read again: it may be of the wrong type, or shared, or not frozen.
    return context.limit ? read(clean, context, depth, frozen, definition) : INVALID;
  };
};

/** Returns `never` because each step declares its own precise type. */
export const defineSanitizer = (
  kind: string,
  args: readonly unknown[],
  apply: (value: never, context: never, sanitizers: never) => unknown,
): never => ({ kind, args, apply, stage }) as never;
