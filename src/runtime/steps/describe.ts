import { formatPath } from "../core/error.js";
import type { Node, Rule } from "../core/node.js";
import { definitionError } from "../core/pipeline.js";
import { defineModifier } from "../core/step.js";
import type { Step } from "../types/step.js";
import { copy } from "../values/copy.js";

export interface Description {
  /** In place of the newtype's name. */
  readonly title?: string;
  readonly description?: string;
  /** Input that `parse` accepts. JSON Schema shows the result, in its JSON form. */
  readonly examples?: readonly unknown[];
  readonly deprecated?: boolean;
  /** More keywords, which are copied as they are: `{ format: "iban" }`. */
  readonly jsonSchema?: Readonly<Record<string, unknown>>;
}

/**
 * The schema that each step was written for. A refinement has its parent's steps and the very same list of parts, and
 * need not accept its parent's examples.
 */
const subjects = /* @__PURE__ */ new WeakMap<Rule, WeakMap<readonly Node[], Node>>();

const holdsLazy = (node: Node): boolean => node.kind === "lazy" || node.parts.some(holdsLazy);

const verifyExamples = (node: Node, examples: readonly unknown[]): void => {
  for (const [index, example] of examples.entries()) {
    const issue = node.tryParse(example).issues?.[0];
    if (issue) {
      const cause = `${formatPath(issue.path)} ${issue.message}`.trim();
      definitionError(`In describe(), example ${index + 1} is not valid: ${cause}. Change the example or the step`);
    }
  }
};

/** Words and examples for JSON Schema and OpenAPI. An example that the schema refuses is a definition error. */
export const describe = <const Given extends Description>(description: Given): Step<unknown, "describe", [Given]> => {
  if (typeof description !== "object") definitionError('describe() needs an object: describe({ description: "…" })');
  const kept = copy(description);
  const known = new WeakMap<readonly Node[], Node>();
  const step = defineModifier<"describe", [Given]>("describe", [kept], {
    verify: (node) => {
      if (node.origin ?? known.has(node.parts)) return;
      // What a `lazy` stands for may not be defined yet, so there the examples wait for `toJsonSchema`.
      if (!holdsLazy(node)) verifyExamples(node, kept.examples ?? []);
      known.set(node.parts, node);
    },
  });
  subjects.set(step, known);
  return step;
};

/** All that a node's `describe` steps say, with its examples parsed. A later step overrides an earlier one. */
export const descriptionOf = (node: Node): Description => {
  const { steps, parts, tryParse } = node.origin ?? node;
  let whole: Description = {};
  for (const step of steps.filter(({ kind }) => kind === "describe")) {
    const own = step.args[0] as Description;
    const subject = subjects.get(step)?.get(parts);
    if (subject && holdsLazy(subject)) verifyExamples(subject, own.examples ?? []);
    whole = { ...whole, ...own };
  }
  const results = whole.examples?.map((example) => tryParse(example)) ?? [];
  return { ...whole, examples: results.flatMap((result) => (result.ok ? [result.value] : [])) };
};
