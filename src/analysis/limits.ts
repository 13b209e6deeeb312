// Every limit of the analysis. docs/linter.md lists them for users.

/**
 * The budget: how many types, pairs of types or expressions one question may look at. A question that runs out is given
 * up, and so is each place that asks it.
 */
export const STEPS = 200_000;

/** How deep types, expressions and constants are followed by recursion. It keeps well within Node's stack. */
export const NESTING = 256;

/**
 * A generic type may grow without end, as `type Grows<T> = { next: Grows<[T]> }` does. A search looks only at the
 * type arguments of a type whose declaration is on its own path `REPEATS` times, or is there at all once `EXPANSIONS`
 * such types have been met. It has by then seen what the declaration itself holds.
 */
export const REPEATS = 16;
export const EXPANSIONS = 500;

/** The longest text or list that constant folding builds. A longer one is given up. */
export const CONSTANT_LENGTH = 100_000;

/** The time, in milliseconds, after which a user's pattern is taken never to return. It is given it twice. */
export const PATTERN_TIME = 500;

/** How many characters of a type or an expression a message shows before an ellipsis. */
export const SHOWN_LENGTH = 60;

/** How many calls deep a value's origin is sought. It words a finding and never decides one. */
export const ORIGIN_CALLS = 2;

/** How many members deep a generic object with methods must hand out its type argument, to be taken to hold one. */
export const SURFACE = 3;
