import { INVALID, report, reportAt, TOO_DEEP, type Context, type PendingIssue } from "../core/context.js";
import { define, nodeOf } from "../core/define.js";
import { MAX_DEPTH } from "../core/limits.js";
import type { Node, Reader } from "../core/node.js";
import { definitionError } from "../core/pipeline.js";
import type { SchemaLike, SchemaOf } from "../types/schema.js";

interface Outcome {
  readonly value: unknown;
  readonly issues: readonly PendingIssue[];
  /** The depth and the mode of the reading, on which its outcome depends. */
  readonly circumstances: number;
  readonly earlier: Outcome | undefined;
}

/** Marks an object that is being read, so that a cycle is found on its first turn. */
const READING: Outcome = { value: INVALID, issues: [], circumstances: -1, earlier: undefined };

const resolved = /* @__PURE__ */ new WeakMap<() => SchemaLike, Node>();
const outcomes = /* @__PURE__ */ new WeakMap<Context, Map<Node, Map<object, Outcome>>>();

const outcomesFor = (context: Context, node: Node): Map<object, Outcome> => {
  let byNode = outcomes.get(context);
  if (!byNode) outcomes.set(context, (byNode = new Map<Node, Map<object, Outcome>>()));
  let byInput = byNode.get(node);
  if (!byInput) byNode.set(node, (byInput = new Map<object, Outcome>()));
  return byInput;
};

/** All that an outcome depends on besides the input, as one number. */
const circumstancesOf = (
  { issues, limit, guarding, censor }: Context,
  depth: number,
  frozen: boolean | undefined,
): number => {
  const wantsSeveralIssues = limit > issues.length + 1;
  return [frozen, guarding, censor, wantsSeveralIssues].reduce(
    (bits: number, flag) => bits * 2 + (flag ? 1 : 0),
    depth,
  );
};

/** Remembers each object's outcome. Without that, every union in a recursive type would multiply the work below it. */
const readLazy: Reader = (input, context, depth, frozen, node) => {
  const target = (node.resolve as () => Node)();
  if (typeof input !== "object" || input === null) return target.run(input, context, depth, frozen);
  // A disposable input has no cycles and no shared parts, and is read once.
  if (context.disposable)
    return depth < MAX_DEPTH ? target.run(input, context, depth, frozen) : report(context, TOO_DEEP);
  const known = outcomesFor(context, target);
  const earlier = known.get(input);
  if (depth >= MAX_DEPTH || earlier === READING) return report(context, TOO_DEEP);

  const start = context.issues.length;
  const circumstances = circumstancesOf(context, depth, frozen);
  for (let outcome = earlier; outcome; outcome = outcome.earlier) {
    if (outcome.circumstances !== circumstances) continue;
    for (const issue of outcome.issues) reportAt(context, issue.path, issue);
    return outcome.value;
  }
  known.set(input, READING);
  const value = target.run(input, context, depth, frozen);
  const issues = context.issues.slice(start).map((issue) => ({ ...issue, path: [...issue.path] }));
  known.set(input, { value, issues, circumstances, earlier });
  return value;
};

/**
 * Refers to a schema that is not defined yet, for recursion.
 *
 * @example
 * interface Tree { children: Tree[] }
 * const Tree: Schema<Tree> = object({ children: array(lazy(() => Tree)) });
 */
export const lazy = <Inner extends SchemaLike>(get: () => Inner): SchemaOf<"lazy", [], Inner> =>
  typeof get !== "function"
    ? definitionError("lazy() needs a function: lazy(() => Tree)")
    : define("lazy", readLazy, [], [], {
        resolve: () => {
          let node = resolved.get(get);
          if (!node) resolved.set(get, (node = nodeOf(get(), "what the function of lazy() returns")));
          return node;
        },
      });
