import { forEachFound } from "../analysis/places.js";
import { mutationsIn } from "../analysis/writes/mutations.js";
import { createRule } from "../reporting/rule.js";
import { nameOf, placeOf, remedyFor, whereIs } from "../reporting/wording.js";

const SUBJECTS = { write: "a changed copy", call: "a changed copy", step: "the next value", copy: "the copy" };

export default createRule({
  name: "no-inner-mutation",
  meta: {
    type: "problem",
    docs: { description: "Disallow changing the inside of a newtype's value, outside its home" },
    schema: [],
    messages: {
      write: "This changes {{newtype}}{{place}} after it was made. {{remedy}}",
      call: "The function that is called here changes {{newtype}}{{place}} after it was made, at {{where}}. {{remedy}}",
      step: "This steps {{newtype}} past its checks. {{remedy}}",
      spread: "An edited copy keeps the brand of {{newtype}}{{place}} unchecked. {{remedy}}",
    },
  },
  create: (context) => ({
    find(lint) {
      const { project, file, policy } = lint;
      forEachFound(project, mutationsIn(project, file, policy), ({ node, kind, brand, path, inside }) => {
        const newtype = nameOf(project, brand);
        const where = whereIs(inside.at(-1) ?? node, file);
        context.report({
          node,
          brand,
          origin: "raw",
          messageId: kind === "copy" ? "spread" : kind,
          data: { newtype, place: placeOf(path), where, remedy: remedyFor(lint, brand, SUBJECTS[kind]) },
          cause: kind === "copy" ? `Edited copies of ${newtype}` : `Changes to ${newtype}`,
        });
      });
    },
  }),
});
