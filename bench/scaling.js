import * as n from "newtypes";
import { compile } from "newtypes/compile";
import { tryParseJson } from "newtypes/json";
import { median } from "./speed.js";

const Rows = n.array(n.object({ id: n.integer(), name: n.string(n.trim()) }));
const CompiledRows = compile(Rows);
const Unique = n.array(n.object({ id: n.integer() }), n.unique());
const Text = n.string(n.maxLength(1e9, { unit: n.graphemes }));
// Both options read the children before they find out which of them fits.
const Tree = n.union(
  ["a", "b"].map((kind) => n.object({ children: n.array(n.lazy(() => Tree)), kind: n.literal(kind) })),
);

const rows = (size) => Array.from({ length: size }, (_, id) => ({ id, name: ` n${id}` }));
const tree = (size) => ({
  kind: "b",
  children: size > 1 ? [tree(Math.floor(size / 2)), tree(Math.ceil(size / 2))] : [],
});

const CASES = {
  "array of objects": [rows, Rows.tryParse],
  "the same, compiled": [rows, CompiledRows.tryParse],
  "the same, from JSON": [(size) => JSON.stringify(rows(size)), (text) => tryParseJson(Rows, text)],
  "unique()": [rows, Unique.tryParse],
  "recursive union": [tree, Tree.tryParse],
  graphemes: [(size) => "é👍🏽".repeat(size), Text.tryParse],
};

/** How many times as long ten times the input takes. */
export function measureScaling() {
  return Object.fromEntries(
    Object.entries(CASES).map(([name, [make, run]]) => {
      const time = (input, repeats) => {
        const started = performance.now();
        for (let count = 0; count < repeats; count++) if (!run(input).ok) throw new Error(`${name} refused its input`);
        return (performance.now() - started) / repeats;
      };
      const [small, large] = [make(1000), make(10_000)];
      return [name, median(Array.from({ length: 15 }, () => time(large, 3) / time(small, 30)))];
    }),
  );
}
