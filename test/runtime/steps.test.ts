import { IsDate, IsDateTime, IsIPv4, IsIPv6, IsUuid } from "typebox/format";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as n from "../../src/runtime/index.js";
import { repeatsIn } from "../../src/runtime/values/repeats.js";
import { faults } from "../support/issues.js";

const FAMILY = "👨‍👩‍👧";
const [early, late] = [new Date(1000), new Date(2000)];

test.for([
  [n.string, n.minLength(2), ["ab", "😀😀"], ["a", "😀"]],
  [n.string, n.maxLength(2), ["😀😀", "\ud800\ud800"], ["abc", "\ud800\ud800\ud800"]],
  [n.string, n.length(1), ["😀"], ["", FAMILY]],
  [
    n.string,
    n.length(1, { unit: n.graphemes }),
    [FAMILY, "e\u0301", "\r\n", "🇬🇧", `a${"\u0301".repeat(999)}`],
    ["ab", "🇬🇧🇬🇧"],
  ],
  [n.string, n.length(300, { unit: n.graphemes }), [FAMILY.repeat(300), `a${"🇬🇧".repeat(299)}`], [FAMILY.repeat(301)]],
  [n.string, n.maxLength(3, { unit: n.utf8 }), ["abc", "€"], ["éé"]],
  [n.string, n.length(2, { unit: n.utf16 }), ["😀"], ["a"]],
  [n.string, n.nonEmpty(), [" "], [""]],
  [n.string, n.pattern(/a/g), ["a", "a", "ba"], ["b"]],
  [n.string, n.pattern(/a/y), ["a", "a"], ["ba"]],
  [n.string, n.startsWith("a"), ["ab"], ["ba"]],
  [n.string, n.endsWith("a"), ["ba"], ["ab"]],
  [n.string, n.includes("a"), ["bab"], ["b"]],
  [n.string, n.oneOf(["a", "b"]), ["b"], ["c"]],
  [n.string, n.letters(), ["Zoë", "हिन्दी"], ["", "a1", "a b"]],
  [n.string, n.alphanumeric(), ["é1"], ["a-"]],
  [n.string, n.alphaDash(), ["a-b_1"], ["a.b"]],
  [n.string, n.ascii(), ["", "~\n"], ["é", "😀"]],
  [n.string, n.allUppercase(), ["É1"], ["Éa"]],
  [n.string, n.allLowercase(), ["é1"], ["éA"]],
  [n.string, n.readsAs("integer"), ["-5"], ["5.5", "", "0x10"]],
  [n.string, n.readsAs("number"), ["1e3"], ["1,5"]],
  [n.string, n.readsAs("boolean"), ["TRUE"], ["2"]],
  [n.string, n.digits(2, 3), ["007"], ["1", "1234", "-12", "1.2"]],
  [n.string, n.decimalPlaces(2, 2), ["1.50"], ["1.5", "1", "a.bc"]],
  [n.string, n.accepted(), ["on", "Yes"], ["no", "maybe"]],
  [n.boolean, n.declined(), [false], [true]],
  [
    n.string,
    n.email(),
    ["a@b", "o'neil+x@a-b.example", '"a b"@c.d', "a@[10.0.0.1]", "a@[IPv6:::1]"],
    ["a", "a..b@c", "a@-b", "a@b.", "é@b", "a@b\n", `${"a".repeat(65)}@b`, "a@[::1]"],
  ],
  [
    n.string,
    n.url(),
    ["https://bücher.example/a b", "mailto:a@b"],
    ["example.com", " https://a.b", "https://a\n.b", "https://"],
  ],
  [n.string, n.url({ schemes: ["HTTPS"] }), ["https://a.b"], ["http://a.b", "javascript:1"]],
  [n.string, n.ulid(), ["01ARZ3NDEKTSV4RRFFQ69G5FAV"], ["81ARZ3NDEKTSV4RRFFQ69G5FAV", "01ARZ3NDEKTSV4RRFFQ69G5FAU"]],
  [n.string, n.ip(), ["10.0.0.1", "::1"], ["10.0.0.01", "[::1]"]],
  [n.string, n.macAddress(), ["00:1b:44:11:3A:b7", "00-1b-44-11-3a-b7"], ["00:1b-44:11:3a:b7"]],
  [n.string, n.isoDate(), ["2024-02-29", "0001-01-01"], ["2023-02-29", "2024-02-31"]],
  [
    n.string,
    n.isoDateTime(),
    ["2016-12-31T23:59:60Z", "2017-01-01T00:59:60+01:00"],
    ["2016-12-31T12:00:60Z", "2016-12-31T12:00:00"],
  ],
  [
    n.string,
    n.timeZone(),
    ["UTC", "Asia/Kolkata", "Europe/Kyiv", "Etc/GMT+1", "EST"],
    ["PST", "+01:00", "Mars/Base", ""],
  ],
  [n.string, n.jsonText(), ["[1]"], ["[1,]"]],
  [n.string, n.hexColor(), ["#abc", "#AABBCCDD"], ["abc", "#abcde"]],
  [n.float, n.min(0), [0, Infinity], [-1, NaN]],
  [n.float, n.max(0), [0], [1, NaN]],
  [n.float, n.greaterThan(0), [1], [0, NaN]],
  [n.float, n.lessThan(0), [-1], [0, NaN]],
  [n.float, n.positive(), [1], [0, NaN]],
  [n.float, n.negative(), [-1], [-0, NaN]],
  [n.float, n.nonNegative(), [-0], [-1, NaN]],
  [n.float, n.nonPositive(), [0], [1, NaN]],
  [n.number, n.multipleOf(0.07), [2.03, 0, -0.14], [2.04]],
  [n.float, n.multipleOf(1e-7), [3e-7, 1e21], [2.5e-7, NaN, Infinity]],
  [n.bigint, n.multipleOf(3), [10n ** 30n - 1n], [10n ** 30n]],
  [n.number, n.signed(8), [-128, 127], [-129, 128, 0.5]],
  [n.bigint, n.unsigned(128), [0n, 2n ** 128n - 1n], [-1n, 2n ** 128n]],
  [n.float, n.floatClass(["normal", "zero"]), [1, -0], [5e-324, NaN, Infinity]],
  [n.float, n.floatClass(["subnormal", "nan", "infinite"]), [5e-324, NaN, -Infinity], [0, 1]],
  [n.number, n.digits(2, 2), [10, -99], [9, 100, 1.5]],
  [n.number, n.decimalPlaces(0, 2), [1, 1.25, 1e21], [1.255, 1e-7]],
  [n.date, n.min(late), [late], [early]],
  [n.date, n.lessThan(late), [early], [late]],
  [n.date, n.oneOf([early]), [new Date(1000)], [late]],
  [n.bytes, n.itemCount(1), [Uint8Array.of(1)], [Uint8Array.of()]],
  [n.unknown, n.minItems(1), [[1], new Set([1])], [[], new Set()]],
  [n.unknown, n.maxKeys(1), [{ size: 9 }, new Map()], [{ a: 1, b: 2 }]],
  [n.unknown, n.minKeys(1), [new Map([[1, 1]])], [{}]],
  [n.string, n.not(n.oneOf(["root"])), ["ada"], ["root"]],
  [n.string, n.anyOf([n.ipv4(), n.length(1)]), ["a", "1.1.1.1"], ["ab"]],
  [n.string, n.allOf([n.letters(), n.length(1)]), ["a"], ["1", "ab"]],
])("step %#: accepts and refuses", ([base, step, good, bad]) => {
  const schema = base(step);
  expect(good.filter((value) => !schema.is(value))).toEqual([]);
  expect(bad.map((value) => faults(schema, value))).toEqual(bad.map(() => [step.kind]));
});

test.for([
  ["isoDate", IsDate, fc.stringMatching(/^[12]\d00-[01]\d-[0-3]\d$/)],
  ["isoDateTime", IsDateTime, fc.stringMatching(/^2024-02-2[89]T2[2-4]:59:[56][09](\.\d)?(Z|[+-][02][014]:[06]0)?$/)],
  ["ipv4", IsIPv4, fc.stringMatching(/^[0-2]?[0-6]?\d(\.[0-2]?[0-6]?\d){2,4}$/)],
  ["ipv6", IsIPv6, fc.stringMatching(/^([0a]{0,4}:){1,8}([0a]{0,5}|1\.1\.1\.1)$/)],
  ["uuid", IsUuid, fc.stringMatching(/^[0aF]{8}-[0aF]{4}-[0aF]{3,4}-[0aF]{4}-[0aF]{11}[0g]$/)],
])("%s agrees with an independent implementation", ([name, oracle, texts]) => {
  fc.assert(
    fc.property(texts, (text) => n.string(n[name]()).is(text) === oracle(text)),
    { seed: 1, numRuns: 1000 },
  );
});

test("sanitisers never split a character, and leave text that they would not change again", () => {
  expect(n.string(n.truncate(3)).parse(`a😀${FAMILY}`)).toBe("a😀");
  expect(n.string(n.truncate(2, { unit: n.graphemes })).parse(FAMILY.repeat(3))).toBe(FAMILY.repeat(2));
  expect(n.string(n.truncate(3, { unit: n.utf8 })).parse("éé")).toBe("é");
  expect(n.string(n.trim(), n.truncate(2)).parse(" a b")).toBe("a");
  expect(n.string(n.truncate(3), n.uppercase()).parse("ßßß")).toBe("SSS");
  expect(n.string(n.lowercase(), n.normalize("NFKC")).parse("℡e\u0301")).toBe("telé");
  expect([-1, 5, 11].map((value) => n.number(n.clamp(0, 10)).parse(value))).toEqual([0, 5, 10]);
});

test("unique is structural, and reports each repeat where it is", () => {
  const Unique = n.array(n.unknown(), n.unique());
  expect(faults(Unique, [{ a: 1, b: [2] }, 1, "1", { b: [2], a: 1 }, new Date(1), new Date(1), [1], "a1"])).toEqual([
    "[3] unique",
    "[5] unique",
  ]);
  const long = "a".repeat(40_000);
  expect(faults(Unique, [`${long}a`, `${long}b`, `${long}a`])).toEqual(["[2] unique"]);
});

test("unique finds exactly the items that equal an earlier one", () => {
  const Unique = n.array(n.unknown(), n.unique());
  const long = (middle) => `${"a".repeat(200)}${middle}${"a".repeat(200)}`;
  const deep = (inner) => Array.from({ length: 12 }).reduce((value) => [value], inner);
  const leaves = [0, -0, 0.5, NaN, 2 ** 40, 1n, 2n ** 32n + 1n, true, false, null, "", long(1), long(2)];
  const item = fc.anything({
    withDate: true,
    withMap: true,
    withSet: true,
    withNullPrototype: true,
    maxDepth: 1,
    maxKeys: 2,
    key: fc.constantFrom("a", "b"),
    values: [fc.constantFrom(...leaves, deep(1), deep(2))],
  });
  fc.assert(
    fc.property(fc.array(item, { maxLength: 60, size: "max" }), (items) => {
      const repeats = items.flatMap((one, index) =>
        items.slice(0, index).some((earlier) => n.equals(earlier, one)) ? [`[${index}] unique`] : [],
      );
      expect(faults(Unique, items)).toEqual(repeats);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("unique finds each repeat in a long list, wherever its first stands", () => {
  const items = Array.from({ length: 20_000 }, (_, id) => ({ id }));
  const result = [...repeatsIn([...items, ...structuredClone(items)])];
  expect(result).toEqual(items.map(({ id }) => items.length + id));
});

test("a computed bound is read at each check", () => {
  let now = early;
  const Past = n.date(n.computed(() => n.max(now)));
  expect(Past.tryParse(late).issues).toMatchObject([
    { code: "max", message: "must be at most 1970-01-01T00:00:01.000Z" },
  ]);
  now = late;
  expect(Past.is(late)).toBe(true);
});

test("validate and trySanitize turn the user's own errors into issues", () => {
  const Even = n.integer(
    n.validate((value) => (value % 2 ? { code: "odd", message: "is odd", nearest: value + 1 } : undefined)),
  );
  expect(n.object({ a: Even }).tryParse({ a: 1 }).issues).toEqual([
    { code: "odd", path: ["a"], message: "is odd", nearest: 2 },
  ]);
  const Href = n.string(
    n.trySanitize((text) =>
      URL.canParse(text) ? { ok: true, value: new URL(text).href } : { ok: false, error: { code: "href" } },
    ),
    n.trim(),
    n.minLength(1),
  );
  expect([Href.parse("HTTP://A.b"), faults(Href, "")]).toEqual(["http://a.b/", ["href"]]);
  expect(() => n.string(n.validate(() => false)).is("")).toThrow('give its error a "code"');
});

test("a step's message overrides its schema's, and a label names the field", () => {
  const Name = n.string(
    n.minLength(2, { message: ({ min, path, label }) => `${label} at ${path.join(".")} needs ${min}` }),
    n.letters(),
    n.label("Full name"),
  );
  const messages = (schema, name) =>
    n
      .object({ name: schema })
      .tryParse({ name })
      .issues.map(({ message }) => message);
  expect(messages(Name, "1")).toEqual(["Full name at name needs 2", "Full name must be made of letters"]);
  expect(messages(Name, undefined)).toEqual(["Full name is required"]);
  expect(messages(n.refine(Name, n.message("Bad name")), "1")).toEqual(["Full name at name needs 2", "Bad name"]);
  expect(messages(n.string(n.message("Bad name")), 1)).toEqual(["Bad name"]);
});

test("firstIssue stops one field, not the others", () => {
  const Code = n.string(
    n.minLength(2),
    n.check(() => expect.unreachable()),
    n.firstIssue(),
  );
  expect(faults(n.object({ a: Code, b: Code }), { a: "", b: "" })).toEqual(["a minLength", "b minLength"]);
});

test("issues group by field, with brackets or dots", () => {
  const { issues } = n
    .record(n.string(), n.array(n.string(n.minLength(1), n.email())))
    .tryParse(JSON.parse('{ "__proto__": [""] }'));
  expect(Object.entries(n.groupIssues(issues))).toEqual([
    ["__proto__[0]", ["must have at least 1 character", "must be an email address"]],
  ]);
  expect(Object.keys(n.groupIssues(issues, { dotted: true }))).toEqual(["__proto__.0"]);
});

test("lengths agree with a plain count of code points", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "é", "😀", "\ud800", "\udc00"), maxLength: 8 });
  fc.assert(
    fc.property(text, fc.nat(8), (input, count) => {
      const actual = [...input].length;
      const verdicts = [n.minLength, n.length, n.maxLength].map((step) => n.string(step(count)).is(input));
      expect(verdicts).toEqual([actual >= count, actual === count, actual <= count]);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test("url() refuses any white space at its ends", () => {
  expect(["\u00a0", "\u2028", "\ufeff", ""].map((end) => n.string(n.url()).is(`https://example.com/a${end}`))).toEqual([
    false,
    false,
    false,
    true,
  ]);
});

test("the common profile of email refuses what is nearly always a slip", () => {
  const Email = n.string(n.email({ profile: "common" }));
  const slips = [
    "ada@gmail",
    "ada@1.2.3.4",
    "ada@[192.0.2.1]",
    '"a@b.org"@example.com',
    "ada@gmail.c",
    "a..b@example.com",
  ];
  const fine = ["ada+tag@example.co.uk", "o'neil@xn--p1ai.xn--p1ai", "A@163.COM"];
  expect([...slips, ...fine].filter(Email.is)).toEqual(fine);
  expect(() => n.email({ profile: "strict" })).toThrow("needs the profile");
});
