import { MAX_DEPTH } from "../core/context.js";
import { entriesOf, isBytes, isDate, isMap, isPlainObject, isSet, itemsOf, timeOf } from "./kinds.js";

/** V8 hashes a longer string by its length alone, which would make a table of long texts quadratic. */
const LONGEST_HASHED = 16_000;

/**
 * Makes a function that gives structurally equal values the same number, in time linear in their size. Class
 * instances, cycles, arrays with holes and whatever lies past the depth limit are told apart by identity.
 */
export const createFingerprinter = (): ((value: unknown) => number) => {
  const byIdentity = new Map<unknown, number>();
  const byContent = new Map<string, number>();
  let next = 0;

  const intern = (content: string): number => {
    if (content.length > LONGEST_HASHED) {
      let pieces = "+";
      for (let at = 0; at < content.length; at += LONGEST_HASHED - 1) {
        pieces += `${intern(`=${content.slice(at, at + LONGEST_HASHED - 1)}`)},`;
      }
      return intern(pieces);
    }
    let id = byContent.get(content);
    if (id === undefined) byContent.set(content, (id = next++));
    return id;
  };

  const contentOf = (value: object, idOf: (part: unknown) => number): string | undefined => {
    const pairs = (entries: Iterable<[unknown, unknown]>): string =>
      Array.from(entries, ([key, item]) => `${idOf(key)}:${idOf(item)}`)
        .sort()
        .join();
    if (Array.isArray(value)) {
      const ids: number[] = [];
      for (let index = 0; index < value.length; index++) {
        if (!(index in value)) return undefined;
        ids.push(idOf(value[index]));
      }
      return `a${ids.join()}`;
    }
    if (isPlainObject(value)) return `o${pairs(Object.entries(value))}`;
    if (isMap(value)) return `m${pairs(entriesOf(value))}`;
    if (isSet(value)) return `s${Array.from(itemsOf(value), idOf).sort().join()}`;
    if (isDate(value)) return `d${timeOf(value)}`;
    return isBytes(value) ? `b${value.join()}` : undefined;
  };

  const visit = (value: unknown, depth: number): number => {
    if (typeof value === "string") return intern(`"${value}`);
    let id = byIdentity.get(value);
    if (id !== undefined) return id;
    byIdentity.set(value, (id = next++));
    if (typeof value !== "object" || value === null || depth > MAX_DEPTH) return id;
    const content = contentOf(value, (part) => visit(part, depth + 1));
    if (content !== undefined) byIdentity.set(value, (id = intern(content)));
    return id;
  };
  return (value) => visit(value, 0);
};
