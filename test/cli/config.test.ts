import { readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { ROOT, writeFiles } from "../support/files.js";
import { check, hole, project } from "./projects.js";

const config = (blocks) =>
  `import newtypes from "${pathToFileURL(join(ROOT, "dist/plugin.js")).href}";\nexport default [${blocks}];`;

test("the ESLint config wins over package.json, key by key", () => {
  const folder = project({
    "package.json": { type: "module", newtypes: { allow: ["src/a.ts"], tests: ["src/c.ts"] } },
    ...Object.fromEntries(["a", "b", "c"].map((name) => [`src/${name}.ts`, hole()])),
  });
  expect(check(folder).places).toEqual(["src/b.ts:2"]);
  writeFiles(folder, { "eslint.config.js": config('{ settings: { newtypes: { allow: ["src/b.ts"] } } }') });
  expect(check(folder).places).toEqual(["src/a.ts:2"]);
});

test("the ESLint config gives ignores and severities, and need not name every file", () => {
  const folder = project({
    "eslint.config.js": config(`
      { ignores: ["**/*.gen.ts"] },
      { ...newtypes.configs.recommended, files: ["src/new/**/*.ts"], ignores: ["src/new/skip.ts"] },
      { files: ["src/new/soft.ts"], rules: { "newtypes/no-newtype-assertion": "warn" } },
      { files: ["src/new/off.ts"], rules: { "newtypes/no-newtype-assertion": "off" } }`),
    "src/api.gen.ts": hole(),
    "src/old.ts": hole(),
    ...Object.fromEntries(["skip", "soft", "off"].map((name) => [`src/new/${name}.ts`, hole("../sku.js")])),
  });
  expect(check(folder).findings).toMatchObject([
    { file: "src/new/soft.ts", severity: "warning" },
    { file: "src/old.ts", severity: "error" },
  ]);
});

test("a config that does not name this package is passed over where ESLint is missing, and that is said", () => {
  const folder = project({ "eslint.config.js": 'export { default } from "absent";', "src/a.ts": hole() });
  expect(check(folder)).toMatchObject({ places: ["src/a.ts:2"], skipped: [{ file: "eslint.config.js" }] });
});

test("such a config that fails to load gives status 2, and the files are still checked", () => {
  const folder = project({ "eslint.config.js": 'export { default } from "absent";', "src/a.ts": hole() });
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"), "junction");
  expect(check(folder)).toMatchObject({
    status: 2,
    places: ["src/a.ts:2"],
    skipped: [{ file: "eslint.config.js", reason: expect.stringContaining("'absent'") }],
  });
});

test("a setting that matches nothing gets a hint, unless only a part is checked", () => {
  const newtypes = {
    allow: ["src/sku.ts", "scr/**"],
    constructors: { trusted: ["toSku", "toSkew"] },
    types: { Sku: { allow: ["gate/**"] }, Skew: { ignore: true }, Theirs: { ignore: true } },
  };
  const folder = project({
    "package.json": { type: "module", newtypes },
    "src/a.ts": 'export type { Theirs } from "theirs";\nexport declare function toSku(text: string): string;',
    "node_modules/theirs/package.json": { types: "index.d.ts" },
    "node_modules/theirs/index.d.ts": 'export type Theirs = string & { __brand: "T" };',
  });
  expect(check(folder).hints).toEqual([
    '"scr/**" in the setting `allow` of package.json matches no file.',
    '"toSkew" in the setting `constructors.trusted` of package.json matches no function.',
    '"Skew" in the setting `types` of package.json matches no newtype.',
    '"gate/**" in the setting `types.Sku.allow` of package.json matches no file.',
  ]);
  expect(check(folder, "src").hints).toEqual([]);
});

test("suppressions shrink with the findings, and other plugins' entries stay", () => {
  const foreign = { "gone.ts": { eqeqeq: { count: 1 } }, "src/a.ts": { eqeqeq: { count: 2 } } };
  const folder = project({ "eslint-suppressions.json": foreign, "src/a.ts": hole(), "src/b.ts": hole() });
  const stored = () => JSON.parse(readFileSync(join(folder, "eslint-suppressions.json"), "utf8"));
  const ours = { "newtypes/no-newtype-assertion": { count: 1 } };

  expect(check(folder, "--suppress-all").status).toBe(0);
  expect(stored()).toEqual({ ...foreign, "src/a.ts": { ...foreign["src/a.ts"], ...ours }, "src/b.ts": ours });
  expect(check(join(folder, "src")).status).toBe(0);

  rmSync(join(folder, "src/b.ts"));
  writeFiles(folder, { "src/a.ts": "export {};" });
  expect(check(folder)).toMatchObject({ status: 0, hints: [expect.stringContaining("--prune-suppressions")] });
  check(folder, "--prune-suppressions");
  expect(stored()).toEqual(foreign);
});
