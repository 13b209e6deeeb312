import { runInNewContext } from "node:vm";
import { type } from "arktype";
import * as v from "valibot";
import { expect, test } from "vitest";
import * as z from "zod";
import { compile } from "../../src/runtime/compile/index.js";
import * as n from "../../src/runtime/index.js";
import { brief, faults } from "../support/issues.js";

test.for([
  [n.number(), [1.5], [NaN, Infinity, "1"]],
  [n.integer(), [2 ** 53 - 1], [2 ** 53, 1.5]],
  [n.float(), [NaN, -Infinity], [1n]],
  [n.bigint(), [1n], [1]],
  [n.literal(null), [null], [0]],
  [n.enumeration(["a", 1]), ["a", 1], ["1"]],
  [n.absent(), [undefined], [null]],
  [n.nullable(n.string()), [null, ""], [1]],
  [
    n.date(),
    [runInNewContext("new Date(0)")],
    [new Date(NaN), "2020-01-01", Object.create(Date.prototype), { [Symbol.toStringTag]: "Date" }],
  ],
  [n.bytes(), [Buffer.from("a")], [[1], new Int8Array(1)]],
  [n.instance(URL), [new URL("a:b")], [{}]],
  [n.object({}), [{}, Object.create(null)], [[], null, new Date(), Promise.resolve()]],
  [n.record(n.string(), n.number()), [{ a: 1 }], [new Map(), []]],
  [n.tuple([n.string()]), [["a"]], [[], ["a", "b"]]],
  [n.set(n.number()), [runInNewContext("new Set([1])")], [[1], Object.create(Set.prototype)]],
  [n.map(n.number(), n.string()), [new Map([[1, "a"]])], [{}]],
])("schema %# accepts its type and no other", ([schema, good, bad]) => {
  expect(good.filter((value) => !schema.is(value))).toEqual([]);
  expect(bad.map((value) => faults(schema, value))).toEqual(bad.map(() => ["type"]));
});

test("a default is checked at each use, and never shared", () => {
  const given = { tags: [" a "], extra: {} };
  const Settings = n.withDefault(n.object({ tags: n.array(n.string(n.trim())), extra: n.unknown() }), given);
  given.tags.push(1);
  const [first, second] = [Settings.parse(undefined), Settings.parse(undefined)];
  expect(first).toEqual({ tags: ["a"], extra: {} });
  expect([first.tags === second.tags, first.extra === second.extra]).toEqual([false, false]);
  expect(
    faults(
      n.withDefault(n.integer(n.min(1)), () => 0),
      undefined,
    ),
  ).toEqual(["min"]);
});

test("a `__proto__` key is kept as data, and changes no prototype", () => {
  const input = JSON.parse('{ "__proto__": { "admin": true } }');
  const Inner = n.object({ admin: n.boolean() });
  for (const schema of [
    n.record(n.string(), Inner),
    n.object({ ["__proto__"]: Inner }),
    n.newtype("Any", n.unknown()),
  ]) {
    const result = schema.parse(input);
    expect([Object.getPrototypeOf(result), Object.entries(result)]).toEqual([
      Object.prototype,
      [["__proto__", { admin: true }]],
    ]);
  }
  expect(faults(n.object({}, n.strict()), input)).toEqual(["__proto__ unknownKey"]);
  const Around = n.object({ first: n.number(), ["__proto__"]: n.optional(Inner), last: n.number() });
  expect(Object.keys(Around.parse({ first: 1, last: 2 }))).toEqual(["first", "last"]);
  expect(Object.keys(Around.parse({ ...input, first: 1, last: 2 }))).toEqual(["first", "__proto__", "last"]);
});

test("an inherited property is no field", () => {
  const Odd = n.object(
    { constructor: n.optional(n.string()), toString: n.unknown(), name: n.string() },
    n.prohibited("constructor"),
  );
  expect(faults(Odd, Object.create({ name: "inherited" }))).toEqual(["name required"]);
  expect(Object.keys(Odd.parse({ name: "own" }))).toEqual(["name"]);
  expect(Odd.is({ name: "own" })).toBe(true);
});

test("two keys that become one are an issue", () => {
  const Key = n.string(n.lowercase(), n.minLength(1));
  expect(faults(n.record(Key, n.number()), { a: 1, A: 2 })).toEqual(["A duplicateKey"]);
  expect(
    faults(
      n.map(Key, n.number()),
      new Map([
        ["a", 1],
        ["A", 2],
      ]),
    ),
  ).toEqual(["A duplicateKey"]);
  expect(faults(n.set(Key), new Set(["a", "A"]))).toEqual(["[1] duplicateKey"]);
  expect(n.record(Key, n.number()).tryParse({ "": 1 }).issues).toMatchObject([{ code: "minLength", inKey: true }]);
});

test("a getter is read once, so the check and the result agree", () => {
  const Small = n.integer(n.max(1));
  const shifty = (target, key) => {
    let reads = 0;
    return Object.defineProperty(target, key, { enumerable: true, get: () => (reads++ === 0 ? 1 : 99) });
  };
  expect(
    n
      .object(
        { a: Small },
        n.check(({ a }) => a === 1),
      )
      .parse(shifty({}, "a")),
  ).toEqual({ a: 1 });
  expect(n.record(n.string(), Small).parse(shifty({}, "a"))).toEqual({ a: 1 });
  expect(n.array(Small).parse(shifty([], 0))).toEqual([1]);
});

test("a union gives the issues of the one option that is of the right kind", () => {
  const Id = n.union([n.string(n.minLength(2), n.letters()), n.integer()]);
  expect([faults(Id, "1"), faults(Id, true), faults(Id, undefined)]).toEqual([
    ["minLength", "letters"],
    ["union"],
    ["required"],
  ]);
  const Shape = n.variant("kind", [
    n.object({ kind: n.literal("dot") }),
    n.object({ kind: n.enumeration(["ring", "disc"]), size: n.number() }),
  ]);
  expect([faults(Shape, { kind: "disc" }), faults(Shape, { kind: "box" }), faults(Shape, {})]).toEqual([
    ["size required"],
    ["kind type"],
    ["kind required"],
  ]);
});

test.for([
  [
    n.number(),
    { " 1.5 ": 1.5, "+5": 5, "1e3": 1000, ".5": 0.5 },
    ["", " ", "0x10", "1,5", "1_000", "Infinity", "1e999"],
  ],
  [n.integer(), { 42: 42, "5.0": 5 }, ["1.5", "9007199254740993", "1.0000000000000000001"]],
  [n.float(), { NaN: NaN, "-inf": -Infinity }, ["x"]],
  [n.bigint(), { "+18446744073709551615": 2n ** 64n - 1n }, ["", "0b1", "1.0"]],
  [n.boolean(), { false: false, " TRUE ": true, off: false, 1: true }, ["", "2"]],
  [
    n.date(),
    { "1970-01-02": new Date(864e5), "1970-01-01T01:00:00.5+01:00": new Date(500) },
    ["2023-02-31", "01/02/2024", "2024-01-01T00:00"],
  ],
  [n.enumeration([1, "a", true]), { " 1": 1, a: "a", TRUE: true }, ["2"]],
])("text %# is read as a person means it, or refused", ([schema, good, bad]) => {
  expect(Object.keys(good).map((text) => n.fromText(schema, text))).toEqual(Object.values(good));
  expect(bad.map((text) => brief(n.tryFromText(schema, text)))).toEqual(bad.map(() => ["type"]));
});

test("coerce reads text at any depth, says why it cannot, and leaves `is` strict", () => {
  const Env = n.coerce(n.object({ port: n.integer(n.max(9)), rates: n.array(n.number()) }));
  expect(Env.parse({ port: "8", rates: [1, "2"] })).toEqual({ port: 8, rates: [1, 2] });
  expect(Env.tryParse({ port: "10", rates: ["1,5"] }).issues.map(({ message }) => message)).toEqual([
    "must be at most 9",
    expect.stringContaining("no comma"),
  ]);
  expect(Env.is({ port: "8", rates: [] })).toBe(false);
});

test.for([
  ["zod", z.object({ tags: z.array(z.string().trim()) })],
  ["valibot", v.object({ tags: v.array(v.pipe(v.string(), v.trim())) })],
  ["arktype", type({ tags: "string.trim[]" })],
])("a schema of %s can be the base of a newtype", ([, base]) => {
  const Post = n.newtype(
    "Post",
    n.fromStandard(
      base,
      n.check(({ tags }) => tags.length > 0),
    ),
  );
  const input = { tags: [" a "] };
  expect([Post.parse(input), input]).toEqual([{ tags: ["a"] }, { tags: [" a "] }]);
  expect(Object.isFrozen(Post.parse(input).tags)).toBe(true);
  expect([Post.is(input), Post.is({ tags: ["a"] })]).toEqual([false, true]);
  expect([faults(Post, { tags: [1] }), faults(Post, { tags: [] })]).toEqual([["tags[0] standard"], ["check"]]);
});

test("an asynchronous Standard Schema is an error", () => {
  expect(() => n.fromStandard(z.string().refine(() => Promise.resolve(true))).is("")).toThrow("returned a promise");
});

test.for([(schema) => schema, compile])(
  "a class's getters are fields, and inherited data is not (path %#)",
  (prepare) => {
    class Model {
      get role() {
        return "guest";
      }
    }
    class Row extends Model {}
    const Member = prepare(n.object({ role: n.withDefault(n.string(), "member") }));
    expect([Member.parse(new Row()), Member.parse(Object.create({ role: "admin" }))]).toEqual([
      { role: "guest" },
      { role: "member" },
    ]);
    expect(prepare(n.object({ role: n.optional(n.number()) })).is(new Row())).toBe(false);
    expect(Member.is(Object.assign(new Row(), { more: 1 }))).toBe(false);
    expect(prepare(n.variant("role", [n.object({ role: n.literal("guest") }, n.required("role"))])).is(new Row())).toBe(
      true,
    );
  },
);

test("errors and modules have fields", async () => {
  const source = "data:text/javascript,export const port = 80";
  const Failure = n.object({ message: n.string(), code: n.unknown() });
  expect(Failure.parse(Object.assign(new RangeError("gone"), { code: "ENOENT" }))).toEqual({
    message: "gone",
    code: "ENOENT",
  });
  expect(Failure.parse(new DOMException("late", "TimeoutError"))).toEqual({ message: "late", code: 23 });
  expect(n.object({ port: n.integer() }).parse(await import(source))).toEqual({
    port: 80,
  });
});

test("one object that is read both inside and outside a newtype is frozen only inside", () => {
  const Leaf = n.object({});
  const Link = n.lazy(() => Leaf);
  const shared = {};
  const { loose, held } = n
    .object({ loose: Link, held: n.newtype("Held", Link) })
    .parse({ loose: shared, held: shared });
  expect([loose, held].map(Object.isFrozen)).toEqual([false, true]);
});

test("what a sanitiser returns is the result, down to the order of keys and the sign of zero", () => {
  const Sorted = n.record(
    n.string(),
    n.integer(),
    n.sanitize((value) => Object.fromEntries(Object.entries(value).sort())),
  );
  expect([Object.keys(Sorted.parse({ b: 1, a: 2 })), Sorted.is({ b: 1, a: 2 })]).toEqual([["a", "b"], false]);
  const Sizes = n.array(
    n.number(),
    n.sanitize((sizes) => sizes.map(Math.abs)),
  );
  expect([Sizes.parse([-0]), Sizes.is([-0]), n.number(n.sanitize(Math.abs)).parse(-0)]).toEqual([[0], false, 0]);
});

test("`is` gives a sanitiser a copy, even of an instance", () => {
  const row = new (class {
    name = " a";
  })();
  expect(
    n
      .object(
        { name: n.string() },
        n.sanitize((value) => Object.assign(value, { name: "a" })),
      )
      .is(row),
  ).toBe(false);
  expect(row.name).toBe(" a");
});

test("under coerce, empty text is a missing value, unless the schema accepts it", () => {
  const Env = n.coerce(
    n.object({
      PORT: n.withDefault(n.integer(), 80),
      HOME: n.optional(n.string(n.url())),
      LIMIT: n.nullable(n.integer()),
      PREFIX: n.withDefault(n.string(), "v1"),
    }),
  );
  expect(Env.parse({ PORT: "", HOME: "", LIMIT: "", PREFIX: "" })).toEqual({ PORT: 80, LIMIT: null, PREFIX: "" });
});
