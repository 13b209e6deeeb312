import { dirname, relative } from "node:path";
import { definitionProblemsIn } from "../analysis/definitions/problems.js";
import { createRule } from "../reporting/rule.js";

export default createRule({
  name: "valid-definition",
  description: "Require definitions to be consistent, and each newtype to have a name of its own",
  messages: {
    refused: "This definition throws when its module loads. {{reason}}.",
    contradictory: "These steps contradict each other: {{reason}}. Remove or change one.",
    misnamed:
      "The newtype {{name}} is bound to `{{binding}}`. Give both the same name, so that types and messages agree.",
    duplicate:
      "Another newtype is named {{name}}, at {{other}}, so the compiler takes either for the other. Rename one.",
  },
  *find({ project, file }) {
    for (const problem of definitionProblemsIn(project, file)) {
      const { node, kind: messageId } = problem;
      if (problem.kind === "misnamed") {
        yield { node, messageId, data: { name: JSON.stringify(problem.name), binding: problem.binding } };
      } else if (problem.kind === "duplicate") {
        const otherFile = problem.other.getSourceFile();
        const { line } = otherFile.getLineAndCharacterOfPosition(problem.other.getStart());
        const other = `${relative(dirname(file.fileName), otherFile.fileName).replaceAll("\\", "/")}:${line + 1}`;
        yield { node, messageId, data: { name: JSON.stringify(problem.name), other } };
      } else yield { node, messageId, data: { reason: problem.reason } };
    }
  },
});
