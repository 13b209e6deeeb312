import { expect, test } from "vitest";
import plugin from "../../src/plugin.js";
import { expectMarkedFindings, lint } from "../support/lint.js";
import { using } from "../support/styles.js";

test("reports the write, with the slot that it reaches", () => {
  const found = lint(using("const wide: { email: string } = user;\nwide.email = text;"));
  expect(found.map(({ marked, message }) => [marked, message])).toEqual([
    [
      "wide.email = text",
      "This writes `string` through a wider view, into a slot that holds Email at `email`. Pass it through `Email.parse`, or write to a copy.",
    ],
  ]);
});

test("strict reports every writable wider view, and each mistake still once", () => {
  expectMarkedFindings(
    using(`
      declare function hidden(list: string[]): void;
      declare function reads(list: readonly string[], row: { readonly email: string }, other: Readonly<{ email: string }>): void;
      hidden(emails); //> no-widening-alias/alias
      export const row: { email: string } = user; //> no-widening-alias/alias
      const written: string[] = emails;
      written.push(text); //> no-widening-alias/write
      hidden([...emails]);
      reads(emails, user, user);
      export const same: Email[] = emails;`),
    { rules: { ...plugin.configs.strict.rules, "newtypes/prefer-newtype": "off" } },
  );
});
