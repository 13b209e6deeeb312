import { join } from "node:path";
import { expect, test } from "vitest";
import manifest from "../../package.json";
import { parseCommand } from "../../src/cli/arguments.js";
import { cli, listFindings } from "../support/commands.js";
import { folderWith as project } from "./projects.js";

const compilerOptions = {
  strict: true,
  composite: true,
  lib: ["es2022"],
  types: [],
  module: "preserve",
  outDir: "dist",
};
const MONOREPO = {
  "tsconfig.json": { files: [], references: [{ path: "app/tsconfig.app.json" }] },
  "core/tsconfig.json": { compilerOptions },
  "core/ids.ts":
    'export type UserId = string & { __brand: "UserId" };\nexport type Unused = number & { __brand: "Unused" };\nexport const toUserId = (raw: string) => raw.trim() as UserId;',
  "app/tsconfig.app.json": { compilerOptions, references: [{ path: "../core" }] },
  "app/[id]/page.ts": `import type { UserId } from "../../core/ids";
export const a = "a" as UserId;
export const b: UserId = JSON.parse("");
// eslint-disable-next-line newtypes/no-newtype-assertion, other/unknown-rule
export const c = "a" as UserId;
export const load = (userId: string) => userId;`,
};

test("with no ESLint config, it lints a solution of unbuilt projects, and prints the table", () => {
  const { status, stdout } = cli(project(MONOREPO), "check", "--format", "stylish");
  expect(status).toBe(1);
  expect(stdout).toContain("2 problems");
  expect(stdout.trimEnd().split("\n").slice(-3)).toEqual([
    "Newtype  Home         Allowed unchecked  Holes",
    "UserId   core/ids.ts                  1  1 no-newtype-assertion, 1 no-raw-value",
    "Unused   core/ids.ts                  0  none",
  ]);
});

test("it honours the project's settings, and JSON has the table too", () => {
  const config = 'export default [{ settings: { newtypes: { allow: ["app/**"] } } }];';
  const { stdout } = cli(
    join(project({ ...MONOREPO, "eslint.config.mjs": config }), "app"),
    "check",
    "--strict",
    "--format",
    "json",
  );
  const { results, newtypes } = JSON.parse(stdout);
  expect(listFindings(results)).toEqual(["page.ts:3 newtypes/no-raw-value", "page.ts:6 newtypes/prefer-newtype"]);
  expect(newtypes[0]).toEqual({
    name: "UserId",
    home: "../core/ids.ts",
    kind: "checked",
    holes: { "no-raw-value": 1, "prefer-newtype": 1 },
    allowed: 2,
  });
});

test("paths narrow the check, and another format keeps the table out of its output", () => {
  const folder = project(MONOREPO);
  expect(cli(folder, "check", "core").status).toBe(0);
  const { status, stdout, stderr } = cli(folder, "check", "app/**/*.ts", "--format", "json-with-metadata");
  expect([status, stderr]).toEqual([1, expect.stringContaining("Allowed unchecked")]);
  expect(JSON.parse(stdout).metadata.rulesMeta["newtypes/no-raw-value"].docs.url).toMatch(/no-raw-value\.md$/);
});

test("a project with no brands is told so", () => {
  const folder = project({
    "tsconfig.json": `\uFEFF// comment\r\n${JSON.stringify({ compilerOptions })}`,
    "a.ts": "export const a = 1;",
  });
  expect(cli(folder, "check")).toMatchObject({ status: 0, stdout: expect.stringContaining("No newtypes were found") });
});

test.for([
  [{ "a.ts": "" }, ["check"], "No tsconfig.json was found"],
  [{ "tsconfig.json": "{ oops", "a.ts": "" }, ["check"], "tsconfig.json cannot be used"],
  [{ "tsconfig.json": { files: [] }, "a.ts": "" }, ["check"], 'No tsconfig.json includes a source file in "."'],
  [MONOREPO, ["check", "nowhere"], 'No file or folder is named "nowhere"'],
  [MONOREPO, ["check", "--format", "nope"], 'The formatter "nope" cannot be loaded'],
  [
    { ...MONOREPO, "eslint.config.mjs": "export default [{ settings: { newtypes: { alow: [] } } }];" },
    ["check"],
    "`settings.newtypes.alow` is not a setting",
  ],
  [{ ...MONOREPO, "package.json": { newtypes: { alow: [] } } }, ["check"], "`newtypes.alow` is not a setting"],
  [{ ...MONOREPO, "eslint.config.mjs": 'import "absent"; // newtypes' }, ["check"], "eslint.config.mjs does not load"],
  [{ ...MONOREPO, "eslint-suppressions.json": "{" }, ["check"], "eslint-suppressions.json cannot be used"],
  [{ ...MONOREPO, "eslint-suppressions.json": { "a.ts": { rule: 1 } } }, ["check"], "must give each rule a count"],
  [
    { ...MONOREPO, "node_modules/typescript/package.json": { version: "4.9.5" } },
    ["check"],
    "needs TypeScript 5.0 or later",
  ],
  [{}, ["check", "--suppress-all", "--prune-suppressions"], "give only one"],
  [{}, ["check", "--fix"], "Unknown option '--fix'"],
  [{}, ["lint"], 'Unknown command "lint"'],
])("trouble %# gets a plain message and status 2", ([files, args, message]) => {
  const { status, stderr } = cli(project(files), ...args);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(stderr).not.toMatch(/\n +at /);
});

test("it has help and a version", () => {
  expect(cli(".", "--help")).toMatchObject({ status: 0, stdout: expect.stringContaining("Usage: newtypes check") });
  expect(cli(".", "--version").stdout.trim()).toBe(manifest.version);
});

test("a short flag means its long one", () => {
  expect([["-h"], ["-v"], ["check", "-f", "json"]].map(parseCommand)).toMatchObject([
    "help",
    "version",
    { format: "json" },
  ]);
});
