import type TS from "typescript";
import { ts } from "../compiler.js";
import { isStandardFile, memoize, projectTable, type Project } from "../project.js";
import { hasModifier } from "../syntax/expressions.js";
import { contentsOf } from "../types/containers.js";
import {
  argumentsOf,
  constraintOf,
  isAssignable,
  isBuiltIn,
  isGeneric,
  isReference,
  primitiveOf,
} from "../types/shapes.js";
import { isBranded, markersOf, type Marker } from "./markers.js";

/** How many properties, items and returns deep a search goes. */
export const MAX_DEPTH = 24;
/** How many types a search may meet that repeat a declaration on their own path, as an expanding type does for ever. */
export const MAX_EXPANSIONS = 500;

/** A place in a type where a value is. */
export interface Position {
  /** How a path reads there: `.name`, `[]`, `()`. It is empty for a member of a union or the result of a promise. */
  readonly step: string;
  readonly type: TS.Type;
}

const HOLDS_VALUES = ts.TypeFlags.Object | ts.TypeFlags.UnionOrIntersection | ts.TypeFlags.InstantiableNonPrimitive;

export const stepTo = (name: string): string => {
  if (/^\d+$/.test(name)) return `[${name}]`;
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name) ? `.${name}` : `[${JSON.stringify(name)}]`;
};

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
  if (type.isUnionOrIntersection()) {
    return type.isIntersection() && primitiveOf(type) ? [] : type.types.map((member) => ({ step: "", type: member }));
  }
  if (isGeneric(type)) return [{ step: "", type: constraintOf(project, type) }];
  if (isBuiltIn(project, type)) {
    const contents = contentsOf(project, type);
    if (!contents) return [];
    const { kind, item, key, positions = [] } = contents;
    return [
      ...positions.map((position, index) => ({ step: `[${index}]`, type: position })),
      { step: kind === "list" || kind === "map" ? "[]" : "", type: item },
      ...(key ? [{ step: ".keys()[]", type: key }] : []),
    ];
  }
  return [
    ...readableProperties(project, type).map((property) => ({
      step: stepTo(property.name),
      type: checker.getTypeOfSymbol(property),
    })),
    ...checker.getIndexInfosOfType(type).flatMap((info) => [
      { step: "[]", type: info.type },
      { step: ".keys()[]", type: info.keyType },
    ]),
    ...type.getCallSignatures().map((signature) => ({ step: "()", type: signature.getReturnType() })),
  ].filter((position) => position.type.flags & HOLDS_VALUES);
});

interface Visit {
  readonly type: TS.Type;
  readonly step: string;
  readonly depth: number;
  readonly parent: Visit | undefined;
}

function repeatsDeclaration({ type, parent }: Visit): boolean {
  const symbol = type.getSymbol();
  for (let above = parent; symbol && above; above = above.parent) if (above.type.getSymbol() === symbol) return true;
  return false;
}

/**
 * Searches breadth first, so that the shortest path comes first and no type can overflow the stack. `expand` gives the
 * positions to go on to, or "stop" to end the search. Returns whether every position was reached.
 */
function search(root: TS.Type, expand: (visit: Visit) => readonly Position[] | "stop"): boolean {
  const queue: Visit[] = [{ type: root, step: "", depth: 0, parent: undefined }];
  const seen = new Set([root]);
  let expansions = 0;
  let complete = true;
  for (const visit of queue) {
    const positions = expand(visit);
    if (positions === "stop") return false;
    if (positions.length === 0) continue;
    if (repeatsDeclaration(visit) && ++expansions > MAX_EXPANSIONS) {
      complete = false;
      continue;
    }
    for (const { step, type } of positions) {
      if (seen.has(type) || !(type.flags & HOLDS_VALUES)) continue;
      const depth = visit.depth + (visit.type.isUnionOrIntersection() ? 0 : 1);
      if (depth > MAX_DEPTH) complete = false;
      else {
        seen.add(type);
        queue.push({ type, step, depth, parent: visit });
      }
    }
  }
  return complete;
}

const holdsBrand = projectTable<TS.Type, boolean>();

/** An object with methods. Everything is reachable from some service, so only what one has at hand counts. */
export const isService = memoize(
  (project, type: TS.Type): boolean =>
    (type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) !== 0 &&
    !isBuiltIn(project, type) &&
    readableProperties(project, type).some(({ flags }) => flags & ts.SymbolFlags.Method),
);

/** A type that is a newtype, or a container or function of one, with no other object in between. */
const isAtHand = (project: Project, type: TS.Type, depth = 0): boolean =>
  isBranded(project, type) ||
  (depth < 5 &&
    (type.flags & HOLDS_VALUES) !== 0 &&
    (!(type.flags & ts.TypeFlags.Object) || isBuiltIn(project, type) || type.getCallSignatures().length > 0) &&
    positionsOf(project, type).some((position) => isAtHand(project, position.type, depth + 1)));

/** Whether `part` is at some position near the surface of a type, or among its arguments. */
export function yields(project: Project, type: TS.Type, part: TS.Type, throughCalls: boolean, depth = 0): boolean {
  if (type === part) return true;
  if (depth > 3 || !(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.UnionOrIntersection))) return false;
  if (!throughCalls && type.getCallSignatures().length > 0) return false;
  const byArguments = isReference(type) && !isBuiltIn(project, type) && (depth > 1 || !throughCalls);
  const inner = byArguments ? argumentsOf(project, type) : positionsOf(project, type).map((position) => position.type);
  return [...inner.slice(0, 64), ...(throughCalls ? [] : (type.aliasTypeArguments ?? []))].some((one) =>
    yields(project, one, part, throughCalls, depth + 1),
  );
}

/** Which of a generic service's type parameters it hands out values of, as a box does and a sink does not. */
const producedParameters = memoize((project, target: TS.GenericType): readonly boolean[] =>
  (target.typeParameters ?? []).map((parameter) => yields(project, target, parameter, true)),
);

function servicePositions(project: Project, type: TS.Type): readonly Position[] {
  const atHand = positionsOf(project, type).filter((position) => isAtHand(project, position.type));
  if (!isReference(type) || type.target === type) return atHand;
  const args = argumentsOf(project, type).map((argument) => ({ step: "<>", type: argument }));
  return [...atHand, ...args.filter((_, index) => producedParameters(project, type.target)[index])];
}

/** An instance of a generic type can hold only what its arguments or its declaration do, and those are finite. */
function coarsePositions(project: Project, type: TS.Type): readonly Position[] {
  if (isReference(type) && type.target !== type && !isBuiltIn(project, type)) {
    return [...argumentsOf(project, type), type.target].map((inner) => ({ step: "", type: inner }));
  }
  return type.flags & ts.TypeFlags.Object && isService(project, type)
    ? servicePositions(project, type)
    : positionsOf(project, type);
}

/** The question that is asked first. No means that a type has no brand at any position; yes is only a maybe. */
export function mayHoldBrand(project: Project, root: TS.Type): boolean {
  if (!(root.flags & HOLDS_VALUES)) return false;
  const known = holdsBrand(project);
  const answer = known.get(root);
  if (answer !== undefined) return answer;
  const visited: TS.Type[] = [];
  const complete = search(root, (visit) => {
    const { type } = visit;
    if (known.get(type) === false) return [];
    if (known.get(type) ?? isBranded(project, type)) {
      for (let on: Visit | undefined = visit; on; on = on.parent) known.set(on.type, true);
      return "stop";
    }
    visited.push(type);
    return coarsePositions(project, type);
  });
  if (complete) for (const type of visited) known.set(type, false);
  // A search that was cut short proves nothing.
  else known.set(root, true);
  return !complete;
}

export interface BrandAt {
  readonly brand: TS.Type;
  readonly path: string;
}

const MAX_BRANDS = 32;

function pathOf(visit: Visit): string {
  let path = "";
  for (let on: Visit | undefined = visit; on; on = on.parent) path = on.step + path;
  return path;
}

/**
 * What a function or a generic service hands out counts for the value itself and for its own members. Further down, it
 * is somebody else's behaviour, and a report about it would only puzzle.
 */
function isNearEnough(visit: Visit, step: string): boolean {
  return (step !== "()" && step !== "<>") || /^(?:\[\])*(?:\.[^.[(<]+)?(?:\[\])*$/.test(pathOf(visit));
}

/** The newtypes that a value of this type is trusted to hold, outermost first. */
export const brandsIn = memoize((project, root: TS.Type): readonly BrandAt[] => {
  const found: BrandAt[] = [];
  search(root, (visit) => {
    const { type } = visit;
    if (isBranded(project, type)) return found.push({ brand: type, path: pathOf(visit) }) < MAX_BRANDS ? [] : "stop";
    if (!mayHoldBrand(project, type)) return [];
    const isObjectService = type.flags & ts.TypeFlags.Object && isService(project, type);
    const positions = (isObjectService ? servicePositions : positionsOf)(project, type).filter(({ step }) =>
      isNearEnough(visit, step),
    );
    if (type.isUnion()) {
      // `Email | string` promises no more than `string`.
      const plain = type.types.filter((member) => !mayHoldBrand(project, member) && !member.isLiteral()).slice(0, 16);
      return positions.filter((member) => !plain.some((wide) => isAssignable(project, member.type, wide)));
    }
    return positions;
  });
  const isKey = ({ path }: BrandAt): number => Number(path.endsWith(".keys()[]"));
  return found.sort((left, right) => isKey(left) - isKey(right));
});

const MAX_MENTION_DEPTH = 8;

/** The markers anywhere near the surface of a type, inside newtypes too. */
export const markersIn = memoize((project, root: TS.Type): ReadonlySet<Marker> => {
  const found = new Set<Marker>();
  search(root, ({ type, depth }) => {
    for (const marker of markersOf(project, type)) found.add(marker);
    return depth < MAX_MENTION_DEPTH && mayHoldBrand(project, type) ? coarsePositions(project, type) : [];
  });
  return found;
});
