import { finishContainer, hasFields, nest, readField, readPart, setField, type Fields } from "../core/container.js";
import { failed, INVALID, isFull } from "../core/context.js";
import { define, nodeOf, typeIssue, wrongType } from "../core/define.js";
import type { ObjectNode, Reader } from "../core/node.js";
import type { ObjectOf, SchemaOf, Shape } from "../types/schema.js";
import type { Step } from "../types/step.js";

export const NOT_AN_OBJECT = /* @__PURE__ */ typeIssue("object", "an object");

const readObject: Reader = (input, context, depth, frozen, node) => {
  if (!hasFields(input)) return wrongType(context, input, NOT_AN_OBJECT);
  const { keys, sources = keys, parts } = node as ObjectNode;
  const { guarding } = context;
  const output: Fields = guarding ? input : {};
  let start = context.issues.length;
  let valid = true;
  let index = 0;
  // The fields that `Object.keys` will not list. With them, `is` tells by a count whether there are unknown keys.
  let unlisted = 0;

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
    if (!guarding && value !== undefined) setField(output, keys[index], value);
    index++;
  }
  while (index < keys.length) {
    const key = sources[index];
    if (guarding && !Object.prototype.propertyIsEnumerable.call(input, key)) unlisted++;
    const value = readPart(parts[index], readField(input, key), context, depth, frozen);
    if (failed(value)) {
      start = nest(context, start, key);
      if (isFull(context)) return value;
      valid = false;
    }
    if (!guarding && value !== undefined) setField(output, keys[index], value);
    index++;
  }
  return !guarding || Object.keys(input).length + unlisted <= index
    ? finishContainer(output, valid, input, context, frozen, node)
    : INVALID;
};

/** An object with these fields. The result is a copy without unknown keys; `strict()` refuses them instead. */
export const object = <Given extends Shape, const Steps extends Step<ObjectOf<Given, "~output">>[] = []>(
  fields: Given,
  ...steps: Steps | Step<NoInfer<ObjectOf<Given, "~output">>>[]
): SchemaOf<"object", Steps, Given> =>
  define(
    "object",
    readObject,
    steps,
    Object.entries(fields).map(([key, field]) => nodeOf(field, `the field "${key}"`)),
    { keys: Object.keys(fields) },
  );
