import { isBranded } from "../analysis/brands/markers.js";
import { forEachFound } from "../analysis/places.js";
import { leaksOfSecrets } from "../analysis/secrets.js";
import { createRule } from "../reporting/rule.js";
import { nameOf, placeOf } from "../reporting/wording.js";

export default createRule({
  name: "no-secret-leak",
  meta: {
    type: "problem",
    docs: { description: "Disallow secret values in log calls and error messages" },
    schema: [
      {
        type: "object",
        properties: {
          sinks: {
            type: "array",
            items: { type: "string" },
            description: "More functions that log, such as `audit.*` or `captureMessage`.",
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ sinks: [] as readonly string[] }],
    messages: { leak: "{{secret}}{{place}} reaches `{{sink}}`. Leave it out, or pass a copy from `redact`." },
  },
  create: (context) => ({
    find({ project, file }) {
      const [{ sinks }] = context.options;
      forEachFound(project, leaksOfSecrets(project, file, sinks), ({ node, sink, secret: type, path }) => {
        const brand = isBranded(project, type) ? type : undefined;
        const secret = brand ? `The secret ${nameOf(project, brand)}` : "A secret";
        context.report({
          node,
          brand,
          messageId: "leak",
          data: { secret, place: placeOf(path), sink },
          cause: `${secret} is logged`,
        });
      });
    },
  }),
});
