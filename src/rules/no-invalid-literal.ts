import { isBranded } from "../analysis/brands/markers.js";
import { invalidLiteralsIn } from "../analysis/definitions/literals.js";
import { forEachFound } from "../analysis/places.js";
import { createRule } from "../reporting/rule.js";
import { formatPath } from "../runtime/index.js";

export default createRule({
  name: "no-invalid-literal",
  meta: {
    type: "problem",
    docs: { description: "Disallow constants that a newtype's own checks reject" },
    schema: [],
    messages: {
      construction: "{{newtype}} rejects this constant: {{subject}} {{reason}} ({{code}}). Change the constant.",
      comparison: "{{newtype}} can never equal this constant: {{subject}} {{reason}} ({{code}}). Change the constant.",
    },
  },
  create: (context) => ({
    find({ project, file }) {
      forEachFound(project, invalidLiteralsIn(project, file), ({ node, kind, name, issue, brand }) => {
        const subject = issue.path.length > 0 ? `\`${formatPath(issue.path)}\`` : "it";
        context.report({
          node,
          brand: isBranded(project, brand) ? brand : undefined,
          origin: "constant",
          messageId: kind === "construction" ? "construction" : "comparison",
          data: { newtype: name, subject, reason: issue.message, code: issue.code },
          cause: `Constants that ${name} rejects`,
        });
      });
    },
  }),
});
