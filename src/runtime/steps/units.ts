import { defineCount } from "../core/step.js";

/** A way to measure text. Units are values, so that a bundle holds only those in use. */
export interface Unit<Name extends string = "utf8" | "utf16" | "graphemes"> {
  readonly name: Name;
  readonly count: (text: string) => number;
  /** Stands in for `defineCount`, with this unit's noun and its own test of the range. */
  readonly check: typeof defineCount;
}

const defineUnit = <Name extends string>(name: Name, noun: string, count: (text: string) => number): Unit<Name> => ({
  name,
  count,
  check(kind, args, wording, _noun, _test, range) {
    const { min = 0, max = Infinity } = range;
    const test = (text: unknown): boolean => {
      const found = count(text as string);
      return found >= min && found <= max;
    };
    return defineCount(kind, args, wording, noun, test, { ...range, unit: name });
  },
});

let segmenter: Intl.Segmenter | undefined;

/** Segments in windows, because `Intl.Segmenter` takes time quadratic in the length of its text on some engines. */
export function* eachGrapheme(text: string): Generator<string> {
  segmenter ??= new Intl.Segmenter();
  for (let start = 0, size = 256; start < text.length;) {
    const end = start + size + ((text.codePointAt(start + size - 1) ?? 0) > 0xffff ? 1 : 0);
    const window = text.slice(start, end);
    let used = 0;
    for (const { segment } of segmenter.segment(window)) {
      // The last segment may go on past the window.
      if (end < text.length && used + segment.length === window.length) break;
      yield segment;
      used += segment.length;
      if (size > 256) break;
    }
    start += used;
    size = used === 0 ? size * 2 : 256;
  }
}

/** Bytes of UTF-8: `maxLength(16, { unit: utf8 })`. */
export const utf8: Unit<"utf8"> = /* @__PURE__ */ defineUnit(
  "utf8",
  "byte",
  (text) => new TextEncoder().encode(text).length,
);

/** UTF-16 code units, which is what `text.length` counts. */
export const utf16: Unit<"utf16"> = /* @__PURE__ */ defineUnit("utf16", "UTF-16 unit", (text) => text.length);

/** Characters as a reader sees them: a flag or a family emoji is one. */
export const graphemes: Unit<"graphemes"> = /* @__PURE__ */ defineUnit("graphemes", "character", (text) => {
  if (!/[^ -~]/.test(text)) return text.length;
  let count = 0;
  for (const segments = eachGrapheme(text); !segments.next().done;) count++;
  return count;
});
