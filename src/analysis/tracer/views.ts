import type TS from "typescript";
import { ts } from "../compiler.js";
import { memoize, type Project } from "../project.js";
import { resultsOf } from "../syntax/expressions.js";
import { isAccess, isWithin } from "../syntax/nodes.js";
import { isFromPackage } from "../syntax/packages.js";
import { slotsOf } from "../types/containers.js";
import type { Key } from "../types/paths.js";
import { awaitedOf, valuesOf } from "../types/shapes.js";
import { definitionOf, functionAt } from "./definitions.js";
import { isNewValue, sourcesOf } from "./expressions.js";
import type { Value } from "./sources.js";
import { trace, typeOfNode } from "./trace.js";
import { isVariable } from "./variables.js";

/** One way to reach an object: start at `node`, and follow `path`. */
export type View = Value;

/** Every way that the code in sight gives to reach the object at `path` in `node`, nearest first. */
export const viewsOf = (project: Project, node: TS.Node, path: readonly Key[] = []): readonly View[] =>
  trace(project, { node, path }, { links: ["same"], visit: (spot) => (isNewValue(spot.node) ? "stop" : undefined) })
    .spots;

/** Whether a call is of a function that returns only what it has just made. */
function returnsFresh(project: Project, call: TS.Node): boolean {
  const owner = ts.isCallExpression(call) ? functionAt(project, call.expression) : undefined;
  const made = owner ? resultsOf(owner).returns.map((value) => definitionOf(project, value)) : [];
  return (
    made.length > 0 &&
    made.every((node) => isWithin(node, owner as TS.Node) && sourcesOf(project, { node, path: [] }).nature === "fresh")
  );
}

/** Whether somebody holds the object under a view's type. Nobody holds a literal or a copy under its own. */
export function isHeld(project: Project, view: View): boolean {
  const { node, path } = view;
  // A name has the variable's type as it is narrowed there. Only a destructured parameter has no name for the whole.
  if (isVariable(node)) return ts.isParameter(node) && !ts.isIdentifier(node.name);
  if (ts.isIdentifier(node) || isAccess(node)) return true;
  const { nature, sources } = sourcesOf(project, view);
  return (
    nature === "unknown" &&
    !sources.some(({ link }) => link === "same") &&
    !(path.length === 0 && returnsFresh(project, node))
  );
}

const DRAFTS = new Set(["Draft", "WritableDraft", "WritableNonArrayDraft"]);

/** A draft of immer's, which Redux Toolkit hands out too, stands for its original. Its mapped type drops markers. */
function undrafted(project: Project, type: TS.Type): readonly TS.Type[] {
  return valuesOf(project, type).map((member) => {
    const isDraft =
      isFromPackage(project, member.aliasSymbol?.declarations?.[0], "immer", "@reduxjs/toolkit") &&
      DRAFTS.has(member.aliasSymbol?.name ?? "");
    return (isDraft ? member.aliasTypeArguments?.[0] : undefined) ?? member;
  });
}

export const isDraft = (project: Project, type: TS.Type): boolean =>
  undrafted(project, type).some((original) => !valuesOf(project, type).includes(original));

/** A conditional type that is still generic is bounded by all its branches, and is known to be none of them. */
export const isUndecided = (project: Project, type: TS.Type): boolean =>
  (type.flags & ts.TypeFlags.Conditional) !== 0 && valuesOf(project, type).length > 1;

const originalsOf = memoize((project, type: TS.Type) =>
  isUndecided(project, type) ? [type] : undrafted(project, awaitedOf(project, type)),
);

/** The types met on the way from a view's node to the object: one list for each step, and one for the object. */
export function typesAlong(project: Project, { node, path }: Value): (readonly TS.Type[])[] {
  const original = (type: TS.Type): readonly TS.Type[] => originalsOf(project, type);
  const levels = [original(typeOfNode(project, node))];
  for (const key of path) {
    const slots = levels[levels.length - 1].flatMap((type) =>
      isUndecided(project, type) ? [] : slotsOf(project, type, key),
    );
    levels.push([...new Set(slots.flatMap(original))]);
  }
  return levels;
}
