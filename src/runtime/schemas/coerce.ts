import { createAdapter, type Convert } from "../core/adapt.js";
import { report } from "../core/context.js";
import { nodeOf, typeIssue } from "../core/define.js";
import type { Node } from "../core/node.js";

import type { ParseOptions, Result, SchemaLike, SchemaOf } from "../types/schema.js";
import { TEXT_READERS, textToLiteral } from "../values/text.js";

/** How a node reads text, if it is of a kind that text can spell. */
export const textConverter = ({ kind, values = [] }: Node): Convert | undefined => {
  if (kind === "literal") return (input) => (typeof input === "string" ? textToLiteral(input, values) : input);
  const reader = (TEXT_READERS as Partial<Record<string, (typeof TEXT_READERS)["number"]>>)[kind];
  if (!reader) return undefined;
  const issue = typeIssue(kind, reader.expected);
  return (input, context) => (typeof input === "string" ? (reader.read(input) ?? report(context, issue)) : input);
};

const WHEN_BLANK: Partial<Record<Node["kind"], { readonly value: null | undefined }>> = {
  optional: { value: undefined },
  default: { value: undefined },
  nullable: { value: null },
};

const coerced = /* @__PURE__ */ createAdapter("text", (node) => {
  const blank = WHEN_BLANK[node.kind];
  if (blank) {
    // `PORT=` is a variable without a value, unless empty text is a value of the schema.
    return { convert: (input) => (input === "" && !node.parts[0].is("") ? blank.value : input) };
  }
  const convert = textConverter(node);
  return { convert, coerced: convert && true };
});

/**
 * Also accepts text wherever the schema has a number, bigint, boolean, date or literal, at any depth. Only what a
 * person would mean is read: "", "0x10" and "1,5" are refused, and "false" is false. Where a value may be
 * missing, "" is missing, unless the schema accepts it.
 */
export const coerce = <Inner extends SchemaLike>(inner: Inner): SchemaOf<"coerce", [], Inner> =>
  coerced(nodeOf(inner)) as Node & SchemaOf<"coerce", [], Inner>;

/** Like `fromText`, but returns the issues. */
export const tryFromText = <Given extends SchemaLike>(
  schema: Given,
  text: string,
  options?: ParseOptions,
): Result<Given["~output"], Given["~issue"]> => coerced(nodeOf(schema)).tryParse(text, options);

/** Reads a value from text, such as a command-line argument: `fromText(Percent, "42")`. */
export const fromText = <Given extends SchemaLike>(
  schema: Given,
  text: string,
  options?: ParseOptions,
): Given["~output"] => coerced(nodeOf(schema)).parse(text, options);
