import { expect, test } from "vitest";
import * as n from "../../src/runtime/index.js";
import { faults } from "../support/issues.js";

const any = n.optional(n.unknown());
const form = (...rules) => n.object({ a: any, b: any, c: any }, ...rules);

test.for([
  [n.required("a"), [{ a: "" }], [{}, { a: null }], "a required"],
  [n.filled("a"), [{}, { a: 0 }], [{ a: " " }, { a: [] }, { a: null }, { a: {} }], "a filled"],
  [n.prohibited("a"), [{}, { a: null }], [{ a: 0 }], "a prohibited"],
  [n.when(n.fieldIs("b", 1), n.required("a")), [{ b: 2 }, { a: 1, b: 1 }], [{ b: 1 }], "a required"],
  [n.when(n.not(n.fieldIs("b", 1)), n.required("a")), [{ b: 1 }], [{}], "a required"],
  [n.when(n.anyOf([n.required("b"), n.required("c")]), n.required("a")), [{}], [{ c: 1 }], "a required"],
  [
    n.when(n.allOf([n.prohibited("b"), n.prohibited("c")]), n.required("a"), { code: "one" }),
    [{ b: 1 }],
    [{}],
    "a one",
  ],
  [n.compare("a", "===", "b"), [{ a: [1], b: [1] }, { a: 1 }], [{ a: 1, b: 2 }], "a compare"],
  [n.compare("a", "!==", "b"), [{ a: 1, b: 2 }], [{ a: new Date(1), b: new Date(1) }], "a compare"],
  [
    n.compare("a", "<", "b"),
    [{ a: 1, b: 2n }],
    [
      { a: 1, b: 1 },
      { a: NaN, b: 1 },
      { a: Object.create(null), b: 1 },
    ],
    "a compare",
  ],
  [n.compare("a", "<=", "b"), [{ a: 1, b: 1 }], [{ a: 2, b: 1 }], "a compare"],
  [n.compare("a", ">", "b"), [{ a: new Date(2), b: new Date(1) }], [{ a: "a", b: "a" }], "a compare"],
  [n.compare("a", ">=", "b"), [{ a: 1, b: 1 }], [{ a: 0, b: 1 }], "a compare"],
  [n.compare("a", "in", "b"), [{ a: 1, b: [1] }], [{ a: 1, b: [2] }], "a compare"],
  [n.check(({ a }) => a === 1, { path: ["c"] }), [{ a: 1 }], [{}], "c check"],
])("cross-field rule %# holds, and is reported on its field", ([rule, good, bad, issue]) => {
  expect(good.map((value) => faults(form(rule), value))).toEqual(good.map(() => []));
  expect(bad.map((value) => faults(form(rule), value))).toEqual(bad.map(() => [issue]));
});

test("a rule runs when its own fields are valid, whatever the others are", () => {
  const Signup = n.object(
    { email: n.string(n.email()), word: n.string(), again: n.string() },
    n.compare("again", "===", "word"),
  );
  expect(faults(Signup, { email: "", word: "a", again: "b" })).toEqual(["email email", "again compare"]);
  expect(faults(Signup, { email: "a@b", word: 1, again: "b" })).toEqual(["word type"]);
  expect(faults(n.tuple([n.number(), n.number()], n.compare(1, ">", 0)), [2, 1])).toEqual(["[1] compare"]);
});

const Band = n.newtype(
  "Band",
  n.object(
    { low: n.withDefault(n.integer(), 0), high: n.integer(), note: n.string() },
    n.compare("low", "<=", "high"),
    n.strict(),
  ),
);

test("partial fills in no default, keeps comparisons, and is neither frozen nor named", () => {
  const Patch = n.partial(Band);
  expect(Patch.parse({})).toEqual({});
  expect(Object.isFrozen(Patch.parse({}))).toBe(false);
  expect(faults(Patch, { low: 2, high: 1, more: 1 })).toEqual(["more unknownKey", "low compare"]);
});

test("a rule that cannot be kept is an error, until it is dropped on purpose", () => {
  expect(faults(n.omit(Band, ["note"]), { low: 2, high: 1 })).toEqual(["low compare"]);
  expect(() => n.pick(Band, ["low"])).toThrow("pick() cannot keep the object's compare() step");
  expect(() =>
    n.partial(
      n.refine(
        Band,
        n.check(() => true),
      ),
    ),
  ).toThrow("partial() cannot keep the object's check() step");
  expect(n.pick(Band, ["low"], { dropRules: true }).parse({ low: 2 })).toEqual({ low: 2 });
  expect(() => n.pick(Band, ["top"])).toThrow('names "top", which is no field');
});

test("date-times compare as instants, and other text as text", () => {
  const holds = (field, a, operator, b) => n.object({ a: field, b: field }, n.compare("a", operator, "b")).is({ a, b });
  const Stamp = n.optional(n.string(n.isoDateTime()));
  expect([
    holds(Stamp, "2026-01-01T10:00:00+05:00", "<", "2026-01-01T09:00:00Z"),
    holds(Stamp, "2026-01-01T10:00:00+01:00", "===", "2026-01-01T09:00:00.000Z"),
    holds(Stamp, "2026-01-01T09:00:00.0002Z", ">", "2026-01-01T09:00:00.00010Z"),
    holds(n.string(), "2026-01-01T10:00:00+05:00", ">", "2026-01-01T09:00:00Z"),
  ]).toEqual([true, true, true, true]);
});
