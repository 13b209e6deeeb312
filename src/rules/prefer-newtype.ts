import { isHome } from "../analysis/homes/newtypes.js";
import { plainNamesIn } from "../analysis/plain-names.js";
import { createRule } from "../reporting/rule.js";
import { nameOf } from "../reporting/wording.js";

export default createRule({
  name: "prefer-newtype",
  description: "Require a parameter or field that is named after a newtype to have that type",
  type: "suggestion",
  messages: {
    plain:
      "`{{name}}` is a plain {{base}}, but this project has {{newtype}}. Use it, or give a raw value a name that says so.",
  },
  *find({ project, file }) {
    for (const { node, name, brand } of plainNamesIn(project, file)) {
      if (isHome(project, file, brand)) continue;
      yield { node, brand, messageId: "plain", data: { name, base: node.getText(), newtype: nameOf(project, brand) } };
    }
  },
});
