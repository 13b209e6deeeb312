import { forgingAssertions } from "../analysis/unchecked/assertions.js";
import { createRule } from "../reporting/rule.js";
import { suggestConstructor } from "../reporting/suggestions.js";
import { describeForgery, firstForbidden } from "../reporting/wording.js";

export default createRule({
  name: "no-newtype-assertion",
  description: "Disallow type assertions that add a brand, outside allowed modules",
  messages: {
    forged: "This assertion turns {{source}} into {{newtype}}{{place}} unchecked. Pass it through {{constructor}}.",
    edited:
      "This assertion keeps the brand of {{newtype}}{{place}} on an edited copy. Pass the copy through {{constructor}}.",
  },
  suggests: true,
  *find(lint) {
    const { project, file } = lint;
    for (const { node, forgeries, direct } of forgingAssertions(project, file)) {
      const forgery = firstForbidden(lint, forgeries);
      if (!forgery) continue;
      yield {
        node,
        brand: forgery.brand,
        messageId: forgery.edited ? "edited" : "forged",
        data: describeForgery(project, forgery),
        suggestion: direct ? suggestConstructor(lint, node, node.expression, forgery.brand) : undefined,
      };
    }
  },
});
