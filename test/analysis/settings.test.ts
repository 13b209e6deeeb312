import { expect, test } from "vitest";
import { expectMarkedFindings, lint } from "../support/lint.js";

const HOME = { "email.ts": 'export type Email = string & { __brand: "Email" };\nexport const home = "a" as Email;' };
const cast = (up) => `import type { Email } from "${up}email.js";\nexport const email = "a" as Email;`;
const FILES = {
  ...HOME,
  "app/src/db/rows.ts": cast("../../../"),
  "app/src/[id]/page.ts": cast("../../../"),
  "app/src/a.test.ts": cast("../../"),
};
const reported = (settings, options) => lint(FILES, { settings, ...options }).map(({ file }) => file.split("/").at(-1));

test.for([
  [{}, ["rows.ts", "page.ts", "a.test.ts"]],
  [{ allow: ["**/*.test.ts"] }, ["rows.ts", "page.ts"]],
  [{ allow: ["./app/src/db/**"] }, ["page.ts", "a.test.ts"]],
  [{ allow: ["app\\src\\db\\**"] }, ["page.ts", "a.test.ts"]],
  [{ allow: ["app/src/db"] }, ["page.ts", "a.test.ts"]],
  [{ allow: ["app/src/\\[id\\]/*.ts"] }, ["rows.ts", "a.test.ts"]],
  [{ allow: ["app/**", "!**/db/**"] }, ["rows.ts"]],
  [{ allow: ["app/**"], trustHome: false }, ["email.ts"]],
  [{ types: { Email: { allow: ["app/src/db/**"] } } }, ["page.ts", "a.test.ts"]],
  [{ types: { Other: { allow: ["**"] } } }, ["rows.ts", "page.ts", "a.test.ts"]],
  [{ types: { Email: { ignore: true } } }, []],
])("the settings %j leave %j reported", ([settings, files]) => {
  expect(reported(settings)).toEqual(files);
});

test("globs are relative to the config file, wherever ESLint is started", () => {
  expect(reported({ allow: ["app/src/db/**"] }, { cwd: "app/src" })).toEqual(["page.ts", "a.test.ts"]);
  expect(reported({ allow: ["db/**"] }, { cwd: "app/src" })).toContain("rows.ts");
});

test.for([
  [{ alow: [] }, "`settings.newtypes.alow` is not a setting. The keys there are allow, trustHome, types."],
  [{ allow: "src/**" }, '`settings.newtypes.allow` must be an array of globs, such as ["src/db/**"].'],
  [{ trustHome: "no" }, "`settings.newtypes.trustHome` must be true or false."],
  [{ types: [] }, "`settings.newtypes.types` must be an object."],
  [
    { types: { Email: { toString: true } } },
    "`settings.newtypes.types.Email.toString` is not a setting. The keys there are allow, construct, ignore.",
  ],
])("the wrong settings %j get one message that names them", ([settings, problem]) => {
  expect(lint(HOME, { settings }).map(({ message }) => message)).toEqual([`Invalid settings: ${problem}`]);
});

test("a newtype is known by its alias and by the name in its brand", () => {
  const files = {
    "id.ts": 'export type UserId = string & { __brand: "user-id" };',
    "use.ts": 'import type { UserId } from "./id.js";\nexport const id = "a" as UserId;',
  };
  for (const name of ["UserId", "user-id"])
    expectMarkedFindings(files, { settings: { types: { [name]: { ignore: true } } } });
});
