import { INVALID, report, type Context } from "../core/context.js";
import { nodeOf, typeIssue } from "../core/define.js";
import type { Node, Rule } from "../core/node.js";
import { createNode, definitionError } from "../core/pipeline.js";
import { defineSanitizer, stage, type SanitizerRule } from "../core/sanitizers.js";
import type { SchemaLike, SchemaOf } from "../types/schema.js";
import type { Step } from "../types/step.js";

const UNDOES_PARENT = typeIssue("a value that its parent type leaves unchanged");

/** Refuses what the child's sanitisers made if the parent's would change it, since it would then be no parent value. */
const keepParentForm = (inherited: readonly SanitizerRule[]): Rule =>
  defineSanitizer("refine", [], (value: unknown, context: Context) => {
    let again = value;
    for (const step of inherited) if (again !== INVALID) again = step.apply(again, context, inherited);
    return again === INVALID || Object.is(again, value) ? again : report(context, UNDOES_PARENT);
  });

const verifyDefault = (node: Node): void => {
  const result = node.kind === "default" && node.values ? node.tryParse(undefined) : undefined;
  if (result?.issues) definitionError(`The default ${result.issues[0].message}: change the default or the step`);
};

/**
 * Adds steps to a schema. Both sets of sanitisers run, then both sets of checks, so the result is always a valid
 * `parent`. `newtype("B", refine(A, ...))` is a subtype of `A`.
 */
export const refine = <Parent extends SchemaLike, const Steps extends Step<Parent["~output"]>[]>(
  parent: Parent,
  ...steps: Steps | Step<Parent["~output"]>[]
): SchemaOf<"refine", Steps, Parent> => {
  const base = nodeOf(parent);
  const own = steps as readonly unknown[] as readonly Rule[];
  // The steps are about to be sorted, so a wrong order among the new ones has to be found first.
  stage({ ...base, steps: own });
  const [inherited, added] = [base.steps, own].map((list) => list.filter((step) => step.stage) as SanitizerRule[]);
  const guard = inherited.length > 0 && added.length > 0 ? [keepParentForm(inherited)] : [];
  const rest = [...base.steps, ...own].filter((step) => !step.stage);
  const node = createNode({ ...base, name: undefined, steps: [...inherited, ...added, ...guard, ...rest] });
  verifyDefault(node);
  return node as never;
};
