import { INVALID, keeping } from "../core/context.js";
import { define, nodeOf } from "../core/define.js";
import { formatPath } from "../core/error.js";
import type { Reader } from "../core/node.js";
import { definitionError } from "../core/pipeline.js";
import { synchronous } from "../core/step.js";
import type { SchemaLike, SchemaOf } from "../types/schema.js";
import { copy } from "../values/copy.js";

/**
 * Fills in a missing or undefined value. The default goes through the pipeline each time, so no two results share it.
 * A fixed default is also checked here, and a function is called for each use.
 */
export const withDefault = <Inner extends SchemaLike>(
  inner: Inner,
  fallback: Inner["~input"] | (() => Inner["~input"]),
): SchemaOf<"default", [], Inner> => {
  const part = nodeOf(inner, "the first argument of withDefault(schema, value)");
  let make = fallback as () => unknown;
  let values: unknown[] | undefined;
  if (typeof fallback !== "function") {
    const result = part.tryParse(fallback);
    if (!result.ok) {
      const [{ path, message }] = result.issues;
      return definitionError(`The default ${`${formatPath(path)} ${message}`.trim()}: change the default or the step`);
    }
    const kept = copy(fallback);
    make = () => copy(kept);
    values = [copy(result.value)];
  }
  const read: Reader = (input, context, depth, frozen, node) => {
    if (input !== undefined) return node.parts[0].run(input, context, depth, frozen);
    if (context.guarding) return values && values[0] === undefined ? input : INVALID;
    // The default is a value of the program, so it skips whatever decoding the node's own part has been given.
    return keeping(context, () => part.run(synchronous(make()), context, depth, frozen));
  };
  return define("default", read, [], [part], { values });
};
