import { execFileSync } from "node:child_process";
import { median } from "./speed.js";

/** The median milliseconds that importing each module takes in a new process. */
export function measureColdImports(modules, rounds = 15) {
  const samples = modules.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, name] of modules.entries()) {
      const code = `const start = performance.now(); await import(${JSON.stringify(name)}); console.log(performance.now() - start);`;
      samples[index].push(
        Number(execFileSync(process.execPath, ["--input-type=module", "-e", code], { cwd: import.meta.dirname })),
      );
    }
  }
  return Object.fromEntries(modules.map((name, index) => [name, median(samples[index])]));
}
