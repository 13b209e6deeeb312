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
