import { expect, test } from "vitest";
import { expectMarkedFindings, lint } from "../support/lint.js";
import { pinMessages } from "../support/pins.js";

test("reports what would throw, and what can never pass, once, at the innermost call", () => {
  const found = expectMarkedFindings({
    "use.ts": `
      import * as n from "newtypes";
      declare const limit: number, shape: { kind: n.Schema<"a"> };
      n.object({ a: n.string(n.minLength(5), n.maxLength(3)) }); //> valid-definition/refused
      n.string(n.check(() => true), n.trim()); //> valid-definition/refused
      n.withDefault(n.integer(n.min(1)), 0); //> valid-definition/refused
      n.refine(n.integer(n.max(5)), n.min(6)); //> valid-definition/refused
      n.number(n.multipleOf(0)); //> valid-definition/refused
      n.string(n.lowercase(), n.uppercase()); //> valid-definition/contradictory
      n.string(n.lowercase(), n.oneOf(["gbp", "USD"])); //> valid-definition/contradictory
      n.string(n.maxLength(2), n.startsWith("abc")); //> valid-definition/contradictory
      n.string(n.lowercase(), n.startsWith("ID")); //> valid-definition/contradictory
      n.integer(n.greaterThan(1), n.lessThan(2)); //> valid-definition/contradictory

      n.string(n.minLength(limit), n.maxLength(3));
      n.string(n.minLength(5, { unit: n.utf8 }), n.maxLength(3));
      n.withDefault(n.string(n.sanitize((text) => text || "a"), n.nonEmpty()), "");
      n.variant("kind", [n.object(shape)]);
      n.integer(n.min(1), n.max(1));`,
  });
  expect(found[0].message).toBe(
    "This definition throws when its module loads. minLength() exceeds maxLength(): swap them.",
  );
});

test("a name must match its binding, except in a family", () => {
  expectMarkedFindings({
    "use.ts": `
      import { newtype, secret, string } from "newtypes";
      export const Email = newtype("Mail", string()); //> valid-definition/misnamed
      export const Key = secret(newtype("Token", string())); //> valid-definition/misnamed
      export const Pin = secret(newtype("Pin", string()));
      export function family() { const schema = newtype("Sorted", string()); return schema; }`,
  });
});

test("both of two newtypes of one name are reported, in whichever order they are linted", () => {
  const text = 'import { newtype, string } from "newtypes";\nexport const Id = newtype("Id", string());';
  const messages = (files) =>
    lint(files)
      .map(({ file, message }) => `${file}: ${message}`)
      .sort();
  expect(messages({ "a.ts": text, "b/c.ts": text })).toEqual([
    'a.ts: Another newtype is named "Id", at b/c.ts:2, so the compiler takes either for the other. Rename one.',
    'b/c.ts: Another newtype is named "Id", at ../a.ts:2, so the compiler takes either for the other. Rename one.',
  ]);
  expect(messages({ "b/c.ts": text, "a.ts": text })).toEqual(messages({ "a.ts": text, "b/c.ts": text }));
});

pinMessages("valid-definition", {
  valid: ["n.integer(n.min(1), n.max(1));"],
  invalid: [
    {
      code: "«n.string(n.minLength(5), n.maxLength(3))»;",
      id: "refused",
      says: "This definition throws when its module loads. minLength() exceeds maxLength(): swap them.",
    },
    {
      code: "«n.string(n.lowercase(), n.uppercase())»;",
      id: "contradictory",
      says: "These steps contradict each other: lowercase() and uppercase() undo each other. Remove or change one.",
    },
    {
      code: 'export const Mail = n.newtype(«"Post"», n.string());',
      id: "misnamed",
      says: 'The newtype "Post" is bound to `Mail`. Give both the same name, so that types and messages agree.',
    },
    {
      code: 'export const all = [n.newtype(«"Email"», n.string())];',
      id: "duplicate",
      says: 'Another newtype is named "Email", at domain.ts:3, so the compiler takes either for the other. Rename one.',
    },
  ],
});
