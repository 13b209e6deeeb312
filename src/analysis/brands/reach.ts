import type TS from "typescript";
import { ts } from "../compiler.js";
import { isStandardFile, memoize, projectTable, type Project } from "../project.js";
import { hasModifier } from "../syntax/expressions.js";
import { contentsOf, isClassInstance } from "../types/containers.js";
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
const MAX_EXPANSIONS = 500;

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

/** An instance of a generic type can hold only what its arguments or its declaration do, and those are finite. */
function coarsePositions(project: Project, type: TS.Type): readonly Position[] {
  if (!isReference(type) || type.target === type || isBuiltIn(project, type)) return positionsOf(project, type);
  return [...argumentsOf(project, type), type.target].map((inner) => ({ step: "", type: inner }));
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

const hasMethods = memoize((project, type: TS.Type): boolean =>
  readableProperties(project, type).some(({ flags }) => flags & ts.SymbolFlags.Method),
);

/** Whether a search has gone through something with behaviour: a call, or an instance of a class with methods. */
function isPastService(project: Project, { parent, step }: Visit): boolean {
  if (!parent) return false;
  return step === "()"
    ? parent.depth > 0
    : (isClassInstance(parent.type) && hasMethods(project, parent.type)) || isPastService(project, parent);
}

/**
 * The newtypes that a value of this type is trusted to hold, outermost first. Past a method or a field of a service only
 * what is at hand counts, since everything is reachable from some service.
 */
export const brandsIn = memoize((project, root: TS.Type): readonly BrandAt[] => {
  const found: BrandAt[] = [];
  search(root, (visit) => {
    const { type } = visit;
    if (isBranded(project, type)) return found.push({ brand: type, path: pathOf(visit) }) < MAX_BRANDS ? [] : "stop";
    if (!mayHoldBrand(project, type)) return [];
    const positions = positionsOf(project, type);
    if (type.isUnion()) {
      // `Email | string` promises no more than `string`.
      const plain = type.types.filter((member) => !mayHoldBrand(project, member) && !member.isLiteral()).slice(0, 16);
      return positions.filter((member) => !plain.some((wide) => isAssignable(project, member.type, wide)));
    }
    return type.flags & ts.TypeFlags.Object && !isBuiltIn(project, type) && isPastService(project, visit)
      ? []
      : positions;
  });
  return found;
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
