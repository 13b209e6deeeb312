import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { run } from "./support/commands.js";
import { ROOT } from "./support/files.js";

const example = (...args) => run(ROOT, "npm", "run", "--silent", "example", "--", ...args);

test("the shop compiles and answers, and linting it finds its holes and nothing else", () => {
  const lines = readFileSync(join(ROOT, "examples/shop/src/holes.ts"), "utf8").split("\n");
  const holes = lines.flatMap((text, index) => (text.endsWith("// hole") ? [index + 1] : []));
  const { status, stdout } = example();
  expect(stdout).toMatch(/201 .*"total":"8.10"/);
  expect(stdout.match(/[\w.]+\.ts$/gm)).toEqual(["holes.ts"]);
  expect([
    status,
    Array.from(stdout.matchAll(/^ +(\d+):\d+ +(?:error|warning)/gm), ([, line]) => Number(line)),
  ]).toEqual([0, holes]);
  expect(run(ROOT, "npx", "tsc", "-p", "examples/shop")).toMatchObject({ status: 0, stdout: "" });
});

test("the shop's own tests pass: its API against its database, and a validator on its OpenAPI document", () => {
  const { status, stdout } = example("test");
  expect([status, stdout]).toEqual([0, expect.stringMatching(/pass 5\b/)]);
});
