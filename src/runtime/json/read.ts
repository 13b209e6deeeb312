import { parseContext } from "../core/context.js";
import { MAX_DEPTH } from "../core/limits.js";
import type { Node } from "../core/node.js";
import { resultOf } from "../core/pipeline.js";
import { holdsSecret } from "../core/walk.js";
import type { ParseOptions, Result } from "../types/schema.js";
import { createPathMasker } from "../values/scrub.js";
import { decodeText } from "./encoding.js";
import { Refusal, tooLarge, verifyLimit, type JsonIssue } from "./refusal.js";
import { readJsonText, type Document } from "./syntax.js";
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
  node: Node,
  input: JsonInput,
  { maxBytes = DEFAULT_MAX_BYTES, maxDepth = MAX_DEPTH }: JsonOptions = {},
): Result<Document, JsonIssue> {
  verifyLimit("maxBytes", maxBytes);
  verifyLimit("maxDepth", maxDepth, 1000);
  try {
    return { ok: true, value: readJsonText(toText(input, maxBytes), maxDepth) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const { issue } = error;
    // The parser does not know which keys are under a secret.
    const path = issue.path.length > 0 && holdsSecret(node) ? createPathMasker(wired(node))(issue.path) : issue.path;
    return { ok: false, issues: [{ ...issue, path }] };
  }
}

/** Uses the document up: its arrays become the result's, so that the two do not fill the memory side by side. */
export function validateDocument(
  node: Node,
  { root, hasInexactNumbers }: Document,
  options?: ParseOptions,
): Result<unknown> {
  const context = { ...parseContext(options), disposable: true, hasInexactNumbers };
  return resultOf(wired(node).run(undefinedAsNull(node)(root), context, 0), context);
}

export function readJson(node: Node, input: JsonInput, options?: JsonOptions): Result<unknown> {
  const document = readDocument(node, input, options);
  return document.ok ? validateDocument(node, document.value, options) : document;
}
