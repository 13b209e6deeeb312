import { MAX_DEPTH } from "../core/context.js";
import type { Node } from "../core/node.js";
import type { ParseOptions, Result } from "../types/schema.js";
import { decodeText } from "./encoding.js";
import { Refusal, tooLarge, verifyLimit, type JsonIssue } from "./refusal.js";
import { readJsonText } from "./syntax.js";
import { undefinedAsNull, wired } from "./wire.js";

export interface JsonOptions extends ParseOptions {
  /** Longer input is refused unread. Text counts as UTF-8. The default is 16 MiB. */
  readonly maxBytes?: number;
  /** The default is 256 levels, and the most is 1,000. */
  readonly maxDepth?: number;
}

export type JsonInput = string | ArrayBufferLike | ArrayBufferView;

const DEFAULT_MAX_BYTES = 16 * 1024 * 1024;

function toText(input: JsonInput, maxBytes: number): string {
  if (typeof input === "string") {
    const isTooLong =
      input.length > maxBytes || (input.length * 3 > maxBytes && new TextEncoder().encode(input).length > maxBytes);
    if (isTooLong) throw new Refusal(tooLarge(maxBytes));
    return input.startsWith("\uFEFF") ? input.slice(1) : input;
  }
  if (typeof (input as Partial<ArrayBuffer> | undefined)?.byteLength !== "number") {
    throw new TypeError("JSON input must be text or bytes. For a value that is already parsed, use wire(schema).parse");
  }
  if (input.byteLength > maxBytes) throw new Refusal(tooLarge(maxBytes));
  return decodeText(
    ArrayBuffer.isView(input)
      ? new Uint8Array(input.buffer, input.byteOffset, input.byteLength)
      : new Uint8Array(input),
  );
}

export function readDocument(
  input: JsonInput,
  { maxBytes = DEFAULT_MAX_BYTES, maxDepth = MAX_DEPTH }: JsonOptions = {},
): Result<unknown, JsonIssue> {
  verifyLimit("maxBytes", maxBytes);
  verifyLimit("maxDepth", maxDepth, 1000);
  try {
    return { ok: true, value: readJsonText(toText(input, maxBytes), maxDepth) };
  } catch (error) {
    if (error instanceof Refusal) return { ok: false, issues: [error.issue] };
    throw error;
  }
}

export const validateDocument = (node: Node, document: unknown, options?: ParseOptions): Result<unknown> =>
  wired(node).tryParse(undefinedAsNull(node)(document), options);

export function readJson(node: Node, input: JsonInput, options?: JsonOptions): Result<unknown> {
  const document = readDocument(input, options);
  return document.ok ? validateDocument(node, document.value, options) : document;
}
