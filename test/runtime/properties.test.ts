import { inspect } from "node:util";
import { expect, test } from "vitest";
import { compile } from "../../src/runtime/compile/index.js";
import { nodesIn } from "../../src/runtime/core/walk.js";
import { readQuery } from "../../src/runtime/http/index.js";
import * as n from "../../src/runtime/index.js";
import { toJsonSchema } from "../../src/runtime/json-schema/index.js";
import { parseJson, toJson, tryParseJson } from "../../src/runtime/json/index.js";
import { copy } from "../../src/runtime/values/copy.js";
import { forEachDefinition, withGetters } from "../support/definitions.js";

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

const PATHS = [
  ["default", (schema) => schema],
  ["compiled", compile],
];

test.for(PATHS)(
  "on the %s path, results pass `is` and issues survive JSON, also where fields are getters",
  ([, prepare]) => {
    let serialised = 0;
    forEachDefinition({ seed: 8 }, ({ schema, values, inputs }) => {
      const path = prepare(schema);
      for (const input of [...inputs, ...inputs.map(withGetters)]) {
        const result = path.tryParse(input);
        if (path.is(input)) expect(result.ok).toBe(true);
        if (result.ok) expect(path.is(result.value)).toBe(true);
        else serialised += JSON.parse(JSON.stringify(new n.NewtypeError(result.issues))).issues.length;
      }
      // A record's keys are its own properties, so there getters are no entries.
      if (nodesIn(schema).some(({ kind }) => kind === "record")) return;
      for (const value of values)
        expect([path.parse(withGetters(value)), path.is(withGetters(value))]).toEqual([value, true]);
    });
    expect(serialised).toBeGreaterThan(1000);
  },
);

const PLANTED = "sesame";

/** The same data, with the planted word in place of its text, or as one more key. */
const planted = (value, asKey) => {
  if (Array.isArray(value)) return value.map((item) => planted(item, asKey));
  if (value instanceof Map) return new Map([...value, [PLANTED, PLANTED]]);
  if (typeof value !== "object" || value === null || Object.getPrototypeOf(value) !== Object.prototype)
    return asKey ? value : PLANTED;
  const entries = Object.entries(value).map(([key, item]) => [key, planted(item, asKey)]);
  return Object.fromEntries(asKey ? [...entries, [PLANTED, PLANTED]] : entries);
};

const TELLING = [
  n.string(n.oneOf([PLANTED, "x"])),
  n.string(n.not(n.oneOf([PLANTED]))),
  n.string(n.anyOf([n.startsWith(PLANTED), n.pattern(new RegExp(PLANTED))]), n.label("Key")),
  n.string(n.computed(() => n.oneOf([PLANTED]))),
  n.newtype("Word", n.enumeration([PLANTED])),
  n.union([n.literal(PLANTED), n.object({ a: n.literal(PLANTED) }), n.object({ b: n.literal(PLANTED) })]),
  n.variant("kind", [n.object({ kind: n.literal(PLANTED) })]),
  n.withDefault(n.string(), PLANTED),
  n.string(n.validate((text) => ({ code: "own", message: `got ${text}`, seen: [text] }))),
  n.fromStandard({
    "~standard": { validate: (value) => ({ issues: [{ message: inspect(value), path: [PLANTED] }] }) },
  }),
];

test.for(PATHS)("on the %s path, a planted secret appears nowhere", ([, prepare]) => {
  let count = 0;
  forEachDefinition({ seed: 9, count: 120 }, ({ schema, values }) => {
    const telling = TELLING[count++ % TELLING.length];
    const Outer = n.object({ data: n.secret(schema), pair: n.optional(n.secret(n.object({ telling }))) });
    const path = prepare(Outer);
    const shown = ["input", "output"].map((io) => toJsonSchema(Outer, { io }));
    for (const data of values.flatMap((value) => [planted(value, true), planted(value, false)])) {
      for (const pair of [undefined, { telling: PLANTED }, { telling: "y" }, { telling: {} }]) {
        const result = path.tryParse({ data, pair });
        shown.push(result.ok ? [result.value, n.redact(Outer, result.value)] : new n.NewtypeError(result.issues));
        // A secret that is a primitive cannot carry a mask of its own.
        if (result.ok && typeof result.value.data === "object") shown.push(result.value.data);
      }
    }
    shown.push(
      readQuery(Outer, { url: `/?data[${PLANTED}]=${PLANTED}&pair.telling=${PLANTED}` }).problem,
      tryParseJson(Outer, `{"data":{"${PLANTED}":1,"${PLANTED}":2}}`),
    );
    expect(inspect(shown, { depth: null, maxArrayLength: null })).not.toContain(PLANTED);
  });
});

const SANITIZERS = {
  none: undefined,
  "one that changes nothing": (node) => node,
  "one that leaves a field undefined": (node) => ({ ...node, note: node.note?.trim() }),
  "one that sorts the children": (node) => ({ ...node, kids: node.kids.toSorted((a, b) => a.id - b.id) }),
  "one that clones": (node) => ({ ...structuredClone(node), note: undefined }),
};

const WRAPPERS = [
  (base) => base,
  (base) => n.newtype("Tree", base),
  (base) => n.secret(base),
  (base, fields) => n.union([n.object({ ...fields, other: n.string() }), base]),
];

test.for(Object.entries(SANITIZERS))("work on a recursive type is linear, with a sanitiser: %s", ([, change]) => {
  const chain = (levels, last) => ({ id: 2, kids: levels > 1 ? [chain(levels - 1, last), { id: 1, kids: [] }] : last });
  const asQuery = (value, name = "") =>
    typeof value === "object"
      ? Object.entries(value).flatMap(([key, item]) => asQuery(item, `${name}[${key}]`))
      : [`${name}=${value}`];

  for (const wrap of WRAPPERS) {
    let calls = 0;
    const fields = {
      id: n.integer(n.check(() => ++calls > 0)),
      note: n.optional(n.string()),
      kids: n.array(n.lazy(() => Tree)),
    };
    const Tree = wrap(n.object(fields, ...(change ? [n.sanitize((node) => (calls++, change(node)))] : [])), fields);
    const compiled = compile(Tree);
    const ways = [
      ...[Tree, compiled].flatMap((path) => [path.tryParse, (input) => path.is(path.tryParse(input).value)]),
      (input) => tryParseJson(Tree, JSON.stringify(input)),
      (input) => readQuery(Tree, { url: `/?${asQuery(input).join("&")}` }),
    ];
    for (const way of ways) {
      for (const last of [[], [{ id: "x" }]]) {
        const [short, long] = [8, 32].map((levels) => ((calls = 0), way(chain(levels, last)), calls));
        expect(long).toBeLessThanOrEqual(5 * short);
      }
    }
  }
});
