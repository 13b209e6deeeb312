import { setField, type Fields } from "../core/container.js";
import { MAX_BIGINT_DIGITS } from "../values/text.js";
import { Refusal } from "./refusal.js";

// `JSON.parse` rounds large integers, drops repeated keys in silence, has no depth limit, and quotes its input in
// errors that differ between engines.

const NUMBER = /-?(?:0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\dA-Fa-f]{4})/y;
const WORDS = [
  ["true", true],
  ["false", false],
  ["null", null],
] as const;

/** The usual mistakes of a file that was edited by hand, by the character that gives them away. */
function hintFor(character: string | undefined): string {
  if (character === undefined) return ", but the text ends";
  if (character === "/" || character === "#") return "; JSON has no comments";
  if (character === "`") return "; take off the Markdown fence";
  if (character === "N" || character === "I") return "; JSON has no NaN, Infinity or None";
  if ("'‘’“”„".includes(character)) return '; JSON quotes with straight double quotes, "';
  return /[\s\u200b]/.test(character) ? "; there is an invisible character, such as a no-break space" : "";
}

/** The arrays and objects that the parser made with a bigint somewhere inside. */
export const holdsBigint = /* @__PURE__ */ new WeakSet<object>();

/** Reads JSON text. An integer beyond the safe range becomes a bigint. */
export function readJsonText(text: string, maxDepth: number): unknown {
  const path: (string | number)[] = [];
  let at = 0;
  let bigints = 0;

  function fail(problem: string): never {
    let line = 1;
    let lineStart = 0;
    for (const { index, 0: lineEnd } of text.slice(0, at).matchAll(/\r\n?|\n/g)) {
      line++;
      lineStart = index + lineEnd.length;
    }
    const column = at - lineStart + 1;
    throw new Refusal({
      code: "syntax",
      path: [],
      message: `is not JSON at line ${line}, column ${column}: ${problem}`,
      line,
      column,
    });
  }

  const expected = (what: string): never => fail(`expected ${what}${hintFor(text.at(at))}`);

  /** Skips white space, and gives the next character. */
  function peek(): string {
    for (let code = text.charCodeAt(at); code === 32 || code === 10 || code === 13 || code === 9;)
      code = text.charCodeAt(++at);
    return text[at];
  }

  function readString(): string {
    const start = at++;
    let hasEscape = false;
    for (let code = text.charCodeAt(at); code !== 0x22; code = text.charCodeAt(at)) {
      if (code === 0x5c) {
        ESCAPE.lastIndex = at;
        if (!ESCAPE.test(text)) fail("a backslash must start an escape; write one in a path as two");
        at = ESCAPE.lastIndex;
        hasEscape = true;
      } else if (code >= 0x20) at++;
      else if (at < text.length) fail("a line break, tab or other control character in a string must be escaped");
      else expected("a closing quote");
    }
    at++;
    return hasEscape ? (JSON.parse(text.slice(start, at)) as string) : text.slice(start + 1, at - 1);
  }

  function readNumber(): number | bigint {
    NUMBER.lastIndex = at;
    const [token, fraction, exponent] = NUMBER.exec(text) ?? expected("a value");
    const value = Number(token);
    const isWide = !fraction && !exponent && !Number.isSafeInteger(value);
    if (isWide ? token.length > MAX_BIGINT_DIGITS : !Number.isFinite(value)) fail("a number is too large to be read");
    at += token.length;
    if (isWide) bigints++;
    return isWide ? BigInt(token) : value;
  }

  function readList<Container extends object>(container: Container, close: string, readEntry: () => void): Container {
    const before = bigints;
    if (path.length >= maxDepth) {
      throw new Refusal({ code: "depth", path: [], message: `must not be nested more than ${maxDepth} levels deep` });
    }
    at++;
    while (peek() !== close) {
      readEntry();
      if (peek() === close) break;
      if (text[at] !== ",") expected(`"," or "${close}"`);
      at++;
      if (peek() === close) fail("JSON allows no comma after the last item");
    }
    at++;
    if (bigints > before) holdsBigint.add(container);
    return container;
  }

  function readAt(key: string | number): unknown {
    path.push(key);
    const value = readValue();
    path.pop();
    return value;
  }

  function readValue(): unknown {
    const first = peek();
    if (first === '"') return readString();
    if (first === "[") {
      const items: unknown[] = [];
      return readList(items, "]", () => items.push(readAt(items.length)));
    }
    if (first === "{") {
      const fields: Fields = {};
      return readList(fields, "}", () => {
        const key = text[at] === '"' ? readString() : expected("a key in double quotes");
        if (Object.hasOwn(fields, key))
          throw new Refusal({ code: "duplicateKey", path: [...path, key], message: "must not repeat an earlier key" });
        if (peek() !== ":") expected('":"');
        at++;
        setField(fields, key, readAt(key));
      });
    }
    for (const [word, value] of WORDS) {
      if (first === word[0] && text.startsWith(word, at)) {
        at += word.length;
        return value;
      }
    }
    return readNumber();
  }

  const value = readValue();
  peek();
  if (at < text.length) expected("the end of the text");
  return value;
}
