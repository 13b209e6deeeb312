import { hasFields, type Fields } from "../core/container.js";

// These ask the built-in itself, which works across realms and is not fooled by a borrowed prototype.

const hasSlotsOf = (value: unknown, tag: string, use: (value: never) => unknown): boolean => {
  if (Object.prototype.toString.call(value) !== tag) return false;
  try {
    use(value as never);
    return true;
  } catch {
    return false;
  }
};

export const timeOf = (date: Date): number => Date.prototype.getTime.call(date);

// A subclass, such as a draft of immer's, may keep its contents elsewhere, so its own iterator is asked.

export const entriesOf = (map: ReadonlyMap<unknown, unknown>): Iterable<[unknown, unknown]> => map.entries();

export const itemsOf = (set: ReadonlySet<unknown>): Iterable<unknown> => set.values();

export const isDate = (value: unknown): value is Date => hasSlotsOf(value, "[object Date]", timeOf);

export const isMap = (value: unknown): value is Map<unknown, unknown> =>
  hasSlotsOf(value, "[object Map]", (map) => Map.prototype.has.call(map, 0));

export const isSet = (value: unknown): value is Set<unknown> =>
  hasSlotsOf(value, "[object Set]", (set) => Set.prototype.has.call(set, 0));

export const isBytes = (value: unknown): value is Uint8Array =>
  ArrayBuffer.isView(value) && Object.prototype.toString.call(value) === "[object Uint8Array]";

/** An object literal of any realm, or an object with no prototype. */
export const isPlainObject = (value: unknown): value is Fields => {
  if (!hasFields(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
};
