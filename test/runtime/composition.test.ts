import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../../src/runtime/compile/index.js";
import { readQuery } from "../../src/runtime/http/index.js";
import * as n from "../../src/runtime/index.js";
import { toJsonSchema } from "../../src/runtime/json-schema/index.js";
import { parseJson, toJson } from "../../src/runtime/json/index.js";
import { arbitrary } from "../../src/runtime/testing/index.js";
import { faults } from "../support/issues.js";

const Row = n.newtype(
  "Row",
  n.object({ low: n.integer(), high: n.integer() }, n.compare("low", "<=", "high"), n.strict()),
);

test("extend adds fields, keeps the rules, and drops the brand", () => {
  const Named = n.extend(Row, { name: n.string() });
  expect([Named.name, Object.isFrozen(Named.parse({ low: 1, high: 2, name: "a" }))]).toEqual([undefined, false]);
  expect(faults(Named, { low: 3, high: 2, name: "a", more: 1 })).toEqual(["more unknownKey", "low compare"]);
});

test("a sanitiser of the old object cannot drop a new field", () => {
  const Base = n.object(
    { a: n.string() },
    n.sanitize(({ a }) => ({ a: a.trim() })),
  );
  const Wider = n.extend(Base, { b: n.optional(n.integer()) });
  expect([Wider.parse({ a: " a", b: 1 }), Wider.is({ a: "a", b: 1 })]).toEqual([{ a: "a", b: 1 }, true]);
});

test("replacing a field that a rule reads is an error, until the rule is dropped on purpose", () => {
  expect(() => n.extend(Row, { low: n.string() })).toThrow("extend() cannot keep the object's compare() step");
  expect(n.extend(Row, { low: n.string() }, { dropRules: true }).is({ low: "a", high: 1 })).toBe(true);
});

test("fields and values can be listed", () => {
  expect(Object.keys(n.fieldsOf(Row))).toEqual(["low", "high"]);
  expect(n.redact(n.fieldsOf(n.secret(Row)).low, 1)).toBe("[secret]");
  expect(n.valuesOf(n.refine(n.enumeration(["a", "b"]), n.not(n.oneOf(["a"]))))).toEqual(["b"]);
  expect(() => n.valuesOf(Row)).toThrow("needs an enumeration");
});

test("nonEmptyArray judges what its sanitisers leave, and narrow raises a check's issue", () => {
  expect(
    faults(
      n.nonEmptyArray(
        n.string(),
        n.sanitize((items) => items.filter(Boolean)),
        n.maxItems(2),
      ),
      [""],
    ),
  ).toEqual(["nonEmpty"]);
  expect(
    faults(
      n.narrow(n.string(n.trim()), (text) => text === "a", { code: "notA" }),
      " b",
    ),
  ).toEqual(["notA"]);
});

const failure = (code) =>
  n.object({ state: n.literal("failed"), code: n.literal(code), isFinal: n.boolean() }, n.renameKeys("snake_case"));
const Job = n.variant("state", [
  n.object({ state: n.literal("done") }),
  n.variant("code", [failure(400), failure(500)]),
]);
const Seats = n.record(n.newtype("Seat", n.integer(n.min(1))), n.string());

test("a variant may be an option of a variant", () => {
  expect([faults(Job, { state: "failed", code: 1 }), faults(Job, { state: "late" })]).toEqual([
    ["code type"],
    ["state type"],
  ]);
  expect(readQuery(Job, { url: "/?state=failed&code=500" }).value).toEqual({
    state: "failed",
    code: 500,
    isFinal: false,
  });
  expect(() => n.variant("state", [failure(1), Job])).toThrow('have the tag "failed"');
});

test("a record's keys may be numbers", () => {
  expect([Seats.is({ 1: "a" }), faults(Seats, { 0: "a", x: "b", "01": "c" })]).toEqual([
    true,
    ["0 min", "x type", "01 type"],
  ]);
  expect(readQuery(Seats, { url: "/?7=a" }).value).toEqual({ 7: "a" });
  const Loose = n.record(n.coerce(n.integer()), n.string());
  expect([Loose.is(Loose.parse({ "01": "a" })), faults(Loose, { 1: "a", "01": "b" })]).toEqual([
    true,
    ["01 duplicateKey"],
  ]);
});

test.for([
  Job,
  Seats,
  n.record(n.enumeration([1, "a"]), n.boolean()),
  n.extend(Row, { name: n.string(n.email({ profile: "common" }), n.describe({ examples: ["a@b.org"] })) }),
  n.nonEmptyArray(n.date()),
  n.narrow(n.integer(), (value) => value % 2 === 0),
])("schema %# works in arbitrary, compile, JSON and JSON Schema", async (schema) => {
  const { Ajv2020 } = await import("ajv/dist/2020.js");
  const describes = new Ajv2020({ strict: false, validateFormats: false }).compile(toJsonSchema(schema));
  const compiled = compile(schema);
  for (const value of fc.sample(arbitrary(schema), { seed: 1, numRuns: 30 })) {
    const text = toJson(schema, value);
    expect([compiled.parse(value), compiled.is(value), parseJson(schema, text), describes(JSON.parse(text))]).toEqual([
      value,
      true,
      value,
      true,
    ]);
  }
});
