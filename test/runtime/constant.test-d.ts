import * as n from "newtypes";
import { expectTypeOf, test } from "vitest";

const Currency = n.newtype("Currency", n.string(n.trim(), n.uppercase(), n.length(3)));
const Key = n.newtype("Key", n.string(n.startsWith("sk_"), n.endsWith("!"), n.includes("x")));
const Size = n.newtype("Size", n.string(n.lowercase(), n.oneOf(["s", "m"])));
const Percent = n.newtype("Percent", n.integer(n.min(0), n.max(100)));
const Rate = n.newtype("Rate", n.number(n.greaterThan(-0.5), n.lessThan(1.25)));
const Id = n.newtype("Id", n.bigint(n.positive(), n.unsigned(64)));

test("accepts a valid literal, after the sanitisers", () => {
  expectTypeOf(n.constant(Currency, " gbp ")).toEqualTypeOf<n.Infer<typeof Currency>>();
  n.constant(Key, "sk_x!");
  n.constant(Size, "M");
  n.constant(Percent, 100);
  n.constant(Rate, -0.49);
  n.constant(Rate, 1e-7);
  n.constant(Id, 18446744073709551615n);
});

test("refuses a literal that breaks a rule", () => {
  // @ts-expect-error -- breaks length()
  n.constant(Currency, "GBPX");
  // @ts-expect-error -- length, once trimmed
  n.constant(Currency, "GB ");
  // @ts-expect-error -- startsWith
  n.constant(Key, "pk_x!");
  // @ts-expect-error -- endsWith
  n.constant(Key, "sk_x");
  // @ts-expect-error -- breaks oneOf()
  n.constant(Size, "L");
  // @ts-expect-error -- breaks max()
  n.constant(Percent, 101);
  // @ts-expect-error -- breaks min()
  n.constant(Percent, -1);
  // @ts-expect-error -- integer
  n.constant(Percent, 1.5);
  // @ts-expect-error -- lessThan
  n.constant(Rate, 1.25);
  // @ts-expect-error -- greaterThan
  n.constant(Rate, -0.51);
  // @ts-expect-error -- positive
  n.constant(Id, 0n);
  // @ts-expect-error -- unsigned
  n.constant(Id, 18446744073709551616n);
  // @ts-expect-error -- the parent's rule
  n.constant(n.newtype("Even", n.refine(Percent, n.multipleOf(2))), 102);
  // @ts-expect-error -- the wrong type
  n.constant(Percent, "1");
});

test("leaves to the linter what types cannot decide", () => {
  n.constant(Currency, String());
  n.constant(Currency, "😀😀😀");
  n.constant(Currency, "ßa");
  n.constant(n.string(n.minLength(Number())), "");
  n.constant(
    n.string(
      n.sanitize((text) => text.padEnd(3)),
      n.length(3),
    ),
    "a",
  );
  n.constant(n.refine(Percent, n.clamp(0, 100)), 250);
  n.constant(n.string(n.oneOf([String()])), "a");
  n.constant(n.object({ load: Percent }), { load: 1 });
});
