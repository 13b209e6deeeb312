import fc from "fast-check";
import { expect, test } from "vitest";
import * as n from "../../src/runtime/index.js";
import { arbitrary } from "../../src/runtime/testing/index.js";
import { FORMATS } from "../support/formats.js";

const sample = (schema, options) => fc.sample(arbitrary(schema, options), { seed: 1, numRuns: 40 });
const Tree = n.object({ children: n.array(n.lazy(() => Tree)) });
const TEXT_CHECKS = [...FORMATS, "accepted"];

test.for([
  ...TEXT_CHECKS.map((name) => n.string(n[name]())),
  n.string(n.trim(), n.lowercase(), n.minLength(3), n.maxLength(20), n.pattern(/^[a-z0-9_]+$/)),
  n.string(n.length(64), n.pattern(/^[\da-f]+$/i)),
  n.string(n.startsWith("sk_"), n.endsWith("!"), n.length(40)),
  n.string(n.length(3), n.letters(), n.allUppercase()),
  n.string(n.email(), n.endsWith("@example.org"), n.maxLength(30)),
  n.string(n.pattern(/^(?=.*\d)[a-z\d]{4,8}$/)),
  n.string(n.length(8, { unit: n.utf8 })),
  n.string(n.url({ schemes: ["wss"] })),
  n.string(n.decimalPlaces(2, 2)),
  n.integer(n.min(1_000_000), n.max(1_000_010)),
  n.integer(n.digits(6, 6)),
  n.number(n.greaterThan(0), n.lessThan(0.001)),
  n.number(n.multipleOf(0.07), n.min(100), n.max(102)),
  n.number(n.decimalPlaces(0, 2), n.positive()),
  n.float(n.floatClass(["nan", "subnormal"])),
  n.bigint(n.unsigned(64), n.multipleOf(1000n)),
  n.date(
    n.min(new Date(0)),
    n.computed(() => n.max(new Date(9))),
  ),
  n.bytes(n.itemCount(32)),
  n.array(n.integer(n.min(1), n.max(12)), n.unique(), n.minItems(8)),
  n.object({ word: n.string(n.minLength(8)), again: n.string() }, n.compare("again", "===", "word")),
  Tree,
])("narrow type %# generates valid, varied values", (schema) => {
  const values = sample(schema);
  expect(values.filter((value) => !schema.is(value))).toEqual([]);
  expect(values.some((value) => !n.equals(value, values[0]))).toBe(true);
});

test("values shrink, and stay valid", () => {
  const Order = n.newtype(
    "Order",
    n.object({
      counts: n.array(
        n.integer(
          n.min(10),
          n.max(1e6),
          n.check((count) => count !== 10),
        ),
        n.minItems(1),
      ),
      code: n.string(n.startsWith("x")),
    }),
  );
  const { counterexample } = fc.check(
    fc.property(arbitrary(Order), ({ counts }) => counts.every((count) => count < 500)),
    { seed: 1 },
  );
  expect(counterexample).toEqual([{ counts: [500], code: "x" }]);
  expect(Object.isFrozen(counterexample[0])).toBe(true);
});

test("a check that it cannot satisfy is named, and a generator of the user's mends that", () => {
  const Magic = n.newtype(
    "Magic",
    n.string(
      n.trim(),
      n.check((text) => text === "abracadabra", { code: "magic" }),
    ),
  );
  const Spell = n.object({ words: n.array(Magic, n.minItems(1), n.maxItems(1)) });
  expect(() => sample(Spell)).toThrow(
    /cannot make Magic: 1000 values in a row failed the check "magic"\. Give it a generator/,
  );
  expect(sample(Spell, { generators: [[Magic, fc.constant(" abracadabra ")]] })[0]).toEqual({ words: ["abracadabra"] });
});

const Endless = n.object({ next: n.lazy(() => Endless) });

test.for([n.array(n.boolean(), n.unique(), n.minItems(3)), n.string(n.pattern(/^[^\s\S]$/)), Endless, n.instance(URL)])(
  "impossible type %# is an error, not a hang",
  (schema) => {
    expect(() => sample(schema)).toThrow("arbitrary() cannot make");
  },
);
