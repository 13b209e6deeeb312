import { definitionProblemsIn } from "../analysis/definitions/problems.js";
import { createRule } from "../reporting/rule.js";
import { whereIs } from "../reporting/wording.js";

export default createRule({
  name: "valid-definition",
  meta: {
    type: "problem",
    docs: { description: "Require definitions to be consistent, and each newtype to have a name of its own" },
    schema: [],
    messages: {
      refused: "This definition throws when its module loads. {{reason}}.",
      contradictory: "These steps contradict each other: {{reason}}. Remove or change one.",
      misnamed:
        "The newtype {{name}} is bound to `{{binding}}`. Give both the same name, so that types and messages agree.",
      duplicate:
        "Another newtype is named {{name}}, at {{other}}, so the compiler takes either for the other. Rename one.",
    },
  },
  create: (context) => ({
    find({ project, file }) {
      for (const problem of definitionProblemsIn(project, file)) {
        const { node } = problem;
        if (problem.kind === "misnamed") {
          const data = { name: JSON.stringify(problem.name), binding: problem.binding };
          context.report({ node, messageId: "misnamed", data, cause: "Newtypes that are bound to another name" });
        } else if (problem.kind === "duplicate") {
          const data = { name: JSON.stringify(problem.name), other: whereIs(problem.other, file) };
          context.report({ node, messageId: "duplicate", data, cause: `Two newtypes are named ${data.name}` });
        } else {
          const messageId = problem.kind === "refused" ? "refused" : "contradictory";
          context.report({ node, messageId, data: { reason: problem.reason }, cause: "Definitions that cannot work" });
        }
      }
    },
  }),
});
