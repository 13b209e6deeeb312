import { isHome } from "../analysis/homes/newtypes.js";
import { forEachFound } from "../analysis/places.js";
import { plainNamesIn } from "../analysis/plain-names.js";
import { createRule } from "../reporting/rule.js";
import { nameOf } from "../reporting/wording.js";

export default createRule({
  name: "prefer-newtype",
  meta: {
    type: "suggestion",
    docs: { description: "Require a parameter or field that is named after a newtype to have that type" },
    schema: [],
    messages: {
      plain:
        "`{{name}}` is a plain {{base}}, but this project has {{newtype}}. Use it, or give a raw value a name that says so.",
    },
  },
  readsEveryFile: true,
  create: (context) => ({
    find({ project, file }) {
      forEachFound(project, plainNamesIn(project, file), ({ node, name, brand }) => {
        if (isHome(project, file, brand)) return;
        const newtype = nameOf(project, brand);
        context.report({
          node,
          brand,
          messageId: "plain",
          data: { name, base: node.getText(), newtype },
          cause: `Plain types that are named after ${newtype}`,
        });
      });
    },
  }),
});
