import type { Path } from "../types/issue.js";
import { INVALID, type Context } from "./context.js";
import { MAX_SURPLUS_PARTS } from "./limits.js";
import type { Definition, Node } from "./node.js";

export type Fields = Record<string, unknown>;

/** True for objects that hold their data in properties, errors and modules among them: not arrays, dates or maps. */
export const hasFields = (value: unknown): value is Fields => {
  const tag = Object.prototype.toString.call(value);
  return tag === "[object Object]" || / (?:Error|DOMException|Module)/.test(tag);
};

/** Every engine has this method, which finds the getter that reading a key would run. TypeScript's library leaves it out. */
interface WithLookup {
  readonly __lookupGetter__: (this: object, key: PropertyKey) => unknown;
}

/** Reads a field: an own property, or a getter of the object's class. Inherited data, and `Object.prototype`, give none. */
export const readField = (object: object, key: string | number): unknown =>
  Object.hasOwn(object, key) || (key in object && !(key in {}) && ({} as WithLookup).__lookupGetter__.call(object, key))
    ? (object as Fields)[key]
    : undefined;

/** Reads an own property of plain data. */
export const ownField = (object: unknown, key: string | number): unknown =>
  Object.hasOwn(object as object, key) ? (object as Fields)[key] : undefined;

/** Assigning `__proto__` would change the prototype, so that one key is defined. */
export const setField = (object: Fields, key: string, value: unknown): void => {
  if (key === "__proto__")
    Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
  else object[key] = value;
};

/** Plain text is the commonest part, and needs no call. */
export const readPart = (
  part: Node,
  input: unknown,
  context: Context,
  depth: number,
  frozen: boolean | undefined,
): unknown =>
  typeof input === "string" && part.kind === "string" && !part.steps.length
    ? input
    : part.run(input, context, depth + 1, frozen);

/**
 * Puts the issues from `start` on under `key`, and returns where the next will start. Paths are built on the way out,
 * so valid input pays nothing for them.
 */
export const nest = ({ issues }: Context, start: number, key: Path[number]): number => {
  for (; start < issues.length; start++) issues[start].path = [key, ...issues[start].path];
  return start;
};

/** How many parts of a container to read. The rest cannot make it valid, unless a sanitiser may yet drop some. */
export const partsToRead = (count: number, { steps }: Definition): number =>
  count <= MAX_SURPLUS_PARTS || steps.some((step) => step.stage)
    ? count
    : Math.min(count, ...steps.map((step) => (step.mostParts ?? count) + MAX_SURPLUS_PARTS));

/** The last thing that every container's reader does. */
export const finishContainer = (
  output: object,
  valid: boolean,
  input: object,
  context: Context,
  frozen: boolean | undefined,
  node: Definition,
): unknown => {
  for (const step of node.steps) valid = step.review?.(output, valid, context, input, node) ?? valid;
  if (!valid) return INVALID;
  if (!context.guarding) {
    context.conceal?.(output, node);
    if (frozen) Object.freeze(output);
  }
  return output;
};
