import { expect, test } from "vitest";
import { expectMarkedFindings } from "../support/lint.js";
import { pinMessages } from "../support/pins.js";
import { using } from "../support/styles.js";

const settings = { allow: ["use.ts"], types: { Email: { construct: ["auth/**"] } } };
const R = "//> no-restricted-construction/restricted";

test("reports every way of making the newtype, once, and nothing that only uses one", () => {
  const [finding] = expectMarkedFindings(
    {
      ...using(`
        import * as n from "newtypes";
        import { parseJson, toJson } from "newtypes/json";
        import { login } from "./auth/login.js";
        Email.parse(text); ${R}
        Email.tryParse(text); ${R}
        Email.is(text); ${R}
        Email.unchecked(text); ${R}
        [text].map(Email.from); ${R}
        const { parse } = Email; ${R}
        n.fromText(Email, text); ${R}
        parseJson(Email, text); ${R}
        toEmail(text); ${R}
        export const cast = text as Email; ${R}
        const Letter = n.object({ to: Email });
        Letter.parse(vague); ${R}
        n.newtype("Work", n.refine(Email)).parse(text); ${R}
        toJson(Email, email);
        send(login(text));
        toSpan(1, 2);`),
      "auth/login.ts":
        'import { Email } from "../domain.js";\nexport const login = (name: string) => Email.parse(name);',
    },
    { settings },
  );
  expect(finding.message).toBe(
    "Email may be constructed only in its home and `auth/**`. Get one from there, or add this module to `types.Email.construct`.",
  );
});

test.for([
  ["zod 4", "Email.safeParse(text)"],
  ["valibot", 'import * as v from "valibot"; v.parse(Email, text)'],
  ["arktype", "Email(text)"],
  ["effect 4 Schema", 'import { Schema } from "effect"; Schema.decodeUnknownSync(Email)'],
  ["a property", "toEmail(text)"],
])("works for %s", ([style, code]) => {
  expectMarkedFindings(using(`${code}; ${R}\nsend(email);`, style), { settings });
});

pinMessages("no-restricted-construction", {
  settings: { types: { Email: { construct: ["auth/**"] } } },
  valid: ["send(email);"],
  invalid: [
    {
      code: "«Email.parse(text)»;",
      id: "restricted",
      says: "Email may be constructed only in its home and `auth/**`. Get one from there, or add this module to `types.Email.construct`.",
    },
  ],
});
