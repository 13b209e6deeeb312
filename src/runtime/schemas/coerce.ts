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
  const issue = typeIssue(reader.expected);
  return (input, context) => (typeof input === "string" ? (reader.read(input) ?? report(context, issue)) : input);
};

const coerced = /* @__PURE__ */ createAdapter((node) => {
  const convert = textConverter(node);
  return { convert, coerced: convert && true };
});

/**
 * Also accepts text wherever the schema has a number, bigint, boolean, date or literal, at any depth. Only what a
 * person would mean is read: "", "0x10" and "1,5" are refused, and "false" is false.
 */
export const coerce = <Inner extends SchemaLike>(inner: Inner): SchemaOf<"coerce", [], Inner> =>
  coerced(nodeOf(inner)) as never;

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
