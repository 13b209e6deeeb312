import { nodeOf } from "../core/define.js";
import type { Checked } from "../types/constant.js";
import type { SchemaLike } from "../types/schema.js";

/**
 * Like `from`, but the compiler checks the literal too, wherever types can decide: lengths, prefixes and suffixes,
 * `oneOf`, integers, signs and bounds. The rest is checked by the rule `no-invalid-literal`, and when this line runs.
 */
export const constant = <Given extends SchemaLike, const Value extends Given["~input"]>(
  schema: Given,
  value: Value extends unknown ? Checked<Given, Value> : Value,
): Given["~output"] => nodeOf(schema).parse(value);
