import type TS from "typescript";
import { isBranded } from "../analysis/brands/markers.js";
import { rawArrivals } from "../analysis/flows/raw.js";
import { mixesIn } from "../analysis/mixing.js";
import { forEachFound } from "../analysis/places.js";
import { isCompilerHeard } from "../analysis/syntax/directives.js";
import { isAssertion } from "../analysis/syntax/nodes.js";
import { MAP_KEY } from "../analysis/types/paths.js";
import { isAny, isNever } from "../analysis/types/shapes.js";
import { createRule } from "../reporting/rule.js";
import { suggestConstructor } from "../reporting/suggestions.js";
import { describe, firstForbidden, firstOf } from "../reporting/wording.js";
import { hasPassedCheck } from "../analysis/unchecked/tested.js";

export default createRule({
  name: "no-raw-value",
  meta: {
    type: "problem",
    docs: { description: "Disallow raw values, other newtypes and `any` where a newtype is expected" },
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        properties: {
          ignoreCompilerErrors: { type: "boolean", description: "Leave out what the compiler already reports." },
          everyKey: {
            type: "boolean",
            description: "Also report a plain dictionary that is taken for one with branded keys.",
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ ignoreCompilerErrors: false, everyKey: false }],
    messages: {
      unchecked: "{{source}} reaches {{newtype}}{{place}} unchecked.{{origin}} {{remedy}}",
      raw: "A raw {{source}} reaches {{newtype}}{{place}}.{{origin}} {{remedy}}",
      otherNewtype:
        "{{source}} is given where {{newtype}} is expected{{place}}. Check that it is the right value. {{remedy}}",
      useConstructor: "Pass it through `{{constructor}}`.",
    },
  },
  create: (context) => ({
    find(lint) {
      const { project, file } = lint;
      const [{ ignoreCompilerErrors, everyKey }] = context.options;
      forEachFound(project, rawArrivals(project, file), ({ node, forgeries, direct }) => {
        // An edited copy is a mutation, and `total += other` is a mix. Those are the whole mistake.
        const own = forgeries
          .filter(({ edited, wholesale }) => !edited && (everyKey || !wholesale))
          .filter((one) => !isAny(one.source) || !hasPassedCheck(project, node, one));
        // `value as any` is an unchecked construction on purpose, which a home or an allowed module may make.
        const forgery = isAssertion(node) ? firstForbidden(lint, node, own) : firstOf(lint, own);
        if (!forgery || mixesIn(project, file).some((mix) => mix.node === node)) return;
        const { source, brand, path } = forgery;
        const isUntyped = isAny(source) || isNever(source);
        if (ignoreCompilerErrors && !isUntyped && path.at(-1) !== MAP_KEY && isCompilerHeard(project, node)) return;
        const { data, origin, found, sources } = describe(lint, forgery, path.at(-1) === MAP_KEY ? "each key" : "it");
        context.report({
          node,
          brand,
          origin,
          messageId: isUntyped ? "unchecked" : isBranded(project, source) ? "otherNewtype" : "raw",
          data,
          cause: `${sources} given as ${data.newtype}`,
          suggest: direct ? suggestConstructor(lint, node, node as TS.Expression, brand, found) : [],
        });
      });
    },
  }),
});
