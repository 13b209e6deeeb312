import { unprovenSignatures } from "../analysis/unchecked/guards.js";
import { createRule } from "../reporting/rule.js";
import { describeForgery, firstForbidden } from "../reporting/wording.js";

export default createRule({
  name: "no-unproven-guard",
  description: "Disallow guards that add a brand without consulting the newtype, outside allowed modules",
  messages: {
    predicate:
      "This guard turns {{source}} into {{newtype}}{{place}} without asking {{newtype}}. Call its own guard, or {{constructor}}.",
    overload:
      "This overload promises {{newtype}}{{place}}, but the function returns a raw {{source}}. Pass it through {{constructor}}.",
  },
  *find(lint) {
    for (const { node, kind, forgeries } of unprovenSignatures(lint.project, lint.file)) {
      const forgery = firstForbidden(lint, forgeries);
      if (forgery) yield { node, brand: forgery.brand, messageId: kind, data: describeForgery(lint.project, forgery) };
    }
  },
});
