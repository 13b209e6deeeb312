import { tooLarge, verifyLimit } from "../json/refusal.js";
import type { Issue } from "../types/issue.js";
import type { Status } from "./problem.js";

export interface Rejection {
  readonly status: Status;
  readonly issues: readonly Issue[];
}

export const reject = (status: Status, code: string, message: string): Rejection => ({
  status,
  issues: [{ code, path: [], message }],
});

export const mediaTypeOf = (request: Request): string =>
  (request.headers.get("content-type") ?? "").split(";")[0].trim().toLowerCase();

/** Reads a body, and stops reading as soon as it is past the limit, whatever `Content-Length` claimed. */
export async function readBody(
  request: Request,
  maxBytes: number,
  charsets: RegExp,
): Promise<Uint8Array<ArrayBuffer> | Rejection> {
  verifyLimit("maxBytes", maxBytes);
  const { headers, body } = request;
  if (request.bodyUsed)
    throw new TypeError("The request's body has already been read. Read it once, or pass request.clone().");
  const charset = /;\s*charset\s*=\s*"?([^\s;"]*)/i.exec(headers.get("content-type") ?? "")?.[1];
  if (charset && !charsets.test(charset)) return reject(415, "mediaType", "must be in the character set UTF-8");
  if (!/^(?:identity)?$/i.test(headers.get("content-encoding") ?? ""))
    return reject(415, "mediaType", "must not be compressed");
  const excess: Rejection = { status: 413, issues: [tooLarge(maxBytes)] };
  if (Number(headers.get("content-length")) > maxBytes) return excess;

  const chunks: Uint8Array[] = [];
  let size = 0;
  const reader = (body as ReadableStream<Uint8Array> | null)?.getReader();
  try {
    for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
      size += chunk.value.byteLength;
      if (size > maxBytes) {
        // Not awaited: the cancellation of a cloned body settles only when its twin is cancelled too.
        reader?.cancel().catch(() => undefined);
        return excess;
      }
      chunks.push(chunk.value);
    }
  } catch {
    return reject(400, "syntax", "ended before its body was complete");
  }
  const bytes = new Uint8Array(size);
  chunks.reduce((offset, chunk) => (bytes.set(chunk, offset), offset + chunk.byteLength), 0);
  return bytes;
}
