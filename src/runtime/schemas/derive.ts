import { nodeOf } from "../core/define.js";
import type { Node, ObjectNode, Rule } from "../core/node.js";
import { createNode, definitionError } from "../core/pipeline.js";

import type { BaseOf, SchemaLike, SchemaOf, StepsOf } from "../types/schema.js";
import type { Step } from "../types/step.js";
import type { NamingSteps } from "../types/wire-name.js";
import { object } from "./object.js";
import { optional } from "./optional.js";

export interface DeriveOptions {
  /** Leave out the object's steps that cannot hold for the new one. Without it, such a step is a definition error. */
  readonly dropRules?: boolean;
}

export type FieldsOf<Given> = BaseOf<Given> extends { "~kind": "object"; "~parts": infer Fields } ? Fields : never;
export type ObjectSchema<Given> = [FieldsOf<Given>] extends [never] ? "An object schema, or a newtype of one" : unknown;
type WithoutDefault<Field> = Field extends { "~kind": "default"; "~parts": infer Inner } ? Inner : Field;
type Loosened<Fields> = { [Key in keyof Fields]: SchemaOf<"optional", [], WithoutDefault<Fields[Key]>> };
/** Types cannot tell which rules are kept, but the wire names are. */
export type KeptSteps<Given> =
  BaseOf<Given> extends { "~steps": [] }
    ? NamingSteps<StepsOf<Given>>
    : [...Step<never>[], ...NamingSteps<StepsOf<Given>>];
type Derived<Given, Fields> = SchemaOf<"object", KeptSteps<Given>, { [Key in keyof Fields]: Fields[Key] }>;

export const objectOf = (caller: string, schema: SchemaLike, named: readonly PropertyKey[] = []): ObjectNode => {
  const node = nodeOf(schema) as ObjectNode;
  if (node.kind !== "object") definitionError(`${caller}() needs an object schema, or a newtype of one`);
  if (!Array.isArray(named)) definitionError(`${caller}() takes a list of field names: ${caller}(schema, ["id"])`);
  for (const key of named) {
    if (!node.keys.includes(key as string)) definitionError(`${caller}() names "${String(key)}", which is no field`);
  }
  return node;
};

export const entriesOf = ({ keys, parts }: ObjectNode): [string, Node][] =>
  keys.map((key, index) => [key, parts[index]]);

/** An object of other fields, with those of the node's steps that still hold. */
export const derive = (
  caller: string,
  node: ObjectNode,
  fields: Iterable<readonly [string, Node]>,
  holds: (rule: Rule) => boolean,
  options: DeriveOptions | undefined,
): Node => {
  const steps = node.steps.filter((step) => {
    if (step.kind === "describe") return false;
    if (!(step.test ?? step.apply) || holds(step)) return true;
    return options?.dropRules
      ? false
      : definitionError(
          `${caller}() cannot keep the object's ${step.kind}() step. Pass { dropRules: true }, and check the whole object later`,
        );
  });
  // A field must stay secret if the object that it is taken from was.
  return createNode({
    ...nodeOf(object(Object.fromEntries(fields) as Record<string, Node & SchemaLike>)),
    steps,
    mask: node.mask,
  });
};

const select = (caller: string, node: ObjectNode, keys: readonly string[], options?: DeriveOptions): Node =>
  derive(
    caller,
    node,
    entriesOf(node).filter(([key]) => keys.includes(key)),
    (rule) => rule.fields?.every((key) => keys.includes(key as string)) ?? false,
    options,
  );

/** An unbranded object with only these fields. Cross-field rules among them are kept. */
export const pick = <Given extends SchemaLike, const Key extends keyof FieldsOf<Given>>(
  schema: Given & ObjectSchema<Given>,
  keys: readonly Key[],
  options?: DeriveOptions,
): Derived<Given, Pick<FieldsOf<Given>, Key>> => {
  const node = objectOf("pick", schema, keys);
  return select(
    "pick",
    node,
    node.keys.filter((key) => keys.includes(key as Key)),
    options,
  ) as unknown as Derived<Given, Pick<FieldsOf<Given>, Key>>;
};

/** An unbranded object without these fields. Cross-field rules among the others are kept. */
export const omit = <Given extends SchemaLike, const Key extends keyof FieldsOf<Given>>(
  schema: Given & ObjectSchema<Given>,
  keys: readonly Key[],
  options?: DeriveOptions,
): Derived<Given, Omit<FieldsOf<Given>, Key>> => {
  const node = objectOf("omit", schema, keys);
  return select(
    "omit",
    node,
    node.keys.filter((key) => !keys.includes(key as Key)),
    options,
  ) as unknown as Derived<Given, Omit<FieldsOf<Given>, Key>>;
};

/** An unbranded object whose fields may all be missing, for a PATCH body. No default is filled in. */
export const partial = <Given extends SchemaLike>(
  schema: Given & ObjectSchema<Given>,
  options?: DeriveOptions,
): Derived<Given, Loosened<FieldsOf<Given>>> => {
  const node = objectOf("partial", schema);
  const fields = entriesOf(node).map(([key, part]) => [key, nodeOf(optional(part as Node & SchemaLike))] as const);
  // `compare` passes when a field is missing, so it means the same on a partial object. Other rules do not.
  return derive("partial", node, fields, (rule) => rule.kind === "compare", options) as unknown as Derived<
    Given,
    Loosened<FieldsOf<Given>>
  >;
};
