import { inspect } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../../src/runtime/compile/index.js";
import { readQuery } from "../../src/runtime/http/index.js";
import * as n from "../../src/runtime/index.js";
import { toJsonSchema } from "../../src/runtime/json-schema/index.js";
import { parseJson, toJson, tryParseJson, wire } from "../../src/runtime/json/index.js";
import { arbitrary } from "../../src/runtime/testing/index.js";
import { brief } from "../support/issues.js";

const COMMAS = { decode: (text) => text.split(","), encode: (list) => list.join(",") };
const Hosts = n.codec(n.string(), n.array(n.string(n.trim(), n.nonEmpty())), COMMAS);
const Config = n.newtype("Config", n.object({ hosts: Hosts, spare: n.withDefault(Hosts, ["z"]) }));

class Ratio {
  #parts;
  constructor(text) {
    this.#parts = text.split("/").map(Number);
    if (this.#parts[1] === 0) throw new RangeError(`${text} divides by zero`);
  }
  toString() {
    return this.#parts.join("/");
  }
}
const AsRatio = n.codec(n.string(n.pattern(/^\d\/\d$/)), n.instance(Ratio), {
  decode: (text) => new Ratio(text),
  encode: String,
});

test("parse and is see the value, and every other way in the wire form", () => {
  const config = { hosts: ["a", "b"], spare: ["z"] };
  expect([Config.parse(config), Config.is(config), Config.tryParse({ hosts: "a,b" }).ok]).toEqual([
    config,
    true,
    false,
  ]);
  for (const read of [
    parseJson(Config, '{"hosts":"a, b"}'),
    wire(Config).parse({ hosts: "a,b" }),
    compile(wire(Config)).parse({ hosts: "a,b" }),
    readQuery(Config, { url: "/?hosts=a,b&spare=" }).value,
    n.coerce(Config).parse({ hosts: "a,b" }),
    n.coerce(Config).parse(config),
    compile(Config).parse(config),
  ]) {
    expect([read, Object.isFrozen(read.hosts)]).toEqual([config, true]);
  }
  expect(toJson(Config, Config.parse(config))).toBe('{"hosts":"a,b","spare":"z"}');
  expect(toJsonSchema(Config).properties.spare).toEqual({ type: "string", default: "z" });
});

test("the wire schema is read in its own forms, and the decoded value in none", () => {
  const Time = n.codec(n.integer(), n.date(), {
    decode: (seconds) => new Date(seconds * 1000),
    encode: (date) => date / 1000,
  });
  expect([
    n.fromText(Time, "1"),
    parseJson(Time, "1"),
    readQuery(n.object({ t: Time }), { url: "/?t=1" }).value.t,
  ]).toEqual(Array(3).fill(new Date(1000)));
  expect(() => toJson(Time, new Date(1))).toThrow("encoded it wrongly: the wire form must be a safe integer");
});

test("both schemas raise their issues, and a throw in decode is one that quotes nothing", () => {
  expect(["1", '"a,"'].map((text) => brief(tryParseJson(Hosts, text)))).toEqual([["type"], ["[1] nonEmpty"]]);
  expect(tryParseJson(AsRatio, '"7/0"').issues).toEqual([
    { code: "decode", path: [], message: "must be in a form that can be decoded" },
  ]);
  expect(() => n.fromText(n.codec(n.string(), n.unknown(), { decode: async () => 1, encode: String }), "")).toThrow(
    "returned a promise",
  );
  expect(() => n.codec(n.string(), n.string())).toThrow("{ decode, encode }");
});

test("an instance is written through its codec, and a codec that loses something is an error", () => {
  expect(toJson(n.array(AsRatio), [new Ratio("1/2")])).toBe('["1/2"]');
  expect(() => toJson(Hosts, ["a,b"])).toThrow("A codec does not decode what it encoded");
});

test("arbitrary makes values, by decoding where the value has no generator", () => {
  for (const schema of [Hosts, AsRatio]) expect(fc.sample(arbitrary(schema), { seed: 1 }).every(schema.is)).toBe(true);
});

test("a secret on either side masks the value", () => {
  const list = n.array(n.string());
  for (const keys of [
    n.codec(n.secret(n.string()), list, COMMAS),
    n.codec(n.string(), n.secret(list), COMMAS),
    n.secret(Hosts),
  ]) {
    const Keys = n.object({ keys });
    expect(inspect([parseJson(Keys, '{"keys":"sesame"}'), Keys.parse({ keys: ["sesame"] })])).not.toContain("sesame");
  }
});

test("rules that would compare decoded instances by identity are refused where they are written", () => {
  const Link = n.codec(n.string(), n.instance(URL), { decode: (text) => new URL(text), encode: String });
  const cause = "cannot compare the class instances that a codec makes";
  expect(() => n.array(n.object({ to: Link }), n.unique())).toThrow(`unique() ${cause}`);
  expect(() => n.object({ a: n.optional(Link), b: Link }, n.compare("a", "<=", "b"))).toThrow(`compare() ${cause}`);
  expect(() => n.tuple([Link, Link], n.compare(0, "!==", 1))).toThrow(cause);
  const Other = n.object({ a: n.integer(), b: n.integer(), to: Link }, n.compare("a", "<", "b"));
  expect(Other.is({ a: 1, b: 2, to: new URL("https://a.example") })).toBe(true);
  expect(n.array(n.instance(URL), n.unique()).is([])).toBe(true);
});
