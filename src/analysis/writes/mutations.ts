import type TS from "typescript";
import { brandedMembers } from "../brands/markers.js";
import { stepTo } from "../brands/reach.js";
import { relevantNodes } from "../brands/relevance.js";
import type { Project } from "../project.js";
import { slotsOf, type Key } from "../types/containers.js";
import { primitiveOf, typeAt } from "../types/shapes.js";
import { effectsIn, isReal, type Effect } from "./effects.js";
import type { View } from "./views.js";

export interface Mutation {
  readonly node: TS.Node;
  readonly kind: "write" | "call" | "step";
  /** The newtypes that the written object is, or is inside of, with the path from each. */
  readonly owners: readonly { readonly brand: TS.Type; readonly path: string }[];
  /** The files in which the write itself is spelled out, where that is in a called function. */
  readonly calleeFiles: readonly TS.SourceFile[];
}

/** The types met on the way from a view's expression to the written object. */
export function typesAlong(project: Project, { expression, path }: View): TS.Type[][] {
  const levels = [[typeAt(project, expression)]];
  for (const key of path)
    levels.push(levels[levels.length - 1].flatMap((type) => slotsOf(project, type, key)).slice(0, 16));
  return levels;
}

export const pathAlong = (keys: readonly Key[]): string =>
  keys.map((key) => (typeof key === "string" ? stepTo(key) : "[]")).join("");

function ownersOf(project: Project, { views, stored }: Effect): Mutation["owners"] {
  const written = stored.length === 1 && typeof stored[0].key === "string" ? [stored[0].key] : [];
  return views.flatMap((view) => {
    if (view.destructured) return [];
    return typesAlong(project, view).flatMap((types, level) => {
      const brands = types.flatMap((type) => brandedMembers(project, type)).filter((brand) => !primitiveOf(brand));
      if (brands.length === 0) return [];
      const path = pathAlong([...view.path.slice(level), ...written]);
      return brands.map((brand) => ({ brand, path }));
    });
  });
}

/** A destructured parameter has no expression for the whole, so its declaration is asked. */
function destructuredOwners(project: Project, { views }: Effect): Mutation["owners"] {
  return views.flatMap(({ destructured, parameter }) =>
    destructured && parameter
      ? brandedMembers(project, typeAt(project, parameter)).map((brand) => ({ brand, path: "" }))
      : [],
  );
}

const allOwners = (project: Project, effect: Effect): Mutation["owners"] => [
  ...ownersOf(project, effect),
  ...destructuredOwners(project, effect),
];

export function innerEffects({ inner }: Effect): Effect[] {
  return inner ? [inner, ...innerEffects(inner)] : [];
}

/** The writes in a file that change a value of a newtype. */
export function mutationsIn(project: Project, file: TS.SourceFile): Mutation[] {
  const writes = effectsIn(project, file).flatMap((effect): Mutation[] => {
    const owners = allOwners(project, effect);
    if (owners.length === 0 || !isReal(project, effect)) return [];
    const inner = innerEffects(effect);
    // A function that knows it has a newtype answers for the write itself.
    if (inner.some((other) => allOwners(project, other).length > 0)) return [];
    return [
      {
        node: effect.node,
        kind: inner.length > 0 ? "call" : "write",
        owners,
        calleeFiles: inner.map(({ node }) => node.getSourceFile()),
      },
    ];
  });
  const steps = relevantNodes(project, file).updates.flatMap((node): Mutation[] => {
    const owners = brandedMembers(project, typeAt(project, node.operand)).map((brand) => ({ brand, path: "" }));
    return owners.length > 0 ? [{ node, kind: "step", owners, calleeFiles: [] }] : [];
  });
  return [...writes, ...steps];
}
