import { isBranded } from "../analysis/brands/markers.js";
import { invalidLiteralsIn } from "../analysis/definitions/literals.js";
import { createRule } from "../reporting/rule.js";
import { formatPath } from "../runtime/index.js";

export default createRule({
  name: "no-invalid-literal",
  description: "Disallow constants that a newtype's own checks reject",
  messages: {
    construction: "{{newtype}} rejects this constant: {{subject}} {{reason}} ({{rule}}). Change the constant.",
    comparison: "{{newtype}} can never equal this constant: {{subject}} {{reason}} ({{rule}}). Change the constant.",
  },
  goesFirst: true,
  *find({ project, file }) {
    for (const { node, whole, kind, name, issue, brand } of invalidLiteralsIn(project, file)) {
      const subject = issue.path.length > 0 ? `\`${formatPath(issue.path)}\`` : "it";
      yield {
        node,
        covers: whole,
        brand: isBranded(project, brand) ? brand : undefined,
        messageId: kind,
        data: { newtype: name, subject, reason: issue.message, rule: issue.code },
      };
    }
  },
});
