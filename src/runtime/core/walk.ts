import type { Definition, Node } from "./node.js";

/** A `lazy` that makes a new schema at every level has no end, so a walk stops after this many nodes. */
const MAX_NODES = 20_000;

export const innerOf = (node: Definition): readonly Node[] => (node.resolve ? [node.resolve()] : node.parts);

/** A node and all that it is made of, at any depth. */
export const nodesIn = (root: Definition): Definition[] => {
  const seen = new Set([root]);
  for (const node of seen) if (seen.size < MAX_NODES) for (const part of innerOf(node)) seen.add(part);
  return [...seen];
};

const WRAPPERS = /^(?:optional|nullable|default|lazy|union|variant)$/;

/** The nodes that may read the very value that a node is given: itself, and whatever it only wraps or chooses among. */
export const readersOf = (root: Definition): Definition[] => {
  const seen = new Set([root]);
  for (const node of seen) if (WRAPPERS.test(node.kind)) for (const part of innerOf(node)) seen.add(part);
  return [...seen];
};

const holders = /* @__PURE__ */ new WeakMap<Definition, boolean>();

/** Where the walk is cut short, the answer is yes. */
export const holdsSecret = (root: Definition): boolean => {
  let holds = holders.get(root);
  if (holds === undefined) {
    const nodes = nodesIn(root);
    holders.set(root, (holds = nodes.length >= MAX_NODES || nodes.some((node) => node.mask)));
  }
  return holds;
};
