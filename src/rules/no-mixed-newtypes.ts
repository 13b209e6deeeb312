import type TS from "typescript";
import { newtypeOf } from "../analysis/homes/newtypes.js";
import { mixesIn } from "../analysis/mixing.js";
import { createRule } from "../reporting/rule.js";
import { nameOf } from "../reporting/wording.js";

export default createRule({
  name: "no-mixed-newtypes",
  description: "Disallow comparing, adding or subtracting unrelated newtypes",
  messages: {
    comparison: "{{left}} is compared with {{right}}, an unrelated newtype. Convert one to the other first.",
    arithmetic:
      "{{left}} and {{right}} are unrelated newtypes, so their sum or difference is neither. Convert one to the other first.",
  },
  goesFirst: true,
  options: {
    properties: {
      allowPairs: {
        type: "array",
        description: "Pairs of newtypes that may be mixed, such as an instant and a duration.",
        items: { type: "array", items: { type: "string" }, minItems: 2, maxItems: 2 },
      },
    },
    defaults: { allowPairs: [] as readonly (readonly string[])[] },
  },
  *find({ project, file, policy }, { allowPairs }) {
    const is = (brand: TS.Type, name: string): boolean => newtypeOf(project, brand).names.includes(name);
    for (const { node, kind, left, right } of mixesIn(project, file)) {
      const isAllowed = allowPairs.some(
        ([one, other]) => (is(left, one) && is(right, other)) || (is(left, other) && is(right, one)),
      );
      if (isAllowed || policy.ignores(right)) continue;
      yield {
        node,
        brand: left,
        messageId: kind,
        data: { left: nameOf(project, left), right: nameOf(project, right) },
      };
    }
  },
});
