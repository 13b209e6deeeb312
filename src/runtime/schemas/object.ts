import { finishContainer, hasFields, readPart, type Fields } from "../core/container.js";
import { INVALID, isFull } from "../core/context.js";
import { define, nodeOf, typeIssue, wrongType } from "../core/define.js";
import type { ObjectNode, Reader } from "../core/node.js";
import type { ObjectOf, SchemaOf, Shape } from "../types/schema.js";
import type { Step } from "../types/step.js";

export const NOT_AN_OBJECT = /* @__PURE__ */ typeIssue("an object");

export const readObject: Reader = (input, context, depth, frozen, node) => {
  if (!hasFields(input)) return wrongType(context, input, NOT_AN_OBJECT);
  const { keys, sources = keys, parts } = node as ObjectNode;
  let output: Fields = context.limit ? {} : input;
  const given = Object.keys(input);
  let known = 0;
  let valid = true;
  for (let index = 0; index < keys.length; index++) {
    const source = sources[index];
    // Keys mostly arrive in the order in which they are declared, and that comparison is the cheaper one.
    const present = given[known] === source || Object.hasOwn(input, source);
    if (present) known++;
    const value = readPart(parts[index], present ? input[source] : undefined, source, context, depth, frozen);
    if (value === INVALID) {
      if (isFull(context)) return value;
      valid = false;
    }
    if (context.limit && value !== undefined) {
      // Assigning `__proto__` would change the prototype. A computed key in a literal defines it.
      if (keys[index] === "__proto__") output = { ...output, [keys[index]]: value };
      else output[keys[index]] = value;
    }
  }
  return context.limit || known >= given.length
    ? finishContainer(output, valid, input, context, frozen, node)
    : INVALID;
};

/** An object with these fields. The result is a copy without unknown keys; `strict()` refuses them instead. */
export const object = <Given extends Shape, const Steps extends Step<ObjectOf<Given, "~output">>[] = []>(
  fields: Given,
  ...steps: Steps | Step<NoInfer<ObjectOf<Given, "~output">>>[]
): SchemaOf<"object", Steps, Given> =>
  define("object", readObject, steps, Object.values(fields).map(nodeOf), { keys: Object.keys(fields) });
