import type TS from "typescript";
import { brandedMembers, carries, isBranded, markersOf, typeUnderMarker, type Marker } from "../brands/markers.js";
import { createGrowthTest, declarationOfInstance, readableProperties } from "../brands/positions.js";
import { brandsIn, isService, mayHoldBrand } from "../brands/reach.js";
import { isEditedCopy } from "../brands/spreads.js";
import { nested, spend, type GaveUp } from "../budget.js";
import { ts } from "../compiler.js";
import { outputOf } from "../homes/schemas.js";
import { memoize, type Project } from "../project.js";
import { contentsIn, contentsOf, indexedValue, itemOf } from "../types/containers.js";
import { byDeclaration } from "../types/order.js";
import type { Value } from "../tracer/sources.js";
import { isField, isKey, ITEM, MAP_KEY, RESULT, TYPE_ARGUMENT, type Path, type Step } from "../types/paths.js";
import {
  argumentsOf,
  typeArgumentsOf,
  constraintOf,
  hasObjectFlag,
  isAny,
  isAnyOrUnknown,
  isAssignable,
  isBuiltIn,
  isErrorType,
  isGeneric,
  isNever,
  isNullish,
  isObjectLiteralType,
  isReference,
  membersOf,
  partsOf,
  primitiveOf,
  propertiesOf,
  valuesOf,
} from "../types/shapes.js";
import { candidatesFor } from "./candidates.js";

/** A position where the target has a newtype and the source has a value without its brand. */
export interface Forgery {
  readonly brand: TS.Type;
  readonly missing: readonly Marker[];
  /** The union that the newtype is a member of there. Any other newtype in it would do as well. */
  readonly union?: TS.Type | undefined;
  /** The type that was expected of the whole value. */
  readonly whole?: TS.Type | undefined;
  /** What the source has there. */
  readonly source: TS.Type;
  readonly path: Path;
  /** Where the code has the value, if it is spelled out. */
  readonly value?: Value | undefined;
  /** The source has the brand only because it is an edited spread of a value that had it. */
  readonly edited?: boolean;
  /** It is of all the keys of a plain dictionary, not of one that is put in here. */
  readonly wholesale?: boolean;
}

type Found = readonly Forgery[];

const NONE: Found = [];

interface Comparison {
  readonly project: Project;
  /** A pair that is being compared counts as sound, which is what ends a recursive type. */
  readonly pairs: Map<TS.Type, Map<TS.Type, Found>>;
  readonly ancestors: (TS.Symbol | undefined)[];
  readonly grows: (repeats: number) => boolean;
}

export const under = (steps: Path, found: Found): Found =>
  steps.length > 0 && found.length > 0
    ? found.map((forgery) => ({ ...forgery, path: [...steps, ...forgery.path] }))
    : found;

/** Whether the first forgery is of the value itself, so that a constructor can be wrapped around it. */
export const isDirect = (project: Project, [first]: Found, target: TS.Type): boolean =>
  first.path.length === 0 && valuesOf(project, target).includes(first.brand) && choicesOf(project, first).length === 1;

/** The newtypes that would do in a forgery's place, its own first. */
export const choicesOf = (project: Project, { brand, union }: Forgery): TS.Type[] => [
  ...new Set([brand, ...(union ? brandedMembers(project, union) : [])]),
];

function distinct(found: Found): Found {
  if (found.length < 2) return found;
  const firsts = new Map<TS.Type, Forgery>();
  for (const forgery of found) if (!firsts.has(forgery.brand)) firsts.set(forgery.brand, forgery);
  return [...firsts.values()];
}

/** What is forged when nothing is known about the source. */
export const everyBrand = (project: Project, source: TS.Type, target: TS.Type): Found =>
  brandsIn(project, target).map((found) => ({
    ...found,
    missing: markersOf(project, found.brand),
    source,
    whole: target,
  }));

/** `any`, `unknown`, `object` and `{}` may hold anything. An empty object literal holds nothing. */
function isOpaque({ checker }: Project, type: TS.Type): boolean {
  if (isAnyOrUnknown(type) || type.flags & ts.TypeFlags.NonPrimitive) return true;
  return (
    hasObjectFlag(type, ts.ObjectFlags.Anonymous) &&
    !isObjectLiteralType(type) &&
    type.getProperties().length + type.getCallSignatures().length + type.getConstructSignatures().length === 0 &&
    checker.getIndexInfosOfType(type).length === 0
  );
}

function compare(comparison: Comparison, source: TS.Type, target: TS.Type): Found {
  const { project, pairs } = comparison;
  if (source === target || isErrorType(source) || isNever(source) || isNullish(source)) return NONE;
  if (!mayHoldBrand(project, target)) return NONE;
  const targets = pairs.get(source) ?? new Map<TS.Type, Found>();
  pairs.set(source, targets);
  let found = targets.get(target);
  if (!found) {
    targets.set(target, NONE);
    const own = distinct(nested(() => compareUnions(comparison, source, target)));
    found = own.map((forgery) => (forgery.path.length === 0 ? { ...forgery, union: target } : forgery));
    targets.set(target, found);
  }
  return found;
}

function compareUnions(comparison: Comparison, source: TS.Type, target: TS.Type): Found {
  const { project } = comparison;
  const targets = valuesOf(project, target);
  const exact = new Set([...membersOf(target), ...targets]);
  if (targets.some(isAnyOrUnknown))
    return isAny(source) && !isGeneric(target) ? everyBrand(project, source, target) : NONE;
  const sources = membersOf(source).flatMap((member) => {
    if (exact.has(member)) return [member];
    // The compiler relates generics in ways that their constraints do not show.
    const constrained = constraintOf(project, member);
    return constrained !== member && isAssignable(project, member, target) ? [] : valuesOf(project, constrained);
  });
  const inUnion = sources.length > 1;
  // Asserting `A | B` to be `A` says which member is at hand. It gives B's fields no new brand.
  const narrows = inUnion && sources.some((member) => exact.has(member) && !isBranded(project, member));

  return sources.flatMap((member): Found => {
    spend();
    if (exact.has(member) || isErrorType(member)) return NONE;
    if (isOpaque(project, member)) return everyBrand(project, member, target);
    if (primitiveOf(member)) return comparePrimitive(comparison, member, target, inUnion);
    if (narrows && !isAssignable(project, member, target)) return NONE;
    const candidates = inUnion || targets.length > 1 ? candidatesFor(project, member, target) : targets;
    const onlyPrimitives = !inUnion && targets.every(primitiveOf);
    return unlessOnePasses(onlyPrimitives ? targets : candidates, (candidate) =>
      compareMembers(comparison, member, candidate),
    );
  });
}

function unlessOnePasses(candidates: readonly TS.Type[], compareWith: (candidate: TS.Type) => Found): Found {
  const failed: { readonly candidate: TS.Type; readonly found: Found }[] = [];
  for (const candidate of candidates) {
    const found = compareWith(candidate);
    if (found.length === 0) return NONE;
    failed.push({ candidate, found });
  }
  return failed.sort((left, right) => byDeclaration(left.candidate, right.candidate)).at(0)?.found ?? NONE;
}

function comparePrimitive(comparison: Comparison, source: TS.Type, union: TS.Type, inUnion: boolean): Found {
  const { project } = comparison;
  const kind = primitiveOf(source);
  const targets = valuesOf(project, union);
  spend(targets.length);
  if (targets.some((target) => !isBranded(project, target) && isAssignable(project, source, target))) return NONE;
  const alike = targets.filter((target) => primitiveOf(target) === kind);
  if (alike.length === 0 && inUnion) return NONE;
  const branded = (alike.length > 0 ? alike : targets).filter((target) => isBranded(project, target));
  return unlessOnePasses(branded, (target) => compareMarkers(comparison, source, target));
}

function compareMarkers({ project, ancestors }: Comparison, source: TS.Type, target: TS.Type): Found {
  const markers = markersOf(project, target);
  if (markers.length === 0) return NONE;
  const missing = markers.filter((marker) => {
    if (carries(project, source, marker)) return false;
    // Narrowing `Row<Id<Base>>` to `Row<Id<User>>` is a claim about the row, whose id is a real one already.
    const own =
      ancestors.length > 0 && marker.labels.length === 0 ? typeUnderMarker(project, source, marker) : undefined;
    return !(own && isAssignable(project, marker.type, own));
  });
  const edited = isEditedCopy(project, source);
  if (missing.length === 0 && !edited) return NONE;
  return [{ brand: target, missing: edited ? markers : missing, source, path: [], edited }];
}

function compareMembers(comparison: Comparison, source: TS.Type, target: TS.Type): Found {
  const { project, ancestors, grows } = comparison;
  const forged = compareMarkers(comparison, source, target);
  if (forged.length > 0 || primitiveOf(target)) return forged;
  const symbol = declarationOfInstance(project, target);
  if (symbol && grows(ancestors.filter((one) => one === symbol).length))
    return compareArguments(comparison, source, target);
  ancestors.push(symbol);
  const sourceParts = partsOf(source);
  const found = partsOf(target).flatMap((part) =>
    sourceParts.includes(part) ? NONE : compareParts(comparison, source, part),
  );
  ancestors.pop();
  return found;
}

/** All that is new in a type that grows without end. Its arguments grow too, so those that hold a brand end it here. */
function compareArguments({ project }: Comparison, source: TS.Type, target: TS.Type): Found {
  const own = typeArgumentsOf(project, source);
  return typeArgumentsOf(project, target).flatMap((argument, index) => {
    const given = own.at(index);
    return given && !mayHoldBrand(project, given) ? everyBrand(project, given, argument) : NONE;
  });
}

function compareParts(comparison: Comparison, source: TS.Type, target: TS.Type): Found {
  const { project } = comparison;
  if (!mayHoldBrand(project, target)) return NONE;
  if (isBuiltIn(project, target)) return compareContents(comparison, source, target);
  // A schema's methods give ever more schemas, and say nothing that its output does not.
  const wanted = isService(project, target) ? outputOf(project, target) : undefined;
  const given = wanted && !isGeneric(wanted) ? outputOf(project, source) : undefined;
  if (given && wanted) return under([TYPE_ARGUMENT], compare(comparison, given, wanted));
  if (isReference(source) && isReference(target) && source.target === target.target) {
    const own = argumentsOf(project, source);
    if (argumentsOf(project, target).every((argument, index) => compare(comparison, own[index], argument).length === 0))
      return NONE;
  }
  return [...compareProperties(comparison, source, target), ...compareReturns(comparison, source, target)];
}

function compareContents(comparison: Comparison, source: TS.Type, target: TS.Type): Found {
  const { project } = comparison;
  const wanted = contentsOf(project, target);
  if (!wanted) return NONE;
  // `Array.isArray` narrows to `Email[] & any[]`, and the part that knows more is the one to believe.
  const own =
    partsOf(source)
      .map((part) => contentsOf(project, part))
      .find((contents) => contents && !isAny(contents.item)) ?? contentsIn(project, source);
  const at = (step: Step | undefined, from: TS.Type | undefined, to: TS.Type | undefined): Found =>
    from && to ? under(step === undefined ? [] : [step], compare(comparison, from, to)) : NONE;

  if (wanted.kind !== "list") {
    if (own?.kind !== wanted.kind) return NONE;
    return [
      ...at(MAP_KEY, own.key, wanted.key),
      ...at(wanted.kind === "map" ? ITEM : undefined, own.item, wanted.item),
    ];
  }
  if (partsOf(source).length > 1 && own && isAny(own.item)) return NONE;
  const item = own?.kind === "list" ? own.item : itemOf(project, source);
  if (!wanted.positions?.length) return at(ITEM, item, wanted.item);
  const later = own?.positions ? [...own.positions.slice(wanted.positions.length), ...(own.rest ?? [])] : [item];
  const [rest, last] = (wanted.rest ?? []) as readonly (TS.Type | undefined)[];
  return [
    ...wanted.positions.flatMap((position, index) =>
      at(String(index), own?.positions ? own.positions.at(index) : item, position),
    ),
    // With positions after the rest, an item may be meant for either.
    ...later.flatMap((one) => at(ITEM, one, last ? wanted.item : rest)),
  ];
}

function compareProperties(comparison: Comparison, source: TS.Type, target: TS.Type): Found {
  const { project } = comparison;
  const { checker } = project;
  const own = propertiesOf(project, source);
  const ownValues = indexedValue(project, source);
  const found = readableProperties(project, target).flatMap((property) => {
    const match = own.get(property.escapedName);
    if (match === property) return NONE;
    const from = match ? checker.getTypeOfSymbol(match) : ownValues;
    return from ? under([property.name], compare(comparison, from, checker.getTypeOfSymbol(property))) : NONE;
  });
  for (const { keyType, type } of checker.getIndexInfosOfType(target)) {
    if (!mayHoldBrand(project, type)) continue;
    const indexed = (primitiveOf(keyType) === "number" ? source.getNumberIndexType() : undefined) ?? ownValues;
    if (indexed) found.push(...under([ITEM], compare(comparison, indexed, type)));
    else if (!isBuiltIn(project, source)) {
      for (const property of readableProperties(project, source)) {
        if (propertiesOf(project, target).has(property.escapedName)) continue;
        found.push(...under([property.name], compare(comparison, checker.getTypeOfSymbol(property), type)));
      }
    }
  }
  return found;
}

function compareReturns(comparison: Comparison, source: TS.Type, target: TS.Type): Found {
  const [own, wanted] = [source.getCallSignatures(), target.getCallSignatures()];
  // Which overload, or which instance of a generic function, serves the target is not known here.
  if (own.length !== 1 || wanted.length !== 1 || own[0].typeParameters?.length) return NONE;
  return under([RESULT], compare(comparison, own[0].getReturnType(), wanted[0].getReturnType()));
}

/** `Service<any>` given as a `Service<Shape>`: the `any` is deep in what some method returns, and no data at all. */
const isErasure = ({ source, path }: Forgery): boolean =>
  isAny(source) && path.includes(RESULT, 1) && path.slice(path.indexOf(RESULT, 1)).some(isField);

function compareAll(project: Project, source: TS.Type, target: TS.Type): Found {
  const found = compare({ project, pairs: new Map(), ancestors: [], grows: createGrowthTest() }, source, target);
  // Only `any` and spreads get past the compiler. If it accepts the rest, it has understood something we have not.
  const slipsThrough = (forgery: Forgery): boolean => isAny(forgery.source) || forgery.edited === true;
  const isAccepted = !found.every(slipsThrough) && isAssignable(project, source, target);
  return found
    .filter((forgery) => !isErasure(forgery) && (!isAccepted || slipsThrough(forgery)))
    .map((forgery) => ({ ...forgery, whole: target }));
}

const comparisonsFrom = memoize((_project, source: TS.Type) => {
  const table = new Map<TS.Type, Found | GaveUp>();
  return memoize(
    (project, target: TS.Type) => compareAll(project, source, target),
    () => table,
  );
});

/** Compares two types position by position. There is one forgery for each newtype, at the first place it is forged. */
export const forgeries = (project: Project, source: TS.Type, target: TS.Type): Found =>
  source === target || !mayHoldBrand(project, target) ? NONE : comparisonsFrom(project, source)(project, target);

/** Says where the code has the values that some forgeries are of. */
export const located = (node: TS.Node, found: Found): Found =>
  found.map((forgery) => ({
    ...forgery,
    value: forgery.value ?? { node, path: forgery.path.every(isKey) ? forgery.path : [] },
  }));
