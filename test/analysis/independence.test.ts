import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { RECOMMENDED, STRICT } from "../../src/presets.js";
import { eslint, run } from "../support/commands.js";
import { ROOT, scratchFolder } from "../support/files.js";
import { findingsIn } from "../support/fixtures.js";
import { COMPILER_OPTIONS, expectMarkedFindings } from "../support/lint.js";
import { readmeConfig } from "../support/pages.js";
import { STYLES } from "../support/styles.js";

afterEach(() => vi.unstubAllEnvs());

function casesWith(style) {
  const names = ["assertions.ts", "flows.tsx", "marked.ts", "marks.ts", "operators.ts", "writes.ts"];
  const read = (name) => readFileSync(join(ROOT, "test/fixtures/cases", name), "utf8");
  const files = { ...Object.fromEntries(names.map((name) => [name, read(name)])), "domain.ts": STYLES[style] };
  return { folder: scratchFolder(files), files };
}

test.for(Object.keys(STYLES))("with the brands of %s, the filter and the order of files change nothing", (style) => {
  const project = casesWith(style);
  const found = findingsIn(project, { preset: STRICT });
  expect(found.length).toBeGreaterThan(150);
  vi.stubEnv("NEWTYPES_FILTER", "off");
  expect(findingsIn(project, { preset: STRICT, isReversed: true })).toEqual(found);
});

test("which member of a union a finding names does not depend on the file that met it first", () => {
  const files = {
    "ids.ts": `
      export interface Boat { hull: string & { readonly __brand: "Hull" } }
      export interface Pier { code: string & { readonly __brand: "Code" } }
      export declare function moor(at: Pier | Boat): void;`,
    "a.ts": 'import type { Boat } from "./ids.js"; export const boat: Boat = JSON.parse("");',
    "b.ts":
      'import { moor } from "./ids.js"; moor(JSON.parse("")); declare const both: { hull: any; code: any }; moor(both);',
  };
  // The home is left out, since it would meet its types in their written order.
  const project = { folder: scratchFolder(files), files: { "a.ts": "", "b.ts": "" } };
  const found = findingsIn(project);
  expect(found).toHaveLength(3);
  expect(findingsIn(project, { isReversed: true })).toEqual(found);
});

test("each rule finds alone exactly what it finds among the others", () => {
  const project = casesWith("a property");
  const together = findingsIn(project);
  for (const [name, entry] of Object.entries(RECOMMENDED.rules)) {
    const alone = findingsIn(project, { preset: { rules: { [name]: entry } } });
    expect(alone).toEqual(together.filter(({ rule }) => `newtypes/${rule}` === name));
  }
});

const SKU = { "sku.ts": 'export type Sku = string & { readonly __brand: "Sku" };' };
const F = "//> no-newtype-assertion/forged";
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

test("an overflowing compiler costs one place, and not the places around it", () => {
  expectMarkedFindings({
    "use.ts": `
      import type { Sku } from "./sku.js";
      import { step3000 } from "./steps.js";
      export const before = String(1) as Sku; ${F}
      export const deep = step3000() as Sku; //> no-incomplete-check/gaveUp
      export const after = String(2) as Sku; ${F}`,
    ...SKU,
    "steps.ts": times(
      3001,
      (index) => `export const step${index} = () => ${index ? `step${index - 1}()` : '"a"'};`,
    ).join("\n"),
  });
});

test("a wide union, or many brands, beside a forged field does not hide it", () => {
  const union = (more) => times(400, (index) => `{ kind: "k${index}"; sku: Sku${more} }`).join(" | ");
  expectMarkedFindings({
    ...SKU,
    "use.ts": `
      import type { Sku } from "./sku.js";
      declare const row: { event: ${union("; at: number")}; owner: unknown };
      export const wide = row as { event: ${union("")}; owner: Sku }; ${F}
      ${times(40, (index) => `type Id${index} = string & { readonly __brand: "Id${index}" };`).join(" ")}
      export const many = JSON.parse("") as { ${times(40, (index) => `id${index}: Id${index};`).join(" ")} sku: Sku }; ${F}`,
  });
});

test("a comparison that exhausts the budget is given up alone", () => {
  const union = (type) => times(700, (index) => `{ field${index}: ${type} }`).join(" | ");
  expectMarkedFindings({
    ...SKU,
    "use.ts": `
      import type { Sku } from "./sku.js";
      declare const untagged: ${union("string")};
      export const lost = untagged as unknown as ${union("Sku")}; //> no-incomplete-check/gaveUp
      export const found = String(1) as Sku; ${F}`,
  });
});

const CAST = 'import type { Sku } from "./sku.js";\nexport const sku = String(1) as Sku;\n';
const PROJECT = { ...SKU, "package.json": { type: "module" }, "tsconfig.json": { compilerOptions: COMPILER_OPTIONS } };

test("a wrong setting stops `eslint --fix` before it takes a disable comment for unused", () => {
  const text = CAST.replace("export", "// eslint-disable-next-line newtypes/no-newtype-assertion\nexport");
  const config = readmeConfig().replace("extends:", "settings: { newtypes: { alow: [] } }, extends:");
  const folder = scratchFolder({
    ...PROJECT,
    "eslint.config.js": config.replace('"newtypes/eslint"', '"../../../dist/plugin.js"'),
    "a.ts": text,
  });
  expect(eslint(folder, "--fix")).toMatchObject({ status: 2, stderr: expect.stringContaining("alow") });
  expect(readFileSync(join(folder, "a.ts"), "utf8")).toBe(text);
});

test("a file that is linted twice in a single run says that the second look was not a real one", () => {
  const script = `
    process.env.TSESTREE_SINGLE_RUN = "true";
    const { ESLint } = await import("eslint");
    const { default: parser } = await import("@typescript-eslint/parser");
    const { default: plugin } = await import("../../../dist/plugin.js");
    const languageOptions = { parser, parserOptions: { project: "tsconfig.json" } };
    const linter = new ESLint({ overrideConfigFile: true, overrideConfig: [plugin.configs.recommended, { files: ["*.ts"], languageOptions }] });
    for (const _ of [1, 2]) console.log((await linter.lintFiles("a.ts"))[0].messages.map(({ ruleId }) => ruleId).join());`;
  const folder = scratchFolder({ ...PROJECT, "a.ts": CAST, "twice.js": script });
  expect(run(folder, process.execPath, "twice.js").stdout).toBe(
    "newtypes/no-newtype-assertion\nnewtypes/no-incomplete-check\n",
  );
});
