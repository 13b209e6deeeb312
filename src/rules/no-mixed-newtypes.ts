import { goesBy } from "../analysis/homes/newtypes.js";
import { mixesIn } from "../analysis/mixing.js";
import { forEachFound } from "../analysis/places.js";
import { createRule } from "../reporting/rule.js";
import { nameOf } from "../reporting/wording.js";

export default createRule({
  name: "no-mixed-newtypes",
  meta: {
    type: "problem",
    docs: { description: "Disallow comparing, adding or subtracting unrelated newtypes" },
    schema: [
      {
        type: "object",
        properties: {
          allowPairs: {
            type: "array",
            description: "Pairs of newtypes that may be mixed, such as an instant and a duration.",
            items: { type: "array", items: { type: "string" }, minItems: 2, maxItems: 2 },
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ allowPairs: [] as readonly (readonly string[])[] }],
    messages: {
      comparison: "{{left}} is compared with {{right}}, an unrelated newtype. Convert one to the other first.",
      arithmetic:
        "{{left}} and {{right}} are unrelated newtypes, so this result is neither. Convert one to the other first.",
    },
  },
  create: (context) => ({
    find({ project, file, policy }) {
      const [{ allowPairs }] = context.options;
      forEachFound(project, mixesIn(project, file), ({ node, kind, left, right }) => {
        const isPair = (one: string, other: string): boolean =>
          goesBy(project, left, one) && goesBy(project, right, other);
        if (policy.ignores(right) || allowPairs.some(([one, other]) => isPair(one, other) || isPair(other, one)))
          return;
        const names = [nameOf(project, left), nameOf(project, right)];
        context.report({
          node,
          brand: left,
          origin: "newtype",
          messageId: kind === "comparison" ? "comparison" : "arithmetic",
          data: { left: names[0], right: names[1] },
          cause: `${names.toSorted().join(" and ")} are mixed`,
        });
      });
    },
  }),
});
