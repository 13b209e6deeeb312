// Prints the tables of docs/performance.md. With --write, it also puts them there and redraws the chart.
import { writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { replaceSection, table } from "../scripts/markdown.js";
import { drawChart } from "./chart.js";
import { measureColdImports } from "./cold-import.js";
import { measureScaling } from "./scaling.js";
import { bundleSize } from "./size.js";
import { measureSpeed } from "./speed.js";
import { countInstantiations, TYPE_LIBRARIES } from "./types.js";

const geometricMean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
const pairs = (cells, show) =>
  [0, 2, 4, 6].map((index) => (cells[index] === null ? "" : `${show(cells[index])} / ${show(cells[index + 1])}`));
const fixed = (digits) => (value) => value.toFixed(digits);

const speed = await measureSpeed();
const means = Object.entries(speed).flatMap(([name, cells]) =>
  cells.includes(null) ? [] : [[name, geometricMean(cells)]],
);
const ratio = (title, top, bottom) => {
  const cells = speed[top].map((value, index) => value / speed[bottom][index]);
  return [title, ...pairs(cells, fixed(2)), geometricMean(cells).toFixed(2)];
};
const cold = measureColdImports(["newtypes", "zod/mini", "zod", "valibot", "arktype"]);
const columns = ["username", "percent", "user object", "guard", "geometric mean"];

const sections = {
  machine: `Measured on Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model.trim()}.`,
  speed: table(
    ["ns a call, valid / invalid", ...columns],
    Object.entries(speed).map(([name, cells]) => [
      name,
      ...pairs(cells, Math.round),
      cells.includes(null) ? "" : Math.round(geometricMean(cells)),
    ]),
  ),
  ratios: table(
    ["Ratio of times", ...columns],
    [
      ratio("valibot ÷ newtypes", "valibot", "newtypes"),
      ratio("newtypes compiled ÷ hand-written", "newtypes compiled", "hand-written"),
    ],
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
