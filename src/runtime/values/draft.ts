import type { Fields } from "../core/container.js";
import { copy } from "./copy.js";
import { isBytes, isDate, isMap, isPlainObject, isSet } from "./kinds.js";
import { INSPECT } from "./redact.js";

// A proxy would see writes too, but `structuredClone` refuses one, and the methods of maps and dates do not work on one.

/** The methods by which arrays, maps, sets, dates and bytes change themselves. */
const WRITERS = /^(?:add|clear|copyWithin|delete|fill|pop|push|reverse|set\w*|shift|sort|splice|unshift)$/;

const methodsOf = (value: object): string[] => {
  const prototype = Object.getPrototypeOf(isBytes(value) ? Uint8Array.prototype : value) as object;
  return Object.getOwnPropertyNames(prototype).filter((name) => WRITERS.test(name));
};

interface Edited {
  readonly returned: unknown;
  readonly wasWritten: boolean;
  /** The objects that the draft held before the edit. */
  readonly parts: ReadonlySet<unknown>;
}

/**
 * Runs `edit` on a draft, and says whether it wrote to it: assigned a field or an item, or called a method that writes.
 * A write counts even if it changed nothing. Afterwards the draft is plain data again.
 */
export const watchWrites = (draft: object, edit: () => unknown): Edited => {
  const watched = new Map<object, { keys: Set<string>; extras: PropertyKey[] }>();
  let wasWritten = false;
  let isOver = false;

  const watchField = (owner: object, key: string): void => {
    let value = (owner as Fields)[key];
    Object.defineProperty(owner, key, {
      get: () => (watch(value), value),
      set: (next: unknown) => {
        wasWritten = true;
        value = next;
      },
    });
  };

  const watch = (value: unknown): void => {
    // One write is all that there is to know. And after it, what the draft holds may be the user's own.
    if (wasWritten || isOver || typeof value !== "object" || value === null || watched.has(value)) return;
    const hasKeys = Array.isArray(value) || isPlainObject(value);
    if (!parts.has(value) || !(hasKeys || isMap(value) || isSet(value) || isDate(value) || isBytes(value))) return;
    if (!Object.isExtensible(value)) return;
    const keys = hasKeys ? Object.keys(value) : [];
    const methods = isPlainObject(value) ? [] : methodsOf(value);
    watched.set(value, { keys: new Set(keys), extras: [...methods, INSPECT] });
    for (const key of keys) watchField(value, key);
    for (const name of methods) {
      const method = Reflect.get(value, name) as (...args: unknown[]) => unknown;
      const call = (...args: unknown[]): unknown => ((wasWritten = true), method.apply(value, args));
      Object.defineProperty(value, name, { value: call, configurable: true });
    }
    Object.defineProperty(value, INSPECT, { value: () => copy(value), configurable: true });
    if (isMap(value) || isSet(value)) for (const entry of value.entries()) entry.forEach(watch);
  };

  const parts = partsOf(draft);
  try {
    watch(draft);
    const returned = edit();
    for (const [value, { keys }] of watched)
      wasWritten ||= !isBytes(value) && Object.keys(value).some((key) => !keys.has(key));
    return { returned, wasWritten, parts };
  } finally {
    isOver = true;
    for (const [value, { keys, extras }] of watched) {
      for (const key of extras) Reflect.deleteProperty(value, key);
      for (const key of keys)
        if (Object.hasOwn(value, key))
          Reflect.defineProperty(value, key, { value: (value as Fields)[key], writable: true });
    }
  }
};

/** A value of plain data and every object in it. */
export const partsOf = (root: object): Set<unknown> => {
  const seen = new Set<unknown>([root]);
  for (const value of seen) {
    const parts: Iterable<unknown> =
      isMap(value) || isSet(value)
        ? [...value.entries()].flat()
        : Array.isArray(value) || isPlainObject(value)
          ? Object.values(value)
          : [];
    for (const part of parts) if (typeof part === "object" && part !== null) seen.add(part);
  }
  return seen;
};
