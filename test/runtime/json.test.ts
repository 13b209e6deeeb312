import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as n from "../../src/runtime/index.js";
import { parseJson, toJson, tryParseJson, wire } from "../../src/runtime/json/index.js";
import { ROOT } from "../support/files.js";
import { brief } from "../support/issues.js";

const Record = n.newtype(
  "Record",
  n.object(
    {
      userId: n.bigint(n.unsigned(128)),
      createdAt: n.date(),
      state: n.enumeration(["open", "closed"], n.aliases({ open: "OPEN" })),
      scores: n.map(n.integer(), n.float()),
      tags: n.set(n.string()),
      rawHTMLData: n.bytes(),
      gaps: n.array(n.optional(n.number())),
      note: n.optional(n.string()),
      retries: n.withDefault(n.integer(), 3),
    },
    n.renameKeys("snake_case"),
    n.aliases({ userId: "_id" }),
  ),
);
const record = Record.from({
  userId: 2n ** 128n - 1n,
  createdAt: new Date(1),
  state: "open",
  scores: new Map([
    [1, NaN],
    [2, -Infinity],
  ]),
  tags: new Set(["é"]),
  rawHTMLData: Uint8Array.of(0, 255),
  gaps: [undefined, -0, 1e21],
});

// Users have stored this text. It must open, to this value, in every later release.
const FORMAT_1 =
  '{"_id":"340282366920938463463374607431768211455","created_at":"1970-01-01T00:00:00.001Z","state":"OPEN",' +
  '"scores":[[1,"NaN"],[2,"-Infinity"]],"tags":["é"],"raw_html_data":"AP8=","gaps":[null,-0,1e+21],"retries":3}';

test("wire format 1 is written and read", () => {
  expect(toJson(Record, record)).toBe(FORMAT_1);
  expect(parseJson(Record, FORMAT_1)).toEqual(record);
  expect(wire(Record).parse(JSON.parse(FORMAT_1))).toEqual(record);
  expect(parseJson(wire(Record), FORMAT_1)).toEqual(record);
  expect(toJson(n.unknown(), { a: [1, {}] }, { indent: 2 })).toBe(JSON.stringify({ a: [1, {}] }, null, 2));
});

test("a file that the first release wrote opens whole", () => {
  const file = readFileSync(join(ROOT, "test/fixtures/wire-format-1.json"), "utf8");
  expect(parseJson(Record, file)).toEqual(record);
  expect(toJson(Record, record, { indent: 2 })).toBe(file);
});

test("decoding and validation give one list of issues, at the names that the input uses", () => {
  const text = FORMAT_1.replace('455"', '456"')
    .replace("1970-01-01", "1970-02-31")
    .replace("OPEN", "open")
    .replace('["é"]', '["a","a"]')
    .replace("AP8=", "AP8");
  expect(brief(tryParseJson(Record, text))).toEqual([
    "_id unsigned",
    "created_at type",
    "state type",
    "tags[1] duplicateKey",
    "raw_html_data type",
  ]);
  const Span = n.object(
    { fromDay: n.integer(), toDay: n.integer() },
    n.compare("toDay", ">", "fromDay"),
    n.renameKeys("kebab-case"),
    n.strict(),
  );
  expect(brief(tryParseJson(Span, '{"from-day":2,"to-day":1}'))).toEqual(["to-day compare"]);
  expect(brief(tryParseJson(Span, '{"from-day":1,"toDay":2}'))).toEqual(["to-day required", "toDay unknownKey"]);
});

test("a date may have a space for its T", () => {
  expect(parseJson(n.date(), '"1970-01-01 01:00:00+01:00"')).toEqual(new Date(0));
});

test("a variant's tag may be renamed and aliased", () => {
  const Event = n.variant(
    "eventType",
    ["up", "down"].map((tag) =>
      n.object({ eventType: n.literal(tag, n.aliases({ [tag]: tag.toUpperCase() })) }, n.renameKeys("snake_case")),
    ),
  );
  expect(toJson(Event, parseJson(Event, '{"event_type":"DOWN"}'))).toBe('{"event_type":"DOWN"}');
  expect(brief(tryParseJson(Event, '{"event_type":"down"}'))).toEqual(["event_type type"]);
});

test("a large integer is exact or an issue, never rounded", () => {
  expect(parseJson(n.bigint(), "18446744073709551615")).toBe(2n ** 64n - 1n);
  for (const schema of [n.integer(), n.number(), n.float()])
    expect(brief(tryParseJson(schema, "9007199254740993"))).toEqual(["type"]);
  expect(brief(tryParseJson(n.bigint(), "1e30"))).toEqual(["type"]);
  expect(parseJson(n.unknown(), "[9007199254740993, 100000000000000000000]")).toEqual([9007199254740993n, 1e20]);
  expect(parseJson(n.number(), toJson(n.number(), 123456789012345680000))).toBe(123456789012345680000);
});

test("toJson throws rather than lose anything", () => {
  expect(() => toJson(n.union([n.string(), n.date()]), new Date(0))).toThrow("read back as another value");
  expect(() => toJson(n.array(n.optional(n.nullable(n.string()))), [undefined])).toThrow("read back as another value");
  expect(() => toJson(n.object({ a: n.unknown() }), { a: [new Date()] })).toThrow(
    "value.a[0] is an instance of a class",
  );
  expect(() => toJson(n.integer(), 1.5)).toThrow(n.NewtypeError);
});

test("the parser agrees with JSON.parse on what is JSON", () => {
  const pieces = fc.string({ unit: fc.constantFrom(...'[]{},:"\\-0.1e+ \nu', "true", "null", '"a"'), maxLength: 8 });
  fc.assert(
    fc.property(fc.oneof(fc.json(), pieces), (text) => {
      let expected;
      try {
        expected = { ok: true, value: JSON.parse(text) };
      } catch {
        expected = { ok: false, issues: [expect.objectContaining({ code: "syntax" })] };
      }
      expect(tryParseJson(n.unknown(), text)).toEqual(expected);
    }),
    { seed: 1, numRuns: 3000 },
  );
});

describe("files as people save them", () => {
  const text = '{\n  "name": "Zoë 😀"\n}\n';
  const Person = n.object({ name: n.string() });
  const utf16 = (source) => Buffer.from(source, "utf16le");

  test.for([
    ["a byte-order mark in text", `\uFEFF${text}`],
    ["UTF-8 with a byte-order mark and CRLF", Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`)],
    ["UTF-16", utf16(`\uFEFF${text}`)],
    ["UTF-16, big-endian", utf16(`\uFEFF${text}`).swap16()],
    ["UTF-16 with no mark", utf16(text)],
    ["UTF-16, big-endian, with no mark", utf16(text).swap16()],
    ["an ArrayBuffer", new TextEncoder().encode(text).buffer],
  ])("%s reads as the clean file", ([, input]) => {
    expect(parseJson(Person, input)).toEqual({ name: "Zoë 😀" });
  });

  test.for([
    [Buffer.from('{\n"name": "Zoë"}', "latin1"), "line 2 is in another encoding, perhaps Windows-1252"],
    [Uint8Array.of(0xff, 0xfe, 0, 0, 0x31, 0, 0, 0), "UTF-32"],
    [utf16(`\uFEFF${text}`).subarray(0, -1), "UTF-16 that is damaged"],
    ['{\r\n  "name": "a",\r\n}', "line 3, column 1: JSON allows no comma after the last item"],
    ['{ // who\n "name": "a" }', "line 1, column 3: expected a key in double quotes; JSON has no comments"],
    ["{“name”: 1}", "straight double quotes"],
    ['{\u00a0"name": 1}', "invisible character"],
    ['{"name": "C:\\Users"}', "a backslash must start an escape"],
    ['{"name": "a", "name": "b"}', "value.name must not repeat an earlier key"],
    ["", "expected a value, but the text ends"],
    ['{"name": NaN}', "JSON has no NaN"],
    ["```json\n{}\n```", "Markdown fence"],
  ])("case %# is refused with its cause", ([input, cause]) => {
    expect(() => parseJson(Person, input)).toThrow(cause);
  });
});

test("size and depth have limits that can be changed", () => {
  const code = (input, options) => brief(tryParseJson(n.unknown(), input, options));
  const deep = (levels) => "[".repeat(levels) + "]".repeat(levels);
  expect([
    code(deep(256)),
    code(deep(257)),
    code(deep(1e6)),
    code(deep(1000), { maxDepth: 1000 }),
    code(deep(3), { maxDepth: 2 }),
  ]).toEqual([[], ["depth"], ["depth"], [], ["depth"]]);
  expect([code('"é"', { maxBytes: 4 }), code('"é"', { maxBytes: 3 }), code(new Uint8Array(2 ** 24 + 1))]).toEqual([
    [],
    ["size"],
    ["size"],
  ]);
  expect(() => code("1", { maxBytes: NaN })).toThrow("maxBytes must be a number");
  expect(() => code({})).toThrow("must be text or bytes");
});

test("a fraction that a number would lose is no integer", () => {
  for (const text of ["4503599627370497.5", "1.0000000000000000001", "1e-400"]) {
    for (const schema of [n.integer(), n.bigint(), n.object({})])
      expect(brief(tryParseJson(schema, text))).toEqual(["type"]);
    expect(parseJson(n.tuple([n.number(), n.unknown()]), `[${text},{"__proto__":${text}}]`)).toEqual(
      JSON.parse(`[${text},{"__proto__":${text}}]`),
    );
  }
  expect(parseJson(n.array(n.integer()), "[1.0, 1.5e1, 100e-2, 0.0e-400]")).toEqual([1, 15, 1, 0]);
});

test("reading JSON changes no value of the program", () => {
  const shared = [" a "];
  const Tags = wire(n.array(n.string(n.trim())));
  const schema = n.object({
    a: n.withDefault(Tags, () => shared),
    b: n.array(
      n.string(n.trim()),
      n.sanitize(() => shared),
    ),
  });
  expect([parseJson(n.newtype("Both", schema), '{"b":[]}'), shared, Object.isFrozen(shared)]).toEqual([
    { a: ["a"], b: ["a"] },
    [" a "],
    false,
  ]);
});

test.for([
  ["n.object({ a: n.string() })", "[[]]"],
  ["n.array(n.array(n.array(n.integer())))", "[[]]"],
  ["n.array(n.object({ a: n.integer() }))", '{"a":1}'],
  ['n.newtype("Any", n.unknown())', '{"1000":[]}'],
  ["n.array(n.lazy(() => schema))", "[[]]"],
])("%s reads JSON in 1.5 times the memory that JSON.parse's result takes", ([definition, item]) => {
  const node = (flag, code) =>
    execFileSync(
      process.execPath,
      [
        flag,
        "--max-semi-space-size=1",
        "--input-type=commonjs",
        "-e",
        `const text = "[" + Array(7e5).fill(${JSON.stringify(item)}).join() + "]"; ${code}`,
      ],
      { cwd: ROOT, encoding: "utf8" },
    );
  const bytes = Number(
    node("--expose-gc", "globalThis.kept = JSON.parse(text); gc(); console.log(process.memoryUsage().heapUsed)"),
  );
  const code = `const n = require("newtypes"), schema = ${definition}; console.log(require("newtypes/json").tryParseJson(schema, text).ok)`;
  expect(node(`--max-old-space-size=${Math.floor((1.5 * bytes) / 2 ** 20)}`, code)).toBe(
    `${!definition.startsWith("n.object")}\n`,
  );
});
