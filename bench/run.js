// Prints the tables of docs/performance.md. With --write, it also puts them there and redraws the chart.
import { writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { replaceSection, table } from "../scripts/markdown.js";
import { drawChart } from "./chart.js";
import { measureColdImports } from "./cold-import.js";
import { LIBRARIES } from "./libraries.js";
import { measureScaling } from "./scaling.js";
import { bundleSize } from "./size.js";
import { COLUMNS, geometricMean, measureSpeed, pairs, ratioRow } from "./speed.js";
import { countInstantiations, TYPE_LIBRARIES } from "./types.js";

/** The cells of some libraries, by name. */
async function measure(names, harness) {
  const rows = await measureSpeed(
    names.map((library) => ({ library })),
    harness,
  );
  return Object.fromEntries(names.map((name, index) => [name, rows[index]]));
}

const RATIOS = [
  ["valibot", "newtypes"],
  ["newtypes compiled", "hand-written"],
];

const speed = await measure(Object.keys(LIBRARIES), "kept");
const byHarness = { kept: speed, dropped: await measure(RATIOS.flat(), "dropped") };
const means = Object.entries(speed).flatMap(([name, cells]) =>
  cells.includes(null) ? [] : [[name, geometricMean(cells)]],
);
const cold = measureColdImports(["newtypes", "zod/mini", "zod", "valibot", "arktype"]);

const sections = {
  machine: `Measured on Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model.trim()}.`,
  speed: table(
    ["ns a call, valid / invalid", ...COLUMNS],
    Object.entries(speed).map(([name, cells]) => [
      name,
      ...pairs(cells, Math.round),
      cells.includes(null) ? "" : Math.round(geometricMean(cells)),
    ]),
  ),
  ratios: table(
    ["Ratio of times", ...COLUMNS],
    RATIOS.flatMap(([top, bottom]) =>
      Object.entries(byHarness).map(([harness, cells]) =>
        ratioRow(`${top} ÷ ${bottom}, results ${harness}`, cells[top], cells[bottom]),
      ),
    ),
  ),
  size: table(
    ["Library", "username, gzipped bytes", "user object, gzipped bytes", "cold import, ms"],
    Object.entries(cold).map(([name, time]) => [
      name,
      ...["username", "user"].map((workload) => bundleSize(name.replace("/", "-"), workload)),
      time.toFixed(0),
    ]),
  ),
  scaling: table(
    ["Input", "Time for 10 times the size"],
    Object.entries(measureScaling()).map(([name, times]) => [name, `${times.toFixed(1)} times`]),
  ),
  types: table(
    ["Library", "Type instantiations"],
    TYPE_LIBRARIES.map((name) => [name, countInstantiations(name).toLocaleString("en")]),
  ),
};
console.log(Object.values(sections).join("\n\n"));

if (process.argv.includes("--write")) {
  for (const [name, text] of Object.entries(sections)) await replaceSection("docs/performance.md", name, text);
  const title = "Nanoseconds a call, geometric mean of eight cells (log scale from 10; shorter is faster)";
  writeFileSync(
    "docs/performance.svg",
    drawChart(
      title,
      means.sort(([, left], [, right]) => left - right),
    ),
  );
}
