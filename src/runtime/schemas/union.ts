import { hasFields, readField } from "../core/container.js";
import { INVALID, isFull, keeping, report, reportAt, type Context, type PendingIssue } from "../core/context.js";
import { define, nodesOf, REQUIRED, typeIssue, wrongType } from "../core/define.js";
import type { Node, ObjectNode, Reader } from "../core/node.js";
import { definitionError } from "../core/pipeline.js";
import type { SchemaLike, SchemaOf } from "../types/schema.js";
import type { Step } from "../types/step.js";
import { listValues, literalIssue } from "../values/show.js";
import { NOT_AN_OBJECT } from "./object.js";
import { isWrongKind, unionIssue } from "./union-issue.js";

type Either<Options extends SchemaLike[]> = Options[number]["~output"];

/** Tries an option as far as its first issue, and leaves no issue behind and the input as it was. */
const probe = (
  option: Node,
  input: unknown,
  context: Context,
  depth: number,
  frozen: boolean | undefined,
): { value: unknown; issue?: PendingIssue } => {
  const { issues, limit, disposable } = context;
  const start = issues.length;
  context.limit = Math.min(limit, start + 1);
  if (disposable) context.disposable = false;
  const value = option.run(input, context, depth, frozen);
  if (disposable) context.disposable = true;
  context.limit = limit;
  return { value, issue: issues.length > start ? issues.pop() : undefined };
};

const readUnion: Reader = (input, context, depth, frozen, { parts }) => {
  const failures: { option: Node; issue: PendingIssue }[] = [];
  for (const option of parts) {
    const { value, issue } = probe(option, input, context, depth, frozen);
    if (value !== INVALID) return value;
    if (issue) failures.push({ option, issue });
  }
  if (isFull(context)) return INVALID;
  const near = failures.filter(({ issue }) => !isWrongKind(issue));
  const tooDeep = near.find(({ issue }) => issue.code === "depth");
  if (!tooDeep && near.length !== 1) {
    const isMissing =
      input === undefined || failures.every(({ issue }) => isWrongKind(issue) && issue.code === "required");
    return report(context, isMissing ? REQUIRED : unionIssue(failures.map(({ issue }) => issue)));
  }
  // Where only one option is of the right kind, its issues say more than "no option matches".
  const { option, issue } = tooDeep ?? near[0];
  if (!tooDeep && context.limit > context.issues.length + 1)
    return keeping(context, () => option.run(input, context, depth, frozen));
  context.issues.push(issue);
  return INVALID;
};

/** The first of the options that accepts the value. */
export const union = <const Options extends SchemaLike[], const Steps extends Step<Either<Options>>[] = []>(
  options: readonly [...Options],
  ...steps: Steps | Step<NoInfer<Either<Options>>>[]
): SchemaOf<"union", Steps, Options> => {
  const parts = nodesOf("union", options);
  if (parts.length === 0) definitionError("union() needs an array of one schema or more");
  return define("union", readUnion, steps, parts);
};

/** A union of objects that the field `tag` tells apart. Only the matching option runs, so its issues are exact. */
export const variant = <const Options extends SchemaLike[], const Steps extends Step<Either<Options>>[] = []>(
  tag: NoInfer<keyof Either<Options>> & string,
  options: readonly [...Options],
  ...steps: Steps | Step<NoInfer<Either<Options>>>[]
): SchemaOf<"union", Steps, Options> => {
  if (typeof tag !== "string") definitionError('variant() needs the name of the tag first: variant("kind", [a, b])');
  const parts = nodesOf("variant", options);
  let isSecret = false;
  const byTag = new Map<unknown, Node>();
  for (const part of parts) {
    const field = part.kind === "object" ? (part.parts[part.keys?.indexOf(tag) ?? -1] as Node | undefined) : undefined;
    if (field?.kind !== "literal") {
      return definitionError(`Give each option of variant() a literal() or enumeration() field "${tag}"`);
    }
    isSecret ||= field.mask !== undefined;
    for (const value of field.values ?? []) {
      if (byTag.has(value)) definitionError(`Two options of variant() have the tag ${listValues([value])}: change one`);
      byTag.set(value, part);
    }
  }
  if (parts.length === 0) definitionError("variant() needs an array of one object or more");
  const issue = isSecret
    ? { ...typeIssue("literal", "one of the allowed values"), values: [] }
    : literalIssue([...byTag.keys()]);

  const read: Reader = (input, context, depth, frozen, node) => {
    if (!hasFields(input)) return wrongType(context, input, NOT_AN_OBJECT);
    let source: string = tag;
    // A decoded tag may have another name and another spelling, so each option has to read it for itself.
    const option =
      node.parts === parts
        ? byTag.get(readField(input, tag))
        : (node.parts as ObjectNode[]).find(({ keys, sources = keys, parts: fields }) => {
            const index = keys.indexOf(tag);
            source = sources[index];
            return probe(fields[index], readField(input, source), context, depth + 1, frozen).value !== INVALID;
          });
    if (option) return option.run(input, context, depth, frozen);
    return reportAt(context, [source], readField(input, source) === undefined ? REQUIRED : issue);
  };
  return define("variant", read, steps, parts, { keys: [tag] });
};
