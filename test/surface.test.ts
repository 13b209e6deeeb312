import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import manifest from "../package.json";
import { settingsProblem } from "../src/analysis/settings/settings.js";
import { USAGE } from "../src/cli/arguments.js";
import plugin from "../src/plugin.js";
import { ROOT } from "./support/files.js";
import { createProgram } from "./support/lint.js";

const entries = Object.entries(manifest.exports).filter(([, target]) => target.types);
const program = createProgram(
  ROOT,
  entries.map(([, { types }]) => types),
  { types: ["node"] },
);
const checker = program.getTypeChecker();

const exported = entries.flatMap(([entry, { types }]) =>
  checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(join(ROOT, types))))
    .map(({ name }) => `export ${join("newtypes", entry).replaceAll("\\", "/")} ${name}`),
);

/** A check's code is its name. The others are spelled out in the source. */
const issueCodes = readdirSync(join(ROOT, "src/runtime"), { recursive: true })
  .filter((name) => name.endsWith(".ts"))
  .flatMap((name) =>
    Array.from(
      readFileSync(join(ROOT, "src/runtime", name), "utf8").matchAll(/(?:code: |code \?\? |reject\(\d+, )"(\w+)"/g),
      ([, code]) => `code ${code}`,
    ),
  );

const settingKeys = (wrong, prefix) =>
  /are ([^.]*)\./
    .exec(settingsProblem(wrong))[1]
    .split(", ")
    .map((key) => `setting ${prefix}${key}`);

const surface = [
  ...exported,
  ...issueCodes,
  ...Object.keys(manifest.bin).map((name) => `bin ${name}`),
  ...Object.keys(plugin.configs).map((name) => `config ${name}`),
  ...Object.entries(plugin.rules).flatMap(([name, { meta }]) => [
    `rule ${name}`,
    ...Object.keys(meta.schema[0]?.properties ?? {}).map((option) => `option ${name} ${option}`),
  ]),
  ...settingKeys({ wrong: 1 }, ""),
  ...settingKeys({ types: { A: { wrong: 1 } } }, "types.*."),
  ...Array.from(USAGE.matchAll(/(?<=^ +|, )--?[\w-]+/gm), ([flag]) => `flag ${flag}`),
];

const promised = readFileSync(join(ROOT, "test/surface.txt"), "utf8").trim().split("\n");

test("nothing that was released is gone", () => {
  expect(promised.filter((line) => !surface.includes(line))).toEqual([]);
});

test("everything public is listed in surface.txt, and so promised for good", () => {
  expect([...new Set(surface)].filter((line) => !promised.includes(line)).sort()).toEqual([]);
});

test("no declaration of an entry has the type `any`", () => {
  const ours = program
    .getSourceFiles()
    .filter(({ fileName }) => fileName.includes("/dist/") && !fileName.includes("node_modules"));
  expect(ours.length).toBeGreaterThan(40);
  expect(
    ours.filter(({ text }) => /\bany\b/.test(text.replace(/\/\*[^]*?\*\//g, ""))).map(({ fileName }) => fileName),
  ).toEqual([]);
});
