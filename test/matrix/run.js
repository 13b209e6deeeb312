// Installs the packed package beside each supported tool, outside the checkout. Name some cases to run only those.
import assert from "node:assert/strict";
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { bundle } from "../../bench/size.js";
import { install, mustRun, pack, run } from "../support/commands.js";
import { ROOT, scratchFolder, writeFiles } from "../support/files.js";
import { STYLES } from "../support/styles.js";

const base = scratchFolder({}, tmpdir());
const tarball = pack(base);
const fresh = (files) => scratchFolder({ "package.json": { private: true, type: "module" }, ...files }, base);
const bin = (folder, name) => join(folder, "node_modules/.bin", name);

const configBody = (service = "true") => `defineConfig({
  files: ["src/**/*.{ts,tsx}"],
  extends: [newtypes.configs.strict],
  languageOptions: { parser: tseslint.parser, parserOptions: { projectService: ${service} } },
});`;
const esmConfig = (service) =>
  `import { defineConfig } from "eslint/config";\nimport newtypes from "newtypes/eslint";\nimport tseslint from "typescript-eslint";\nexport default ${configBody(service)}`;
/** ESLint 8 has no `defineConfig`, and typescript-eslint 7 no `projectService`. */
const OLD_CONFIG = `import newtypes from "newtypes/eslint";\nimport tseslint from "typescript-eslint";
export default [{ ...newtypes.configs.strict, files: ["src/**/*.{ts,tsx}"], languageOptions: { parser: tseslint.parser, parserOptions: { project: true } } }];`;
const CJS_CONFIG = `const { defineConfig } = require("eslint/config"), newtypes = require("newtypes/eslint"), tseslint = require("typescript-eslint");\nmodule.exports = ${configBody()}`;

/** The marked cases with our brands and with zod's, and the shop. */
function lintProject(files = {}) {
  const compilerOptions = {
    strict: true,
    target: "es2022",
    module: "nodenext",
    jsx: "preserve",
    noEmit: true,
    skipLibCheck: true,
    types: [],
  };
  const folder = fresh({ ...files, "src/shop/tsconfig.json": { compilerOptions } });
  // The files that need no other package.
  for (const name of ["config.ts", "domain.ts", "holes.ts", "money.ts"])
    cpSync(join(ROOT, "examples/shop/src", name), join(folder, "src/shop", name));
  for (const [name, style] of Object.entries({ ours: STYLES.newtypes, zod: STYLES["zod 4"] })) {
    cpSync(join(ROOT, "test/fixtures/cases"), join(folder, "src", name), { recursive: true });
    writeFiles(join(folder, "src", name), { "domain.ts": style, "tsconfig.json": { compilerOptions } });
  }
  return folder;
}

const listed = (results) =>
  results
    .flatMap(({ filePath, messages }) =>
      messages.map(
        ({ line, column, ruleId, messageId, message, suggestions = [] }) =>
          `${filePath.split("/src/")[1]}:${line}:${column} ${ruleId} ${messageId ?? message} ${suggestions.length}`,
      ),
    )
    .sort();

let reference;

/** Every set-up must give the findings of the first. */
function expectSameFindings(folder, ...command) {
  const { stdout, stderr } = run(
    folder,
    ...(command.length > 0 ? command : [bin(folder, "eslint"), "src"]),
    "--format",
    "json",
  );
  assert.ok(/^[[{]/.test(stdout), stderr);
  const output = JSON.parse(stdout);
  const findings = listed(output.results ?? output);
  reference ??= findings;
  assert.ok(findings.length > 300);
  const lacking = (list, other) => list.filter((finding) => !other.includes(finding));
  assert.deepEqual(
    { extra: lacking(findings, reference), missing: lacking(reference, findings) },
    { extra: [], missing: [] },
  );
}

const checkCommand = (folder) => [bin(folder, "newtypes"), "check", "--strict"];

/** The command, with no ESLint. */
const onCompiler = (version) => () => {
  const folder = lintProject();
  install(folder, tarball, "zod@4", `typescript@${version}`);
  expectSameFindings(folder, ...checkCommand(folder));
  expectWorkspaceToWork(folder);
  expectEveryMember(folder);
};

/** TypeScript 7 lacks some of what the linter uses of a compiler, and the cases do not reach every use. */
function expectEveryMember(folder) {
  const sourceOf = (path) => JSON.stringify(pathToFileURL(join(ROOT, "src", path)).href);
  const script = `
    import { resolve } from "node:path";
    import { MEMBERS } from ${sourceOf("analysis/compiler-members.ts")};
    import { Engines } from ${sourceOf("compilers/installed.ts")};
    const engine = new Engines([resolve(".")]).at(resolve("."));
    const { compiler } = engine.open(engine.readConfig(resolve("src/shop/tsconfig.json")), []);
    console.log(JSON.stringify({ version: compiler.version, lacking: MEMBERS.filter((name) => !compiler[name]) }));
    engine.close();`;
  writeFiles(folder, { "members.mjs": script });
  const { stdout, stderr } = run(folder, bin(ROOT, "tsx"), "members.mjs");
  assert.ok(stdout, stderr);
  const { version } = JSON.parse(readFileSync(join(folder, "node_modules/typescript/package.json"), "utf8"));
  assert.deepEqual(JSON.parse(stdout), { version, lacking: [] });
}

/** What each engine does in its own way: unbuilt packages, references, configs that are wrong, and types in comments. */
function expectWorkspaceToWork(parent) {
  const options = { strict: true, target: "es2022", module: "nodenext", types: [], allowJs: true, checkJs: true };
  const folder = scratchFolder(
    {
      "tsconfig.json": { files: [], references: [{ path: "app/tsconfig.app.json" }] },
      "core/package.json": { name: "core", type: "module", exports: "./dist/index.js" },
      "core/tsconfig.json": { compilerOptions: { ...options, outDir: "dist", rootDir: "src" }, include: ["src"] },
      "core/src/index.ts": 'export type Sku = string & { readonly __brand: "Sku" };',
      "app/tsconfig.app.json": { compilerOptions: { ...options, outDir: "dist" } },
      "app/a.ts": `import type { Sku } from "core";
        import type { Id } from "absent";
        export const read = async (text: Id): Promise<Sku> => JSON.parse(text);
        export const sku = "é👍" as Sku; // eslint-disable-line
        export const other = "é👍" as Sku;`,
      "app/b.js": 'export const sku = /** @type {import("core").Sku} */ (String(1));',
      "site/tsconfig.json": '{\n"extends": "absent/tsconfig.json" }',
      "site/a.ts": "",
    },
    parent,
  );
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(join(folder, "core"), join(folder, "node_modules/core"), "junction");
  const { stdout, stderr } = run(folder, bin(parent, "newtypes"), "check", "--format", "json");
  assert.ok(stdout, stderr);
  const { findings, newtypes, unresolved, skipped } = JSON.parse(stdout);
  const places = (list) => list.map(({ file, line }) => `${file}:${line}`);
  assert.deepEqual(
    [places(findings), newtypes.map(({ home }) => home), places(unresolved), places(skipped)],
    [["app/a.ts:3", "app/a.ts:5", "app/b.js:1"], ["core/src/index.ts"], ["app/a.ts:2"], ["site/tsconfig.json:2"]],
  );
}

const runTypeTests = (tsc) => mustRun(ROOT, tsc, "-p", "test/tsconfig.types.json");
const hasNoLinter = (folder) =>
  assert.ok(["eslint", "typescript"].every((name) => !existsSync(join(folder, "node_modules", name))));
const SMOKE = 'import { smoke } from "./smoke.js";\nawait smoke({ generatesCode: true });';

function runtimeProject(...packages) {
  const folder = fresh({ "main.js": SMOKE });
  cpSync(join(import.meta.dirname, "smoke.js"), join(folder, "smoke.js"));
  install(folder, ...packages);
  return folder;
}

const onEngine =
  (name, command, ...args) =>
  () => {
    const folder = runtimeProject(tarball, name);
    mustRun(folder, bin(folder, command), ...args, "main.js");
  };

const HOME = 'export type Id = string & { __brand: "Id" };';
const HOLE = 'import type { Id } from "./id";\nexport const id = String(1) as Id;';

/** The runtime, `require`, and the command. */
const onNode = (version) => () => {
  const folder = runtimeProject(tarball, `node@${version}`, "typescript@6.0");
  const node = bin(folder, "node");
  mustRun(folder, node, "main.js");
  mustRun(folder, node, "-e", 'require("newtypes").string(); require("newtypes/eslint").configs.strict');
  writeFiles(folder, { "tsconfig.json": {}, "id.ts": HOME, "a.ts": HOLE });
  assert.match(run(folder, node, ...checkCommand(folder)).stdout, /no-newtype-assertion/);
};

const CASES = {
  "ESLint 10, TypeScript 6.0, npm, an ESM config, and the command"() {
    const folder = lintProject({ "eslint.config.js": esmConfig() });
    install(folder, tarball, "zod@4", "eslint@10", "typescript@6.0", "typescript-eslint@8");
    expectSameFindings(folder);
    expectSameFindings(folder, ...checkCommand(folder));
  },
  "ESLint 9, TypeScript 5.9, a CommonJS config, and the type tests"() {
    const folder = lintProject({ "eslint.config.cjs": CJS_CONFIG });
    install(folder, tarball, "zod@4", "eslint@9.39.0", "typescript@5.9", "typescript-eslint@8.74.0");
    expectSameFindings(folder);
    expectSameFindings(folder, ...checkCommand(folder));
    runTypeTests(bin(folder, "tsc"));
  },
  "pnpm, the oldest ESLint 10, and a type-checked eslint.config.ts"() {
    const tools = fresh();
    install(tools, "pnpm@10");
    const folder = lintProject({ "eslint.config.ts": esmConfig() });
    mustRun(
      folder,
      bin(tools, "pnpm"),
      "add",
      tarball,
      "zod@4",
      "eslint@10.0.0",
      "typescript@6.0",
      "typescript-eslint@8",
      "jiti@2",
    );
    mustRun(
      folder,
      bin(folder, "tsc"),
      "--noEmit",
      "--strict",
      "--skipLibCheck",
      "--module",
      "nodenext",
      "eslint.config.ts",
    );
    expectSameFindings(folder);
    expectSameFindings(folder, ...checkCommand(folder));
  },
  "TypeScript 7 side by side, on both backends, and the type tests"() {
    const folder = lintProject({ "eslint.config.js": esmConfig() });
    install(
      folder,
      tarball,
      "zod@4",
      "eslint@10",
      "@typescript/native@npm:typescript@7.1.2",
      "typescript@npm:@typescript/typescript6@6.0.2",
      "typescript-eslint@8.76.0",
    );
    expectSameFindings(folder);
    expectSameFindings(writeFiles(folder, { "eslint.config.js": esmConfig('{ EXPERIMENTAL_backend: "tsgo" }') }));
    runTypeTests(join(folder, "node_modules/@typescript/native/bin/tsc"));
  },
  "ESLint 8.57, typescript-eslint 7 and TypeScript 5.0"() {
    const folder = lintProject({ "eslint.config.js": OLD_CONFIG });
    install(folder, tarball, "zod@4", "eslint@8.57.0", "typescript@5.0.4", "typescript-eslint@7.18.0");
    expectSameFindings(folder);
    expectSameFindings(folder, ...checkCommand(folder));
    expectWorkspaceToWork(folder);
    assert.match(run(folder, ...checkCommand(folder), "--format", "html").stdout, /no-raw-value/);
  },
  "a parser whose TypeScript is not the one beside the plugin"() {
    const root = fresh();
    install(root, tarball, "typescript@6.0");
    const folder = join(root, "app");
    cpSync(lintProject({ "eslint.config.js": esmConfig() }), folder, { recursive: true });
    install(folder, "zod@4", "eslint@9", "typescript@5.4.5", "typescript-eslint@8.50.1");
    expectSameFindings(folder);
  },
  "the command on TypeScript 7.0 alone": onCompiler("7.0.2"),
  "the command on TypeScript 7.1 alone": onCompiler("7.1.2"),
  "the command by the lines for pnpm, yarn and Bun"() {
    const tools = fresh();
    install(tools, "pnpm@10", "yarn@1", "bun");
    const lines = readFileSync(join(ROOT, "README.md"), "utf8").match(/^(?:pnpm|yarn|bun) add .*/gm);
    assert.equal(lines.length, 3);
    for (const line of lines) {
      const folder = fresh({ "tsconfig.json": {}, "id.ts": HOME, "a.ts": HOLE });
      const [add, check] = line.split(" && ").map((command) => command.split(" "));
      mustRun(folder, bin(tools, add[0]), ...add.slice(1, -1), tarball, "typescript@5.9");
      assert.match(run(folder, bin(tools, check[0]), ...check.slice(1)).stdout, /no-newtype-assertion/, line);
    }
  },
  "oxlint, and versions that are too old"() {
    const folder = fresh({
      "tsconfig.json": {},
      "id.ts": HOME,
      "a.ts": HOLE,
      ".oxlintrc.json": { jsPlugins: ["newtypes/eslint"], rules: { "newtypes/no-newtype-assertion": "error" } },
    });
    install(folder, tarball, "oxlint@1", "typescript@4.9.5", "eslint@7", "fast-check@3");
    const { stdout, stderr } = run(folder, bin(folder, "oxlint"), "a.ts");
    assert.match(stdout + stderr, /this linter does not give[^]*npx newtypes check/);
    assert.match(run(folder, ...checkCommand(folder)).stderr, /needs TypeScript 5\.0 or later.*4\.9\.5/);
  },
  "Node 20.19": onNode("20.19"),
  "Node 22.12": onNode("22.12"),
  "Node 24": onNode("24"),
  Bun: onEngine("bun", "bun"),
  Deno: onEngine("deno", "deno", "run"),
  "a browser bundle in workerd, which forbids generating code"() {
    const folder = runtimeProject(tarball, "workerd");
    const contents =
      'import { smoke } from "./smoke.js";\nexport default { test: () => smoke({ generatesCode: false }) };';
    writeFiles(folder, {
      "worker.js": bundle({ stdin: { contents, resolveDir: folder }, platform: "browser" }),
      "config.capnp": `using Workerd = import "/workerd/workerd.capnp";
        const config :Workerd.Config = (services = [(name = "main", worker = (modules = [(name = "worker.js", esModule = embed "worker.js")], compatibilityDate = "2025-01-01"))]);`,
    });
    mustRun(folder, bin(folder, "workerd"), "test", "config.capnp");
  },
  "an install from git"() {
    const folder = runtimeProject(`git+${pathToFileURL(ROOT).href}`);
    hasNoLinter(folder);
    mustRun(folder, process.execPath, "main.js");
  },
  "@arethetypeswrong/cli": () => mustRun(ROOT, "npx", "attw", tarball, "--profile", "esm-only"),
};

const wanted = Object.entries(CASES).filter(
  ([name]) => process.argv.length === 2 || process.argv.slice(2).some((word) => name.includes(word)),
);
let failed = 0;
for (const [name, check] of wanted) {
  const started = performance.now();
  try {
    check();
    console.log(`ok    ${name} (${Math.round((performance.now() - started) / 1000)} s)`);
  } catch (error) {
    failed++;
    console.log(`FAIL  ${name}\n${error.message}`);
  }
}
rmSync(base, { recursive: true, force: true });
console.log(`matrix: ${wanted.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 || wanted.length === 0 ? 1 : 0;
