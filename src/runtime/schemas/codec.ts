import { failed, keeping, report, type IssueTemplate } from "../core/context.js";
import { define, nodeOf } from "../core/define.js";
import type { Reader } from "../core/node.js";
import { definitionError } from "../core/pipeline.js";
import { synchronous } from "../core/step.js";
import type { SchemaLike, SchemaOf } from "../types/schema.js";
import { secret } from "./secret.js";

export interface Conversions<Wire extends SchemaLike, Value extends SchemaLike> {
  /** Makes a value of what the wire schema has accepted. The result is parsed, and a throw is an issue. */
  readonly decode: (wire: Wire["~output"]) => Value["~input"];
  /** The way back. Decoding its result must give an equal value. */
  readonly encode: (value: Value["~output"]) => Wire["~input"];
}

/** The thrown error's own message is left out, since it may quote the input. */
const UNDECODABLE: IssueTemplate = { code: "decode", path: [], message: "must be in a form that can be decoded" };

/**
 * A schema with another form on the wire. `parse` and `is` see the value. JSON, forms, text and JSON Schema use the wire
 * form.
 *
 * @example
 * codec(string(), array(string()), { decode: (text) => text.split(","), encode: (list) => list.join(",") })
 */
export const codec = <Wire extends SchemaLike, Value extends SchemaLike>(
  wireSchema: Wire,
  valueSchema: Value,
  conversions: Conversions<NoInfer<Wire>, NoInfer<Value>>,
): SchemaOf<"codec", [], [Value, Wire]> => {
  const wire = nodeOf(wireSchema, "the first argument of codec(wire, value, conversions)");
  const value = nodeOf(valueSchema, "the second argument of codec(wire, value, conversions)");
  const { decode, encode } = { ...conversions };
  if (typeof decode !== "function" || typeof encode !== "function")
    definitionError("codec() needs two functions as its third argument: { decode, encode }");

  const read: Reader = (input, context, depth, frozen, { form, parts }) => {
    // `coerce` takes values as well as text.
    if (!form || (form === "text" && typeof input !== "string")) return parts[0].run(input, context, depth, frozen);
    const encoded = parts[1].run(input, context, depth, false);
    if (failed(encoded)) return encoded;
    let decoded: unknown;
    try {
      decoded = decode(encoded);
    } catch {
      return report(context, UNDECODABLE);
    }
    return keeping(context, () => value.run(synchronous(decoded), context, depth, frozen));
  };
  const made = define<"codec", [], [Value, Wire]>("codec", read, [], [value, wire], {
    decode,
    encode,
    mask: value.mask,
  });
  // A value is as secret as the text that it was decoded from.
  return wire.mask && !value.mask ? (secret<SchemaLike>(made) as SchemaLike as typeof made) : made;
};
