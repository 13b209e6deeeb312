import { finishContainer, nest, partsToRead, readPart } from "../core/container.js";
import { failed, isFull, report } from "../core/context.js";
import { define, nodeOf, nodesOf, typeIssue, wrongType } from "../core/define.js";
import { MAX_SURPLUS_PARTS } from "../core/limits.js";
import type { Reader } from "../core/node.js";
import type { SchemaLike, SchemaOf, TupleOf } from "../types/schema.js";
import type { ListStep, Step } from "../types/step.js";

const NOT_AN_ARRAY = /* @__PURE__ */ typeIssue("array", "an array");
export const SPARSE = /* @__PURE__ */ typeIssue("array", "an array without holes");

/** Reads an array, whose one part serves every item, or a tuple, which has a part for each. */
export const readItems: Reader = (input, context, depth, frozen, node) => {
  if (!Array.isArray(input)) return wrongType(context, input, NOT_AN_ARRAY);
  const { parts } = node;
  const { guarding, disposable } = context;
  const length = partsToRead(input.length, node);
  const output: unknown[] =
    guarding || disposable ? input : new Array<unknown>(length > MAX_SURPLUS_PARTS ? 0 : length);
  let start = context.issues.length;
  let valid = length === input.length;
  for (let index = 0; index < length; index++) {
    const item: unknown = input[index];
    // The first hole ends the reading: an empty array can claim four billion items.
    if (item === undefined && !(index in input)) return report(context, SPARSE);
    const value = readPart(parts[index < parts.length ? index : 0], item, context, depth, frozen);
    if (failed(value)) {
      start = nest(context, start, index);
      if (isFull(context)) return value;
      valid = false;
    }
    if (!guarding) output[index] = value;
  }
  return finishContainer(output, valid, input, context, frozen, node);
};

/** A list of items of one schema. The result is a copy. */
export const array = <Item extends SchemaLike, const Steps extends ListStep<Item["~output"][]>[] = []>(
  item: Item,
  ...steps: Steps | ListStep<NoInfer<Item["~output"][]>>[]
): SchemaOf<"array", Steps, Item> => define("array", readItems, steps, [nodeOf(item)]);

/** A list with one schema for each position. */
export const tuple = <const Items extends SchemaLike[], const Steps extends Step<TupleOf<Items, "~output">>[] = []>(
  items: readonly [...Items],
  ...steps: Steps | Step<NoInfer<TupleOf<Items, "~output">>>[]
): SchemaOf<"tuple", Steps, Items> => {
  const parts = nodesOf("tuple", items);
  const { length } = parts;
  const issue = { ...typeIssue("tuple", `an array of length ${length}`), length };
  const read: Reader = (input, context, depth, frozen, node) =>
    Array.isArray(input) && input.length === length
      ? readItems(input, context, depth, frozen, node)
      : wrongType(context, input, issue);
  return define("tuple", read, steps, parts);
};
