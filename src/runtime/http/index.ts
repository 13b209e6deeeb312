import { nodeOf } from "../core/define.js";
import { readDocument, validateDocument, type JsonOptions } from "../json/read.js";
import type { Issue } from "../types/issue.js";
import type { ParseOptions, Result, SchemaLike } from "../types/schema.js";
import { mediaTypeOf, readBody, reject, type Rejection } from "./body.js";
import { decodeMultipart, decodePairs } from "./decode.js";
import { formReader } from "./form.js";
import { toProblem, toResponse, type Problem } from "./problem.js";
import { Submitted, type Pair } from "./submitted.js";

export type { Problem };

export interface QueryOptions extends ParseOptions {
  /** Makes the response for a failure, in place of the default `application/problem+json` one. */
  readonly respond?: (problem: Problem, issues: readonly Issue[]) => Response;
}

export interface BodyOptions extends QueryOptions, Pick<JsonOptions, "maxDepth"> {
  /** A longer body gets status 413. The default is 1 MiB. */
  readonly maxBytes?: number;
}

/** A valid value, or the response to send. */
export type Read<Value> =
  | { readonly ok: true; readonly value: Value }
  | { readonly ok: false; readonly response: Response; readonly problem: Problem; readonly issues: readonly Issue[] };

const DEFAULT_MAX_BYTES = 1024 * 1024;

function answer(outcome: Result<unknown> | Rejection, { respond = toResponse }: QueryOptions): Read<unknown> {
  if ("ok" in outcome && outcome.ok) return outcome;
  const problem = toProblem("status" in outcome ? outcome.status : 422, outcome.issues);
  return { ok: false, response: respond(problem, outcome.issues), problem, issues: outcome.issues };
}

/** Reads a JSON body as `parseJson` does. */
export async function readJson<Given extends SchemaLike>(
  schema: Given,
  request: Request,
  options: BodyOptions = {},
): Promise<Read<Given["~output"]>> {
  const node = nodeOf(schema);
  const { maxBytes = DEFAULT_MAX_BYTES } = options;
  const isJson = /^application\/(?:[\w.+-]+\+)?json$/.test(mediaTypeOf(request));
  const body = isJson
    ? await readBody(request, maxBytes, /^(?:utf-?8|utf-16(?:[lb]e)?|us-ascii)$/i)
    : reject(415, "mediaType", "must have the media type application/json");
  if ("status" in body) return answer(body, options);
  const document = readDocument(node, body, { ...options, maxBytes });
  return answer(
    document.ok ? validateDocument(node, document.value, options) : { status: 400, issues: document.issues },
    options,
  );
}

const validatePairs = (schema: SchemaLike, pairs: Pair[] | Rejection, options: QueryOptions): Read<unknown> =>
  answer(
    Array.isArray(pairs)
      ? formReader(nodeOf(schema)).tryParse(new Submitted(pairs, { isWhole: true }), options)
      : pairs,
    options,
  );

/** Reads a form, URL-encoded or multipart. Text is coerced, and empty fields and checkboxes mean what browsers mean. */
export async function readForm<Given extends SchemaLike>(
  schema: Given,
  request: Request,
  options: Omit<BodyOptions, "maxDepth"> = {},
): Promise<Read<Given["~output"]>> {
  const mediaType = mediaTypeOf(request);
  const isMultipart = mediaType === "multipart/form-data";
  const body =
    isMultipart || mediaType === "application/x-www-form-urlencoded"
      ? await readBody(request, options.maxBytes ?? DEFAULT_MAX_BYTES, /^(?:utf-?8|us-ascii)$/i)
      : reject(415, "mediaType", "must have the media type application/x-www-form-urlencoded or multipart/form-data");
  if ("status" in body) return answer(body, options);
  return validatePairs(
    schema,
    isMultipart ? await decodeMultipart(body, request.headers.get("content-type") ?? "") : decodePairs(body),
    options,
  );
}

/** Reads the query string, as `readForm` reads a form. */
export const readQuery = <Given extends SchemaLike>(
  schema: Given,
  request: Pick<Request, "url">,
  options: QueryOptions = {},
): Read<Given["~output"]> =>
  validatePairs(
    schema,
    decodePairs(new TextEncoder().encode(/^[^?#]*\?([^#]*)/.exec(request.url)?.[1] ?? "")),
    options,
  );
