import { skipAssertions } from "../analysis/syntax/expressions.js";
import { wideViewsIn, wideWritesIn } from "../analysis/writes/widening.js";
import { createRule } from "../reporting/rule.js";
import { describeForgery, firstUnignored } from "../reporting/wording.js";

export default createRule({
  name: "no-widening-alias",
  description: "Disallow wider views through which a raw value gets into a slot that is typed as a newtype",
  messages: {
    write:
      "This writes {{source}} through a wider view, into a slot that holds {{newtype}}{{place}}. Pass it through {{constructor}}, or write to a copy.",
    call: "The function that is called here writes {{source}} into a slot that holds {{newtype}}{{place}}. Give it a copy, or make it take {{newtype}}.",
    method:
      "A method takes {{newtype}}{{place}}, but its callers may pass {{source}}. Make it take that too, and pass it through {{constructor}}.",
    alias:
      "This view lets {{source}} be written into a slot that holds {{newtype}}{{place}}. Make the view readonly, or give it a copy.",
  },
  options: {
    properties: {
      everyAlias: {
        type: "boolean",
        description: "Report every writable wider view, whether or not a write is in sight.",
      },
    },
    defaults: { everyAlias: false },
  },
  *find(lint, { everyAlias }) {
    const { project, file } = lint;
    const writes = wideWritesIn(project, file);
    const written = new Set(writes.flatMap(({ views }) => views.map(({ expression }) => skipAssertions(expression))));
    const views = wideViewsIn(project, file, everyAlias).filter(
      ({ node, kind }) => kind !== "alias" || !written.has(skipAssertions(node as never)),
    );
    for (const { node, kind, forgeries } of [...writes, ...views]) {
      const forgery = firstUnignored(lint, forgeries);
      if (forgery) yield { node, brand: forgery.brand, messageId: kind, data: describeForgery(project, forgery) };
    }
  },
});
