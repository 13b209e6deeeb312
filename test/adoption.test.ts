import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cli, eslint } from "./support/commands.js";
import { scratchFolder, writeFiles } from "./support/files.js";
import { COMPILER_OPTIONS } from "./support/lint.js";
import { blocksOf, readmeConfig } from "./support/pages.js";

const commands = blocksOf("docs/ci.md").flatMap(({ code }) => code.trim().split("\n"));

/** Runs the guide's command for a tool that has this flag. */
function guided(folder, tool, flag) {
  const line = commands.find((one) => one.startsWith(`npx ${tool} `) && one.includes(flag));
  return (tool === "eslint" ? eslint : cli)(folder, ...line.split(" > ")[0].split(" ").slice(2));
}

const BRANDED = 'export type Id = string & { __brand: "Id" };';
const casts = (count) => `import type { Id } from "./id.js";\nexport const ids = [${'"a" as Id, '.repeat(count)}];`;
const project = (files) =>
  scratchFolder({
    "eslint.config.js": readmeConfig(),
    "tsconfig.json": { compilerOptions: { ...COMPILER_OPTIONS, lib: ["es2023"] } },
    "id.ts": BRANDED,
    "old.ts": casts(2),
    ...files,
  });

test.for(["newtypes", "eslint"])("suppressions by %s freeze old findings for both tools, and shrink", (tool) => {
  const folder = project();
  const statuses = () => [cli(folder, "check").status, eslint(folder).status];
  expect(guided(folder, tool, "--suppress-all").status).toBe(0);
  expect(statuses()).toEqual([0, 0]);
  writeFiles(folder, { "old.ts": casts(3) });
  expect(statuses()).toEqual([1, 1]);
  writeFiles(folder, { "old.ts": casts(1) });
  expect(statuses()).toEqual([0, 2]);
  expect(guided(folder, tool, "--prune-suppressions").status).toBe(0);
  expect(readFileSync(join(folder, "eslint-suppressions.json"), "utf8").trimEnd()).toBe(
    JSON.stringify({ "old.ts": { "newtypes/no-newtype-assertion": { count: 1 } } }, undefined, 2),
  );
});

test("the guide's commands for CI carry the findings", () => {
  const folder = project({ "more.ts": casts(1) });
  expect(guided(folder, "newtypes", "--fail-on-incomplete").status).toBe(1);
  expect(guided(folder, "newtypes", "github").stdout.match(/^::error /gm)).toHaveLength(3);
  expect(JSON.parse(guided(folder, "newtypes", "sarif").stdout).runs[0].results).toHaveLength(3);
  expect(guided(folder, "eslint", "--concurrency").stdout).toContain("3 problems");
});

test("a formatter that is installed for ESLint works with the command", () => {
  const { stdout } = cli(project(), "check", "--format", "@microsoft/eslint-formatter-sarif");
  expect(JSON.parse(stdout).runs[0].results).toHaveLength(2);
});

test("--cache misses a finding that a change in another file causes, as the guide warns", () => {
  const folder = project({ "id.ts": "export type Id = string;" });
  expect(eslint(folder, "--cache").status).toBe(0);
  writeFiles(folder, { "id.ts": BRANDED });
  expect([eslint(folder, "--cache").status, eslint(folder).status]).toEqual([0, 1]);
});
