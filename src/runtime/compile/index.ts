import { nodeOf } from "../core/define.js";
import { NewtypeError } from "../core/error.js";
import type { Node } from "../core/node.js";
import type { SchemaLike } from "../types/schema.js";
import { emit } from "./emit.js";
import { Writer } from "./writer.js";

function generate<Method extends "tryParse" | "is">(node: Node, method: Method): Node[Method] {
  const writer = new Writer(method);
  return writer.finish(emit(writer, node, { input: "input", place: [], frozen: false })) as Node[Method];
}

function canGenerateCode(): boolean {
  try {
    new Writer("is").finish("input");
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
  const tryParse = generate(node, "tryParse");
  const parse: Node["parse"] = (input, options) => {
    const result = tryParse(input, options);
    if (result.ok) return result.value;
    throw new NewtypeError(result.issues, node.name);
  };
  const compiled: Node = {
    ...node,
    tryParse,
    parse,
    from: parse,
    is: generate(node, "is"),
    "~standard": { ...node["~standard"], validate: tryParse },
  };
  return compiled as Node & Given;
}
