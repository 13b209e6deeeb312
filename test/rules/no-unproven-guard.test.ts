import { expect, test } from "vitest";
import { expectMarkedFindings } from "../support/lint.js";
import { pinMessages } from "../support/pins.js";
import { using } from "../support/styles.js";

test("marks the predicate, and accepts any use of the newtype's own guard, schema or constructor", () => {
  const [finding] = expectMarkedFindings(
    using(`
      import { object } from "newtypes";
      export const a = (value: string): value is Email => value.includes("@"); //> no-unproven-guard/predicate
      export const b = (value: unknown): value is Email => Email.is(value);
      export const c = (value: unknown): value is Email => Email.tryParse(value).ok;
      export const d = (values: unknown[]): values is Email[] => values.every(Email.is);
      export const e = (value: unknown): value is { to: Email } => object({ to: Email }).is(value);
      export const f = (value: any): value is User => isEmail(value.email) && typeof value.id === "string"; //> no-unproven-guard/predicate
      export const g = (value: any): value is { kind: "a"; to: Email } => value.kind === "a" && !!value.to; //> no-unproven-guard/predicate
      export const h = (value: string): value is Email => emails.includes(value as Email); //> no-newtype-assertion/forged`),
  );
  expect(finding).toMatchObject({
    marked: "value is Email",
    message: "This guard turns `string` into Email without asking Email. Have it call `isEmail`.",
  });
});

pinMessages("no-unproven-guard", {
  valid: ["export const is = (value: unknown): value is Email => Email.is(value);"],
  invalid: [
    {
      code: 'export const is = (value: string): «value is Email» => value !== "";',
      id: "predicate",
      says: "This guard turns `string` into Email without asking Email. Have it test the value against `Email`.",
    },
    {
      code: "export function to(raw: string): «Email»;\nexport function to(raw: string): string { return raw; }",
      id: "overload",
      says: "This overload promises Email, but the function returns a raw `string`. Pass the value through `Email.parse`.",
    },
  ],
});
