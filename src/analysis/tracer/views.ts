import type TS from "typescript";
import { ts } from "../compiler.js";
import type { Project } from "../project.js";
import { isFromPackage } from "../syntax/packages.js";
import { slotsOf } from "../types/containers.js";
import type { Key } from "../types/paths.js";
import { awaitedOf, valuesOf } from "../types/shapes.js";
import { sourcesOf } from "./expressions.js";
import type { Value } from "./sources.js";
import { trace, typeOfNode } from "./trace.js";
import { isVariable } from "./variables.js";

/** One way to reach an object: start at `node`, and follow `path`. */
export interface View extends Value {
  /** Somebody holds the object under the node's type. Nobody holds a literal or a copy under its own. */
  readonly isHolder: boolean;
}

/** Every way that the code in sight gives to reach the object at `path` in `node`, nearest first. */
export function viewsOf(project: Project, node: TS.Node, path: readonly Key[] = []): View[] {
  const isMadeHere = (made: TS.Node): boolean =>
    ts.isObjectLiteralExpression(made) ||
    ts.isArrayLiteralExpression(made) ||
    ((ts.isCallExpression(made) || ts.isNewExpression(made)) &&
      sourcesOf(project, { node: made, path: [] }).nature === "fresh" &&
      !(ts.isNewExpression(made) && sourcesOf(project, { node: made, path: ["0"] }).nature === "unknown"));
  const passesOn = (made: TS.Node): boolean =>
    ts.isConditionalExpression(made) || ts.isBinaryExpression(made) || ts.isParenthesizedExpression(made);
  return trace(project, { node, path }, { links: ["same"] }).spots.map((spot) => ({
    node: spot.node,
    path: spot.path,
    // A name has the variable's type as it is narrowed there. Only a destructured parameter has no name for the whole.
    isHolder: isVariable(spot.node)
      ? ts.isParameter(spot.node) && !ts.isIdentifier(spot.node.name)
      : !isMadeHere(spot.node) && !passesOn(spot.node),
  }));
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

/** The types met on the way from a view's node to the object: one list for each step, and one for the object. */
export function typesAlong(project: Project, { node, path }: Value): (readonly TS.Type[])[] {
  const original = (type: TS.Type): readonly TS.Type[] => undrafted(project, awaitedOf(project, type));
  const levels = [original(typeOfNode(project, node))];
  for (const key of path) {
    const slots = levels[levels.length - 1].flatMap((type) => slotsOf(project, type, key));
    levels.push([...new Set(slots.flatMap(original))]);
  }
  return levels;
}
