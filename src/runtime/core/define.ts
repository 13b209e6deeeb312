import type { SchemaLike } from "../types/schema.js";
import { report, type Context, type INVALID, type IssueTemplate } from "./context.js";
import type { Definition, Kind, Node, Reader, Rule } from "./node.js";
import { createNode, definitionError } from "./pipeline.js";

/** A schema is its node. The public type shows less of it. */
export const nodeOf = (schema: SchemaLike): Node =>
  (schema as Partial<Node> | undefined)?.run ? (schema as unknown as Node) : definitionError("Not a schema");

/** Returns `never` because each caller declares the precise type. */
export const define = (
  kind: Kind,
  read: Reader,
  steps: readonly unknown[],
  parts: readonly Node[] = [],
  more?: Partial<Definition>,
): never => createNode({ kind, read, steps: steps as Rule[], parts, ...more }) as never;

export const typeIssue = (expected: string): IssueTemplate => ({
  code: "type",
  path: [],
  message: `must be ${expected}`,
});

export const REQUIRED: IssueTemplate = { code: "required", path: [], message: "is required" };

export const wrongType = (context: Context, input: unknown, issue: IssueTemplate): typeof INVALID =>
  report(context, input === undefined ? REQUIRED : issue);
