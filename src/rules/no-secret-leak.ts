import { isBranded } from "../analysis/brands/markers.js";
import { leaksOfSecrets } from "../analysis/secrets.js";
import { createRule } from "../reporting/rule.js";
import { nameOf, placeOf } from "../reporting/wording.js";

export default createRule({
  name: "no-secret-leak",
  description: "Disallow secret values in log calls and error messages",
  messages: { leak: "{{secret}}{{place}} reaches `{{sink}}`. Leave it out, or pass a copy from `redact`." },
  options: {
    properties: {
      sinks: {
        type: "array",
        items: { type: "string" },
        description: "More functions that log, such as `logger.*` or `captureMessage`.",
      },
    },
    defaults: { sinks: [] as readonly string[] },
  },
  *find({ project, file }, { sinks }) {
    for (const { node, sink, secret, path } of leaksOfSecrets(project, file, sinks)) {
      const brand = isBranded(project, secret) ? secret : undefined;
      const data = { secret: brand ? `The secret ${nameOf(project, brand)}` : "A secret", place: placeOf(path), sink };
      yield { node, brand, messageId: "leak", data };
    }
  },
});
