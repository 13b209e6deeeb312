import type { Path } from "../types/issue.js";
import { INVALID, type Context } from "./context.js";
import type { Definition, Node } from "./node.js";

export type Fields = Record<string, unknown>;

/** True for objects that hold their data in properties: not arrays, dates, maps or promises. */
export const hasFields = (value: unknown): value is Fields =>
  Object.prototype.toString.call(value) === "[object Object]";

/** Reads a field, never one that is inherited. */
export const ownField = (object: unknown, key: string | number): unknown =>
  Object.hasOwn(object as object, key) ? (object as Fields)[key] : undefined;

/** Assigning `__proto__` would change the prototype, so that one key is defined. */
export const setField = (object: Fields, key: string, value: unknown): void => {
  if (key === "__proto__")
    Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
  else object[key] = value;
};

/** Paths are built on the way out, so valid input pays nothing for them. */
export const readPart = (
  part: Node,
  input: unknown,
  key: Path[number],
  context: Context,
  depth: number,
  frozen: boolean | undefined,
): unknown => {
  let start = context.issues.length;
  const value = part.run(input, context, depth + 1, frozen);
  while (start < context.issues.length) context.issues[start++].path.unshift(key);
  return value;
};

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
  if (context.limit) {
    context.conceal?.(output, node as never);
    if (frozen) Object.freeze(output);
  }
  return output;
};
