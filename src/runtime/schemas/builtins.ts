import { define, typeIssue, wrongType } from "../core/define.js";
import type { SchemaOf } from "../types/schema.js";
import type { Step } from "../types/step.js";
import { isBytes, isDate, timeOf } from "../values/kinds.js";
import { readCopy } from "../values/copy.js";

/** A valid `Date`. The result is a copy. */
export const date = <const Steps extends Step<Date>[] = []>(
  ...steps: Steps | Step<Date>[]
): SchemaOf<"date", Steps> => {
  const issue = typeIssue("date", "a valid date");
  return define(
    "date",
    (input, context) =>
      isDate(input) && !Number.isNaN(timeOf(input)) ? new Date(timeOf(input)) : wrongType(context, input, issue),
    steps,
  );
};

/** A `Uint8Array`. The result is a copy. */
export const bytes = <const Steps extends Step<Uint8Array>[] = []>(
  ...steps: Steps | Step<Uint8Array>[]
): SchemaOf<"bytes", Steps> => {
  const issue = typeIssue("bytes", "a Uint8Array");
  return define(
    "bytes",
    (input, context) => {
      if (!isBytes(input)) return wrongType(context, input, issue);
      return context.guarding ? input : new Uint8Array(input);
    },
    steps,
  );
};

/** Any value. Inside a newtype it is copied and frozen like the rest. */
export const unknown = <const Steps extends Step<unknown>[] = []>(
  ...steps: Steps | Step<unknown>[]
): SchemaOf<"unknown", Steps> =>
  define("unknown", (input, context, depth, frozen) => (frozen ? readCopy(input, context, depth, true) : input), steps);
