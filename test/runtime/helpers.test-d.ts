import type { Brand } from "effect";
import type { Inner, IsNewtype, NamesOf, Newtype, Unbranded } from "newtypes";
import type { Tagged } from "type-fest";
import type * as v from "valibot";
import { expectTypeOf, test } from "vitest";
import type * as z from "zod";

type Email = Newtype<string, "Email">;
type Work = Newtype<Email, "Work">;
type Row = Newtype<{ readonly to: Email; readonly pair: readonly [Work, number] }, "Row">;
type Foreign =
  | (string & z.$brand<"zod">)
  | (string & v.Brand<"valibot">)
  | (string & Brand.Brand<"effect">)
  | Tagged<string, "type-fest">
  | (string & { " brand": [string, "arktype"] })
  | (string & { __brand: "hand" });

test("Inner takes off the outermost brands", () => {
  expectTypeOf<Inner<Work>>().toEqualTypeOf<string>();
  expectTypeOf<Inner<Newtype<"a" | "b", "Letter">>>().toEqualTypeOf<"a" | "b">();
  expectTypeOf<Inner<Row>>().toEqualTypeOf<{ readonly to: Email; readonly pair: readonly [Work, number] }>();
  expectTypeOf<Inner<Foreign>>().toEqualTypeOf<string>();
  expectTypeOf<Inner<{ to: Email } & z.$brand<"Row">>>().toEqualTypeOf<{ to: Email }>();
  expectTypeOf<Inner<Tagged<Email[], "List">>>().toEqualTypeOf<Email[]>();
  expectTypeOf<Inner<number | undefined>>().toEqualTypeOf<number | undefined>();
});

test("Unbranded takes them off at every depth", () => {
  expectTypeOf<Unbranded<Row>>().toEqualTypeOf<{ to: string; pair: [string, number] }>();
  expectTypeOf<Unbranded<{ by: ReadonlyMap<Email, Foreign[]>; at?: Date; data: unknown }>>().toEqualTypeOf<{
    by: Map<string, string[]>;
    at?: Date;
    data: unknown;
  }>();
  expectTypeOf<Unbranded<Record<Email, Work>>>().toEqualTypeOf<Record<string, string>>();
});

test("NamesOf lists a newtype's names", () => {
  expectTypeOf<NamesOf<Work>>().toEqualTypeOf<"Email" | "Work">();
  expectTypeOf<NamesOf<Row>>().toEqualTypeOf<"Row">();
  expectTypeOf<NamesOf<Foreign>>().toEqualTypeOf<"zod" | "valibot" | "effect" | "type-fest" | "arktype" | "hand">();
  expectTypeOf<NamesOf<string>>().toBeNever();
});

test("IsNewtype tells a brand from what only looks like one", () => {
  expectTypeOf<IsNewtype<Email | Row | Foreign>>().toEqualTypeOf<true>();
  expectTypeOf<
    IsNewtype<string | boolean | Email[] | Date | Map<1, 2> | { _tag: "Some" } | (string & { __flavor?: "a" }) | null>
  >().toEqualTypeOf<false>();
  expectTypeOf<IsNewtype<unknown>>().toEqualTypeOf<false>();
});
