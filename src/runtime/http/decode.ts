import { reject, type Rejection } from "./body.js";
import type { Pair } from "./submitted.js";

// The platform's decoders put a replacement character for bytes that are not UTF-8, and so lose them in silence.

const notUtf8 = (): Rejection => reject(400, "encoding", "must be encoded as UTF-8");

const strictDecoder = (): { decode: (bytes: Uint8Array) => string } =>
  new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

const AMPERSAND = 0x26;
const EQUALS = 0x3d;
const PERCENT = 0x25;
const PLUS = 0x2b;
const SPACE = 0x20;

const hexDigit = (byte: number): number => parseInt(String.fromCharCode(byte), 16);

/** Parses application/x-www-form-urlencoded as the WHATWG URL Standard does. It writes over the bytes. */
export function decodePairs(bytes: Uint8Array): Pair[] | Rejection {
  const decoder = strictDecoder();
  const decode = (start: number, end: number): string => {
    let size = start;
    for (let at = start; at < end; at++) {
      const escaped =
        bytes[at] === PERCENT && at + 2 < end ? hexDigit(bytes[at + 1]) * 16 + hexDigit(bytes[at + 2]) : NaN;
      if (Number.isNaN(escaped)) bytes[size++] = bytes[at] === PLUS ? SPACE : bytes[at];
      else {
        bytes[size++] = escaped;
        at += 2;
      }
    }
    return size > start ? decoder.decode(bytes.subarray(start, size)) : "";
  };

  const pairs: Pair[] = [];
  try {
    for (let start = 0, end = 0; start < bytes.length; start = ++end) {
      let equals = Infinity;
      for (; end < bytes.length && bytes[end] !== AMPERSAND; end++)
        if (bytes[end] === EQUALS) equals = Math.min(equals, end);
      if (end > start) pairs.push([decode(start, Math.min(equals, end)), decode(Math.min(equals + 1, end), end)]);
    }
  } catch {
    return notUtf8();
  }
  return pairs;
}

/** Whether every part that is not a file is UTF-8. */
function hasUtf8Text(body: Uint8Array, contentType: string): boolean {
  const boundary = /;\s*boundary\s*=\s*(?:"([^"]*)"|([^\s;]*))/i.exec(contentType);
  const delimiter = `\r\n--${boundary?.[1] ?? boundary?.[2] ?? ""}`;
  // One character for each byte, so that positions in the text are positions in the body.
  let text = "";
  for (let at = 0; at < body.length; at += 8192) text += String.fromCharCode(...body.subarray(at, at + 8192));
  const decoder = strictDecoder();
  let start = 0;
  try {
    for (const part of text.split(delimiter)) {
      const isFile = /;\s*filename\*?\s*=/i.test(part.split("\r\n\r\n", 1)[0]);
      if (!isFile) decoder.decode(body.subarray(start, start + part.length));
      start += part.length + delimiter.length;
    }
    return true;
  } catch {
    return false;
  }
}

export async function decodeMultipart(body: Uint8Array<ArrayBuffer>, contentType: string): Promise<Pair[] | Rejection> {
  let pairs: Pair[];
  try {
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- The warning is about unbounded bodies, and this one is bounded.
    pairs = [...(await new Response(body, { headers: { "content-type": contentType } }).formData())];
  } catch {
    return reject(400, "syntax", "is not well-formed multipart/form-data");
  }
  const mayHaveLostBytes = pairs.flat().some((text) => typeof text === "string" && text.includes("\uFFFD"));
  return mayHaveLostBytes && !hasUtf8Text(body, contentType) ? notUtf8() : pairs;
}
