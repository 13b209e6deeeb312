import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import * as limits from "../../src/analysis/limits.js";
import { ROOT } from "../support/files.js";
import { readPage } from "../support/pages.js";

const ANALYSIS = join(ROOT, "src/analysis");

test("each folder of the analysis imports only from those above it in the architecture's table", () => {
  const order = Array.from(
    readPage("docs/architecture.md")
      .split("## Analysis")[1]
      .matchAll(/^\| `(\w+)\/`/gm),
    ([, name]) => name,
  );
  const folders = readdirSync(ANALYSIS).filter((name) => !name.endsWith(".ts"));
  expect(order.toSorted()).toEqual(folders.toSorted());
  const upward = folders.flatMap((folder) =>
    readdirSync(join(ANALYSIS, folder)).flatMap((name) =>
      ts
        .preProcessFile(readFileSync(join(ANALYSIS, folder, name), "utf8"))
        .importedFiles.filter(({ fileName }) => order.indexOf(fileName.split("/")[1]) > order.indexOf(folder))
        .map(({ fileName }) => `${folder}/${name} imports ${fileName}`),
    ),
  );
  expect(upward).toEqual([]);
});

test("the docs give every limit", () => {
  const section = readPage("docs/linter.md").split("## Limits")[1];
  const missing = Object.entries(limits).filter(
    ([, value]) => !new RegExp(` ${value.toLocaleString("en")} `).test(section),
  );
  expect(missing).toEqual([]);
});
