import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { run } from "./support/commands.js";
import { ROOT } from "./support/files.js";

test("the shop compiles, and linting it finds its holes and nothing else", () => {
  const lines = readFileSync(join(ROOT, "examples/shop/src/checkout.ts"), "utf8").split("\n");
  const holes = lines.flatMap((text, index) => (text.endsWith("// hole") ? [index + 1] : []));
  const { status, stdout } = run(ROOT, "npm", "run", "--silent", "example");
  expect([status, Array.from(stdout.matchAll(/^ +(\d+):\d+ +error/gm), ([, line]) => Number(line))]).toEqual([
    0,
    holes,
  ]);
  expect(run(ROOT, "npx", "tsc", "-p", "examples/shop")).toMatchObject({ status: 0, stdout: "" });
});
