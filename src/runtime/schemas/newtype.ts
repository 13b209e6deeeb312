import { nodeOf } from "../core/define.js";
import type { Node } from "../core/node.js";
import { createNode } from "../core/pipeline.js";
import type { NewtypeSchema, SchemaLike } from "../types/schema.js";

/**
 * Gives a schema a name and a brand. A primitive stays the primitive; an object becomes a deeply frozen copy.
 *
 * @example
 * export const Percent = newtype("Percent", integer(min(0), max(100)));
 * export type Percent = Infer<typeof Percent>;
 */
export const newtype = <Name extends string, Base extends SchemaLike>(
  name: Name,
  base: Base,
): NewtypeSchema<Name, Base> =>
  // eslint-disable-next-line newtypes/no-newtype-assertion -- This is where every brand of ours is made.
  createNode({ ...nodeOf(base, "the second argument of newtype(name, schema)"), name, frozen: true }) as Node &
    NewtypeSchema<Name, Base>;
