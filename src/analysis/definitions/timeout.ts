import { createContext, Script, type Context } from "node:vm";

const LIMIT_MS = 250;

let sandbox: { script: Script; context: Context } | undefined;

export const TIMED_OUT: unique symbol = Symbol("timed out");

/**
 * Runs the runtime's own code, and stops it if a user's pattern backtracks without end. `vm` serves only as the one way
 * to interrupt a regular expression: no user code runs.
 */
export function withTimeout<Result>(task: () => Result): Result | typeof TIMED_OUT {
  sandbox ??= { script: new Script("task()"), context: createContext() };
  sandbox.context.task = task;
  try {
    return sandbox.script.runInContext(sandbox.context, { timeout: LIMIT_MS }) as Result;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return TIMED_OUT;
    throw error;
  } finally {
    sandbox.context.task = undefined;
  }
}
