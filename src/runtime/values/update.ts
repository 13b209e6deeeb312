import { nodeOf } from "../core/define.js";
import type { Node } from "../core/node.js";
import { synchronous } from "../core/step.js";
import type { Primitive, ReadonlyBytes, ReadonlyDate } from "../types/brand.js";
import type { Unbranded } from "../types/helpers.js";
import type { BaseOf, ParseOptions, Result, SchemaLike } from "../types/schema.js";
import { copy } from "./copy.js";
import { partsOf, watchWrites } from "./draft.js";
import { isPlainObject } from "./kinds.js";
import { equals } from "./order.js";
import { shareParts } from "./share.js";

/** The mutable, unbranded copy that `update` hands over. Newtypes inside it keep their brands. */
type Draft<Given> = BaseOf<Given>["~output" & keyof BaseOf<Given>];

/** A value as the mapped types of immer leave it: only its primitives have kept their brands. */
type Unsealed<Value> = Value extends Primitive | ((...args: never) => unknown)
  ? Value
  : Value extends ReadonlyDate
    ? ReadonlyDate
    : Value extends ReadonlyBytes
      ? ArrayLike<number>
      : Value extends ReadonlyMap<infer Key, infer Item>
        ? Iterable<readonly [Unsealed<Key>, Unsealed<Item>]>
        : Value extends ReadonlySet<infer Item> | readonly (infer Item)[]
          ? Iterable<Unsealed<Item>> & object
          : { readonly [Key in keyof Value]: Unsealed<Value[Key]> };

type Current<Given extends SchemaLike> = Given["~output"] | Unsealed<Given["~output"]>;

/** New values for some fields. They are raw, since the result is parsed. */
type Patch<Input> = Input extends Primitive | Iterable<unknown> | ReadonlyDate
  ? never
  : { [Key in keyof Input]?: Input[Key] | undefined };

/** Changes an object's draft in place, or returns the next value of a primitive, or is a patch. */
type Change<Given extends SchemaLike> =
  Draft<Given> extends object
    ? | ((draft: Draft<Given>) => unknown)
      | Patch<unknown extends Given["~input"] ? Unbranded<Given["~output"]> : Given["~input"]>
    : (current: Draft<Given>) => Given["~input"];

/** Whether a value has the fields and types of the schema, whatever its checks say. */
const hasShape = (node: Node, value: unknown): boolean =>
  !node.tryParse(value).issues?.some(({ code }) => code === "type" || code === "required" || code === "union");

/** `{ ...draft, tags: draft.tags.sort() }` writes to the draft, but is meant to take its place. */
const isRemake = (returned: unknown, draft: object): boolean =>
  isPlainObject(returned) &&
  isPlainObject(draft) &&
  Object.keys(draft).length > 0 &&
  Object.keys(draft).every((key) => Object.hasOwn(returned, key));

const edited = (node: Node, value: unknown, edit: (draft: unknown) => unknown): unknown => {
  const draft = copy(value);
  if (typeof draft !== "object" || draft === null) return synchronous(edit(draft));
  if (draft === value)
    throw new TypeError("update() cannot copy a class instance. Make a new instance and parse that.");
  const { returned, wasWritten, parts } = watchWrites(draft, () => synchronous(edit(draft)));
  if (wasWritten && isRemake(returned, draft) && !parts.has(returned) && !partsOf(draft).has(returned)) return returned;
  // `(draft) => draft.pop()` and `(draft) => (draft.a = b)` return something by accident.
  if (wasWritten || typeof returned !== "object" || returned === null || returned === draft) return draft;
  // So do `(draft) => (draft.tags ??= [])` and a `delete` inside a `map`, which are not seen as writes.
  const mayBeAccident = partsOf(draft).has(returned) || !equals(value, draft);
  return mayBeAccident && !hasShape(node, returned) ? draft : returned;
};

const patched = (value: unknown, patch: unknown): unknown => {
  if (isPlainObject(value) && isPlainObject(patch)) return copy({ ...value, ...patch });
  throw new TypeError("update() takes a function, or a patch of fields if the value is a plain object");
};

const nextOf = (node: Node, value: unknown, change: unknown): unknown =>
  typeof change === "function" ? edited(node, value, change as (draft: unknown) => unknown) : patched(value, change);

/** Only what is frozen is taken over, so the result and the original can never change each other. */
const withOldParts = (result: unknown, value: unknown): unknown => shareParts(result, value, { onlyFrozen: true });

/** Like `update`, but returns the issues. */
export const tryUpdate = <Given extends SchemaLike>(
  schema: Given,
  value: Current<NoInfer<Given>>,
  change: Change<Given>,
  options?: ParseOptions,
): Result<Given["~output"], Given["~issue"]> => {
  const node = nodeOf(schema);
  const result = node.tryParse(nextOf(node, value, change), options);
  return result.ok ? { ok: true, value: withOldParts(result.value, value) } : result;
};

/**
 * Makes the next value, then sanitises and checks it. `change` is a patch of raw values for some fields, or a function
 * that edits a copy or returns a new value. The original stands whatever happens, and the parts of a newtype that did
 * not change keep their identity.
 */
export const update = <Given extends SchemaLike>(
  schema: Given,
  value: Current<NoInfer<Given>>,
  change: Change<Given>,
  options?: ParseOptions,
): Given["~output"] => {
  const node = nodeOf(schema);
  return withOldParts(node.parse(nextOf(node, value, change), options), value);
};

/** A mutable deep copy of a value, without its brands. */
export const unwrap = <Value>(value: Value): Unbranded<Value> => copy(value) as Unbranded<Value>;
