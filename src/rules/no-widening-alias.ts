import type TS from "typescript";
import { forEachFound } from "../analysis/places.js";
import { skipAssertions } from "../analysis/syntax/expressions.js";
import { mutationsIn } from "../analysis/writes/mutations.js";
import { wideViewsIn } from "../analysis/writes/wide-views.js";
import { wideWritesIn } from "../analysis/writes/widening.js";
import { createRule } from "../reporting/rule.js";
import { describe, firstOf, whereIs } from "../reporting/wording.js";

export default createRule({
  name: "no-widening-alias",
  meta: {
    type: "problem",
    docs: { description: "Disallow wider views through which a raw value gets into a slot that is typed as a newtype" },
    schema: [
      {
        type: "object",
        properties: {
          everyAlias: {
            type: "boolean",
            description: "Report every writable wider view, whether or not a write is in sight.",
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ everyAlias: false }],
    messages: {
      write:
        "This writes {{source}} through a wider view, into a slot that holds {{newtype}}{{place}}.{{origin}} {{remedy}}",
      call: "The function that is called here writes {{source}} into a slot that holds {{newtype}}{{place}}. The write is at {{where}}.{{origin}} Give it a copy, or make it take {{newtype}}.",
      method:
        "A method takes {{newtype}}{{place}}, but its callers may pass {{source}}. Make it take that too. {{remedy}}",
      alias:
        "This view lets {{source}} be written into a slot that holds {{newtype}}{{place}}. Make the view readonly, or give it a copy.",
    },
  },
  create: (context) => ({
    find(lint) {
      const { project, file, policy } = lint;
      const [{ everyAlias }] = context.options;
      const writes = wideWritesIn(project, file);
      // A write into a newtype is a mutation, whatever it stores.
      const mutated = new Set(writes.length > 0 ? mutationsIn(project, file, policy).map(({ node }) => node) : []);
      forEachFound(project, writes, ({ node, forgeries, inside }) => {
        const forgery = mutated.has(node) ? undefined : firstOf(lint, forgeries);
        if (!forgery) return;
        const { brand, data, origin } = describe(lint, forgery);
        context.report({
          node,
          brand,
          origin,
          messageId: inside ? "call" : "write",
          data: { ...data, where: whereIs(inside ?? node, file) },
          cause: `Writes through a wider view of ${data.newtype}`,
        });
      });

      const written = new Set(writes.flatMap(({ views }) => views.map(({ node }) => node)));
      forEachFound(project, wideViewsIn(project, file, everyAlias), ({ node, kind, forgeries }) => {
        const forgery =
          kind === "alias" && written.has(skipAssertions(node as TS.Expression)) ? undefined : firstOf(lint, forgeries);
        if (!forgery) return;
        const { brand, data, origin } = describe(lint, forgery, "the argument");
        const messageId = kind === "alias" ? "alias" : "method";
        context.report({ node, brand, origin, messageId, data, cause: `Wider views of ${data.newtype}` });
      });
    },
  }),
});
