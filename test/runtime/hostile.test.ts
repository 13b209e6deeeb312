import { expect, test } from "vitest";
import { compile } from "../../src/runtime/compile/index.js";
import * as n from "../../src/runtime/index.js";
import { faults } from "../support/issues.js";
import { FORMATS } from "../support/formats.js";

const List = n.object({ next: n.optional(n.lazy(() => List)) });
const Anything = n.newtype("Anything", n.unknown());
const nested = (levels) => Array.from({ length: levels - 1 }).reduce((next) => ({ next }), {});
const codes = (schema, input) => [...new Set(schema.tryParse(input).issues?.map(({ code }) => code))];

test("nesting is accepted to 256 levels, and is an issue past that", () => {
  for (const schema of [List, Anything]) {
    expect([256, 257, 100_000].map((levels) => codes(schema, nested(levels)))).toEqual([[], ["depth"], ["depth"]]);
    expect(schema.is(nested(100_000))).toBe(false);
  }
});

test("a cycle is an issue", () => {
  const ring = {};
  ring.next = ring;
  const Json = n.lazy(() => n.union([n.number(), n.array(Json), n.record(n.string(), Json)]));
  for (const schema of [
    List,
    Anything,
    Json,
    n.object(
      { next: n.lazy(() => List) },
      n.sanitize((value) => value),
    ),
  ]) {
    expect([codes(schema, ring), schema.is(ring)]).toEqual([["depth"], false]);
  }
  expect(faults(n.array(n.unknown(), n.unique()), [ring, nested(100_000), ring])).toEqual(["[2] unique"]);
});

test("a sparse array of the greatest length is one issue", () => {
  const sparse = new Array(2 ** 32 - 1);
  for (const schema of [n.array(n.optional(n.string())), compile(n.array(n.unknown())), Anything]) {
    expect([faults(schema, sparse), schema.is(sparse)]).toEqual([["type"], false]);
  }
  expect(n.array(n.unknown(), n.unique()).is([sparse])).toBe(true);
  expect(n.instance(Array, n.unique()).is(sparse)).toBe(false);
});

test("a million bad items give 100 issues, and no more of them are read", () => {
  let reads = 0;
  const Never = n.number(n.check(() => ++reads < 0));
  const items = new Array(1e6).fill(1);
  expect(n.array(Never).tryParse(items).issues).toHaveLength(100);
  expect(reads).toBe(100);
  expect(n.array(n.number(), n.unique()).tryParse(items).issues).toHaveLength(100);
});

test("unions in recursive types, and shared parts, read each object a bounded number of times", () => {
  let reads = 0;
  const Counted = n.number(n.check(() => ++reads > 0));
  const Tree = n.union(
    ["a", "b", "c"].map((kind) =>
      n.object({ size: Counted, child: n.optional(n.lazy(() => Tree)), kind: n.literal(kind) }),
    ),
  );
  const chain = (last) =>
    Array.from({ length: 200 }).reduce((child) => ({ size: 1, child, kind: "c" }), { size: 1, kind: last });
  for (const [last, ok] of [
    ["c", true],
    ["d", false],
  ]) {
    reads = 0;
    expect([Tree.tryParse(chain(last)).ok, Tree.is(chain(last))]).toEqual([ok, ok]);
    expect(reads).toBeLessThanOrEqual(2 * 3 * 201);
  }
  const shared = Array.from({ length: 100 }).reduce((inner) => [inner, inner], []);
  const Lists = n.array(n.lazy(() => Lists));
  expect([Lists, Anything, n.array(n.unknown(), n.maxItems(2))].map((schema) => schema.tryParse(shared).ok)).toEqual([
    true,
    true,
    true,
  ]);
});

test("unique reads a large part that its items share a bounded number of times", () => {
  let reads = 0;
  const counted = {
    get size() {
      return ++reads && 1;
    },
  };
  const large = [counted, ...new Array(100).fill(0)];
  const doubled = Array.from({ length: 100 }).reduce((inner) => [inner, inner], []);
  const items = Array.from({ length: 1000 }, (_, id) => ({ id, large, doubled }));
  expect(n.array(n.unknown(), n.unique()).is(items)).toBe(true);
  expect(reads).toBeLessThanOrEqual(2);
});

const TEXT_CHECKS = [...FORMATS, "letters", "accepted"];
const varied = Array.from({ length: 20_000 }, (_, index) => String.fromCharCode(0x4e00 + index)).join("");

test.for([
  ["", "a"],
  ["", "1"],
  ["", "a."],
  ["a@", "é"],
  ["", "["],
  ["https://", varied],
  ["2020-01-01T00:00:00.", "1"],
  ['"', " "],
  ["1.", "0"],
])("ten megabytes of text, pattern %#, get an answer from every format", ([start, unit]) => {
  const text = `${start}${unit.repeat(1e7 / unit.length)}\0`;
  const steps = [
    ...TEXT_CHECKS.map((name) => n[name]()),
    n.readsAs("number"),
    n.readsAs("integer"),
    n.digits(1, 2),
    n.decimalPlaces(1, 2),
    n.maxLength(9),
  ];
  expect(faults(n.string(...steps), text)).toEqual(steps.map(({ kind }) => kind));
  expect(n.string(n.truncate(5)).parse(text)).toBe(text.slice(0, 5));
  expect(n.tryFromText(n.bigint(), text).ok).toBe(false);
  expect(n.string(n.url()).is(text.slice(0, -1))).toBe(false);
});

test("a container far past its size is refused without reading all of it", () => {
  let reads = 0;
  const Counted = n.number(n.check(() => ++reads > 0));
  const numbers = Array.from({ length: 10_000 }, (_, index) => index);
  for (const [schema, input, code] of [
    [n.array(Counted, n.maxItems(3)), numbers, "maxItems"],
    [compile(n.array(Counted, n.maxItems(3))), numbers, "maxItems"],
    [n.set(Counted, n.itemCount(3)), new Set(numbers), "itemCount"],
    [n.record(n.string(), Counted, n.maxKeys(3)), { ...numbers }, "maxKeys"],
  ]) {
    reads = 0;
    expect([faults(schema, input), reads, schema.is(input)]).toEqual([[code], 103, false]);
  }
  expect(
    n
      .array(
        Counted,
        n.sanitize((items) => items.slice(-1)),
        n.maxItems(1),
      )
      .parse(numbers),
  ).toEqual([9999]);
});

test("normalize refuses more than 256 combining marks in a row", () => {
  const marks = (count) => `x${"\u0301\u0316".repeat(count / 2)}`;
  const Text = n.string(n.truncate(1e6), n.normalize("NFKD"));
  expect([marks(256).repeat(9), marks(258), "\uff9e".repeat(300)].map((text) => faults(Text, text))).toEqual([
    [],
    ["type"],
    ["type"],
  ]);
});
