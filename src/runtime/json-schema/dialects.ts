import type { Node } from "../core/node.js";

export type JsonSchema = Record<string, unknown>;

export type Target = "draft-2020-12" | "draft-07" | "openapi-3.0" | "openapi-3.1";

/** What the targets spell differently. */
interface Dialect {
  readonly header: JsonSchema;
  /** The keys from the root of the document to the named definitions. */
  readonly definitions: readonly string[];
  /** OpenAPI 3.0 has no `propertyNames`, no list of item schemas, and patterns without Unicode classes. */
  readonly isLimited: boolean;
  readonly nothing: JsonSchema;
  readonly base64: JsonSchema;
  readonly exclusive: (side: "Minimum" | "Maximum", limit: number) => JsonSchema;
  readonly tuple: (items: JsonSchema[]) => JsonSchema;
}

/** A dialect, with the names that a document gives to fields and to the values of enumerations. */
export interface Style extends Dialect {
  readonly namesOf: (node: Node) => readonly unknown[];
}

const draft2020: Dialect = {
  header: { $schema: "https://json-schema.org/draft/2020-12/schema" },
  definitions: ["$defs"],
  isLimited: false,
  nothing: { type: "null" },
  base64: { contentEncoding: "base64" },
  exclusive: (side, limit) => ({ [`exclusive${side}`]: limit }),
  tuple: (items) => ({ prefixItems: items }),
};

export const DIALECTS: Readonly<Record<Target, Dialect>> = {
  "draft-2020-12": draft2020,
  "draft-07": {
    ...draft2020,
    header: { $schema: "http://json-schema.org/draft-07/schema#" },
    definitions: ["definitions"],
    tuple: (items) => ({ items }),
  },
  "openapi-3.1": { ...draft2020, header: {}, definitions: ["components", "schemas"] },
  "openapi-3.0": {
    header: {},
    definitions: ["components", "schemas"],
    isLimited: true,
    nothing: { type: "string", nullable: true, enum: [null] },
    base64: { format: "byte" },
    exclusive: (side, limit) => ({ [side.toLowerCase()]: limit, [`exclusive${side}`]: true }),
    tuple: (items) => ({ items: { anyOf: items } }),
  },
};

const TIGHTER: Readonly<Record<string, (left: number, right: number) => number>> = { min: Math.max, max: Math.min };

/** A schema that demands what both do. */
export function both(base: JsonSchema, more: JsonSchema): JsonSchema {
  const merged = { ...base };
  // Older drafts ignore the neighbours of `$ref`, and OpenAPI 3.0's exclusive flag belongs to the bound beside it.
  const isFlagged = [base, more].some((schema) => schema.exclusiveMinimum === true || schema.exclusiveMaximum === true);
  if ("$ref" in base) return { allOf: [base, more] };
  for (const [keyword, value] of Object.entries(more)) {
    const tighter = TIGHTER[keyword.slice(0, 3)] as (typeof TIGHTER)[string] | undefined;
    if (!(keyword in base) && keyword !== "properties") merged[keyword] = value;
    else if (keyword === "type" && (base.type === value || (base.type === "number" && value === "integer")))
      merged.type = value;
    else if (tighter && !isFlagged) merged[keyword] = tighter(base[keyword] as number, value as number);
    else return { ...base, allOf: [...((base.allOf as JsonSchema[] | undefined) ?? []), more] };
  }
  return merged;
}
