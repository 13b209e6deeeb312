import { fork } from "node:child_process";
import { once } from "node:events";
import { WORKLOADS } from "./inputs.js";
import { LIBRARIES } from "./libraries.js";

const CELLS = Object.keys(WORKLOADS).flatMap((workload) => [`${workload} valid`, `${workload} invalid`]);

export const median = (values) => values.toSorted((left, right) => left - right)[Math.floor(values.length / 2)];

async function reply(worker) {
  const [message] = await Promise.race([once(worker, "message"), worker.ended]);
  return message;
}

/** The least ns a call of each library in each cell. Libraries take turns within a cell, so noise hits all alike. */
async function measureOnce(names, rounds) {
  const workers = [];
  for (const name of names) {
    const worker = fork(new URL("worker.js", import.meta.url), [name]);
    worker.ended = new Promise((_, reject) => worker.on("exit", (code) => code && reject(new Error(`${name} failed`))));
    await reply(worker);
    workers.push(worker);
  }
  const samples = names.map(() => CELLS.map(() => []));
  for (let round = 0; round < rounds; round++) {
    for (const [column, cell] of CELLS.entries()) {
      for (const [row, worker] of workers.entries()) {
        worker.send(cell);
        samples[row][column].push(await reply(worker));
      }
    }
  }
  for (const worker of workers) worker.disconnect();
  return samples.map((cells) => cells.map((times) => (times[0] === null ? null : Math.min(...times))));
}

/** The median over several processes a library, since the engine optimises the same code differently in some. */
export async function measureSpeed(names = Object.keys(LIBRARIES), rounds = 15, processes = 3) {
  const runs = [];
  while (runs.length < processes) runs.push(await measureOnce(names, rounds));
  return Object.fromEntries(
    names.map((name, row) => [name, CELLS.map((_, column) => median(runs.map((run) => run[row][column])))]),
  );
}
