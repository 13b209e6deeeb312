import { createHmac } from "node:crypto";
import { inspect } from "node:util";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import * as n from "../../src/runtime/index.js";

const Name = n.newtype("Name", n.string(n.trim(), n.minLength(1)));

test("equals is structural, and order agrees with it", () => {
  expect(n.equals({ a: new Set([1, 2]), b: [NaN] }, { b: [NaN], a: new Set([2, 1]) })).toBe(true);
  expect([n.equals([1], ["1"]), n.equals(new URL("a:b"), new URL("a:b")), n.equals({}, null)]).toEqual([
    false,
    false,
    false,
  ]);
  expect([[2], [1, 5], [1], [NaN]].sort(n.order)).toEqual([[1], [1, 5], [2], [NaN]]);
  const data = fc.anything({
    withDate: true,
    withMap: true,
    withSet: true,
    maxDepth: 2,
    maxKeys: 2,
    key: fc.constantFrom("a", "b"),
    values: [fc.constantFrom(0, 1, "a", null, NaN)],
  });
  fc.assert(
    fc.property(
      data,
      data,
      (a, b) =>
        n.order(a, b) + n.order(b, a) === 0 && (n.order(a, b) === 0) === n.equals(a, b) && n.equals(a, n.unwrap(a)),
    ),
    { seed: 1, numRuns: 1000 },
  );
});

test("assume checks, except in production, and never sanitises", () => {
  expect(n.assume(Name, "ada")).toBe("ada");
  expect(() => n.assume(Name, "")).toThrow("Name must have at least 1");
  expect(() => n.assume(Name, " ada")).toThrow("already sanitised");
  vi.stubEnv("NODE_ENV", "production");
  expect(n.assume(Name, "")).toBe("");
  vi.unstubAllEnvs();
});

test("constant runs the pipeline", () => {
  expect(n.constant(Name, " ada ")).toBe("ada");
  expect(() => n.constant(Name, " ")).toThrow(n.NewtypeError);
});

test("a secret is masked when its object is printed or redacted, and is otherwise itself", () => {
  const Account = n.newtype(
    "Account",
    n.object({
      name: Name,
      word: n.secret(Name),
      cards: n.array(n.newtype("Card", n.secret(n.string(), { mask: (card) => `…${card.slice(-2)}` }))),
      keys: n.record(n.string(), n.optional(n.union([n.number(), n.secret(n.string(), { mask: n.keyedHash("key") })]))),
    }),
  );
  const input = { name: "ada", word: "hunter2", cards: ["4242"], keys: { a: "sk_1", b: 1 } };
  const account = Account.parse(input);
  const hash = createHmac("sha256", "key").update("sk_1").digest("hex").slice(0, 16);
  expect(n.redact(Account, account)).toEqual({
    name: "ada",
    word: "[secret]",
    cards: ["…42"],
    keys: { a: `[secret ${hash}]`, b: 1 },
  });
  for (const logged of [
    account,
    { account },
    account.cards,
    account.keys,
    n.update(Account, account, () => undefined),
  ]) {
    expect(inspect(logged, { depth: 9 })).not.toMatch(/hunter2|4242|sk_1/);
  }
  expect(inspect(account)).toContain("name: 'ada'");
  expect(JSON.stringify(account)).toBe(JSON.stringify(input));
});
