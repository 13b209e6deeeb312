import { nodeOf } from "../core/define.js";
import type { Node } from "../core/node.js";
import { check } from "../steps/custom.js";
import type { SchemaLike, SchemaOf } from "../types/schema.js";
import type { Check, CheckOptions } from "../types/step.js";
import { refine } from "./refine.js";

/**
 * Adds a type guard as a check, and gives the schema the guard's type.
 *
 * @example
 * narrow(string(), (text): text is `inv_${string}` => text.startsWith("inv_"))
 */
export const narrow = <
  Parent extends SchemaLike,
  Narrowed extends Parent["~output"],
  const Options extends [options?: CheckOptions] = [],
>(
  parent: Parent,
  guard: (value: Parent["~output"]) => value is Narrowed,
  ...options: Options
): SchemaOf<"narrow", [Check<Parent["~output"], "check", Options>], [Parent, Narrowed]> =>
  nodeOf(refine(parent, check<Parent["~output"], Options>(guard, ...options))) as Node &
    SchemaOf<"narrow", [Check<Parent["~output"], "check", Options>], [Parent, Narrowed]>;
