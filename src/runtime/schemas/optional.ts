import { define, nodeOf } from "../core/define.js";
import type { Reader } from "../core/node.js";
import type { SchemaLike, SchemaOf } from "../types/schema.js";

const allowing =
  (extra: null | undefined): Reader =>
  (input, context, depth, frozen, node) =>
    input === extra ? input : node.parts[0].run(input, context, depth, frozen);

/** Also admits `undefined`. As a field, it may be missing. */
export const optional = <Inner extends SchemaLike>(inner: Inner): SchemaOf<"optional", [], Inner> =>
  define("optional", allowing(undefined), [], [nodeOf(inner, "the argument of optional(schema)")]);

/** Also admits `null`. */
export const nullable = <Inner extends SchemaLike>(inner: Inner): SchemaOf<"nullable", [], Inner> =>
  define("nullable", allowing(null), [], [nodeOf(inner, "the argument of nullable(schema)")]);
