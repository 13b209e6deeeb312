import { setField, type Fields } from "../core/container.js";
import { MAX_BIGINT_DIGITS } from "../core/limits.js";
import { shorten } from "../values/show.js";
import { inexactNumber } from "./numbers.js";
import { Refusal } from "./refusal.js";

// `JSON.parse` rounds large integers, drops repeated keys in silence, has no depth limit, and quotes its input in
// errors that differ between engines. But nothing builds values in less memory. So the text is scanned for those faults
// first, and the numbers that were rounded are put right afterwards.

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
/** With so few digits and no exponent, a number is neither too large nor rounded to a whole one. */
const SHORT_NUMBER = /-?(?:0|[1-9]\d{0,8})(?:\.\d{1,6})?(?![\d.eE])/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\dA-Fa-f]{4})/y;
const WORDS = ["true", "false", "null"];

/** The usual mistakes of a file that was edited by hand, by the character that gives them away. */
function hintFor(character: string | undefined): string {
  if (character === undefined) return ", but the text ends";
  if (character === "/" || character === "#") return "; JSON has no comments";
  if (character === "`") return "; take off the Markdown fence";
  if (character === "N" || character === "I") return "; JSON has no NaN, Infinity or None";
  if ("'‘’“”„".includes(character)) return '; JSON quotes with straight double quotes, "';
  return /[\s\u200b]/.test(character) ? "; there is an invisible character, such as a no-break space" : "";
}

type Path = readonly (string | number)[];

/** Throws a `Refusal` unless the text is JSON within the limits. Tells `onInexact` of each number that needs mending. */
function scan(text: string, maxDepth: number, onInexact: (path: Path, value: unknown) => void): void {
  const path: (string | number)[] = [];
  let at = 0;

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

  /** Says whether the string had an escape in it. */
  function skipString(): boolean {
    let hasEscape = false;
    for (let code = text.charCodeAt(++at); code !== 0x22; code = text.charCodeAt(at)) {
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
    return hasEscape;
  }

  function skipNumber(): void {
    SHORT_NUMBER.lastIndex = NUMBER.lastIndex = at;
    if (SHORT_NUMBER.test(text)) {
      at = SHORT_NUMBER.lastIndex;
      return;
    }
    const [token] = NUMBER.exec(text) ?? expected("a value");
    if (/[.eE]/.test(token) ? !Number.isFinite(Number(token)) : token.length > MAX_BIGINT_DIGITS)
      fail("a number is too large to be read");
    const inexact = inexactNumber(token);
    if (inexact !== undefined) onInexact(path, inexact);
    at += token.length;
  }

  function readKey(seen: Set<string>): string {
    const start = at;
    if (text[at] !== '"') expected("a key in double quotes");
    const key = skipString() ? (JSON.parse(text.slice(start, at)) as string) : text.slice(start + 1, at - 1);
    if (seen.size === seen.add(key).size) {
      const place = [...path, key].map((step) => (typeof step === "string" ? shorten(step) : step));
      throw new Refusal({ code: "duplicateKey", path: place, message: "must not repeat an earlier key" });
    }
    if (peek() !== ":") expected('":"');
    at++;
    return key;
  }

  function skipList(close: "]" | "}"): void {
    if (path.length >= maxDepth) {
      const message = `must not be nested more than ${maxDepth} levels deep`;
      throw new Refusal({ code: "depth", path: [], message, max: maxDepth });
    }
    let keys: Set<string> | undefined;
    at++;
    for (let index = 0; peek() !== close; index++) {
      const key = close === "]" ? index : readKey((keys ??= new Set()));
      path.push(key);
      skipValue();
      path.pop();
      if (peek() === close) break;
      if (text[at] !== ",") expected(`"," or "${close}"`);
      at++;
      if (peek() === close) fail("JSON allows no comma after the last item");
    }
    at++;
  }

  function skipValue(): void {
    const first = peek();
    if (first === '"') skipString();
    else if (first === "[") skipList("]");
    else if (first === "{") skipList("}");
    else {
      const word = first > "9" ? WORDS.find((one) => text.startsWith(one, at)) : undefined;
      if (word) at += word.length;
      else skipNumber();
    }
  }

  skipValue();
  peek();
  if (at < text.length) expected("the end of the text");
}

export interface Document {
  readonly root: unknown;
  /** Whether the root holds anything that `inexactNumber` made. */
  readonly hasInexactNumbers: boolean;
}

export function readJsonText(text: string, maxDepth: number): Document {
  let count = 0;
  scan(text, maxDepth, () => count++);
  let root: unknown = JSON.parse(text);
  if (count === 0) return { root, hasInexactNumbers: false };
  scan(text, maxDepth, (path, value) => {
    let owner = root as Fields;
    for (let level = 0; level < path.length - 1; level++) owner = owner[path[level]] as Fields;
    if (path.length === 0) root = value;
    else setField(owner, path.at(-1) as string, value);
  });
  return { root, hasInexactNumbers: true };
}
