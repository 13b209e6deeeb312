import { nodeOf } from "../core/define.js";
import { NewtypeError } from "../core/error.js";
import type { Node } from "../core/node.js";
import type { JsonOf } from "../types/json.js";
import type { Result, SchemaLike, SchemaOf } from "../types/schema.js";
import { insist } from "../values/assume.js";
import { readJson, type JsonInput, type JsonOptions } from "./read.js";
import { verifyLimit, type JsonIssue } from "./refusal.js";
import { wired } from "./wire.js";
import { writeJson } from "./write.js";

export type { JsonIssue, JsonOf, JsonOptions };

/** What `wire` returns. A typed client takes its input type for the body that it has to send. */
export interface WireSchema<Given extends SchemaLike> extends SchemaOf<"coerce", [], Given> {
  readonly "~input": JsonOf<Given>;
}

/** Like `parseJson`, but returns the issues. */
export const tryParseJson = <Given extends SchemaLike>(
  schema: Given,
  input: JsonInput,
  options?: JsonOptions,
): Result<Given["~output"], Given["~issue"] | JsonIssue> => readJson(nodeOf(schema), input, options);

/** Decodes and validates JSON text or bytes in one step. Throws a `NewtypeError`. */
export function parseJson<Given extends SchemaLike>(
  schema: Given,
  input: JsonInput,
  options?: JsonOptions,
): Given["~output"] {
  const node = nodeOf(schema);
  const result = readJson(node, input, options);
  if (result.ok) return result.value;
  throw new NewtypeError(result.issues, node.name);
}

/** Writes JSON that `parseJson` reads back as an equal value. Secrets are written as they are. */
export function toJson<Given extends SchemaLike>(
  schema: Given,
  value: Given["~output"],
  { indent = 0 }: { readonly indent?: number } = {},
): string {
  verifyLimit("indent", indent, 10);
  insist(schema, value);
  return writeJson(nodeOf(schema), value, indent);
}

/** A schema for JSON that a framework has already parsed: it reads aliases, dates and the rest as `parseJson` does. */
export const wire = <Given extends SchemaLike>(schema: Given): WireSchema<Given> =>
  wired(nodeOf(schema)) as Node & WireSchema<Given>;
