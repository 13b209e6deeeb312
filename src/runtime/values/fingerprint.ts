import { MAX_DEPTH } from "../core/limits.js";
import { entriesOf, isBytes, isDate, isMap, isPlainObject, isSet, itemsOf, timeOf } from "./kinds.js";

/** V8 hashes a longer string by its length alone, which would make a table of long texts quadratic. */
const LONGEST_HASHED = 16_000;

const INLINE_LENGTH = 64;

/**
 * Makes a function that gives structurally equal values the same short text, in time linear in their size. Class
 * instances, cycles, arrays with holes and whatever lies past the depth limit are told apart by identity.
 */
export const createFingerprinter = (): ((value: unknown) => string) => {
  const byIdentity = new Map<unknown, string>();
  const byContent = new Map<string, string>();

  /** Short content stands for itself, and longer content gets a number. No mark is the start of another. */
  const markOf = (content: string): string => {
    if (content.length <= INLINE_LENGTH) return `${content.length}:${content}`;
    if (content.length > LONGEST_HASHED) {
      let pieces = "+";
      for (let at = 0; at < content.length; at += LONGEST_HASHED)
        pieces += markOf(content.slice(at, at + LONGEST_HASHED));
      return markOf(pieces);
    }
    let mark = byContent.get(content);
    if (mark === undefined) byContent.set(content, (mark = `#${byContent.size};`));
    return mark;
  };

  const contentOf = (value: object, markPart: (part: unknown) => string): string | undefined => {
    const unordered = (marks: string[]): string => marks.sort().join("");
    if (Array.isArray(value)) {
      let content = "a";
      for (let index = 0; index < value.length; index++) {
        if (!(index in value)) return undefined;
        content += markPart(value[index]);
      }
      return content;
    }
    if (isPlainObject(value))
      return `o${unordered(Object.keys(value).map((key) => markOf(key) + markPart(value[key])))}`;
    if (isMap(value))
      return `m${unordered(Array.from(entriesOf(value), ([key, item]) => markPart(key) + markPart(item)))}`;
    if (isSet(value)) return `s${unordered(Array.from(itemsOf(value), markPart))}`;
    if (isDate(value)) return `d${timeOf(value)}`;
    return isBytes(value) ? `b${value.join()}` : undefined;
  };

  const visit = (value: unknown, depth: number): string => {
    if (typeof value === "string") return markOf(`"${value}`);
    if (typeof value === "bigint") return markOf(`n${value.toString(16)}`);
    if (value === null || value === undefined || typeof value === "number" || typeof value === "boolean")
      return `=${value};`;
    let mark = byIdentity.get(value);
    if (mark !== undefined) return mark;
    byIdentity.set(value, (mark = `@${byIdentity.size};`));
    const content =
      typeof value === "object" && depth <= MAX_DEPTH ? contentOf(value, (part) => visit(part, depth + 1)) : undefined;
    if (content !== undefined) byIdentity.set(value, (mark = markOf(content)));
    return mark;
  };
  return (value) => visit(value, 0);
};
