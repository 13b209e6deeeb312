import { NESTING, STEPS } from "./limits.js";

/** Ends a question that cannot be answered. Its message completes "The check gave up here, because". */
export class GaveUp extends Error {}

let left = STEPS;
let depth = 0;

export function spend(steps = 1): void {
  if ((left -= steps) < 0) throw new GaveUp(`it took more than ${STEPS.toLocaleString("en")} steps`);
}

/** Runs one level of a recursion. */
export function nested<Result>(task: () => Result): Result {
  if (depth >= NESTING) throw new GaveUp(`a type or an expression is nested more than ${NESTING} levels deep`);
  spend();
  depth++;
  try {
    return task();
  } finally {
    depth--;
  }
}

/**
 * Answers a question on a budget of its own. An answer that is remembered thus costs the same whichever place asked
 * first, and no result depends on the order of files or rules.
 */
export function withOwnBudget<Result>(task: () => Result): Result {
  const outerLeft = left;
  const outerDepth = depth;
  left = STEPS;
  depth = 0;
  try {
    return task();
  } finally {
    left = outerLeft;
    depth = outerDepth;
  }
}

/** Whatever ended a question, as a reason that can be shown. */
export function asGaveUp(error: unknown): GaveUp {
  if (error instanceof GaveUp) return error;
  const message = error instanceof Error ? error.message : String(error);
  return new GaveUp(
    message.includes("call stack")
      ? "the compiler's stack overflowed while it worked out a type"
      : `the analysis failed (${message.split("\n")[0]})`,
    { cause: error },
  );
}
