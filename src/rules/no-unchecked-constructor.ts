import { choicesOf, type Forgery } from "../analysis/compare/forgeries.js";
import { ts } from "../analysis/compiler.js";
import { isOtherNewtype, originOf, originOfConjured } from "../analysis/origins/origins.js";
import { forEachFound } from "../analysis/places.js";
import { uncheckedConstructions } from "../analysis/unchecked/constructions.js";
import { createRule } from "../reporting/rule.js";
import { suggestConstructor } from "../reporting/suggestions.js";
import { describe, firstOf, nameOf, remedyForGuard } from "../reporting/wording.js";

export default createRule({
  name: "no-unchecked-constructor",
  meta: {
    type: "problem",
    docs: { description: "Disallow constructors that brand a value without checking it, outside allowed modules" },
    hasSuggestions: true,
    schema: [],
    messages: {
      unchecked: "`{{name}}` makes {{newtype}}{{place}} without a check.{{origin}} {{remedy}}",
      relabelled:
        "`{{name}}` turns {{other}} into {{newtype}}{{place}}, an unrelated newtype. Check that it is the right value.",
      conjured:
        "`{{name}}` returns whatever type it is asked for, so nothing checks {{newtype}}{{place}}. Ask it for the raw type. {{remedy}}",
      told: "`{{name}}` is only told that its values are {{newtype}}{{place}}, and does not ask {{newtype}}. {{remedy}}",
      disabled: "`{{name}}` makes {{newtype}}{{place}} with its checks turned off. Remove that option.",
      passedOn:
        "`{{name}}` can make any newtype unchecked, and is passed on here. Use `parse`, or add this module to `allow`.",
      useConstructor: "Pass it through `{{constructor}}`.",
    },
  },
  create: (context) => ({
    find(lint) {
      const { project, file, policy } = lint;
      forEachFound(
        project,
        uncheckedConstructions(project, file),
        ({ node, kind, name, forgeries, argument, isDedicated }) => {
          const cause = `Calls of \`${name}\``;
          if (forgeries.length === 0 && !policy.allowsAll())
            context.report({ node, messageId: "passedOn", data: { name }, cause });
          const relabelledBy = ({ value, source, brand }: Forgery): string | undefined => {
            const origin = originOf(project, value, source, brand);
            return isOtherNewtype(origin) ? nameOf(project, origin.brand) : undefined;
          };
          // A label has no check to skip, so its own cast, or a type at a boundary, is how it is made.
          const isAtBoundary = kind === "told" || ts.isTaggedTemplateExpression(node);
          const countsForLabel = (forgery: Forgery): boolean =>
            !isAtBoundary && (!isDedicated || relabelledBy(forgery) !== undefined);
          const counts = (forgery: Forgery): boolean =>
            !policy.mayForge(forgery, node) && (countsForLabel(forgery) || policy.kindOf(forgery.brand) === "checked");
          const forgery = firstOf(lint, forgeries, counts);
          if (!forgery) return;
          const subject = { casts: "the value", conjures: "the result", told: "the value", disabled: "it" }[kind];
          const { brand, data, origin, found } = describe(
            lint,
            forgery,
            subject,
            kind === "conjures" ? originOfConjured(project, node) : undefined,
          );
          const other = kind === "casts" ? relabelledBy(forgery) : undefined;
          // A module that is imported under its schema's name may have a `make` beside the schema's own.
          const remedy =
            (kind === "told" ? remedyForGuard(lint, forgery.brand) : undefined) ??
            data.remedy.replace(`\`${name}\``, (same) => `the schema's own ${same}`);
          context.report({
            node,
            brand,
            origin,
            messageId: other ? "relabelled" : kind === "casts" ? "unchecked" : kind === "conjures" ? "conjured" : kind,
            data: { ...data, remedy, name, other: other ?? "" },
            cause,
            suggest:
              argument && !other && forgery.path.length === 0 && choicesOf(project, forgery).length === 1
                ? suggestConstructor(lint, node, argument, forgery.brand, found)
                : [],
          });
        },
      );
    },
  }),
});
