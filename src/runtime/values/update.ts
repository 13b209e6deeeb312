import { nodeOf } from "../core/define.js";
import { synchronous } from "../core/step.js";
import type { Unbranded } from "../types/helpers.js";
import type { BaseOf, ParseOptions, Result, SchemaLike } from "../types/schema.js";
import { copy } from "./copy.js";
import { isMap, isSet } from "./kinds.js";
import { equals } from "./order.js";

/** The mutable, unbranded copy that `update` hands over. Newtypes inside it keep their brands. */
type Draft<Given> = BaseOf<Given>["~output" & keyof BaseOf<Given>];

/** Changes an object's draft in place, or returns the next value of a primitive. */
type Change<Given extends SchemaLike> =
  Draft<Given> extends object ? (draft: Draft<Given>) => unknown : (current: Draft<Given>) => Given["~input"];

const edited = (value: unknown, edit: unknown): unknown => {
  const draft = copy(value);
  const inPlace = typeof draft === "object" && draft !== null;
  if (inPlace && draft === value) {
    throw new TypeError("update() cannot copy a class instance. Make a new instance and parse that.");
  }
  const returned = synchronous((edit as (draft: unknown) => unknown)(draft));
  // `(draft) => draft.push(x)` and `(draft) => (draft.a = b)` return something by accident, so a returned value counts
  // only if the draft was left alone.
  const replaced =
    !inPlace || (typeof returned === "object" && returned !== null && equals(value, draft) && !holds(draft, returned));
  return replaced ? returned : draft;
};

/** Whether `part` is the draft or something in it, as the result of an assignment that changed nothing is. */
const holds = (draft: unknown, part: object): boolean => {
  const seen = new Set<unknown>([draft]);
  for (const value of seen) {
    if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) continue;
    for (const inner of isMap(value) || isSet(value) ? value.values() : Object.values(value)) seen.add(inner);
  }
  return seen.has(part);
};

/** Like `update`, but returns the issues. */
export const tryUpdate = <Given extends SchemaLike>(
  schema: Given,
  value: Given["~output"],
  edit: Change<Given>,
  options?: ParseOptions,
): Result<Given["~output"], Given["~issue"]> => nodeOf(schema).tryParse(edited(value, edit), options);

/**
 * Copies a value, lets `edit` change the copy (or return a new value), then sanitises and checks the result. The
 * original stands whatever happens.
 */
export const update = <Given extends SchemaLike>(
  schema: Given,
  value: Given["~output"],
  edit: Change<Given>,
  options?: ParseOptions,
): Given["~output"] => nodeOf(schema).parse(edited(value, edit), options);

/** A mutable deep copy of a value, without its brands. */
export const unwrap = <Value>(value: Value): Unbranded<Value> => copy(value) as Unbranded<Value>;
