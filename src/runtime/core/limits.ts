// The limits that keep time, memory and the size of a report linear in the input. docs/reference.md states them.

export const MAX_ISSUES = 100;

/** Deeper recursion could overflow the stack. */
export const MAX_DEPTH = 256;

/** A list that is too long is still read this far past its limit, so that a form shows its other issues too. */
export const MAX_SURPLUS_PARTS = 100;

/** A key is repeated in the path of every issue under it, so a longer one is shortened there. */
export const MAX_KEY_LENGTH = 128;

/** The same for a whole path, where it is written out as text. */
export const MAX_PATH_LENGTH = 256;

/** How many issues the message of a `NewtypeError` names. */
export const MAX_NAMED_ISSUES = 5;

/** How many allowed values, or kinds of value, a message lists. */
export const MAX_LISTED_VALUES = 12;

/** How many of its options a union explains. */
export const MAX_CLOSEST_OPTIONS = 3;

/** Making a bigint takes more than linear time, so longer text is refused. */
export const MAX_BIGINT_DIGITS = 4096;

/** Normalising takes time quadratic in a run of combining marks. Unicode's stream-safe text has at most 30. */
export const MAX_COMBINING_MARKS = 256;
