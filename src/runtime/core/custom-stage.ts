import { shareParts } from "../values/share.js";
import { failed, INVALID, keeping, type Context } from "./context.js";
import type { Definition, Reader, Rule } from "./node.js";
import { applyAll, sanitizersOf } from "./sanitizers.js";

/** What a stage made of an object earlier in the same call. */
interface Settled {
  readonly result: unknown;
  /** Stands for the definition: a newtype, and every adapted form, has the same list as its base. */
  readonly steps: readonly Rule[];
  readonly depth: number;
  readonly frozen: boolean | undefined;
}

const tables = /* @__PURE__ */ new WeakMap<Context, WeakMap<object, Settled>>();

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

const settle = (context: Context, value: unknown, settled: Settled): void => {
  if (!isObject(value)) return;
  let table = tables.get(context);
  if (!table) tables.set(context, (table = new WeakMap()));
  table.set(value, settled);
};

/**
 * The first two stages of the pipeline, where a sanitiser is the user's. Its result is read again, since it may be of
 * the wrong type, or shared, or not frozen. The parts that it left alone are not sanitised again, or each level of a
 * recursive type would double the work.
 */
export const customStage = (own: Definition): Reader => {
  const { read, reread = read } = own;
  const { steps } = own.origin ?? own;
  const sanitizers = sanitizersOf(own.steps);

  const sanitized: Reader = (value, context, depth, frozen, definition) => {
    const clean = applyAll(sanitizers, value, context);
    if (failed(clean) || Object.is(clean, value)) return clean;
    return keeping(context, () => reread(clean, context, depth, frozen, definition));
  };

  return (input, context, depth, frozen, definition) => {
    const earlier = isObject(input) && !context.guarding ? tables.get(context)?.get(input) : undefined;
    if (earlier?.steps === steps && earlier.depth >= depth && (earlier.frozen || !frozen)) return earlier.result;
    const value = read(input, context, depth, frozen, definition);
    if (failed(value)) return value;
    if (!context.guarding) {
      const result = sanitized(value, context, depth, frozen, definition);
      if (depth > 0) settle(context, result, { result, steps, depth, frozen });
      return result;
    }

    // Whether parsing would change the value shows only by parsing it: reading may undo what a sanitiser did.
    context.guarding = false;
    const before = isObject(value) ? reread(value, context, depth, frozen, definition) : value;
    const after = failed(before) ? before : sanitized(before, context, depth, frozen, definition);
    context.guarding = true;
    if (failed(after) || !Object.is(shareParts(after, before), before)) return INVALID;
    if (depth > 0) for (const one of [value, before]) settle(context, one, { result: before, steps, depth, frozen });
    return value;
  };
};
