import { uncheckedConstructions } from "../analysis/unchecked/constructions.js";
import { createRule } from "../reporting/rule.js";
import { suggestConstructor } from "../reporting/suggestions.js";
import { describeForgery, firstForbidden } from "../reporting/wording.js";

export default createRule({
  name: "no-unchecked-constructor",
  description: "Disallow constructors that brand a value without checking it, outside allowed modules",
  messages: {
    unchecked:
      "`{{name}}` makes {{newtype}}{{place}} unchecked, outside its home. Use {{constructor}}, or add this module to `allow`.",
    conjured:
      "`{{name}}` returns whatever type it is asked for, so nothing checks {{newtype}}{{place}}. Ask it for the raw type, and pass that through {{constructor}}.",
    passedOn:
      "`{{name}}` can make any newtype unchecked, and is passed on here. Use `parse`, or add this module to `allow`.",
  },
  suggests: true,
  *find(lint) {
    const { project, file, policy } = lint;
    for (const { node, kind, name, forgeries, argument } of uncheckedConstructions(project, file)) {
      if (forgeries.length === 0 && !policy.allowsAll()) yield { node, messageId: "passedOn", data: { name } };
      const forgery = firstForbidden(lint, forgeries);
      if (!forgery) continue;
      yield {
        node,
        brand: forgery.brand,
        messageId: kind,
        data: { ...describeForgery(project, forgery), name },
        suggestion: argument && !forgery.path ? suggestConstructor(lint, node, argument, forgery.brand) : undefined,
      };
    }
  },
});
