import { setField, type Fields } from "../core/container.js";
import { INVALID, report, TOO_DEEP, type Context, type IssueTemplate } from "../core/context.js";
import { MAX_DEPTH } from "../core/limits.js";
import { SPARSE } from "../schemas/array.js";
import { entriesOf, isBytes, isDate, isMap, isPlainObject, isSet, itemsOf, timeOf } from "./kinds.js";

type Fill = (copyOf: (part: unknown) => unknown) => IssueTemplate | undefined;

/** An empty copy of a container and the way to fill it; or, for anything else, what stands for it in a copy. */
const begin = (value: object): [object, Fill?] => {
  if (Array.isArray(value)) {
    const items: unknown[] = [];
    const fill: Fill = (copyOf) => {
      for (let index = 0, { length } = value; index < length; index++) {
        if (!(index in value)) {
          // The holes are kept, so that whatever reads the copy refuses it too.
          items.length = length;
          return SPARSE;
        }
        items.push(copyOf(value[index]));
      }
      return undefined;
    };
    return [items, fill];
  }
  if (isPlainObject(value)) {
    const fields: Fields = {};
    const fill: Fill = (copyOf) => {
      for (const key of Object.keys(value)) setField(fields, key, copyOf(value[key]));
      return undefined;
    };
    return [fields, fill];
  }
  if (isMap(value)) {
    const entries = new Map<unknown, unknown>();
    const fill: Fill = (copyOf) => {
      for (const [key, item] of entriesOf(value)) entries.set(copyOf(key), copyOf(item));
      return undefined;
    };
    return [entries, fill];
  }
  if (isSet(value)) {
    const items = new Set<unknown>();
    const fill: Fill = (copyOf) => {
      for (const item of itemsOf(value)) items.add(copyOf(item));
      return undefined;
    };
    return [items, fill];
  }
  if (isDate(value)) return [new Date(timeOf(value))];
  return [isBytes(value) ? new Uint8Array(value) : value];
};

/** A mutable deep copy of any depth. Cycles and shared parts are kept as such, and class instances by reference. */
export const copy = <Value>(root: Value): Value => {
  if (typeof root !== "object") return root;
  const copies = new Map<object, object>();
  const pending: Fill[] = [];
  const copyOf = (value: unknown): unknown => {
    if (typeof value !== "object" || value === null) return value;
    const known = copies.get(value);
    if (known) return known;
    const [made, fill] = begin(value);
    copies.set(value, made);
    if (fill) pending.push(fill);
    return made;
  };
  const result = copyOf(root);
  for (let fill = pending.pop(); fill; fill = pending.pop()) fill(copyOf);
  return result as Value;
};

/** Says whether disposable input, which is a tree of plain data, is within the limit on nesting. */
const keep = (value: unknown, depth: number, freeze: boolean): boolean => {
  if (typeof value !== "object" || value === null) return true;
  if (freeze) Object.freeze(value);
  const parts: unknown[] = Array.isArray(value) ? value : Object.values(value);
  return depth < MAX_DEPTH && parts.every((part) => keep(part, depth + 1, freeze));
};

/** A deep copy of input that no schema describes. Cycles, holes and nesting past the limit are issues. */
export const readCopy = (root: unknown, context: Context, rootDepth: number, freeze: boolean): unknown => {
  if (typeof root !== "object") return root;
  if (context.disposable) return keep(root, rootDepth, freeze) ? root : report(context, TOO_DEEP);
  // A part that is shared is copied once. Its height says whether it also fits at a deeper place.
  const copies = new Map<object, { made: object; height: number }>();
  let issue: IssueTemplate | undefined;
  let height = 0;

  const visit = (value: unknown, depth: number): unknown => {
    height = 0;
    if (typeof value !== "object" || value === null || issue) return value;
    let known = copies.get(value);
    if (!known) {
      const [made, fill] = begin(value);
      const entry = (known = { made, height: fill ? Infinity : 0 });
      copies.set(value, entry);
      if (fill && depth < MAX_DEPTH) {
        let tallest = 0;
        const fault = fill((part) => {
          const result = visit(part, depth + 1);
          tallest = Math.max(tallest, height);
          return result;
        });
        issue ??= fault;
        entry.height = tallest + 1;
        if (freeze) Object.freeze(made);
      }
    }
    height = known.height;
    if (depth + height > MAX_DEPTH) issue ??= TOO_DEEP;
    return known.made;
  };

  const result: unknown = visit(root, rootDepth);
  return issue ? (report(context, issue), INVALID) : result;
};
