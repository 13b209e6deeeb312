import { existsSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, describe, expect, inject, test } from "vitest";
import { bundle, bundleSize } from "../bench/size.js";
import { countInstantiations } from "../bench/types.js";
import manifest from "../package.json";
import { install, listFindings, mustRun, run } from "./support/commands.js";
import { ROOT, scratchFolder, writeFiles } from "./support/files.js";
import { blocksOf, filesOf, readPage } from "./support/pages.js";

describe("the packed package, outside the checkout", () => {
  const folder = scratchFolder({}, tmpdir());
  const node = (code) => run(folder, process.execPath, "--input-type=commonjs", "-e", code);
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  test("runs with no ESLint and no TypeScript, and says what linting needs", () => {
    mustRun(folder, "sh", "-c", /^npm init.*/m.exec(readPage("README.md"))[0]);
    install(folder, inject("tarball"));
    expect(
      ["eslint", "typescript", "@typescript-eslint", "fast-check"].filter((name) =>
        existsSync(join(folder, "node_modules", name)),
      ),
    ).toEqual([]);
    const code =
      'const n = require("newtypes"); console.log(require("newtypes/json").parseJson(n.newtype("A", n.string(n.trim())), \'" a "\'))';
    expect(node(code).stdout).toBe("a\n");
    expect(node('console.log(require("newtypes/eslint").meta.name)').stdout).toBe("newtypes\n");
    expect(run(folder, "npx", "newtypes", "check")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('needs the package "typescript"'),
    });
  });

  test("gives the README's finding by the README's steps, with the real commands", () => {
    const [compiler, linter] = Array.from(
      readPage("README.md").matchAll(/npm install --save-dev (?!newtypes)([^`\n]+)/g),
      ([, names]) => names.split(" ").map((name) => name.split("@")[0]),
    );
    const add = (names) =>
      install(folder, "--save-dev", ...names.map((name) => `${name}@${manifest.devDependencies[name]}`));
    add(compiler);
    const { "eslint.config.js": config, ...sources } = filesOf("README.md");
    writeFiles(folder, sources);
    mustRun(folder, "npx", "tsc", "--init");
    mustRun(folder, "npx", "tsc", "--noEmit");
    const shown = blocksOf("README.md").find(({ language }) => language === "text").code;
    const checked = run(folder, "npx", "newtypes", "check");
    expect(checked).toMatchObject({ status: 1, stdout: shown });

    add(linter);
    writeFiles(folder, { "eslint.config.js": config });
    const results = JSON.parse(run(folder, "npx", "eslint", "--format", "json-with-metadata").stdout);
    expect(listFindings(results.results)).toEqual([expect.stringMatching(/^signup.ts:\d+ newtypes\/no-raw-value$/)]);
    expect(existsSync(fileURLToPath(results.metadata.rulesMeta["newtypes/no-raw-value"].docs.url))).toBe(true);
  });

  test("lets a consumer emit declarations for its definitions, and they are short", () => {
    writeFiles(folder, {
      "lib/index.ts": `
        import * as n from "newtypes";
        export const Username = n.newtype("Username", n.string(n.trim(), n.minLength(3)));
        export const name = Username.from("ada");
        export const result = Username.tryParse(1);
        export const Row = n.newtype("Row", n.object({ at: n.date(n.min(new Date())), raw: n.bytes(), word: n.secret(Username) }, n.check(() => true), n.strict()));
        export const row = Row.parse(1), plain = n.unwrap(row), Patch = n.partial(Row, { dropRules: true });
        export const steps = [n.trim(), n.maxLength(9, { unit: n.utf8, message: ({ max }) => String(max) }), n.not(n.email())] as const;
        export const family = <Item extends n.Schema>(item: Item) =>
          n.newtype("Family", n.object({ list: n.tuple([item], n.check(() => true)), byName: n.record(n.string(), item, n.check(() => true)) }, n.check(() => true)));
        export const first = <Item extends n.Schema>(item: Item) => family(item).parse(1);`,
      "lib/use.ts":
        'import { row, Row } from "../out/index.js";\n// @ts-expect-error\nexport const copy: typeof row = { ...row };\nexport const same: typeof row = Row.parse(1);',
    });
    const tsc = (...args) =>
      mustRun(folder, "npx", "tsc", "--ignoreConfig", "--strict", "--module", "nodenext", ...args);
    tsc("--declaration", "--emitDeclarationOnly", "--outDir", "out", "lib/index.ts");
    tsc("--noEmit", "lib/use.ts");
    const declarations = node('console.log(require("fs").readFileSync("out/index.d.ts", "utf8"))').stdout.replaceAll(
      "n.",
      "",
    );
    expect(declarations).toContain(
      'Username: NewtypeSchema<"Username", SchemaOf<"string", [Sanitizer<string, "trim", unknown>, Check<string, "minLength", [3]>], never>>;',
    );
    expect(declarations).toContain('name: string & Brand<"Username">;');
  });
});

test("a username bundles to at most 1,900 bytes, and a user object to at most 2,700", () => {
  expect(bundleSize("newtypes", "username")).toBeLessThanOrEqual(1900);
  expect(bundleSize("newtypes", "user")).toBeLessThanOrEqual(2700);
});

test("an entry that is not used adds nothing to a bundle, and only compile generates code", () => {
  const bundled = (contents) =>
    bundle({
      stdin: { contents, resolveDir: ROOT },
      minifyIdentifiers: false,
      minify: false,
      minifyWhitespace: true,
      external: ["fast-check"],
    });
  const entries = ["", "/json", "/json-schema", "/http"];
  const core = 'export { string } from "newtypes";';
  expect(
    bundled(
      core +
        [...entries, "/compile"].map((entry, index) => `import * as unused${index} from "newtypes${entry}";`).join(""),
    ),
  ).toBe(bundled(core));
  expect(
    bundled(entries.map((entry, index) => `export * as all${index} from "newtypes${entry}";`).join("")),
  ).not.toMatch(/\beval\(|\bFunction\(|"node:/);
});

test("our types cost fewer instantiations than zod's", () => {
  expect(countInstantiations("newtypes")).toBeLessThan(countInstantiations("zod"));
});

test("the entries and the linter share one copy of the runtime, which is one file", () => {
  const code = `const { NewtypeError, integer } = require("newtypes"), { parseJson } = require("newtypes/json");
    const inner = require("./dist/runtime/core/error.js");
    try { parseJson(integer(), "true"); } catch (error) { console.log(error instanceof NewtypeError, inner.NewtypeError === NewtypeError); }`;
  expect(mustRun(ROOT, process.execPath, "--input-type=commonjs", "-e", code)).toBe("true true\n");
  expect(readFileSync(join(ROOT, "dist/runtime/kernel.js"), "utf8")).not.toMatch(/^import /m);
});
