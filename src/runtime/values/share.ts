import { ownField, setField, type Fields } from "../core/container.js";
import { MAX_DEPTH } from "../core/limits.js";
import { createDigester } from "./digest.js";
import { entriesOf, isBytes, isDate, isMap, isPlainObject, isSet, itemsOf, timeOf } from "./kinds.js";

type Entry = readonly [key: unknown, item: unknown];

/** What the kinds of container have in common: a list of entries. */
interface Shape {
  readonly fits: (value: unknown) => boolean;
  readonly entries: (value: never) => Entry[];
  readonly make: (entries: readonly Entry[]) => object;
}

const listed = (items: Iterable<unknown>): Entry[] => Array.from(items, (item) => [undefined, item]);
const itemsIn = (entries: readonly Entry[]): unknown[] => entries.map(([, item]) => item);

/** An empty array can claim four billion items, so this stops at the first hole. */
const isDense = (value: unknown): boolean => {
  if (!Array.isArray(value)) return false;
  for (let index = 0; index < value.length; index++) if (!(index in value)) return false;
  return true;
};

const ARRAY: Shape = { fits: isDense, entries: listed, make: itemsIn };
const SET: Shape = {
  fits: isSet,
  entries: (set) => listed(itemsOf(set)),
  make: (entries) => new Set(itemsIn(entries)),
};
const MAP: Shape = { fits: isMap, entries: (map) => [...entriesOf(map)], make: (entries) => new Map(entries) };
const OBJECT: Shape = {
  fits: isPlainObject,
  entries: (fields: Fields) => Object.entries(fields),
  make: (entries) => {
    const fields: Fields = {};
    for (const [key, item] of entries) setField(fields, key as string, item);
    return fields;
  },
};

const shapeOf = (value: unknown): Shape | undefined => [ARRAY, OBJECT, MAP, SET].find(({ fits }) => fits(value));

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

/** A copy of the outermost level of plain data. An instance of a class has none. */
export const shallowCopy = (value: object): object | undefined => {
  if (isDate(value)) return new Date(timeOf(value));
  if (isBytes(value)) return new Uint8Array(value);
  const shape = shapeOf(value);
  return shape?.make(shape.entries(value as never));
};

const isSameLeaf = (next: object, previous: object): boolean =>
  isDate(next)
    ? isDate(previous) && Object.is(timeOf(next), timeOf(previous))
    : isBytes(next) &&
      isBytes(previous) &&
      next.length === previous.length &&
      next.every((byte, index) => byte === previous[index]);

export interface ShareOptions {
  /** Take over only what cannot change under its new owner. */
  readonly onlyFrozen?: boolean;
  /** Count a field that is undefined as missing. */
  readonly skipsUndefined?: boolean;
}

/**
 * `next`, with each part that is the same as in `previous` taken from there; so `previous` itself, if nothing differs.
 * Unlike for `equals`, the order of keys and the sign of zero count. Neither argument is changed.
 */
export const shareParts = (root: unknown, previousRoot: unknown, options: ShareOptions = {}): unknown => {
  if (!isObject(root)) return root;
  const results = new Map<object, { previous: object; result: unknown }>();
  const digestOf = createDigester();

  /** For each item of a list, the earlier item that looks the same, wherever it stood, or else the one in its place. */
  const counterparts = (entries: readonly Entry[], earlier: readonly Entry[]): unknown[] => {
    const inPlace = entries.map((_, index) => earlier.at(index)?.[1]);
    if (earlier.length < 2 && entries.length < 2) return inPlace;
    const stays = entries.map(([, item], index) => !isObject(item) || digestOf(item) === digestOf(inPlace[index]));
    const moved = new Map<number, unknown[]>();
    for (let index = earlier.length - 1; index >= 0; index--) {
      const [, item] = earlier[index];
      if (!isObject(item) || (stays[index] && isObject(entries[index][1]))) continue;
      const digest = digestOf(item);
      (moved.get(digest) ?? moved.set(digest, []).get(digest))?.push(item);
    }
    return entries.map(
      ([, item], index) => (stays[index] ? undefined : moved.get(digestOf(item))?.pop()) ?? inPlace[index],
    );
  };

  const entriesIn = (shape: Shape, value: object): Entry[] => {
    const entries = shape.entries(value as never);
    return options.skipsUndefined && shape === OBJECT ? entries.filter(([, item]) => item !== undefined) : entries;
  };

  const compare = (next: object, previous: object, depth: number, isInFrozen: boolean): unknown => {
    // A symbol is the mask of a secret, which must not be lost.
    const masks = Object.getOwnPropertySymbols(next);
    if (options.onlyFrozen && !masks.every((key) => key in previous)) return next;
    const shape = shapeOf(next);
    if (!shape) return (isInFrozen || !options.onlyFrozen) && isSameLeaf(next, previous) ? previous : next;
    if (!shape.fits(previous)) return next;
    const isFrozen = Object.isFrozen(next) && Object.isFrozen(previous);
    const [entries, earlier] = [entriesIn(shape, next), entriesIn(shape, previous)];
    const others =
      shape === OBJECT
        ? entries.map(([key]) => ownField(previous, key as string))
        : shape === MAP
          ? entries.map(([key], index) => (previous as Map<unknown, unknown>).get(key) ?? earlier.at(index)?.[1])
          : counterparts(entries, earlier);
    const shared = entries.map(([key, item], index): Entry => [
      visit(key, earlier.at(index)?.[0], depth + 1, isFrozen),
      visit(item, others[index], depth + 1, isFrozen),
    ]);
    const matches = (list: readonly Entry[]): boolean =>
      list.length === shared.length &&
      list.every(([key, item], index) => Object.is(key, shared[index][0]) && Object.is(item, shared[index][1]));
    if (matches(earlier) && (isFrozen || !options.onlyFrozen)) return previous;
    if (matches(entries)) return next;

    const made = shape.make(shared);
    // Two items of a set that are equal may have become one.
    if (shape.entries(made as never).length < shared.length) return next;
    for (const key of masks)
      Object.defineProperty(made, key, Object.getOwnPropertyDescriptor(next, key) as PropertyDescriptor);
    return Object.isFrozen(next) ? Object.freeze(made) : made;
  };

  const visit = (next: unknown, previous: unknown, depth: number, isInFrozen: boolean): unknown => {
    if (next === previous || !isObject(next) || !isObject(previous) || depth > MAX_DEPTH) return next;
    // A part that is shared is compared once, and one that holds itself is left as it is.
    const known = results.get(next);
    if (known) return known.previous === previous ? known.result : next;
    results.set(next, { previous, result: next });
    const result = compare(next, previous, depth, isInFrozen);
    results.set(next, { previous, result });
    return result;
  };
  return visit(root, previousRoot, 0, false);
};
