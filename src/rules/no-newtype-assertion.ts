import { isOtherNewtype } from "../analysis/origins/origins.js";
import { forEachFound } from "../analysis/places.js";
import { forgingAssertions } from "../analysis/unchecked/assertions.js";
import { createRule } from "../reporting/rule.js";
import { suggestConstructor } from "../reporting/suggestions.js";
import { describe, firstForbidden, remedyForMaker } from "../reporting/wording.js";

export default createRule({
  name: "no-newtype-assertion",
  meta: {
    type: "problem",
    docs: { description: "Disallow type assertions that add a brand, outside allowed modules" },
    hasSuggestions: true,
    schema: [],
    messages: {
      forged: "This assertion turns {{source}} into {{newtype}}{{place}} unchecked.{{origin}} {{remedy}}",
      edited: "This assertion keeps the brand of {{newtype}}{{place}} on an edited copy. {{remedy}}",
      useConstructor: "Pass it through `{{constructor}}`.",
    },
  },
  create: (context) => ({
    find(lint) {
      const { project, file } = lint;
      forEachFound(project, forgingAssertions(project, file), ({ node, forgeries, direct }) => {
        const forgery = firstForbidden(lint, node, forgeries);
        if (!forgery) return;
        const { brand, data, origin, found, sources } = describe(lint, forgery, forgery.edited ? "the copy" : "it");
        const isOwnValue = forgery.path.length === 0 && origin !== "outside" && origin !== "any";
        const remedy = (isOwnValue ? remedyForMaker(lint, node, forgery.brand) : undefined) ?? data.remedy;
        // A type such as `Address<"11…1">` may spell the very constant.
        const family = origin === "constant" ? data.newtype.replace(/<.*/, "") : data.newtype;
        context.report({
          node,
          brand,
          origin,
          messageId: forgery.edited ? "edited" : "forged",
          data: {
            ...data,
            remedy: isOtherNewtype(found) && !forgery.edited ? `Check that it is the right value. ${remedy}` : remedy,
          },
          cause: `${forgery.edited ? "Edited copies" : sources} cast to ${family}`,
          suggest: direct ? suggestConstructor(lint, node, node.expression, forgery.brand, found) : [],
        });
      });
    },
  }),
});
