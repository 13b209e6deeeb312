import { nodeOf } from "../core/define.js";
import type { Node } from "../core/node.js";
import { definitionError } from "../core/pipeline.js";
import type { BaseOf, SchemaLike } from "../types/schema.js";
import { entriesOf, objectOf, type FieldsOf, type ObjectSchema } from "./derive.js";
import { secret } from "./secret.js";

/** The schemas of an object's fields, by name. Those of a secret object are secret. */
export const fieldsOf = <Given extends SchemaLike>(schema: Given & ObjectSchema<Given>): Readonly<FieldsOf<Given>> => {
  const node = objectOf("fieldsOf", schema);
  const fields = entriesOf(node).map(([key, part]) => [
    key,
    node.mask && !part.mask ? secret(part as Node & SchemaLike) : part,
  ]);
  return Object.freeze(Object.fromEntries(fields)) as Readonly<FieldsOf<Given>>;
};

type Enumeration<Given> =
  BaseOf<Given> extends { "~kind": "literal" } ? unknown : "An enumeration, or a newtype of one";

/** The values of an enumeration in their order, for a menu or a database column. A value that a check refuses is left out. */
export const valuesOf = <Given extends SchemaLike>(schema: Given & Enumeration<Given>): readonly Given["~output"][] => {
  const { kind, values = [], is } = nodeOf(schema, "the argument of valuesOf()");
  if (kind !== "literal") definitionError("valuesOf() needs an enumeration, or a newtype of one");
  return Object.freeze(values.filter((value) => is(value)));
};
