import { expect, test } from "vitest";
import { expectMarkedFindings, lint } from "../support/lint.js";
import { pinMessages } from "../support/pins.js";
import { using } from "../support/styles.js";

test("marks the whole assertion, and names what a double assertion hides", () => {
  const found = lint(
    using(
      "export const a = orderId as unknown as UserId;\nexport const b = vague as { rows: User[] };\nexport const c = { ...span, to: 0 } as Span;",
      "zod 4",
    ),
  );
  expect(found.map(({ marked, message }) => [marked, message])).toEqual([
    [
      "orderId as unknown as UserId",
      "This assertion turns OrderId into UserId unchecked. Check that it is the right value. Pass it through `UserId.parse`.",
    ],
    [
      "vague as { rows: User[] }",
      "This assertion turns `any` into UserId at `rows[].id` unchecked. Pass it through `UserId.parse`.",
    ],
    [
      "{ ...span, to: 0 } as Span",
      "This assertion keeps the brand of Span on an edited copy. Pass the copy through `Span.parse`.",
    ],
  ]);
});

test("generic code that only passes brands along is left alone", () => {
  expectMarkedFindings({
    "ids.ts": `
      export type Id<Row> = string & { __row__: Row };
      export interface Base { id: Id<Base> }
      export interface Page extends Base { id: Id<Page>; title: string }`,
    "use.ts": `
      import type { Base, Id, Page } from "./ids.js";
      export const narrowed = (row: Base) => row as Page;
      export const id = (row: Base) => row.id as Id<Page>; //> no-newtype-assertion/forged
      export function keys<Row extends Base>(rows: Record<Row["id"], Row>) {
        for (const key in rows) void rows[key as Row["id"]];
      }
      export const retitled = <Row extends Page>(row: Row) => Object.freeze({ ...row, title: "" }) as Row;
      export const hidden = <Row extends Page>(row: Row) => Object.freeze({ ...row, title: "" }) as unknown as Page;`,
  });
});

test("a real field that happens to hold a symbol, or data under a real symbol, is no brand", () => {
  expectMarkedFindings({
    "exit.ts": `
      export const missing: unique symbol = Symbol();
      const held = Symbol();
      export type Done<Value> = { ok: true } & { readonly value: Value };
      export type Kept<Value> = { ok: true } & { readonly [held]: Value };`,
    "use.ts": `
      import type { Done, Kept, missing } from "./exit.js";
      export const all = (value: unknown) => [value as Done<typeof missing>, value as Kept<number[]>];`,
  });
});

pinMessages("no-newtype-assertion", {
  valid: ["email as string;"],
  invalid: [
    {
      code: "«text as Email»;",
      id: "forged",
      says: "This assertion turns `string` into Email unchecked. Pass it through `Email.parse`.",
      mended: "Email.parse(text);",
    },
    {
      code: "const id = location.hash.slice(1);\n«id as UserId»;",
      id: "forged",
      says: "This assertion turns `string` into UserId unchecked. The value comes from outside the program, through `location.hash.slice(1)`. Pass it through `asUserId`.",
      mended: "const id = location.hash.slice(1);\nasUserId(id);",
    },
    {
      code: "«`${userId}@x.org` as Email»;",
      id: "forged",
      says: "This assertion turns `string` into Email unchecked. The value comes from UserId, another newtype. Pass it through `Email.parse`.",
      mended: "Email.parse(`${userId}@x.org`);",
    },
    {
      code: "export const copy = «{ ...span, to: 0 } as Span»;",
      id: "edited",
      says: "This assertion keeps the brand of Span on an edited copy. Pass the copy through `toSpan`.",
    },
  ],
});
