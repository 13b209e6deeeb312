import { INVALID, report, type Context } from "../core/context.js";
import { nodeOf, typeIssue } from "../core/define.js";
import type { Node, Rule } from "../core/node.js";
import { createNode, definitionError } from "../core/pipeline.js";
import { applyAll, defineSanitizer, sanitizersOf, type SanitizerRule } from "../core/sanitizers.js";
import type { SchemaLike, SchemaOf } from "../types/schema.js";
import type { Step } from "../types/step.js";
import { shareParts } from "../values/share.js";

const UNDOES_PARENT = /* @__PURE__ */ typeIssue("sanitised", "a value that its parent type leaves unchanged");

/** Refuses what the child's sanitisers made if the parent's would change it, since it would then be no parent value. */
const keepParentForm = (inherited: readonly SanitizerRule[]): Rule =>
  defineSanitizer("refine", [], (value: unknown, context: Context) => {
    const again = applyAll(inherited, value, context);
    if (again === INVALID) return again;
    const isSame = Object.is(shareParts(again, value, { skipsUndefined: true }), value);
    return isSame ? value : report(context, UNDOES_PARENT);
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
  const base = nodeOf(parent, "the first argument of refine()");
  const own = steps as readonly unknown[] as readonly Rule[];
  const stray = own.findIndex((step: Partial<Rule> | undefined) => !step?.args);
  if (stray >= 0) definitionError(`Not a step: step ${stray + 1} of refine(). Give it a call such as check(predicate)`);
  // The steps are about to be sorted, so a wrong order among the new ones has to be found first.
  const [inherited, added] = [base.steps, own].map(sanitizersOf);
  const guard = inherited.length > 0 && added.length > 0 ? [keepParentForm(inherited)] : [];
  const rest = [...base.steps, ...own].filter((step) => !step.stage);
  const node = createNode({ ...base, name: undefined, steps: [...inherited, ...added, ...guard, ...rest] });
  verifyDefault(node);
  return node as Node & SchemaOf<"refine", Steps, Parent>;
};
