// Installs the packed package beside each supported tool, outside the checkout. Name some cases to run only those.
import assert from "node:assert/strict";
import { cpSync, existsSync, rmSync } from "node:fs";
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
const CJS_CONFIG = `const { defineConfig } = require("eslint/config"), newtypes = require("newtypes/eslint"), tseslint = require("typescript-eslint");\nmodule.exports = ${configBody()}`;

/** The marked cases with our brands and with zod's, and the shop. */
function lintProject(configName, config) {
  const compilerOptions = {
    strict: true,
    target: "es2023",
    module: "nodenext",
    jsx: "preserve",
    noEmit: true,
    skipLibCheck: true,
    types: [],
  };
  const folder = fresh({ [configName]: config, "src/shop/tsconfig.json": { compilerOptions } });
  cpSync(join(ROOT, "examples/shop/src"), join(folder, "src/shop"), { recursive: true });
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

const CASES = {
  "ESLint 10, TypeScript 6.0, npm, an ESM config, and the command"() {
    const folder = lintProject("eslint.config.js", esmConfig());
    install(folder, tarball, "zod@4", "eslint@10", "typescript@6.0", "typescript-eslint@8");
    expectSameFindings(folder);
    expectSameFindings(folder, bin(folder, "newtypes"), "check", "--strict");
  },
  "ESLint 9, TypeScript 5.9, a CommonJS config, and the type tests"() {
    const folder = lintProject("eslint.config.cjs", CJS_CONFIG);
    install(folder, tarball, "zod@4", "eslint@9.39.0", "typescript@5.9", "typescript-eslint@8.74.0");
    expectSameFindings(folder);
    expectSameFindings(folder, bin(folder, "newtypes"), "check", "--strict");
    runTypeTests(bin(folder, "tsc"));
  },
  "pnpm, the oldest ESLint 10, and a type-checked eslint.config.ts"() {
    const tools = fresh();
    install(tools, "pnpm@10");
    const folder = lintProject("eslint.config.ts", esmConfig());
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
    expectSameFindings(folder, bin(folder, "newtypes"), "check", "--strict");
  },
  "TypeScript 7 side by side, on both backends, and the type tests"() {
    const folder = lintProject("eslint.config.js", esmConfig());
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
  "the runtime beside TypeScript 7 alone"() {
    const folder = runtimeProject(tarball, "typescript@7.1.2");
    mustRun(folder, process.execPath, "main.js");
    assert.match(
      run(folder, process.execPath, "-e", 'import("newtypes/eslint")').stderr,
      /To keep TypeScript 7 as your compiler, install both/,
    );
  },
  "Node 20.19": onEngine("node@20.19", "node"),
  "Node 24": onEngine("node@24", "node"),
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
  try {
    check();
    console.log(`ok    ${name}`);
  } catch (error) {
    failed++;
    console.log(`FAIL  ${name}\n${error.message}`);
  }
}
rmSync(base, { recursive: true, force: true });
console.log(`matrix: ${wanted.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 || wanted.length === 0 ? 1 : 0;
