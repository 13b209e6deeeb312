// One library in its own process. It checks its answers, then times one cell each time it is asked.
import assert from "node:assert/strict";
import { WORKLOADS } from "./inputs.js";
import { LIBRARIES, REFUSED } from "./libraries.js";

const [name, harness, ...wanted] = process.argv.slice(2);
const library = await LIBRARIES[name]();
const results = new Array(256);
let refusals = 0;

const cells = wanted.flatMap((cell) => {
  const [workload, kind] = cell.split(" ");
  const run = library[workload];
  if (!run) return [];
  const { [kind]: inputs, expected } = WORKLOADS[workload];
  for (const input of inputs) assert.deepEqual(run(input), kind === "valid" ? expected(input) : REFUSED);
  if (cell === "user valid") assert.notEqual(run(inputs[0]).address, inputs[0].address);
  return [[cell, run, inputs]];
});

/** Results outlive a few collections, as those that an application holds on to do. The mean over the time counts. */
function kept(run, inputs, milliseconds) {
  const started = performance.now();
  let calls = 0;
  let elapsed = 0;
  while (elapsed < milliseconds) {
    for (let index = 0; index < inputs.length; index++) results[index] = run(inputs[index]);
    calls += inputs.length;
    elapsed = performance.now() - started;
  }
  return (elapsed * 1e6) / calls;
}

/** Each result is looked at and dropped, so it dies young. The fastest batch counts, which leaves out most collections. */
function dropped(run, inputs, milliseconds) {
  const deadline = performance.now() + milliseconds;
  let best = Infinity;
  for (let now = performance.now(); now < deadline;) {
    const started = now;
    for (let index = 0; index < inputs.length; index++) if (run(inputs[index]) === REFUSED) refusals++;
    now = performance.now();
    best = Math.min(best, now - started);
  }
  return (best * 1e6) / inputs.length;
}

/** Nanoseconds a call. */
const time = { kept, dropped }[harness];

// Every cell is warm before any is timed.
for (let pass = 0; pass < 3; pass++) for (const [, run, inputs] of cells) time(run, inputs, 40);

process.on("message", (asked) => {
  const cell = cells.find(([own]) => own === asked);
  process.send(cell ? time(cell[1], cell[2], 20) : null);
});
process.send({ refusals });
