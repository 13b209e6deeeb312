import type { Sanitizer } from "../types/step.js";
import { failed, INVALID, type Context } from "./context.js";
import type { Definition, Reader, Rule } from "./node.js";
import { definitionError } from "./pipeline.js";

export type SanitizerRule = Required<Pick<Rule, "apply">> & Rule;

/** The sanitisers among some steps. Throws if one follows a check. */
export const sanitizersOf = (steps: readonly Rule[]): SanitizerRule[] => {
  let followsCheck: unknown;
  return steps.filter((step) => {
    followsCheck ||= step.test;
    return step.stage && (!followsCheck || definitionError(`Put ${step.kind}() before checks`));
  }) as SanitizerRule[];
};

export const applyAll = (sanitizers: readonly SanitizerRule[], value: unknown, context: Context): unknown => {
  let clean = value;
  for (const step of sanitizers) {
    if (failed(clean)) break;
    clean = step.apply(clean, context, sanitizers);
  }
  return clean;
};

/** The first two stages of the pipeline. Sanitisers bring it with them, so a bundle without one does without it. */
export const stage = (own: Definition): Reader => {
  const { kind, read, reread = read, steps } = own;
  const sanitizers = sanitizersOf(steps);
  const custom = sanitizers.find((step) => step.customStage)?.customStage;
  if (custom) return custom(own);
  return (input, context, depth, frozen, definition) => {
    const value = read(input, context, depth, frozen, definition);
    const clean = applyAll(sanitizers, value, context);
    if (!context.guarding && typeof clean === "string" && kind === "string") return clean;
    if (failed(clean) || Object.is(clean, value)) return clean;
    // Anything else that a sanitiser made is read again, since it may be of the wrong type.
    return context.guarding ? INVALID : reread(clean, context, depth, frozen, definition);
  };
};

export const defineSanitizer = <Value, Kind extends string, Args>(
  kind: Kind,
  args: Args,
  apply: (value: Value, context: Context, sanitizers: readonly Rule[]) => Value | typeof INVALID,
  more?: Partial<Rule>,
): Sanitizer<Value, Kind, Args> & SanitizerRule =>
  ({ kind, args, apply, stage, ...more }) as Sanitizer<Value, Kind, Args> & SanitizerRule;
