import { nodeOf } from "../core/define.js";
import { NewtypeError } from "../core/error.js";
import type { Node } from "../core/node.js";
import type { SchemaLike } from "../types/schema.js";
import { emit } from "./emit.js";
import { Writer } from "./writer.js";

function generate(node: Node, collects: boolean): (input: unknown) => never {
  const writer = new Writer(collects);
  return writer.finish(emit(writer, node, { input: "input", place: [], frozen: false }));
}

function canGenerateCode(): boolean {
  try {
    new Writer(false).finish("input");
    return true;
  } catch {
    return false;
  }
}

/**
 * The same schema with the same results, made faster by generated code. Where the platform forbids generating code, it
 * returns the schema as it is. Compile the outermost schema: one that is nested in another runs the ordinary way.
 */
export function compile<Given extends SchemaLike>(schema: Given): Given {
  const node = nodeOf(schema);
  if (!canGenerateCode()) return schema;
  const tryParse: Node["tryParse"] = generate(node, true);
  const parse: Node["parse"] = (input, options) => {
    const result = tryParse(input, options);
    if (result.ok) return result.value;
    throw new NewtypeError(result.issues, node.name);
  };
  return {
    ...node,
    tryParse,
    parse,
    from: parse,
    is: generate(node, false),
    "~standard": { ...node["~standard"], validate: tryParse },
  } as never;
}
