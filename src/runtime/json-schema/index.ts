import { nodeOf } from "../core/define.js";
import type { Node } from "../core/node.js";
import { wired } from "../json/wire.js";
import type { JsonOf } from "../types/json.js";
import type { Schema, SchemaLike, StandardProps } from "../types/schema.js";
import { generate, type JsonSchemaOptions } from "./generate.js";

export type { JsonSchemaOptions };

/** Describes a schema's JSON form, with each newtype inside it as a named definition. */
export const toJsonSchema = (schema: SchemaLike, options?: JsonSchemaOptions): Record<string, unknown> =>
  generate(nodeOf(schema), options);

type Convert = (options: {
  readonly target: string;
  readonly libraryOptions?: Record<string, unknown> | undefined;
}) => Record<string, unknown>;

/** A schema with the part that Standard JSON Schema adds. */
export interface StandardJsonSchema<Out, In = unknown> extends Schema<Out, In> {
  readonly "~standard": StandardProps<In, Out> & {
    readonly jsonSchema: { readonly input: Convert; readonly output: Convert };
  };
}

/** A Standard Schema that is also a Standard JSON Schema. It reads the JSON form, as `wire` does: `input()` describes that
 * form, and `output()` the value that `validate` returns. */
export function standardJsonSchema<Given extends SchemaLike>(
  schema: Given,
): StandardJsonSchema<Given["~output"], JsonOf<Given>> {
  const node = nodeOf(schema);
  const side =
    (io: "input" | "output"): Convert =>
    ({ target, libraryOptions }) =>
      generate(node, { ...libraryOptions, target, io } as JsonSchemaOptions, io === "input" ? "json" : "values");
  const reader = wired(node);
  const standard: Node = {
    ...reader,
    "~standard": { ...reader["~standard"], jsonSchema: { input: side("input"), output: side("output") } },
  };
  return standard as Node & StandardJsonSchema<Given["~output"], JsonOf<Given>>;
}
