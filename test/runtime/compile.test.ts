import { execFileSync } from "node:child_process";
import { inspect } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../../src/runtime/compile/index.js";
import * as n from "../../src/runtime/index.js";
import { ROOT } from "../support/files.js";

test("the user's text enters the code as data only", () => {
  const attack = '"+(globalThis.hacked=1)+`${globalThis.hacked=1}`*/\u2028';
  const schema = compile(
    n.object({ [attack]: n.string(n.startsWith(attack, { message: attack, code: attack }), n.pattern(/hacked/)) }),
  );
  expect(schema.tryParse({ [attack]: "hacked" }).issues).toMatchObject([
    { path: [attack], message: attack, code: attack },
  ]);
  expect(`${schema.tryParse}${schema.is}`).not.toContain("hacked");
  expect(globalThis.hacked).toBeUndefined();
});

test("where generating code is forbidden, it returns a schema that works", () => {
  const script = `const n = require("newtypes"), plain = n.string(n.trim()), compiled = require("newtypes/compile").compile(plain);
    console.log(compiled === plain, compiled.parse(" a "));`;
  const flags = ["--disallow-code-generation-from-strings", "--input-type=commonjs", "-e", script];
  expect(execFileSync(process.execPath, flags, { cwd: ROOT, encoding: "utf8" }).trim()).toBe("true a");
});

test("a newtype keeps its name, its secrets and its cap on issues", () => {
  const Login = compile(n.newtype("Login", n.object({ words: n.array(n.secret(n.string())) })));
  expect(inspect(Login.from({ words: ["hunter2"] }))).not.toContain("hunter2");
  expect(() => Login.parse({})).toThrow("Login.words is required");
  expect(compile(n.array(n.string())).tryParse(new Array(2000).fill(1)).issues).toHaveLength(100);
});

test("a polluted prototype supplies no field", () => {
  const schema = compile(n.object({ admin: n.optional(n.boolean()) }));
  Object.defineProperty(Object.prototype, "admin", { value: true, configurable: true });
  const keys = Object.keys(schema.parse({}));
  delete Object.prototype.admin;
  expect(keys).toEqual([]);
});

test.for([/^[a-c]+$/, /^[^a]*$/, /^\d{2}$/, /^\w{1,3}$/i, /^[k]{2,}$/iu, /^[\]a]+$/y, /^[^a]{2}$/u, /^[a-c]+$/m])(
  "the table for %s agrees with the pattern",
  (regex) => {
    const [plain, compiled] = [n.string(n.pattern(regex)), compile(n.string(n.pattern(regex)))];
    const texts = fc.string({ unit: fc.constantFrom(..."aAk1]\n\u212a😀"), maxLength: 4 });
    fc.assert(
      fc.property(texts, (text) => plain.is(text) === compiled.is(text)),
      { seed: 1, numRuns: 500 },
    );
  },
);
