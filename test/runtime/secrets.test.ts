import { inspect } from "node:util";
import * as v from "valibot";
import { expect, test } from "vitest";
import * as n from "../../src/runtime/index.js";
import { toJsonSchema } from "../../src/runtime/json-schema/index.js";
import { toJson } from "../../src/runtime/json/index.js";

const Pin = n.object({ kind: n.literal("pin"), code: n.string() });
const pin = { kind: "pin", code: "sesame" };

test.for([
  [n.variant("kind", [Pin]), pin],
  [n.union([n.number(), Pin]), pin],
  [n.optional(Pin), pin],
  [n.withDefault(Pin, pin), undefined],
  [n.lazy(() => Pin), pin],
  [n.unknown(), pin],
  [n.fromStandard(v.object({ code: v.string() })), pin],
  [n.set(n.string()), new Set(["sesame"])],
  [n.date(), new Date(0)],
  [n.bytes(), Uint8Array.of(7)],
])("secret container %# prints masked, and is frozen as any other", ([base, input]) => {
  const [plain, hidden] = [n.newtype("Plain", base), n.secret(n.newtype("Hidden", base), { mask: "***" })];
  expect(inspect(hidden.parse(input))).toBe("***");
  expect([n.equals(hidden.parse(input), plain.parse(input)), Object.isFrozen(hidden.parse(input))]).toEqual([
    true,
    Object.isFrozen(plain.parse(input)),
  ]);
});

test("an issue under a secret keeps its code, its sizes, its fields and the user's own words", () => {
  const Login = n.secret(
    n.object({
      word: n.string(
        n.minLength(8),
        n.pattern(/\d/, { message: "needs a digit" }),
        n.validate(() => ({ code: "weak", message: "is too common", rank: 3 })),
      ),
      key: n.string(n.oneOf(["sesame"]), n.label("Key")),
    }),
  );
  expect(Login.tryParse({ word: "hunter", key: "x" }).issues).toEqual([
    { code: "minLength", path: ["word"], message: "must have at least 8 characters", min: 8 },
    { code: "pattern", path: ["word"], message: "needs a digit", pattern: "[secret]" },
    { code: "weak", path: ["word"], message: "is too common", rank: 3 },
    { code: "oneOf", path: ["key"], message: "Key must be one of the allowed values", values: [], label: "Key" },
  ]);
});

test("a secret key, tag or field stays out of what is said of the schema around it", () => {
  const Key = n.secret(n.string());
  expect(n.map(Key, n.integer()).tryParse(new Map([["sesame", "x"]])).issues[0].path).toEqual([0]);
  expect(() => toJson(n.record(Key, n.unknown()), { sesame: new URL("a:b") })).toThrow("value.[secret] is an instance");
  for (const schema of [
    n.variant("kind", [n.object({ kind: n.secret(n.literal("sesame")) })]),
    n.object({ kind: Key }, n.fieldIs("kind", "sesame")),
  ]) {
    expect(JSON.stringify([schema.tryParse({ kind: "x" }).issues[0].message, toJsonSchema(schema)])).not.toContain(
      "sesame",
    );
  }
});

test("a newtype that is used both inside and outside a secret is described twice", () => {
  const Role = n.newtype("Role", n.enumeration(["admin"]));
  expect(toJsonSchema(n.object({ shown: Role, hidden: n.secret(n.array(Role)) })).$defs).toEqual({
    Role: { title: "Role", type: "string", enum: ["admin"] },
    Role2: { title: "Role", type: "string" },
  });
});
