import { describe, expect, test } from "vitest";
import * as n from "../../src/runtime/index.js";
import { faults } from "../support/issues.js";

const Username = n.newtype("Username", n.string(n.trim(), n.lowercase(), n.minLength(3), n.maxLength(20)));
const Percent = n.newtype("Percent", n.integer(n.min(0), n.max(100)));
const Band = n.newtype(
  "Band",
  n.object(
    { low: Percent, high: Percent },
    n.check((band) => band.low <= band.high),
  ),
);

test("a primitive newtype is the primitive", () => {
  expect(Username.from(" Ada ")).toBe("ada");
  expect(Username.unchecked(" Ada ")).toBe(" Ada ");
  expect(Username.name).toBe("Username");
});

describe("one pipeline", () => {
  test("refine runs both sets of sanitisers, then both sets of checks", () => {
    const Short = n.refine(
      Username,
      n.sanitize((name) => name.replaceAll("-", "")),
      n.maxLength(4),
    );
    expect(Short.parse(" A-d-a ")).toBe("ada");
    expect(faults(Short, "a-b")).toEqual(["minLength"]);
    expect(faults(Short, "margaret")).toEqual(["maxLength"]);
  });

  test("a child's sanitiser cannot undo its parent's", () => {
    expect(faults(n.refine(Username, n.uppercase()), "ada")).toEqual(["type"]);
    expect(n.refine(Username, n.truncate(4)).parse("ada lovelace")).toBe("ada");
  });

  test("what a sanitiser returns is read again", () => {
    expect(faults(n.integer(n.sanitize((value) => value / 2)), 3)).toEqual(["type"]);
    expect(faults(n.integer(n.sanitize(String)), 3)).toEqual(["type"]);
    expect(faults(n.string(n.sanitize(Number)), "3")).toEqual(["type"]);
    expect(n.enumeration(["a"], n.uppercase()).tryParse("a").ok).toBe(false);
    expect(
      faults(
        n.object(
          { load: Percent },
          n.sanitize(() => ({ load: 250 })),
        ),
        { load: 1 },
      ),
    ).toEqual(["load max"]);
  });

  test("update sanitises and checks, and the original stands", () => {
    const band = Band.from({ low: 1, high: 2 });
    expect(n.update(Band, band, (draft) => void (draft.high = 90))).toEqual({ low: 1, high: 90 });
    expect(n.tryUpdate(Band, band, (draft) => (draft.low = 90)).issues).toMatchObject([{ code: "check" }]);
    expect(n.update(Band, band, (draft) => ({ ...draft, high: 3 }))).toEqual({ low: 1, high: 3 });
    expect(n.update(Username, "ada", (name) => `${name}X `)).toBe("adax");
    expect(band).toEqual({ low: 1, high: 2 });
  });

  test("update ignores what an arrow function returns by accident", () => {
    const Rows = n.newtype("Rows", n.array(n.array(n.integer())));
    expect(n.update(Rows, Rows.from([[1], [2]]), (draft) => draft.pop())).toEqual([[1]]);
    expect(n.update(Rows, Rows.from([[1]]), (draft) => (draft[0] = [1]))).toEqual([[1]]);
    expect(() => n.update(n.instance(URL), new URL("a:b"), () => undefined)).toThrow("cannot copy a class instance");
  });
});

describe("an object newtype", () => {
  const Log = n.newtype(
    "Log",
    n.object({
      rows: n.array(n.object({ at: n.date() })),
      seen: n.set(n.string()),
      raw: n.bytes(),
      extra: n.unknown(),
    }),
  );
  const input = {
    rows: [{ at: new Date(1) }],
    seen: new Set(["a"]),
    raw: Buffer.from([1]),
    extra: { list: [new Map([[1, {}]])] },
  };

  test("is a deep copy, deeply frozen", () => {
    const log = Log.parse(input);
    for (const part of [log, log.rows, log.rows[0], log.extra, log.extra.list, log.extra.list[0].get(1)])
      expect(Object.isFrozen(part)).toBe(true);
    for (const read of [(it) => it.rows[0].at, (it) => it.seen, (it) => it.raw.buffer, (it) => it.extra.list[0]])
      expect(read(log)).not.toBe(read(input));
    expect([input, input.rows, input.extra].some(Object.isFrozen)).toBe(false);
  });

  test("neither freezes nor keeps what its sanitiser hands it", () => {
    const shared = [1];
    const list = n
      .newtype(
        "List",
        n.array(
          n.integer(),
          n.sanitize(() => shared),
        ),
      )
      .parse([]);
    expect([Object.isFrozen(list), Object.isFrozen(shared)]).toEqual([true, false]);
  });

  test("unwraps to a mutable copy", () => {
    const plain = n.unwrap(Log.parse(input));
    plain.rows.push(plain.rows[0]);
    expect(plain.rows).toHaveLength(2);
  });
});

test("`is` accepts only what parsing would leave as it is, and changes nothing", () => {
  expect([" Ada ", "ada"].map(Username.is)).toEqual([false, true]);
  expect(
    [
      { low: 1, high: 2 },
      { high: 2, low: 1 },
      { low: 1, high: 2, more: 3 },
    ].map(Band.is),
  ).toEqual([true, true, false]);
  expect(n.object({ a: n.withDefault(n.integer(), 1) }).is({})).toBe(false);
  expect(n.object({ a: n.optional(n.integer()) }).is({ b: 1 })).toBe(false);
  const list = [2, 1];
  expect(
    n
      .array(
        n.integer(),
        n.sanitize((items) => items.sort()),
      )
      .is(list),
  ).toBe(false);
  expect(list).toEqual([2, 1]);
});

describe("issues", () => {
  const Form = n.object({ name: Username, loads: n.array(Percent, n.maxItems(1)), note: n.string() });
  const input = { name: "x", loads: [1, 250] };

  test("are data, with the rule's parameters and never the value", () => {
    expect(Form.tryParse(input).issues).toEqual([
      { code: "minLength", path: ["name"], message: "must have at least 3 characters", min: 3 },
      { code: "max", path: ["loads", 1], message: "must be at most 100", max: 100 },
      { code: "maxItems", path: ["loads"], message: "must have at most 1 item", max: 1 },
      { code: "required", path: ["note"], message: "is required" },
    ]);
    expect(faults(Form, input, { failFast: true })).toEqual(["name minLength"]);
  });

  test("are not shared between calls", () => {
    Percent.tryParse(250).issues[0].path.push("changed");
    expect(Percent.tryParse(250).issues[0].path).toEqual([]);
  });

  test("are thrown in an error that names the type and the cause", () => {
    const parse = () => n.newtype("Form", Form).parse({ name: "ada", loads: [250], note: "" });
    expect(parse).toThrow(n.NewtypeError);
    expect(parse).toThrow(
      expect.objectContaining({
        name: "NewtypeError",
        message: "Form.loads[0] must be at most 100",
        issues: [expect.anything()],
      }),
    );
  });

  test("reach Standard Schema consumers", () => {
    expect(Username["~standard"]).toMatchObject({ version: 1, vendor: "newtypes" });
    expect(Username["~standard"].validate(" Ada ")).toMatchObject({ value: "ada" });
    expect(Form["~standard"].validate(input).issues[1]).toMatchObject({
      path: ["loads", 1],
      message: "must be at most 100",
    });
  });
});

test("a callback's own throw propagates, and its promise is an error", () => {
  const fail = () => {
    throw new RangeError("mine");
  };
  expect(() => n.string(n.check(fail)).tryParse("")).toThrow("mine");
  for (const step of [n.check, n.sanitize, n.validate, n.trySanitize, n.computed]) {
    expect(() => n.string(step(() => Promise.resolve(true))).is("")).toThrow("returned a promise");
  }
  expect(() => n.update(Percent, 1, () => Promise.resolve(2))).toThrow("returned a promise");
});

test.for([
  [() => n.string(n.minLength(1), n.trim()), "Put trim() before checks"],
  [() => n.refine(Username, n.minLength(1), n.trim()), "Put trim() before checks"],
  [() => n.string(n.minLength(5), n.maxLength(3)), "minLength() exceeds maxLength(): swap them"],
  [() => n.refine(Percent, n.min(101)), "min() exceeds max()"],
  [() => n.number(n.greaterThan(1), n.max(1)), "No value passes both greaterThan() and max()"],
  [() => n.number(n.min(0), n.negative()), "No value passes both min() and negative()"],
  [() => n.withDefault(Percent, 250), "The default must be at most 100: change the default or the step"],
  [() => n.refine(n.withDefault(Percent, 1), n.min(2)), "The default must be at least 2"],
  [() => n.minLength(-1), "minLength() needs a whole number"],
  [() => n.maxItems(1.5), "maxItems() needs a whole number"],
  [() => n.min(NaN), "min() needs a number"],
  [() => n.multipleOf(0), "above 0"],
  [() => n.clamp(2, 1), "lower bound first"],
  [() => n.oneOf([]), "one value or more"],
  [() => n.string(n.trim), "Not a step"],
  [() => n.object({ name: n.string }), "Not a schema"],
  [() => n.not(n.trim()), "needs checks"],
  [() => n.variant("kind", [n.object({})]), 'a literal() or enumeration() field "kind"'],
  [() => n.variant("kind", [n.object({ kind: n.literal(1) }), n.object({ kind: n.literal(1) })]), "have the tag 1"],
  [() => n.object({ a: n.string(), b: n.string() }, n.aliases({ a: "b" })), 'the wire name "b"'],
])("a wrong definition throws where it is defined: %s", ([define, message]) => {
  expect(define).toThrow(message);
});

test("a step is data, from which it can be made again", () => {
  const step = n.maxLength(3, { code: "long" });
  expect(step).toMatchObject({ kind: "maxLength", args: [3, { code: "long" }] });
  expect(faults(n.string(n[step.kind](...step.args)), "four")).toEqual(["long"]);
});
