import type TS from "typescript";
import { spend } from "../budget.js";
import { ts } from "../compiler.js";
import { EXPANSIONS, REPEATS } from "../limits.js";
import { isStandardFile, memoize, type Project } from "../project.js";
import { hasModifier } from "../syntax/expressions.js";
import { contentsOf } from "../types/containers.js";
import { ITEM, MAP_KEY, RESULT, type Path, type Step } from "../types/paths.js";
import { constraintOf, isBuiltIn, isGeneric, primitiveOf, typeArgumentsOf } from "../types/shapes.js";
import { markersOf } from "./markers.js";

/** A place in a type where a value is. A member of a union, or the result of a promise, is no step away. */
export interface Position {
  readonly step?: Step;
  readonly type: TS.Type;
}

/** Whether a type can be a newtype, or have one in it. */
export const holdsValues = ({ flags }: TS.Type): boolean =>
  (flags &
    (ts.TypeFlags.Object |
      ts.TypeFlags.UnionOrIntersection |
      ts.TypeFlags.InstantiableNonPrimitive |
      ts.TypeFlags.EnumLike)) !==
  0;

/** The members through which other code reads a value: public, with a string key, and not inherited from a built-in. */
export const readableProperties = memoize((project, type: TS.Type): readonly TS.Symbol[] => {
  const markers = markersOf(project, type);
  return project.checker.getPropertiesOfType(type).filter(({ escapedName, valueDeclaration: declaration }) => {
    if (/^__[@#]/.test(escapedName as string) || markers.some(({ key }) => key === escapedName)) return false;
    if (!declaration) return true;
    return (
      !hasModifier(declaration, ts.ModifierFlags.NonPublicAccessibilityModifier) &&
      !isStandardFile(project, declaration.getSourceFile())
    );
  });
});

export const positionsOf = memoize((project, type: TS.Type): readonly Position[] => {
  const { checker } = project;
  if (type.isUnionOrIntersection())
    return type.isIntersection() && primitiveOf(type)
      ? []
      : type.types.filter(holdsValues).map((one) => ({ type: one }));
  if (isGeneric(type)) return [{ type: constraintOf(project, type) }];
  if (!(type.flags & ts.TypeFlags.Object)) return [];
  if (isBuiltIn(project, type)) {
    const contents = contentsOf(project, type);
    if (!contents) return [];
    const { kind, item, key, positions = [] } = contents;
    return [
      ...positions.map((position, index) => ({ step: String(index), type: position })),
      kind === "list" || kind === "map" ? { step: ITEM, type: item } : { type: item },
      ...(key ? [{ step: MAP_KEY, type: key } as const] : []),
    ];
  }
  return [
    ...readableProperties(project, type).map((property) => ({
      step: property.name,
      type: checker.getTypeOfSymbol(property),
    })),
    ...checker.getIndexInfosOfType(type).flatMap((info): Position[] => [
      { step: ITEM, type: info.type },
      { step: MAP_KEY, type: info.keyType },
    ]),
    ...type.getCallSignatures().map((signature): Position => ({ step: RESULT, type: signature.getReturnType() })),
  ].filter((position) => holdsValues(position.type));
});

export interface Visit extends Position {
  readonly parent: Visit | undefined;
}

export function pathOf(visit: Visit): Path {
  const path: Step[] = [];
  for (let on: Visit | undefined = visit; on; on = on.parent) if (on.step !== undefined) path.push(on.step);
  return path.reverse();
}

/** Makes a test of whether a type seems to grow without end, given how often its declaration is on its own path. */
export function createGrowthTest(): (repeats: number) => boolean {
  let expansions = 0;
  return (repeats) => repeats > 0 && (++expansions > EXPANSIONS || repeats >= REPEATS);
}

/** What tells that a type repeats a declaration. Only an instance of a generic type can be new each time. */
export const declarationOfInstance = (project: Project, type: TS.Type): TS.Symbol | undefined =>
  type.flags & ts.TypeFlags.Object && !isBuiltIn(project, type) ? type.getSymbol() : undefined;

/**
 * Searches breadth first, so that the shortest path comes first and no type can overflow the stack. `expand` gives the
 * positions to go on to, or "stop" to end the search. Returns whether it was stopped.
 */
export function search(
  project: Project,
  root: TS.Type,
  expand: (visit: Visit) => readonly Position[] | "stop",
): boolean {
  const queue: Visit[] = [{ type: root, parent: undefined }];
  const seen = new Set([root]);
  const declarations = new Set<TS.Symbol>();
  const grows = createGrowthTest();
  for (const visit of queue) {
    spend();
    let positions = expand(visit);
    if (positions === "stop") return true;
    const symbol = positions.length > 0 ? declarationOfInstance(project, visit.type) : undefined;
    if (symbol && declarations.has(symbol)) {
      let repeats = 0;
      for (let above = visit.parent; above; above = above.parent) if (above.type.getSymbol() === symbol) repeats++;
      if (grows(repeats)) positions = typeArgumentsOf(project, visit.type).map((type) => ({ type }));
    } else if (symbol) declarations.add(symbol);
    for (const { step, type } of positions) {
      if (seen.has(type) || !holdsValues(type)) continue;
      seen.add(type);
      queue.push({ type, step, parent: visit });
    }
  }
  return false;
}
