import type { Context } from "./context.js";
import { INVALID } from "./context.js";
import type { Definition, Form, Node, Reader } from "./node.js";
import { createNode } from "./pipeline.js";

/** Turns one value from an outside form into what its node reads. It may report and return `INVALID`. */
export type Convert = (input: unknown, context: Context) => unknown;

export interface Adaptation extends Partial<Pick<Definition, "sources" | "coerced">> {
  readonly convert?: Convert;
  /** Has the last word on what the node has read. */
  readonly finish?: (output: unknown, input: unknown, context: Context) => unknown;
  /** Changes the parts, once they are adapted. */
  readonly adjustPart?: (part: Node, index: number) => Node;
}

/** A node that converts its input before it runs. */
export const converting = (node: Node, convert: Convert): Node => ({
  ...node,
  run: (input, context, depth, frozen) => {
    const converted = convert(input, context);
    return converted === INVALID ? INVALID : node.run(converted, context, depth, frozen);
  },
});

/**
 * Makes a function that rebuilds a schema to read another form of input, such as text or JSON. Only the first reading
 * changes: the steps are the same, so there is still one pipeline and one list of issues.
 */
export const createAdapter = (form: Form, adaptationOf: (node: Node) => Adaptation): ((node: Node) => Node) => {
  const adapted = new WeakMap<Node, Node>();

  const rebuild = (original: Node): Node => {
    const { convert, finish, adjustPart = (part) => part, ...changes } = adaptationOf(original);
    const { resolve, read, reread = read } = original;
    const readOriginal: Reader = (input, context, depth, frozen) => reread(input, context, depth, frozen, original);
    const { sources } = changes;
    const node = createNode({
      ...original,
      ...changes,
      // Text is read as well as what the schema read before, and the other forms instead of it.
      form: form === "text" ? (original.form ?? form) : form,
      origin: original.origin ?? original,
      parts: original.parts.map((part, index) => adjustPart(adapt(part), index)),
      resolve: resolve && (() => adapt(resolve())),
      reread: readOriginal,
      read: (input, context, depth, frozen, self) => {
        if (context.guarding) return readOriginal(input, context, depth, frozen, self);
        const converted = convert ? convert(input, context) : input;
        const output = converted === INVALID ? INVALID : read(converted, context, depth, frozen, self);
        return finish && output !== INVALID ? finish(output, converted, context) : output;
      },
    });
    return sources ? renamingRuleIssues(node, original.keys ?? [], sources) : node;
  };

  const adapt = (original: Node): Node => {
    let node = adapted.get(original);
    // Adapting twice must change nothing, or an alias would be looked up in what it had already become.
    if (!node) adapted.set(original, (node = rebuild(original))).set(node, node);
    return node;
  };
  return adapt;
};

/** Cross-field rules name fields as the program does, but an issue's path must point into the input. */
const renamingRuleIssues = (node: Node, keys: readonly string[], sources: readonly string[]): Node =>
  createNode({
    ...node,
    steps: node.steps.map((step) => {
      if (!step.reports) return step;
      return {
        ...step,
        test: (value, context, definition) => {
          const start = context.issues.length;
          const verdict = step.test?.(value, context, definition) ?? true;
          for (const { path } of context.issues.slice(start)) {
            const index = keys.indexOf(path[0] as string);
            if (index >= 0) path[0] = sources[index];
          }
          return verdict;
        },
      };
    }),
  });
