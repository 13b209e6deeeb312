import { createContext, Script, type Context } from "node:vm";
import { GaveUp } from "../budget.js";
import { PATTERN_TIME } from "../limits.js";

let sandbox: { script: Script; context: Context } | undefined;

/**
 * Runs the runtime's own code, and gives up if a user's pattern backtracks without end. `vm` serves only as the one way
 * to interrupt a regular expression: no user code runs. Its timer goes by the wall clock, which a loaded machine or a
 * garbage collection runs down too. So the task has to use up its CPU time twice before it is given up.
 */
export function withTimeout<Result>(task: () => Result): Result {
  sandbox ??= { script: new Script("task()"), context: createContext() };
  for (let timeout = PATTERN_TIME, overruns = 0; overruns < 2;) {
    const started = process.cpuUsage();
    sandbox.context.task = task;
    try {
      return sandbox.script.runInContext(sandbox.context, { timeout }) as Result;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    } finally {
      sandbox.context.task = undefined;
    }
    if (process.cpuUsage(started).user / 1000 >= PATTERN_TIME / 2) overruns++;
    else timeout *= 2;
  }
  throw new GaveUp("a pattern does not return on this constant, as it would not at run time");
}
