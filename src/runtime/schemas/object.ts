import { finishContainer, hasFields, nest, readPart, setField, type Fields } from "../core/container.js";
import { failed, INVALID, isFull } from "../core/context.js";
import { define, nodeOf, typeIssue, wrongType } from "../core/define.js";
import type { ObjectNode, Reader } from "../core/node.js";
import type { ObjectOf, SchemaOf, Shape } from "../types/schema.js";
import type { Step } from "../types/step.js";

export const NOT_AN_OBJECT = /* @__PURE__ */ typeIssue("an object");

const readObject: Reader = (input, context, depth, frozen, node) => {
  if (!hasFields(input)) return wrongType(context, input, NOT_AN_OBJECT);
  const { keys, sources = keys, parts } = node as ObjectNode;
  const output: Fields = context.limit ? {} : input;
  let start = context.issues.length;
  let valid = true;
  let index = 0;
  let missing = 0;

  // Keys mostly arrive in their declared order, and the engine reads those far faster in a for-in loop. The second
  // loop, which does the same, takes the rest.
  for (const key in input) {
    if (key !== sources[index] || !Object.prototype.hasOwnProperty.call(input, key)) break;
    const value = readPart(parts[index], input[key], context, depth, frozen);
    if (failed(value)) {
      start = nest(context, start, key);
      if (isFull(context)) return value;
      valid = false;
    }
    if (context.limit && value !== undefined) setField(output, keys[index], value);
    index++;
  }
  while (index < keys.length) {
    const key = sources[index];
    const value = readPart(
      parts[index],
      Object.prototype.hasOwnProperty.call(input, key) ? input[key] : (missing++, undefined),
      context,
      depth,
      frozen,
    );
    if (failed(value)) {
      start = nest(context, start, key);
      if (isFull(context)) return value;
      valid = false;
    }
    if (context.limit && value !== undefined) setField(output, keys[index], value);
    index++;
  }
  return context.limit || Object.keys(input).length + missing <= index
    ? finishContainer(output, valid, input, context, frozen, node)
    : INVALID;
};

/** An object with these fields. The result is a copy without unknown keys; `strict()` refuses them instead. */
export const object = <Given extends Shape, const Steps extends Step<ObjectOf<Given, "~output">>[] = []>(
  fields: Given,
  ...steps: Steps | Step<NoInfer<ObjectOf<Given, "~output">>>[]
): SchemaOf<"object", Steps, Given> =>
  define("object", readObject, steps, Object.values(fields).map(nodeOf), { keys: Object.keys(fields) });
