import { join } from "node:path";
import { parseForESLint } from "@typescript-eslint/parser";
import { ESLint } from "eslint";
import { expect, test } from "vitest";
import plugin from "../../src/plugin.js";
import { scratchFolder, writeFiles } from "../support/files.js";
import { createProgram, expectMarkedFindings, lint } from "../support/lint.js";

const HOME = { "email.ts": 'export type Email = string & { __brand: "Email" };\nexport const home = "a" as Email;' };
const cast = (up) => `import type { Email } from "${up}email.js";\nexport const email = "a" as Email;`;
const FILES = {
  ...HOME,
  "app/src/db/rows.ts": cast("../../../"),
  "app/src/[id]/page.ts": cast("../../../"),
  "app/src/seed.ts": cast("../../"),
};
const reported = (settings, options) => lint(FILES, { settings, ...options }).map(({ file }) => file.split("/").at(-1));

test.for([
  [{}, ["rows.ts", "page.ts", "seed.ts"]],
  [{ allow: ["**/seed.ts"] }, ["rows.ts", "page.ts"]],
  [{ allow: ["./app/src/db/**"] }, ["page.ts", "seed.ts"]],
  [{ allow: ["app\\src\\db\\**"] }, ["page.ts", "seed.ts"]],
  [{ allow: ["app/src/db"] }, ["page.ts", "seed.ts"]],
  [{ allow: ["app/src/\\[id\\]/*.ts"] }, ["rows.ts", "seed.ts"]],
  [{ allow: ["app/**", "!**/db/**"] }, ["rows.ts"]],
  [{ allow: ["app/**"], trustHome: false }, ["email.ts"]],
  [{ types: { Email: { allow: ["app/src/db/**"] } } }, ["page.ts", "seed.ts"]],
  [{ types: { Other: { allow: ["**"] } } }, ["rows.ts", "page.ts", "seed.ts"]],
  [{ types: { Email: { ignore: true } } }, []],
])("the settings %j leave %j reported", ([settings, files]) => {
  expect(reported(settings)).toEqual(files);
});

test("globs are relative to the config file, wherever ESLint is started", () => {
  expect(reported({ allow: ["app/src/db/**"] }, { cwd: "app/src" })).toEqual(["page.ts", "seed.ts"]);
  expect(reported({ allow: ["db/**"] }, { cwd: "app/src" })).toContain("rows.ts");
});

test.for([
  [
    { alow: [] },
    "`settings.newtypes.alow` is not a setting. The keys there are allow, tests, trustHome, labels, constructors, types.",
  ],
  [{ allow: "src/**" }, '`settings.newtypes.allow` must be an array of globs, such as ["src/db/**"].'],
  [{ trustHome: "no" }, "`settings.newtypes.trustHome` must be true or false."],
  [{ types: [] }, "`settings.newtypes.types` must be an object."],
  [
    { types: { Email: { toString: true } } },
    "`settings.newtypes.types.Email.toString` is not a setting. The keys there are allow, construct, ignore, kind.",
  ],
  [{ types: { Email: { kind: "unit" } } }, '`settings.newtypes.types.Email.kind` must be "checked" or "label".'],
  [
    { constructors: { trusted: "toId" } },
    "`settings.newtypes.constructors.trusted` must be an array of function names",
  ],
])("the wrong settings %j throw an error that names them", ([settings, problem]) => {
  expect(() => lint(HOME, { settings })).toThrow(`Invalid settings: ${problem}`);
});

test("brackets and parentheses in a folder's name are text, and a range is still a range", () => {
  const files = {
    ...HOME,
    ...Object.fromEntries(["(admin)", "admin", "[id]", "i"].map((name) => [`${name}/page.ts`, cast("../")])),
  };
  const left = (...allow) => lint(files, { settings: { allow } }).map(({ file }) => file.split("/")[0]);
  expect(left("(admin)/**", "[id]/**")).toEqual(["admin", "i"]);
  expect(left("[a-z]/**", "(admin|other)/**")).toEqual(["(admin)", "[id]"]);
});

test("package.json has settings too, relative to itself, and the config wins key by key", () => {
  const files = {
    ...FILES,
    "app/package.json": { type: "module", newtypes: { allow: ["src/db/**"], tests: ["**/seed.ts"] } },
  };
  const left = (settings) => lint(files, { settings }).map(({ file }) => file.split("/").at(-1));
  expect(left({})).toEqual(["page.ts"]);
  expect(left({ allow: ["**/page.ts"] })).toEqual(["rows.ts"]);
  expect(() => lint({ ...HOME, "package.json": { newtypes: { alow: [] } } })).toThrow(
    /package\.json: `newtypes\.alow` is not/,
  );
});

test("a package keeps those settings of the root that it does not give itself", () => {
  const left = (newtypes) =>
    lint({
      ...FILES,
      "package.json": { newtypes: { allow: ["app/src/db/**"] } },
      "app/package.json": { newtypes },
    }).map(({ file }) => file.split("/").at(-1));
  expect(left({})).toEqual(["page.ts", "seed.ts"]);
  expect(left({ tests: ["src/seed.ts"] })).toEqual(["page.ts"]);
  expect(left({ allow: ["src/seed.ts"] })).toEqual(["rows.ts", "page.ts"]);
});

test("the usual test files are left alone, wherever the project itself lies", () => {
  const tests = [
    "a.test.ts",
    "a.spec.tsx",
    "A.stories.tsx",
    "test/a.ts",
    "x/__mocks__/a.ts",
    "e2e/a.ts",
    "x/test-utils.ts",
  ];
  const others = ["latest.ts", "contest/a.ts", "stories/a.ts"];
  const files = {
    ...HOME,
    ...Object.fromEntries(
      [...tests, ...others].map((name) => [name, cast("./" + "../".repeat(name.split("/").length - 1))]),
    ),
  };
  // The scratch folder is itself under one that is called "tests".
  expect(lint(files).map(({ file }) => file)).toEqual(others);
  expect(lint(files, { settings: { tests: [] } })).toHaveLength(tests.length + others.length);
});

test("an instance of a generic newtype goes by the name that is written, by its family's, and by its argument", () => {
  const files = {
    "ref.ts": "export type Ref<Table extends string> = string & { __table: Table };",
    "use.ts":
      'import type { Ref } from "./ref.js";\nexport const a = "a" as Ref<"boats">;\nexport const b = "a" as Ref<"piers">;',
  };
  const left = (name) => lint(files, { settings: { types: { [name]: { ignore: true } } } }).map(({ line }) => line);
  expect(['Ref<"boats">', "Ref< 'boats' >", "boats", "Ref"].map(left)).toEqual([[3], [3], [3], []]);
});

test("a newtype is known by its alias and by the name in its brand", () => {
  const files = {
    "id.ts": 'export type UserId = string & { __brand: "user-id" };',
    "use.ts": 'import type { UserId } from "./id.js";\nexport const id = "a" as UserId;',
  };
  for (const name of ["UserId", "user-id"])
    expectMarkedFindings(files, { settings: { types: { [name]: { ignore: true } } } });
});

test("a linter that lives long sees a package.json that is made or changed, from the next program on", async () => {
  const folder = scratchFolder({ ...HOME, "db/rows.ts": cast("../") });
  const path = join(folder, "db/rows.ts");
  const programs = [];
  const linter = new ESLint({
    cwd: folder,
    overrideConfigFile: true,
    overrideConfig: [
      plugin.configs.recommended,
      {
        files: ["**/*.ts"],
        languageOptions: { parser: { parseForESLint: (text) => parseForESLint(text, { filePath: path, programs }) } },
      },
    ],
  });
  const countAfter = async (files) => {
    writeFiles(folder, files);
    programs[0] = createProgram(folder, ["db/rows.ts"]);
    return (await linter.lintFiles(path))[0].errorCount;
  };
  expect(await countAfter({})).toBe(1);
  expect(await countAfter({ "db/package.json": { newtypes: { allow: ["rows.ts"] } } })).toBe(0);
  expect(await countAfter({ "db/package.json": { newtypes: { allow: ["seed.ts"] } } })).toBe(1);
});
