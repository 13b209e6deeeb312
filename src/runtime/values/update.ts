import { nodeOf } from "../core/define.js";
import type { Node } from "../core/node.js";
import { synchronous } from "../core/step.js";
import type { Unbranded } from "../types/helpers.js";
import type { BaseOf, ParseOptions, Result, SchemaLike } from "../types/schema.js";
import { copy } from "./copy.js";
import { partsOf, watchWrites } from "./draft.js";
import { equals } from "./order.js";

/** The mutable, unbranded copy that `update` hands over. Newtypes inside it keep their brands. */
type Draft<Given> = BaseOf<Given>["~output" & keyof BaseOf<Given>];

/** Changes an object's draft in place, or returns the next value of a primitive. */
type Change<Given extends SchemaLike> =
  Draft<Given> extends object ? (draft: Draft<Given>) => unknown : (current: Draft<Given>) => Given["~input"];

/** Whether a value has the fields and types of the schema, whatever its checks say. */
const hasShape = (node: Node, value: unknown): boolean =>
  !node.tryParse(value).issues?.some(({ code }) => code === "type" || code === "required" || code === "union");

const edited = (node: Node, value: unknown, edit: (draft: unknown) => unknown): unknown => {
  const draft = copy(value);
  if (typeof draft !== "object" || draft === null) return synchronous(edit(draft));
  if (draft === value)
    throw new TypeError("update() cannot copy a class instance. Make a new instance and parse that.");
  const { returned, wasWritten } = watchWrites(draft, () => synchronous(edit(draft)));
  // `(draft) => draft.pop()` and `(draft) => (draft.a = b)` return something by accident.
  if (wasWritten || typeof returned !== "object" || returned === null || returned === draft) return draft;
  // So do `(draft) => (draft.tags ??= [])` and a `delete` inside a `map`, which are not seen as writes.
  const mayBeAccident = partsOf(draft).has(returned) || !equals(value, draft);
  return mayBeAccident && !hasShape(node, returned) ? draft : returned;
};

/** Like `update`, but returns the issues. */
export const tryUpdate = <Given extends SchemaLike>(
  schema: Given,
  value: Given["~output"],
  edit: Change<Given>,
  options?: ParseOptions,
): Result<Given["~output"], Given["~issue"]> => nodeOf(schema).tryParse(edited(nodeOf(schema), value, edit), options);

/**
 * Copies a value, lets `edit` change the copy (or return a new value), then sanitises and checks the result. The
 * original stands whatever happens.
 */
export const update = <Given extends SchemaLike>(
  schema: Given,
  value: Given["~output"],
  edit: Change<Given>,
  options?: ParseOptions,
): Given["~output"] => nodeOf(schema).parse(edited(nodeOf(schema), value, edit), options);

/** A mutable deep copy of a value, without its brands. */
export const unwrap = <Value>(value: Value): Unbranded<Value> => copy(value) as Unbranded<Value>;
