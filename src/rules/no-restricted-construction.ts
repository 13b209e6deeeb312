import { constructionsIn } from "../analysis/unchecked/restricted.js";
import { createRule } from "../reporting/rule.js";

export default createRule({
  name: "no-restricted-construction",
  description: "Disallow constructing a newtype outside its home and its `construct` list",
  messages: {
    restricted:
      "{{newtype}} may be constructed only in {{modules}}. Get one from there, or add this module to `types.{{newtype}}.construct`.",
  },
  goesFirst: true,
  *find({ project, file, policy }) {
    if (!policy.hasRestrictions) return;
    for (const { node, brands } of constructionsIn(project, file)) {
      for (const brand of brands) {
        const restriction = policy.restriction(brand);
        if (!restriction) continue;
        const modules = ["its home", ...restriction.modules.map((glob) => `\`${glob}\``)].join(" and ");
        yield { node, brand, messageId: "restricted", data: { newtype: restriction.name, modules } };
      }
    }
  },
});
