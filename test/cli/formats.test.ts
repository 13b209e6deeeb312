import { join } from "node:path";
import { expect, test } from "vitest";
import { frameOf } from "../../src/cli/formats/frame.js";
import { createProgress } from "../../src/cli/progress.js";
import { cli, mustRun } from "../support/commands.js";
import { check, hole, project, SKU, tsconfig } from "./projects.js";

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

const CHECKED = `${SKU}
export const asSku = (text: string) => text as Sku;
export function parseSku(text: string): Sku { if (text.length !== 8) throw new Error("No SKU"); return text as Sku; }`;

test("a thousand findings of one cause are one entry, and outside data comes before them", () => {
  const folder = project({
    "src/sku.ts": CHECKED,
    "src/a.ts": `import { asSku } from "./sku.js";\n${lines(1000, (index) => `asSku(String(${index}));`)}`,
    "src/z.ts": 'import type { Sku } from "./sku.js";\nexport const read = (text: string): Sku => JSON.parse(text);',
  });
  const { status, stdout } = cli(folder, "check");
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /src\/z\.ts:2:[^]*~~~[^]*parseSku[^]*asSku.*1,000 findings[^]*Sku +checked +1,001 +src\/sku\.ts[^]*Next:/,
  );
  expect(stdout.split("\n").length).toBeLessThan(30);
});

test("many causes fit two screens, and what is left out is counted", () => {
  const folder = project({
    "src/ids.ts": lines(60, (index) => `export type Id${index} = string & { __brand: "Id${index}" };`),
    "src/a.ts": `import type * as ids from "./ids.js";\n${lines(60, (index) => `String(1) as ids.Id${index};\nimport { a${index} } from "absent${index}";`)}`,
  });
  const { stdout } = cli(folder, "check");
  expect(stdout.split("\n").length).toBeLessThan(100);
  for (const text of ["45 more causes", "and 52 more\n", "and 57 more, which"]) expect(stdout).toContain(text);
});

test("JSON has each finding with its origin and cause", () => {
  expect(check(project({ "src/a.ts": hole() })).findings).toEqual([
    {
      file: "src/a.ts",
      line: 2,
      column: 20,
      rule: "no-newtype-assertion",
      severity: "error",
      newtype: "Sku",
      origin: "constant",
      cause: expect.stringContaining("Sku"),
      message: expect.stringContaining("Sku"),
    },
  ]);
});

test("what a call makes of constants, or picks from them, is no constant", () => {
  const values = ['"a" + "b"', '"xx".replace(/x/g, () => String(Math.random()))', '"abc"[Date.now() % 3]'];
  const code = `import type { Sku } from "./sku.js";\n${values.map((value) => `(${value}) as Sku;`).join("\n")}`;
  expect(check(project({ "src/a.ts": code })).findings.map(({ origin }) => origin)).toEqual(["constant", "raw", "raw"]);
});

test("github and sarif have paths from the repository's root, the rule's help, and no local path", () => {
  const folder = project({ "web/tsconfig.json": tsconfig(), "web/[a],b.ts": hole("../src/sku.js") });
  mustRun(folder, "git", "init");
  const [github, sarif] = ["github", "sarif"].map((name) => cli(join(folder, "web"), "check", "-f", name).stdout);
  expect(github).toMatch(
    /^::error file=web\/\[a\]%2Cb\.ts,line=2,endLine=2,col=20,endColumn=36,title=newtypes\/no-newtype-assertion::.*%0AThe rule: .*\n$/,
  );
  const [{ tool, results }] = JSON.parse(sarif).runs;
  expect(results[0].locations[0].physicalLocation.artifactLocation.uri).toBe("web/%5Ba%5D%2Cb.ts");
  expect(tool.driver.rules[results[0].ruleIndex]).toMatchObject({
    id: results[0].ruleId,
    help: { text: expect.stringContaining("Known misses") },
  });
  for (const local of [folder, "file:/", ".md)"]) expect(github + sarif).not.toContain(local);
});

test("a code frame keeps a long line short, and the user's text harmless", () => {
  const [code, marks] = frameOf(`\n\t${"a".repeat(500)}\x1b[2Jhole${"b".repeat(500)}`, {
    line: 2,
    column: 506,
    endLine: 2,
    endColumn: 510,
  }).map((line) => line.replace(/\p{Cc}\[\d+m/gu, ""));
  expect(code).toMatch(/^2 \| …a+\?\[2Jholeb+…$/);
  expect([code.length < 110, marks.indexOf("~~~~")]).toEqual([true, code.indexOf("hole")]);
});

test.for([
  [true, ["0\n", "12000\n"]],
  [false, ["4000\n", "15000\n"]],
])("a log gets a line of progress now and then, and at once if CI is %s", ([isCi, expected]) => {
  const written = [];
  let time = 0;
  const progress = createProgress({ write: (text) => written.push(text) }, isCi, () => time);
  for (time of [0, 1000, 4000, 12_000, 15_000]) progress.show(String(time));
  expect(written).toEqual(expected);
});
