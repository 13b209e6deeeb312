import { forEachFound } from "../analysis/places.js";
import { unprovenSignatures } from "../analysis/unchecked/guards.js";
import { createRule } from "../reporting/rule.js";
import { describe, firstForbidden, remedyForGuard } from "../reporting/wording.js";

export default createRule({
  name: "no-unproven-guard",
  meta: {
    type: "problem",
    docs: { description: "Disallow guards that add a brand without consulting the newtype, outside allowed modules" },
    schema: [],
    messages: {
      predicate:
        "This guard turns {{source}} into {{newtype}}{{place}} without asking {{newtype}}.{{origin}} {{remedy}}",
      overload: "This overload promises {{newtype}}{{place}}, but the function returns a raw {{source}}. {{remedy}}",
    },
  },
  create: (context) => ({
    find(lint) {
      const { project, file, policy } = lint;
      forEachFound(project, unprovenSignatures(project, file, policy.mayForge), ({ node, kind, forgeries }) => {
        const forgery = firstForbidden(lint, node, forgeries);
        if (!forgery) return;
        const { brand, data, origin } = describe(lint, forgery, "the value");
        const messageId = kind === "predicate" ? "predicate" : "overload";
        const remedy = (kind === "predicate" ? remedyForGuard(lint, forgery.brand) : undefined) ?? data.remedy;
        context.report({
          node,
          brand,
          origin,
          messageId,
          data: { ...data, remedy },
          cause: `Signatures that promise ${data.newtype} unproven`,
        });
      });
    },
  }),
});
