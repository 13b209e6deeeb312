import { expect, test } from "vitest";
import { compile } from "../../src/runtime/compile/index.js";
import * as n from "../../src/runtime/index.js";
import { parseJson, toJson } from "../../src/runtime/json/index.js";
import { copy } from "../../src/runtime/values/copy.js";
import { forEachDefinition } from "../support/definitions.js";

test("what parse returns passes `is`, parses to itself, and leaves the input untouched", () => {
  const seen = { valid: 0, invalid: 0 };
  forEachDefinition({ seed: 1, count: 300 }, ({ schema, inputs }) => {
    for (const input of inputs) {
      const before = copy(input);
      const result = schema.tryParse(input);
      seen[result.ok ? "valid" : "invalid"]++;
      expect(n.order(copy(input), before)).toBe(0);
      if (typeof input === "object" && input !== null) expect(Object.isFrozen(input)).toBe(false);
      if (schema.is(input)) expect(result.ok).toBe(true);
      if (result.ok) expect([schema.is(result.value), schema.parse(result.value)]).toEqual([true, result.value]);
      else expect(schema.tryParse(input, { failFast: true }).issues).toEqual(result.issues.slice(0, 1));
    }
  });
  expect(Math.min(seen.valid, seen.invalid)).toBeGreaterThan(1000);
});

test("update never yields an invalid value, and never changes the original", () => {
  forEachDefinition({ seed: 2 }, ({ schema, values: [value], inputs }) => {
    const Box = n.newtype("Box", n.object({ value: schema }));
    const box = Box.parse({ value });
    const before = copy(box);
    for (const input of inputs) {
      const result = n.tryUpdate(Box, box, (draft) => void (draft.value = input));
      expect(result.ok ? Box.is(result.value) : !schema.tryParse(input).ok).toBe(true);
    }
    expect(n.equals(box, before)).toBe(true);
  });
});

test("every generated value is valid, and survives JSON", () => {
  forEachDefinition({ seed: 3, count: 300 }, ({ schema, values }) => {
    for (const value of values) {
      expect(schema.is(value)).toBe(true);
      expect(parseJson(schema, toJson(schema, value, { indent: 1 }))).toEqual(value);
    }
  });
});

const frozenness = (value) =>
  typeof value === "object" && value !== null && !ArrayBuffer.isView(value)
    ? [Object.isFrozen(value), Object.entries(value).map(([key, item]) => [key, frozenness(item)])]
    : 0;

test("the compiled path gives the same values and the same issues", () => {
  forEachDefinition({ seed: 4, count: 500 }, ({ schema, inputs }) => {
    const compiled = compile(schema);
    expect(compiled.tryParse).not.toBe(schema.tryParse);
    for (const input of inputs) {
      expect(compiled.is(input)).toBe(schema.is(input));
      for (const options of [undefined, { failFast: true }]) {
        const [own, other] = [compiled.tryParse(input, options), schema.tryParse(input, options)];
        expect([own, frozenness(own)]).toEqual([other, frozenness(other)]);
      }
    }
  });
});
