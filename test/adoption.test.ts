import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { eslint } from "./support/commands.js";
import { scratchFolder, writeFiles } from "./support/files.js";
import { COMPILER_OPTIONS } from "./support/lint.js";
import { blocksOf, readmeConfig } from "./support/pages.js";

const commands = blocksOf("docs/ci.md")
  .flatMap(({ code }) => code.trim().split("\n"))
  .filter((line) => line.startsWith("npx eslint"));

/** Runs the guide's command that has this flag. */
const guided = (folder, flag) =>
  eslint(
    folder,
    ...commands
      .find((line) => line.includes(flag))
      .split(" ")
      .slice(2),
  );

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

test("bulk suppressions freeze old findings, fail new ones, and shrink", () => {
  const folder = project();
  expect(guided(folder, "--suppress-all").status).toBe(0);
  expect(eslint(folder).status).toBe(0);
  expect(eslint(writeFiles(folder, { "old.ts": casts(3) })).status).toBe(1);
  expect(eslint(writeFiles(folder, { "old.ts": casts(1) })).status).toBe(2);
  expect(guided(folder, "--prune-suppressions").status).toBe(0);
  expect(JSON.parse(readFileSync(join(folder, "eslint-suppressions.json"), "utf8"))).toEqual({
    "old.ts": { "newtypes/no-newtype-assertion": { count: 1 } },
  });
});

test("--concurrency gives the same findings, and SARIF carries them", () => {
  const folder = project({ "more.ts": casts(1) });
  expect(guided(folder, "--concurrency").stdout).toContain("3 problems");
  guided(folder, "sarif");
  expect(JSON.parse(readFileSync(join(folder, "eslint.sarif"), "utf8")).runs[0].results).toHaveLength(3);
});

test("--cache misses a finding that a change in another file causes, as the guide warns", () => {
  const folder = project({ "id.ts": "export type Id = string;" });
  expect(eslint(folder, "--cache").status).toBe(0);
  writeFiles(folder, { "id.ts": BRANDED });
  expect([eslint(folder, "--cache").status, eslint(folder).status]).toEqual([0, 1]);
});
