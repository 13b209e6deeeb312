import type { SchemaKind, SchemaLike, SchemaOf } from "../types/schema.js";
import type { Step } from "../types/step.js";
import { report, type Context, type INVALID, type IssueTemplate } from "./context.js";
import type { Definition, Kind, Node, Reader, Rule } from "./node.js";
import { createNode, definitionError } from "./pipeline.js";

/** A schema is its node. The public type shows less of it, and adds members that exist only in types. */
export const nodeOf = (schema: SchemaLike, place = "an argument"): Node =>
  (schema as Partial<Node> | undefined)?.run
    ? (schema as SchemaLike & Node)
    : definitionError(`Not a schema: ${place}. Give it a call such as string()`);

/** The nodes of a list of options or items. */
export const nodesOf = (caller: string, schemas: readonly SchemaLike[]): Node[] =>
  Array.isArray(schemas)
    ? schemas.map((schema: SchemaLike, index) => nodeOf(schema, `item ${index + 1} of ${caller}()`))
    : definitionError(`${caller}() needs its schemas in an array: ${caller}([a, b])`);

/** Makes a schema. The caller's return type gives the type arguments, and the kind must agree with it. */
export const define = <Named extends SchemaKind, Steps, Parts>(
  kind: NoInfer<Kind & (Named extends "union" ? "union" | "variant" : Named)>,
  read: Reader,
  steps: readonly Step<never>[],
  parts: readonly Node[] = [],
  more?: Partial<Definition>,
): SchemaOf<Named, Steps, Parts> =>
  createNode({ kind, read, steps: steps as readonly Rule[], parts, ...more }) as Node & SchemaOf<Named, Steps, Parts>;

/** `expected` names the kind of schema, for those who word the issue themselves. */
export const typeIssue = (expected: string, wording: string): IssueTemplate => ({
  code: "type",
  path: [],
  message: `must be ${wording}`,
  expected,
});

export const REQUIRED: IssueTemplate = { code: "required", path: [], message: "is required" };

export const wrongType = (context: Context, input: unknown, issue: IssueTemplate): typeof INVALID =>
  report(context, input === undefined ? REQUIRED : issue);
