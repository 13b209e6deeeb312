import { gapsIn } from "../analysis/gaps.js";
import { createRule } from "../reporting/rule.js";

export default createRule({
  name: "no-incomplete-check",
  meta: {
    type: "problem",
    docs: { description: "Disallow code that the other rules had to give up on, so that a clean run means clean" },
    schema: [],
    messages: { gaveUp: "This was not checked for holes, because {{reason}}." },
  },
  readsEveryFile: true,
  create: (context) => ({
    find({ project, file, policy }) {
      for (const { node, reason } of gapsIn(project, file, policy))
        context.report({ node, messageId: "gaveUp", data: { reason }, cause: `Not checked, because ${reason}` });
    },
  }),
});
