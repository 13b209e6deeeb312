import { finishContainer, nest, readPart } from "../core/container.js";
import { failed, isFull, report } from "../core/context.js";
import { define, nodeOf, typeIssue, wrongType } from "../core/define.js";
import type { Reader } from "../core/node.js";
import type { SchemaLike, SchemaOf, TupleOf } from "../types/schema.js";
import type { Step } from "../types/step.js";

const NOT_AN_ARRAY = /* @__PURE__ */ typeIssue("an array");
export const SPARSE = /* @__PURE__ */ typeIssue("an array without holes");

/** Reads an array, whose one part serves every item, or a tuple, which has a part for each. */
export const readItems: Reader = (input, context, depth, frozen, node) => {
  if (!Array.isArray(input)) return wrongType(context, input, NOT_AN_ARRAY);
  const { parts } = node;
  const output: unknown[] = context.limit ? [] : input;
  let start = context.issues.length;
  let valid = true;
  for (let index = 0, { length } = input; index < length; index++) {
    const item: unknown = input[index];
    // The first hole ends the reading: an empty array can claim four billion items.
    if (item === undefined && !(index in input)) return report(context, SPARSE);
    const value = readPart(parts[index < parts.length ? index : 0], item, context, depth, frozen);
    if (failed(value)) {
      start = nest(context, start, index);
      if (isFull(context)) return value;
      valid = false;
    }
    if (context.limit) output.push(value);
  }
  return finishContainer(output, valid, input, context, frozen, node);
};

/** A list of items of one schema. The result is a copy. */
export const array = <Item extends SchemaLike, const Steps extends Step<Item["~output"][]>[] = []>(
  item: Item,
  ...steps: Steps | Step<NoInfer<Item["~output"][]>>[]
): SchemaOf<"array", Steps, Item> => define("array", readItems, steps, [nodeOf(item)]);

/** A list with one schema for each position. */
export const tuple = <const Items extends SchemaLike[], const Steps extends Step<TupleOf<Items, "~output">>[] = []>(
  items: readonly [...Items],
  ...steps: Steps | Step<NoInfer<TupleOf<Items, "~output">>>[]
): SchemaOf<"tuple", Steps, Items> => {
  const { length } = items;
  const issue = typeIssue(`an array of length ${length}`);
  const read: Reader = (input, context, depth, frozen, node) =>
    Array.isArray(input) && input.length === length
      ? readItems(input, context, depth, frozen, node)
      : wrongType(context, input, issue);
  return define("tuple", read, steps, items.map(nodeOf));
};
