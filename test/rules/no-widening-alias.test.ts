import { expect, test } from "vitest";
import plugin from "../../src/plugin.js";
import { expectMarkedFindings, lint } from "../support/lint.js";
import { pinMessages } from "../support/pins.js";
import { using } from "../support/styles.js";

test("reports the write, with the slot that it reaches", () => {
  const found = lint(using("const wide: { email: string } = user;\nwide.email = text;"));
  expect(found.map(({ marked, message }) => [marked, message])).toEqual([
    [
      "wide.email = text",
      "This writes `string` through a wider view, into a slot that holds Email at `email`. Pass it through `Email.parse`.",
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

pinMessages("no-widening-alias", {
  valid: ["export const wide: readonly string[] = emails;"],
  invalid: [
    {
      code: "«(emails as string[]).push(text)»;",
      id: "write",
      says: "This writes `string` through a wider view, into a slot that holds Email at `[]`. Pass it through `Email.parse`.",
    },
    {
      code: "const add = (list: string[]) => list.push(text);\n«add(emails)»;",
      id: "call",
      says: "The function that is called here writes `string` into a slot that holds Email at `[]`. The write is at line 2. Give it a copy, or make it take Email.",
    },
    {
      code: 'export class Box implements Pick<Set<string>, "has"> { «has»(value: Email) { return value === email; } }',
      id: "method",
      says: "A method takes Email at `has(value)`, but its callers may pass `string`. Make it take that too. Pass the argument through `Email.parse`.",
    },
    {
      code: "export const wide: string[] = «emails»;",
      id: "alias",
      says: "This view lets `string` be written into a slot that holds Email at `[]`. Make the view readonly, or give it a copy.",
      options: [{ everyAlias: true }],
    },
  ],
});
