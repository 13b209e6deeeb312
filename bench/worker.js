// One library in its own process. It checks its answers, then times one cell each time it is asked.
import assert from "node:assert/strict";
import { WORKLOADS } from "./inputs.js";
import { LIBRARIES, REFUSED } from "./libraries.js";

const library = await LIBRARIES[process.argv[2]]();
const results = new Array(256);

const cells = Object.entries(library).flatMap(([workload, run]) => {
  const { valid, invalid, expected } = WORKLOADS[workload];
  for (const input of valid) assert.deepEqual(run(input), expected(input));
  if (workload === "user") assert.notEqual(run(valid[0]).address, valid[0].address);
  for (const input of invalid) assert.equal(run(input), REFUSED);
  return [
    [`${workload} valid`, run, valid],
    [`${workload} invalid`, run, invalid],
  ];
});

/** Nanoseconds a call. Results are kept, so that the engine cannot skip making them. */
function time(run, inputs, milliseconds) {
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

// Every cell is warm before any is timed, so that shared code is as polymorphic as in an application.
for (let pass = 0; pass < 3; pass++) for (const [, run, inputs] of cells) time(run, inputs, 40);

process.on("message", (name) => {
  const cell = cells.find(([own]) => own === name);
  process.send(cell ? time(cell[1], cell[2], 25) : null);
});
process.send("ready");
