import type { Node } from "../core/node.js";
import { holdsSecret, nodesIn } from "../core/walk.js";
import { writeJson } from "../json/write.js";
import { descriptionOf } from "../steps/describe.js";
import type { JsonSchema } from "./dialects.js";

/** The kinds whose values in the program are not JSON data. */
export const NOT_DATA = /^(?:float|bigint|date|bytes|map|set)$/;

export interface Setting {
  /** Whether the document describes the JSON form, and not the program's values. */
  readonly isWire: boolean;
  readonly isInSecret: boolean;
  /** OpenAPI 3.0 has one `example` in place of a list. */
  readonly isLimited: boolean;
}

/** Those of a node's values that a document may show, as it shows them. */
function shown(node: Node, values: readonly unknown[], { isWire, isInSecret }: Setting): unknown[] {
  if (values.length === 0 || isInSecret || holdsSecret(node)) return [];
  const isData = !nodesIn(node).some(({ kind }) => kind === "instance" || NOT_DATA.test(kind));
  return values.flatMap((value) => {
    if (value === undefined) return [];
    try {
      const json: unknown = JSON.parse(writeJson(node, value));
      return isWire ? [json] : isData ? [value] : [];
    } catch {
      // It has no JSON form, as an instance of a class has none.
      return [];
    }
  });
}

/** The keywords that tell a reader about a node, and that demand nothing: its description, examples and default. */
export function annotationsOf(node: Node, setting: Setting): JsonSchema {
  const { title, description, deprecated, jsonSchema, examples: given = [] } = descriptionOf(node);
  const examples = shown(node, given, setting);
  const defaults =
    node.kind === "default" && !/^(?:standard|unknown)$/.test(node.parts[0].kind)
      ? shown(node, node.values ?? [], setting)
      : [];
  return {
    ...(title !== undefined && { title }),
    ...(description !== undefined && { description }),
    ...(deprecated && { deprecated }),
    ...(examples.length > 0 && (setting.isLimited ? { example: examples[0] } : { examples })),
    ...(defaults.length > 0 && { default: defaults[0] }),
    ...jsonSchema,
  };
}
