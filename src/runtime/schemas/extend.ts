import type { Fields } from "../core/container.js";
import { failed } from "../core/context.js";
import { nodeOf } from "../core/define.js";
import type { Node, ObjectNode, Rule } from "../core/node.js";
import { definitionError } from "../core/pipeline.js";
import type { SchemaLike, SchemaOf, Shape, StepsOf } from "../types/schema.js";
import { shareParts } from "../values/share.js";
import {
  derive,
  entriesOf,
  objectOf,
  type DeriveOptions,
  type FieldsOf,
  type KeptSteps,
  type ObjectSchema,
} from "./derive.js";
import { object } from "./object.js";

type Merged<Old, New> = { [Key in keyof Old | keyof New]: Key extends keyof New ? New[Key] : Old[Key & keyof Old] };

type Extended<Given, Added, Options> = SchemaOf<
  "object",
  Options extends [] ? StepsOf<Given> : KeptSteps<Given>,
  Merged<FieldsOf<Given>, Added>
>;

/** A sanitiser knows only the fields of its own object, and might drop others. So it is given only those. */
const confinedTo = (keys: readonly string[], step: Rule): Rule => {
  const { apply } = step;
  if (!apply) return step;
  return {
    ...step,
    apply: (value, ...rest) => {
      const entries = Object.entries(value as Fields);
      const clean = apply(Object.fromEntries(entries.filter(([key]) => keys.includes(key))), ...rest);
      if (failed(clean)) return clean;
      return shareParts(
        { ...(clean as Fields), ...Object.fromEntries(entries.filter(([key]) => !keys.includes(key))) },
        value,
      );
    },
  };
};

/**
 * An unbranded object with more fields, and all of the object's rules. A field of the same name replaces the old one.
 * A rule that may read a replaced field is then a definition error, unless you pass `{ dropRules: true }`.
 */
export const extend = <Given extends SchemaLike, Added extends Shape, Options extends [options?: DeriveOptions] = []>(
  schema: Given & ObjectSchema<Given>,
  fields: Added,
  ...[options]: Options
): Extended<Given, Added, Options> => {
  const node = objectOf("extend", schema);
  if (typeof (fields as Partial<Node> | undefined)?.run === "function")
    definitionError("extend() takes fields, not a schema. To join two objects, write extend(a, fieldsOf(b))");
  const added = nodeOf(object(fields)) as ObjectNode;
  const replaced = added.keys.filter((key) => node.keys.includes(key));
  const holds = (rule: Rule): boolean =>
    replaced.length === 0 || (rule.fields?.every((key) => !replaced.includes(key as string)) ?? false);
  const steps = node.steps.map((step) => confinedTo(node.keys, step));
  const made: Node = derive("extend", { ...node, steps }, [...entriesOf(node), ...entriesOf(added)], holds, options);
  return made as unknown as Extended<Given, Added, Options>;
};
