import { hasFields, readField } from "../core/container.js";
import { INVALID, isFull, keeping, report, reportAt, type Context, type PendingIssue } from "../core/context.js";
import { define, nodesOf, REQUIRED, typeIssue, wrongType } from "../core/define.js";
import type { Node, Reader } from "../core/node.js";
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

/** The objects that an option of a variant stands for: itself, or those of a variant inside. */
const objectsOf = (option: Node): readonly Node[] =>
  option.kind === "variant" ? option.parts.flatMap(objectsOf) : [option];

/** A field that holds a tag, what the input calls it, and the option that it picks. */
interface Tag {
  readonly option: Node;
  readonly field: Node;
  readonly source: string;
}

const tagsOf = (tag: string, options: readonly Node[]): Tag[] =>
  options.flatMap((option) =>
    objectsOf(option).map(({ kind, keys = [], sources = keys, parts }) => {
      const index = keys.indexOf(tag);
      return kind === "object" && index >= 0 && parts[index].kind === "literal"
        ? { option, field: parts[index], source: sources[index] }
        : definitionError(`Give each option of variant() a literal() or enumeration() field "${tag}"`);
    }),
  );

/**
 * A union of objects that the field `tag` tells apart. Only the matching option runs, so its issues are exact. An option
 * may be a variant itself.
 */
export const variant = <const Options extends SchemaLike[], const Steps extends Step<Either<Options>>[] = []>(
  tag: NoInfer<keyof Either<Options>> & string,
  options: readonly [...Options],
  ...steps: Steps | Step<NoInfer<Either<Options>>>[]
): SchemaOf<"union", Steps, Options> => {
  if (typeof tag !== "string") definitionError('variant() needs the name of the tag first: variant("kind", [a, b])');
  const parts = nodesOf("variant", options);
  if (parts.length === 0) definitionError("variant() needs an array of one object or more");
  const tags = tagsOf(tag, parts);
  const byTag = new Map<unknown, Node>();
  for (const { option, field } of tags) {
    for (const value of field.values ?? []) {
      if ((byTag.get(value) ?? option) !== option || parts.indexOf(option) !== parts.lastIndexOf(option))
        definitionError(`Two options of variant() have the tag ${listValues([value])}: change one`);
      byTag.set(value, option);
    }
  }
  const issue = tags.some(({ option, field }) => option.mask ?? field.mask)
    ? { ...typeIssue("literal", "one of the allowed values"), values: [] }
    : literalIssue([...byTag.keys()]);
  const adaptedTags = new WeakMap<readonly Node[], Tag[]>();

  const read: Reader = (input, context, depth, frozen, node) => {
    if (!hasFields(input)) return wrongType(context, input, NOT_AN_OBJECT);
    let source: string = tag;
    let option: Node | undefined;
    if (node.parts === parts) option = byTag.get(readField(input, tag));
    else {
      // A decoded tag may have another name and another spelling, so each option has to read it for itself.
      let own = adaptedTags.get(node.parts);
      if (!own) adaptedTags.set(node.parts, (own = tagsOf(tag, node.parts)));
      option = own.find(
        (one) =>
          probe(one.field, readField(input, (source = one.source)), context, depth + 1, frozen).value !== INVALID,
      )?.option;
    }
    if (option) return option.run(input, context, depth, frozen);
    return reportAt(context, [source], readField(input, source) === undefined ? REQUIRED : issue);
  };
  return define("variant", read, steps, parts, { keys: [tag] });
};
