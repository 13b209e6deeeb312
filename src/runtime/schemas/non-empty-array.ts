import { nodeOf } from "../core/define.js";
import type { Node, Rule } from "../core/node.js";
import { createNode } from "../core/pipeline.js";
import { nonEmpty } from "../steps/size.js";
import type { SchemaLike, SchemaOf } from "../types/schema.js";
import type { Step } from "../types/step.js";
import { array } from "./array.js";

/** An `array` with `nonEmpty()`, typed so that its first item is known to be there. */
export const nonEmptyArray = <Item extends SchemaLike, const Steps extends Step<Item["~output"][]>[] = []>(
  item: Item,
  ...steps: Steps | Step<NoInfer<Item["~output"][]>>[]
): SchemaOf<"nonEmptyArray", Steps, Item> => {
  const node = nodeOf(array<Item, Steps>(item, ...steps));
  const afterSanitizers = node.steps.findLastIndex((step) => step.stage) + 1;
  const all = node.steps.toSpliced(afterSanitizers, 0, nonEmpty() as Step<never> as Rule);
  return createNode({ ...node, steps: all }) as Node & SchemaOf<"nonEmptyArray", Steps, Item>;
};
