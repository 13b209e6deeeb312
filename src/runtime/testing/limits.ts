import type { Rule } from "../core/node.js";

/** The checks that must all hold, with `allOf` opened and `computed` made once. */
const demandsOf = (steps: readonly Rule[]): Rule[] =>
  steps.flatMap((step) => {
    if (step.kind === "allOf") return demandsOf(step.args[0] as Rule[]);
    return step.kind === "computed" ? demandsOf([(step.args[0] as () => Rule)()]) : [step];
  });

/** Each way to satisfy the first `anyOf` among some steps, or else the steps as they are. */
export function alternativesOf(steps: readonly Rule[]): Rule[][] {
  const demands = demandsOf(steps);
  const choice = demands.find(({ kind }) => kind === "anyOf");
  return choice
    ? (choice.args[0] as Rule[]).map((option) => demandsOf(demands.map((step) => (step === choice ? option : step))))
    : [demands];
}

export const argumentOf = (steps: readonly Rule[], kind: string): readonly unknown[] | undefined =>
  steps.find((step) => step.kind === kind)?.args;

/** The tightest bounds among the steps of some kinds. */
export function sizeLimits(steps: readonly Rule[], kinds: RegExp): { min: number; max: number } {
  const issues = steps
    .filter(({ kind }) => kinds.test(kind))
    .map(({ issue }) => issue as { min?: number; max?: number });
  return {
    min: Math.max(0, ...issues.map(({ min = 0 }) => min)),
    max: Math.min(...issues.map(({ max = Infinity }) => max)),
  };
}
