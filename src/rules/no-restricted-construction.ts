import { forEachFound } from "../analysis/places.js";
import { constructionsIn } from "../analysis/unchecked/restricted.js";
import { createRule } from "../reporting/rule.js";

export default createRule({
  name: "no-restricted-construction",
  meta: {
    type: "problem",
    docs: { description: "Disallow constructing a newtype outside its home and its `construct` list" },
    schema: [],
    messages: {
      restricted:
        "{{newtype}} may be constructed only in {{modules}}. Get one from there, or add this module to `types.{{newtype}}.construct`.",
    },
  },
  create: (context) => ({
    find({ project, file, policy }) {
      forEachFound(project, policy.hasRestrictions ? constructionsIn(project, file) : [], ({ node, brands }) => {
        for (const brand of brands) {
          const restriction = policy.restriction(brand);
          if (!restriction) continue;
          const { name } = restriction;
          const modules = ["its home", ...restriction.modules.map((glob) => `\`${glob}\``)].join(" and ");
          context.report({
            node,
            brand,
            messageId: "restricted",
            data: { newtype: name, modules },
            cause: `${name} is constructed where it may not be`,
          });
        }
      });
    },
  }),
});
