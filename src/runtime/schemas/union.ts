import { hasFields, ownField } from "../core/container.js";
import {
  INVALID,
  isFull,
  report,
  reportAt,
  type Context,
  type IssueTemplate,
  type PendingIssue,
} from "../core/context.js";
import { define, nodeOf, REQUIRED, typeIssue, wrongType } from "../core/define.js";
import type { Node, ObjectNode, Reader } from "../core/node.js";
import { definitionError } from "../core/pipeline.js";
import type { SchemaLike, SchemaOf } from "../types/schema.js";
import type { Step } from "../types/step.js";
import { listValues } from "../values/show.js";
import { NOT_AN_OBJECT } from "./object.js";

type Either<Options extends SchemaLike[]> = Options[number]["~output"];

const NO_OPTION: IssueTemplate = { code: "union", path: [], message: "must match one of the options" };

/** Tries an option as far as its first issue, and leaves no issue behind. */
const probe = (
  option: Node,
  input: unknown,
  context: Context,
  depth: number,
  frozen: boolean | undefined,
): { value: unknown; issue?: PendingIssue } => {
  const { issues, limit } = context;
  const start = issues.length;
  context.limit = limit && start + 1;
  const value = option.run(input, context, depth, frozen);
  context.limit = limit;
  return { value, issue: issues.length > start ? issues.pop() : undefined };
};

const isWrongKind = ({ code, path }: PendingIssue): boolean =>
  path.length === 0 && (code === "type" || code === "required" || code === "union");

const readUnion: Reader = (input, context, depth, frozen, { parts }) => {
  const near: { option: Node; issue: PendingIssue }[] = [];
  for (const option of parts) {
    const { value, issue } = probe(option, input, context, depth, frozen);
    if (value !== INVALID) return value;
    if (issue && !isWrongKind(issue)) near.push({ option, issue });
  }
  if (isFull(context)) return INVALID;
  const tooDeep = near.find(({ issue }) => issue.code === "depth");
  if (!tooDeep && near.length !== 1) return report(context, input === undefined ? REQUIRED : NO_OPTION);
  // Where only one option is of the right kind, its issues say more than "no option matches".
  const { option, issue } = tooDeep ?? near[0];
  if (!tooDeep && context.limit > context.issues.length + 1) return option.run(input, context, depth, frozen);
  context.issues.push(issue);
  return INVALID;
};

/** The first of the options that accepts the value. */
export const union = <const Options extends SchemaLike[], const Steps extends Step<Either<Options>>[] = []>(
  options: readonly [...Options],
  ...steps: Steps | Step<NoInfer<Either<Options>>>[]
): SchemaOf<"union", Steps, Options> => {
  if (!Array.isArray(options) || options.length === 0) definitionError("union() needs an array of one schema or more");
  return define("union", readUnion, steps, options.map(nodeOf));
};

/** A union of objects that the field `tag` tells apart. Only the matching option runs, so its issues are exact. */
export const variant = <const Options extends SchemaLike[], const Steps extends Step<Either<Options>>[] = []>(
  tag: NoInfer<keyof Either<Options>> & string,
  options: readonly [...Options],
  ...steps: Steps | Step<NoInfer<Either<Options>>>[]
): SchemaOf<"union", Steps, Options> => {
  const parts = options.map(nodeOf);
  const byTag = new Map<unknown, Node>();
  for (const part of parts) {
    const field = part.kind === "object" ? (part.parts[part.keys?.indexOf(tag) ?? -1] as Node | undefined) : undefined;
    if (field?.kind !== "literal") {
      return definitionError(`Give each option of variant() a literal() or enumeration() field "${tag}"`);
    }
    for (const value of field.values ?? []) {
      if (byTag.has(value)) definitionError(`Two options of variant() have the tag ${listValues([value])}: change one`);
      byTag.set(value, part);
    }
  }
  if (parts.length === 0) definitionError("variant() needs an array of one object or more");
  const issue = typeIssue(listValues([...byTag.keys()]));

  const read: Reader = (input, context, depth, frozen, node) => {
    if (!hasFields(input)) return wrongType(context, input, NOT_AN_OBJECT);
    let source: string = tag;
    // A decoded tag may have another name and another spelling, so each option has to read it for itself.
    const option =
      node.parts === parts
        ? byTag.get(ownField(input, tag))
        : (node.parts as ObjectNode[]).find(({ keys, sources = keys, parts: fields }) => {
            const index = keys.indexOf(tag);
            source = sources[index];
            return probe(fields[index], ownField(input, source), context, depth + 1, frozen).value !== INVALID;
          });
    if (option) return option.run(input, context, depth, frozen);
    return reportAt(context, [source], ownField(input, source) === undefined ? REQUIRED : issue);
  };
  return define("variant", read, steps, parts, { keys: [tag] });
};
