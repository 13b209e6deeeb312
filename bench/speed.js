import { fork } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { WORKLOADS } from "./inputs.js";

const CELLS = Object.keys(WORKLOADS).flatMap((workload) => [`${workload} valid`, `${workload} invalid`]);

export const median = (values) => values.toSorted((left, right) => left - right)[Math.floor(values.length / 2)];

async function reply(worker) {
  const [message] = await Promise.race([once(worker, "message"), worker.ended]);
  return message;
}

/** The least ns a call of each entrant in each cell. They take turns within a cell, so noise hits all alike. */
async function measureTogether(entrants, harness, cells, rounds) {
  const workers = [];
  for (const { library, folder = import.meta.dirname } of entrants) {
    const worker = fork(join(folder, "worker.js"), [library, harness, ...cells]);
    worker.ended = new Promise((_, reject) =>
      worker.on("exit", (code) => code && reject(new Error(`${library} failed`))),
    );
    await reply(worker);
    workers.push(worker);
  }
  const samples = entrants.map(() => cells.map(() => []));
  for (let round = 0; round < rounds; round++) {
    for (const [column, cell] of cells.entries()) {
      for (const [row, worker] of workers.entries()) {
        worker.send(cell);
        samples[row][column].push(await reply(worker));
      }
    }
  }
  for (const worker of workers) worker.disconnect();
  return samples.map((row) => row.map((times) => (times[0] === null ? null : Math.min(...times))));
}

/** Cells that share a process make a library's code polymorphic, as an application does. One alone is its best case. */
async function measureOnce(entrants, harness, rounds) {
  const groups = [];
  for (const cells of harness === "kept" ? [CELLS] : CELLS.map((cell) => [cell]))
    groups.push(await measureTogether(entrants, harness, cells, rounds));
  return entrants.map((_, row) => groups.flatMap((group) => group[row]));
}

/**
 * The cells of each entrant, by one of the harnesses of worker.js. Each is the median over several processes, since the
 * engine optimises the same code differently in some.
 */
export async function measureSpeed(entrants, harness, { rounds = 10, processes = 3 } = {}) {
  const runs = [];
  while (runs.length < processes) runs.push(await measureOnce(entrants, harness, rounds));
  return entrants.map((_, row) => CELLS.map((_, column) => median(runs.map((run) => run[row][column]))));
}

export const HARNESSES = ["kept", "dropped"];

export const COLUMNS = ["username", "percent", "user object", "guard", "geometric mean"];

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** A row's cells as "valid / invalid", one for each workload. */
export const pairs = (cells, show) =>
  [0, 2, 4, 6].map((index) => (cells[index] === null ? "" : `${show(cells[index])} / ${show(cells[index + 1])}`));

export function ratioRow(title, top, bottom) {
  const cells = top.map((value, index) => value / bottom[index]);
  return [title, ...pairs(cells, (value) => value.toFixed(2)), geometricMean(cells).toFixed(2)];
}
