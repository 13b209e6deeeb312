import type TS from "typescript";
import { withOwnBudget } from "../budget.js";
import { ts } from "../compiler.js";
import { SURFACE } from "../limits.js";
import { memoize, projectTable, type Project } from "../project.js";
import { byDeclaration } from "../types/order.js";
import { isField, isKey, MAP_KEY, RESULT, TYPE_ARGUMENT, type Path } from "../types/paths.js";
import { argumentsOf, isAssignable, isBuiltIn, isReference, isStructured, primitiveOf } from "../types/shapes.js";
import { isBranded, markersOf, mentionsTypeParameter, type Marker } from "./markers.js";
import {
  holdsValues,
  pathOf,
  positionsOf,
  readableProperties,
  search,
  type Position,
  type Visit,
} from "./positions.js";

/** An object with methods. Everything is reachable from some service, so only what one has at hand counts. */
export const isService = memoize(
  (project, type: TS.Type): boolean =>
    isStructured(type) &&
    !isBuiltIn(project, type) &&
    readableProperties(project, type).some(({ flags }) => flags & ts.SymbolFlags.Method),
);

/** A type that is a newtype, or a container or function of one, with no other object in between. */
const isAtHand = memoize((project, root: TS.Type): boolean =>
  search(project, root, ({ type }) => {
    if (isBranded(project, type)) return "stop";
    const isInBetween = type.flags & ts.TypeFlags.Object && !isBuiltIn(project, type);
    if (!isInBetween) return positionsOf(project, type);
    return type.getCallSignatures().map((signature) => ({ type: signature.getReturnType() }));
  }),
);

function depthOf(visit: Visit): number {
  let depth = 0;
  for (let on = visit.parent; on; on = on.parent) depth++;
  return depth;
}

/** Which of a generic service's type parameters it hands out values of, as a box does and a sink does not. */
const producedParameters = memoize((project, target: TS.GenericType): ReadonlySet<TS.Type> => {
  const produced = new Set<TS.Type>();
  search(project, target, (visit) => {
    const { type } = visit;
    if (type.isTypeParameter()) produced.add(type);
    const depth = depthOf(visit);
    if (depth > SURFACE || !(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.UnionOrIntersection))) return [];
    const byArguments = depth > 1 && isReference(type) && !isBuiltIn(project, type);
    return byArguments ? argumentsOf(project, type).map((inner) => ({ type: inner })) : positionsOf(project, type);
  });
  return produced;
});

function servicePositions(project: Project, type: TS.Type): readonly Position[] {
  const atHand = positionsOf(project, type).filter((position) => isAtHand(project, position.type));
  if (!isReference(type) || type.target === type) return atHand;
  const { typeParameters = [] } = type.target;
  const produced = argumentsOf(project, type).filter((_, index) =>
    producedParameters(project, type.target).has(typeParameters[index]),
  );
  return [...atHand, ...produced.map((argument): Position => ({ step: TYPE_ARGUMENT, type: argument }))];
}

const trustedPositions = (project: Project, type: TS.Type): readonly Position[] =>
  type.flags & ts.TypeFlags.Object && isService(project, type)
    ? servicePositions(project, type)
    : positionsOf(project, type);

/** An instance of a generic type can hold only what its arguments or its declaration do, and those are finite. */
function coarsePositions(project: Project, type: TS.Type): readonly Position[] {
  if (isReference(type) && type.target !== type && !isBuiltIn(project, type))
    return [...argumentsOf(project, type), type.target].map((inner) => ({ type: inner }));
  // To look into a type that is still generic makes the compiler invent ever more of them, as a form's errors do.
  const { aliasSymbol, aliasTypeArguments = [] } = type;
  if (aliasSymbol && aliasTypeArguments.some((argument) => mentionsTypeParameter(project, argument))) {
    const declared = project.checker.getDeclaredTypeOfSymbol(aliasSymbol);
    if (declared !== type) return [...aliasTypeArguments, declared].map((inner) => ({ type: inner }));
  }
  return trustedPositions(project, type);
}

const holdsBrand = projectTable<TS.Type, boolean>();

/** The question that is asked first. No means that a type has no brand at any position; yes is only a maybe. */
export function mayHoldBrand(project: Project, root: TS.Type): boolean {
  if (!holdsValues(root)) return false;
  const known = holdsBrand(project);
  const answer = known.get(root);
  if (answer !== undefined) return answer;
  const visited: TS.Type[] = [];
  const expand = (visit: Visit): readonly Position[] | "stop" => {
    const { type } = visit;
    if (known.get(type) === false) return [];
    if (known.get(type) ?? isBranded(project, type)) {
      for (let on: Visit | undefined = visit; on; on = on.parent) known.set(on.type, true);
      return "stop";
    }
    visited.push(type);
    return coarsePositions(project, type);
  };
  // Until the search ends it has proved nothing, so a later question gets a maybe if it is given up.
  try {
    if (withOwnBudget(() => search(project, root, expand))) return true;
  } catch {
    known.set(root, true);
    return true;
  }
  for (const type of visited) known.set(type, false);
  return false;
}

/** The members of a union that promise more than another does. `Email | string` promises no more than `string`. */
function unabsorbed(project: Project, union: TS.UnionType, members: readonly Position[]): readonly Position[] {
  const plain = union.types.filter((member) => !member.isLiteral() && !mayHoldBrand(project, member));
  return members.filter(
    ({ type }) => mayHoldBrand(project, type) && !plain.some((wide) => isAssignable(project, type, wide)),
  );
}

/** Like `mayHoldBrand`, but no for a type whose every newtype stands beside its own base. */
const mayExpectBrand = memoize((project, root: TS.Type): boolean =>
  search(project, root, ({ type }) => {
    if (!mayHoldBrand(project, type)) return [];
    if (isBranded(project, type)) return "stop";
    const positions = coarsePositions(project, type);
    return type.isUnion() && type.types.every(primitiveOf) ? unabsorbed(project, type, positions) : positions;
  }),
);

export const takesBrand = memoize((project, signature: TS.Signature): boolean =>
  signature.parameters.some((parameter) => mayExpectBrand(project, project.checker.getTypeOfSymbol(parameter))),
);

export interface BrandAt {
  readonly brand: TS.Type;
  readonly path: Path;
  /** The union that it is a member of there. */
  readonly union: TS.Type | undefined;
}

/**
 * What a function or a generic service hands out counts for the value itself and for its own members. Further down, it
 * is somebody else's behaviour, and a report about it would only puzzle.
 */
function isNearEnough(visit: Visit, { step }: Position): boolean {
  if (step !== RESULT && step !== TYPE_ARGUMENT) return true;
  const path = pathOf(visit);
  return path.every((one) => isKey(one) && one !== MAP_KEY) && path.filter(isField).length <= 1;
}

/** The newtypes that a value of this type is trusted to hold, outermost first. */
export const brandsIn = memoize((project, root: TS.Type): readonly BrandAt[] => {
  const found: BrandAt[] = [];
  search(project, root, (visit) => {
    const { type } = visit;
    if (isBranded(project, type))
      found.push({
        brand: type,
        path: pathOf(visit),
        union: visit.parent?.type.isUnion() ? visit.parent.type : undefined,
      });
    if (isBranded(project, type) || !mayHoldBrand(project, type)) return [];
    const positions = trustedPositions(project, type).filter((position) => isNearEnough(visit, position));
    if (!type.isUnion()) return positions;
    return unabsorbed(project, type, positions).toSorted((left, right) => byDeclaration(left.type, right.type));
  });
  const isKeyOnly = ({ path }: BrandAt): number => Number(path.at(-1) === MAP_KEY);
  return found.sort((left, right) => isKeyOnly(left) - isKeyOnly(right));
});

/** The markers anywhere in a type, inside newtypes too. */
export const markersIn = memoize((project, root: TS.Type): ReadonlySet<Marker> => {
  const found = new Set<Marker>();
  search(project, root, ({ type }) => {
    for (const marker of markersOf(project, type)) found.add(marker);
    return mayHoldBrand(project, type) ? coarsePositions(project, type) : [];
  });
  return found;
});
