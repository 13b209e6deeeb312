import { expect, test } from "vitest";
import { compile } from "../../src/runtime/compile/index.js";
import * as n from "../../src/runtime/index.js";

const messages = (schema, input) => schema.tryParse(input).issues.map(({ message }) => message);

test.for([
  [n.integer(n.unsigned(16)), 70000, { min: "0", max: "65535" }],
  [n.bigint(n.min(5n)), 1n, { min: "5" }],
  [n.bigint(n.multipleOf(5n)), 1n, { divisor: "5" }],
  [n.bigint(n.oneOf([5n])), 1n, { values: ["5"] }],
  [n.bigint(n.not(n.max(5n))), 1n, { checks: [{ code: "max", max: "5" }] }],
  [n.union([n.literal(5n), n.string()]), 1n, { values: ["5"] }],
  [n.union([n.bigint(n.min(5n)), n.bigint(n.max(0n))]), 1n, { closest: [{ min: "5" }, { max: "0" }] }],
  [n.bigint(n.validate((got) => ({ code: "own", got, loop: globalThis }))), 1n, { got: "1" }],
])("issue %# survives JSON.stringify and structuredClone", ([schema, input, written]) => {
  for (const path of [schema, compile(schema)]) {
    const [issue] = path.tryParse(input).issues;
    expect(JSON.parse(JSON.stringify(issue))).toMatchObject(written);
    expect(structuredClone({ ...issue, loop: 0 }).code).toBe(issue.code);
  }
});

test("a parameter that is a bigint stays one", () => {
  expect(n.integer(n.unsigned(8)).tryParse(256).issues).toEqual([
    { code: "unsigned", path: [], message: "must be a whole number from 0 to 255", min: 0n, max: 255n },
  ]);
});

test("a union says what it wanted, or why its closest options failed", () => {
  expect(messages(n.union([n.literal("cash"), n.literal("card"), n.integer()]), true)).toEqual([
    'must be one of "cash", "card" or a safe integer',
  ]);
  const Contact = n.union([n.object({ phone: n.string() }), n.object({ zip: n.string() }), n.string()]);
  expect(Contact.tryParse({ zip: 5 }).issues).toMatchObject([
    {
      code: "union",
      message: "must match one of the options: zip must be a string, or phone is required",
      closest: [{ path: ["zip"] }, { path: ["phone"] }],
    },
  ]);
});

test("a union's issue has a bounded size, and quotes no input", () => {
  const Wide = n.union(
    Array.from({ length: 30 }, (_, index) =>
      n.object({ next: n.optional(n.lazy(() => Wide)), [`k${index}`]: n.string() }),
    ),
  );
  const deep = Array.from({ length: 50 }).reduce((next) => ({ next }), {});
  expect(JSON.stringify(Wide.tryParse(deep).issues).length).toBeLessThan(2000);
  const Keyed = n.union([1, 2].map((most) => n.record(n.string(n.maxLength(most)), n.number())));
  expect(JSON.stringify(Keyed.tryParse({ hunter2: 1 }).issues)).not.toContain("hunter2");
});

test("a thrown message names the first five issues", () => {
  expect(() => n.object({ HOST: n.string(), USER: n.string() }).parse({})).toThrow(
    "value.HOST is required; value.USER is required",
  );
  expect(() => n.array(n.string()).parse([1, 2, 3, 4, 5, 6, 7])).toThrow("value[4] must be a string; and 2 more");
});

test("a long key is shortened in paths, so that a report is no multiple of the input", () => {
  const { issues } = n.record(n.string(), n.array(n.integer())).tryParse({ ["k".repeat(65000)]: Array(100).fill("x") });
  expect([issues[99].path[0].length, issues[99].path[1], JSON.stringify(issues).length < 30_000]).toEqual([
    128,
    99,
    true,
  ]);
});

test("compare names the other field by its label", () => {
  const Span = n.object({ a: n.number(), endsAt: n.optional(n.number(n.label("End"))) }, n.compare("a", "<", "endsAt"));
  expect(messages(Span, { a: 2, endsAt: 1 })).toEqual(["must be less than End"]);
});

test.for([
  [() => n.object({ name: n.string(), city: n.string }), 'the field "city". Give it a call such as string()'],
  [() => n.string(n.trim(), n.email), "step 2 of string(). Give it a call"],
  [() => n.number(n.integer()), "step 1 of number()"],
  [() => n.refine(n.string(), (text) => text !== ""), "step 1 of refine(). Give it a call such as check(predicate)"],
  [() => n.union(n.string(), n.number()), "union() needs its schemas in an array"],
  [() => n.tuple([n.string(), "a"]), "item 2 of tuple()"],
  [() => n.record(n.string()), "the value of record(key, value)"],
  [() => n.newtype(n.string()), "the second argument of newtype(name, schema)"],
  [() => n.lazy(n.string()), "lazy() needs a function"],
])("wrong definition %# names the place and the remedy", ([define, message]) => {
  expect(define).toThrow(message);
});

test("translate words issues from their data, and leaves the others and the originals as they are", () => {
  const Form = n.object({
    age: n.integer(),
    name: n.string(n.minLength(2)),
    port: n.integer(n.unsigned(8)),
    either: n.union([n.object({ a: n.string() }), n.object({ b: n.string() })]),
    word: n.string(n.check(() => false, { code: "constructor" })),
  });
  const { issues } = Form.tryParse({ age: "x", name: "", port: -1, either: {}, word: "" });
  const worded = n.translate(issues, {
    type: ({ expected }) => `Typ ${expected}`,
    minLength: ({ min }) => `mindestens ${min}`,
    required: "fehlt",
    union: ({ closest }) => closest.map(({ path, message }) => `${path} ${message}`).join(" oder "),
  });
  expect(JSON.parse(JSON.stringify(worded)).map(({ message }) => message)).toEqual([
    "Typ integer",
    "mindestens 2",
    issues[2].message,
    "a fehlt oder b fehlt",
    "must be valid",
  ]);
  expect(issues[0].message).toBe("must be a safe integer");
});
