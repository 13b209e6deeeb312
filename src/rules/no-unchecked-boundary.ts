import { boundariesIn } from "../analysis/boundaries/boundaries.js";
import type { Forgery } from "../analysis/compare/forgeries.js";
import { ts } from "../analysis/compiler.js";
import { forEachFound } from "../analysis/places.js";
import { createRule } from "../reporting/rule.js";
import { suggestCheckFirst } from "../reporting/suggestions.js";
import { describe, firstOf } from "../reporting/wording.js";

export default createRule({
  name: "no-unchecked-boundary",
  meta: {
    type: "problem",
    docs: { description: "Disallow types that promise a newtype for data which a framework delivers from outside" },
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        properties: { columns: { type: "boolean", description: "Also report the types of database columns." } },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ columns: false }],
    messages: {
      parameter: "{{what}} is taken for {{newtype}}{{place}}, and nothing has checked it. {{remedy}}",
      form: "{{what}} is taken for {{newtype}}{{place}}, and nothing checks it. Give the form a `resolver`.",
      column: "{{what}} is taken for {{newtype}}{{place}} when it is read. {{remedy}}",
      useConstructor: "Check it first with `{{constructor}}`.",
    },
  },
  create: (context) => ({
    find(lint) {
      const { project, file, policy } = lint;
      const [{ columns }] = context.options;
      forEachFound(project, boundariesIn(project, file), ({ node, framework: { source, isColumn }, forgeries }) => {
        // To trust a client is no construction that a home has a right to.
        const counts = ({ brand }: Forgery): boolean => policy.kindOf(brand) === "checked" && !policy.allows(brand);
        const forgery = isColumn && !columns ? undefined : firstOf(lint, forgeries, counts);
        if (!forgery) return;
        const known = { kind: "outside", source: node, isJson: false } as const;
        const { brand, data, origin } = describe(lint, forgery, isColumn ? "what is read" : "it", known);
        context.report({
          node,
          brand,
          origin,
          messageId: isColumn ? "column" : ts.isParameter(node) ? "parameter" : "form",
          data: { ...data, what: source },
          cause: `${source.replace(/this(?= [AEIOU])/, "an").replace("this", "a")} is not checked`,
          suggest: ts.isParameter(node) ? suggestCheckFirst(lint, node, forgery.path, forgery.brand) : [],
        });
      });
    },
  }),
});
