import type TS from "typescript";
import { brandedMembers, isBranded, markersOf } from "../brands/markers.js";
import { readableProperties } from "../brands/positions.js";
import { isService, mayHoldBrand } from "../brands/reach.js";
import { editedNewtype, membersOfNew, type Member } from "../brands/spreads.js";
import { nested } from "../budget.js";
import { candidatesFor } from "../compare/candidates.js";
import { everyBrand, forgeries, isDirect, located, under, type Forgery } from "../compare/forgeries.js";
import { Kind, ts } from "../compiler.js";
import type { Project } from "../project.js";
import {
  annotationOf,
  branchesOf,
  hasModifier,
  isInlineFunction,
  resultsOf,
  skipAssertions,
  skipWrappers,
} from "../syntax/expressions.js";
import { isAssertion, type Assertion } from "../syntax/nodes.js";
import { constantInitializer, declarationAt, symbolAt } from "../syntax/references.js";
import { builtInCall } from "../tracer/built-ins.js";
import { definitionOf } from "../tracer/definitions.js";
import { isVariable } from "../tracer/variables.js";
import { contentsIn, indexedValue, itemOf, slotOf, slotsOf } from "../types/containers.js";
import { ITEM, MAP_KEY, RESULT, type Path } from "../types/paths.js";
import {
  callSignaturesOf,
  isAny,
  isAnyOrUnknown,
  isErrorType,
  isNever,
  isNullish,
  isObjectLiteralType,
  isOptional,
  membersOf,
  primitiveOf,
  typeAt,
  valuesOf,
} from "../types/shapes.js";
import { filledWith, holdsNothing, isLostType, isStrictOption, isWrittenTo, putIntoEmpty } from "./harmless.js";
import { keyBrandOf, rawKeyIn } from "./keys.js";

/** An expression that brings unproven values to a place where newtypes are expected. */
export interface Arrival {
  readonly node: TS.Node;
  readonly forgeries: readonly Forgery[];
  /** The node is itself the value at the forged position, so a constructor can be wrapped around it. */
  readonly direct: boolean;
}

const at = (node: TS.Node, found: readonly Forgery[], direct = false): Arrival[] =>
  found.length > 0 ? [{ node, forgeries: located(node, found), direct }] : [];

const below = (steps: Path, found: readonly Arrival[]): Arrival[] =>
  found.map((arrival) => ({ ...arrival, forgeries: under(steps, arrival.forgeries) }));

export const typeArrivals = (
  project: Project,
  node: TS.Node,
  source: TS.Type | undefined,
  target: TS.Type,
): Arrival[] => (source ? at(node, forgeries(project, source, target)) : []);

function whole(project: Project, node: TS.Expression, target: TS.Type): Arrival[] {
  // The checker gives the text of a JSX attribute no type.
  const isAttribute = ts.isStringLiteral(node) && ts.isJsxAttribute(node.parent);
  const found = forgeries(project, isAttribute ? project.checker.getStringType() : typeAt(project, node), target);
  if (found.length === 0) return throughMerge(project, node, target);
  if (isLostType(project, node, found)) return [];
  // An empty container forges nothing inside it. Being called a newtype itself is another matter.
  if (holdsNothing(project, node) && (found[0].path.length > 0 || isAny(found[0].source))) return [];
  const filler = filledWith(project, node);
  if (filler)
    return valuesOf(project, target).flatMap((list) => intoSlot(project, filler, [ITEM], itemOf(project, list)));
  return isFilledWithBrands(project, node, found, target) ? [] : at(node, found, isDirect(project, found, target));
}

/** Whether a container's `any` is only that of its empty start, and all that is put into it has its brands. */
function isFilledWithBrands(
  project: Project,
  node: TS.Expression,
  found: readonly Forgery[],
  target: TS.Type,
): boolean {
  const keys = [MAP_KEY, ITEM] as const;
  if (!valuesOf(project, target).every((member) => contentsIn(project, member))) return false;
  if (!found.every(({ source, path }) => isAny(source) && keys.some((key) => key === path.at(0)))) return false;
  return keys.every((key) =>
    slotsOf(project, target, key).every(
      (slot) =>
        !mayHoldBrand(project, slot) ||
        // Only types are compared, since a value may be read from the container that it is put into.
        putIntoEmpty(project, node, key)?.every(
          (value) => forgeries(project, typeAt(project, value), slot).length === 0,
        ),
    ),
  );
}

/** The type of `Object.assign({}, row, { id })` is an intersection, in which a field keeps the brand that it has lost. */
function throughMerge(project: Project, node: TS.Expression, target: TS.Type): Arrival[] {
  if (!ts.isIdentifier(node) || !typeAt(project, node).isIntersection() || primitiveOf(typeAt(project, node)))
    return [];
  const definition = definitionOf(project, node);
  const members = ts.isCallExpression(definition) ? membersOfNew(project, definition) : undefined;
  const found = members ? throughObject(project, definition, members, target) : [];
  return at(
    node,
    found.flatMap((arrival) => arrival.forgeries),
  );
}

const intoSlot = (project: Project, value: TS.Expression, steps: Path, slot: TS.Type | undefined): Arrival[] =>
  slot ? below(steps, arrivals(project, value, slot)) : [];

/**
 * Follows an expression into its branches, literals and returns, and finds each part that lacks a brand which `target`
 * expects of it.
 */
export function arrivals(project: Project, expression: TS.Expression, target: TS.Type): Arrival[] {
  const node = skipWrappers(expression);
  // A literal may spell out a service, whose methods return more than the service has at hand.
  const isWorthIt = mayHoldBrand(project, target) || (ts.isObjectLiteralExpression(node) && isService(project, target));
  return isWorthIt ? nested(() => follow(project, node, target)) : [];
}

/** The `value` of `Object.freeze(value)`, and of the like. */
function frozenBy(project: Project, node: TS.Expression): TS.Expression | undefined {
  return builtInCall(project, node, (call) => call.gives === "subject" && call.untyped && !call.stores && !call.isAsync)
    ?.subject;
}

/** Whether a value may have brands of its own. A service may have more than it shows, and so may a frozen generic. */
function bringsBrands(project: Project, node: TS.Expression): boolean {
  const type = typeAt(project, frozenBy(project, node) ?? node);
  return (
    mayHoldBrand(project, type) ||
    valuesOf(project, type).some((member) => !isObjectLiteralType(member) && isService(project, member))
  );
}

/** The fallback of `shape.turn ?? 0`, where the left side is declared never to be missing. */
function isDeadFallback(project: Project, node: TS.Expression, branch: TS.Expression): boolean {
  if (!ts.isBinaryExpression(node) || node.operatorToken.kind !== Kind.QuestionQuestionToken || branch !== node.right)
    return false;
  const left = skipWrappers(node.left);
  const isDeclared =
    (ts.isIdentifier(left) || ts.isPropertyAccessExpression(left)) && symbolAt(project, left)?.declarations;
  const mayBeMissing = (type: TS.Type): boolean => isNullish(type) || isAnyOrUnknown(type);
  return (
    !!isDeclared &&
    !symbolAt(project, left)?.declarations?.some(ts.isIndexSignatureDeclaration) &&
    isStrictOption(project, "strictNullChecks") &&
    !membersOf(typeAt(project, left)).some(mayBeMissing)
  );
}

function throughBranches(
  project: Project,
  node: TS.Expression,
  branches: readonly TS.Expression[],
  target: TS.Type,
): Arrival[] {
  const found = branches.flatMap((branch) => {
    const own = arrivals(project, branch, target);
    return own.length > 0 && isDeadFallback(project, node, branch) ? [] : own;
  });
  // `(maybe as "" | Email) || fallback` never yields the empty text.
  const isFiltered =
    ts.isBinaryExpression(node) &&
    found.some(({ forgeries: [first] }) => !isAny(first.source)) &&
    found.every(({ node: part }) => part.end <= node.left.end) &&
    whole(project, node, target).length === 0;
  return isFiltered ? [] : found;
}

function follow(project: Project, node: TS.Expression, target: TS.Type): Arrival[] {
  const branches = branchesOf(node);
  if (branches) return throughBranches(project, node, branches, target);
  const frozen = frozenBy(project, node);
  if (frozen) return arrivals(project, frozen, target);
  const found = followValue(project, node, target);
  const keyBrand = found.length === 0 && !isAssertion(node) ? keyBrandOf(project, target) : undefined;
  const key = keyBrand && rawKeyIn(project, node, keyBrand);
  return key ? at(node, [key]) : found;
}

/** Whether a variable's written type is what is expected. Then the compiler need not work out how it is narrowed. */
function isDeclaredAs(project: Project, name: TS.Identifier, target: TS.Type): boolean {
  const declaration = declarationAt(project, name);
  const written = declaration && isVariable(declaration) ? annotationOf(declaration) : undefined;
  return written !== undefined && [target, ...membersOf(target)].includes(project.checker.getTypeFromTypeNode(written));
}

function followValue(project: Project, node: TS.Expression, target: TS.Type): Arrival[] {
  if (isAssertion(node)) return throughAssertion(project, node, target);
  const members = membersOfNew(project, node);
  if (members) return throughObject(project, node, members, target);
  if (ts.isArrayLiteralExpression(node)) return throughArray(project, node, target);
  if (isInlineFunction(node) && brandedMembers(project, target).length === 0)
    return throughFunction(project, node, target);
  if (ts.isIdentifier(node) && isDeclaredAs(project, node, target)) return [];
  if (ts.isIdentifier(node) && (isNever(typeAt(project, node)) || isAny(typeAt(project, node)))) {
    const initializer = constantInitializer(project, node);
    const origin = initializer && skipWrappers(initializer);
    const found = origin && isAssertion(origin) ? throughAssertion(project, origin, target) : undefined;
    if (isNever(typeAt(project, node))) return found?.map((arrival) => ({ ...arrival, node })) ?? [];
    // `const shape = circle as any` has lost its type, and none of its brands.
    const inner = origin && found?.length === 0 ? skipAssertions(origin) : undefined;
    if (inner && !isAny(typeAt(project, inner)) && !holdsNothing(project, inner) && !isWrittenTo(project, node))
      return [];
  }
  return whole(project, node, target);
}

/** `value as any`, `as unknown` and `as never` hide a type. If the value had the brands before, nothing is forged. */
function throughAssertion(project: Project, node: Assertion, target: TS.Type): Arrival[] {
  const asserted = typeAt(project, node);
  if (isErrorType(asserted)) return [];
  const hidesAll = isAnyOrUnknown(asserted) || isNever(asserted);
  const found = hidesAll ? everyBrand(project, asserted, target) : forgeries(project, asserted, target);
  if (found.length === 0) return [];
  const inner = skipWrappers(node.expression);
  const innerType = typeAt(project, inner);
  const hidden = arrivals(project, inner, target).flatMap((arrival) => arrival.forgeries);
  const isHarmless =
    isErrorType(innerType) ||
    isAny(innerType) ||
    isAssertion(inner) ||
    holdsNothing(project, inner) ||
    bringsBrands(project, inner);
  if (hidden.length === 0 && isHarmless) return [];
  const exact = hidden.map((forgery) => ({ ...forgery, source: forgery.edited ? forgery.source : asserted }));
  return at(node, hidesAll && hidden.length > 0 ? exact : found, isDirect(project, found, target));
}

/** The one member of the target that a literal is meant as. */
function meantAs(project: Project, literal: TS.Expression, target: TS.Type): TS.Type | undefined {
  const objects = valuesOf(project, target).filter((member) => !primitiveOf(member));
  const candidates = objects.length > 1 ? candidatesFor(project, typeAt(project, literal), target) : objects;
  return candidates.length === 1 ? candidates[0] : undefined;
}

function throughObject(
  project: Project,
  literal: TS.Expression,
  members: readonly Member[],
  target: TS.Type,
): Arrival[] {
  const meant = meantAs(project, literal, target);
  if (!meant) return whole(project, literal, target);
  if (isBranded(project, meant)) {
    const edited = editedNewtype(project, literal);
    const missing = markersOf(project, meant);
    if (edited && markersOf(project, edited).some((marker) => missing.includes(marker))) {
      return at(literal, [{ brand: meant, missing, source: edited, path: [], edited: true }], true);
    }
    const found = whole(project, literal, meant);
    if (found.at(0)?.direct) return found;
  }
  return memberArrivals(project, members, meant);
}

/** Goes through the members from last to first, since a later one overrides an earlier. */
export function memberArrivals(project: Project, members: readonly Member[], target: TS.Type): Arrival[] {
  const settled = new Set<string | undefined>();
  return members
    .toReversed()
    .flatMap((member) => {
      if ("spread" in member) return spreadArrivals(project, member.spread, target, settled).reverse();
      const { key, value } = member;
      if (key !== undefined && settled.has(key)) return [];
      settled.add(key);
      const slot = key === undefined ? indexedValue(project, target) : slotOf(project, target, key);
      const step: Path = [key ?? ITEM];
      if (!slot || !mayHoldBrand(project, slot)) return [];
      if (ts.isMethodDeclaration(value)) return below(step, throughFunction(project, value, slot)).reverse();
      if (ts.isGetAccessor(value)) return below(step, returnArrivals(project, value, slot)).reverse();
      return intoSlot(project, value, step, slot).reverse();
    })
    .reverse();
}

function spreadArrivals(
  project: Project,
  spread: TS.Expression,
  target: TS.Type,
  settled: Set<string | undefined>,
): Arrival[] {
  if (holdsNothing(project, spread)) return [];
  const { checker } = project;
  const sources = valuesOf(project, typeAt(project, spread));
  const wanted = readableProperties(project, target).filter(({ name }) => !settled.has(name));
  const values = indexedValue(project, target);
  const found = sources.flatMap((source) => [
    ...wanted.flatMap((property) => {
      const from =
        isAny(source) || source.getProperty(property.name) ? slotOf(project, source, property.name) : undefined;
      return from ? under([property.name], forgeries(project, from, checker.getTypeOfSymbol(property))) : [];
    }),
    ...(values && wanted.length === 0 ? forgeries(project, source, target) : []),
  ]);
  for (const { name } of wanted) {
    const always =
      sources.length > 0 &&
      sources.every((source) => {
        const own = source.getProperty(name);
        return own && !isOptional(own);
      });
    if (always && !ts.isBinaryExpression(skipWrappers(spread))) settled.add(name);
  }
  return found.length > 0 && isLostType(project, spread, found) ? [] : at(spread, found);
}

function throughArray(project: Project, literal: TS.ArrayLiteralExpression, target: TS.Type): Arrival[] {
  const meant = meantAs(project, literal, target);
  const item = meant && !isBranded(project, meant) ? itemOf(project, meant) : undefined;
  if (!meant || !item) return whole(project, literal, target);
  let positions = contentsIn(project, meant)?.positions ?? [];
  return literal.elements.flatMap((element, index) => {
    if (ts.isOmittedExpression(element)) return [];
    if (!ts.isSpreadElement(element)) return intoSlot(project, element, [String(index)], positions.at(index) ?? item);
    positions = [];
    return below([ITEM], itemArrivals(project, element.expression, item));
  });
}

/** What spreading or iterating over `list` brings to a slot. */
export function itemArrivals(project: Project, list: TS.Expression, slot: TS.Type): Arrival[] {
  if (!mayHoldBrand(project, slot) || holdsNothing(project, list)) return [];
  const items = valuesOf(project, typeAt(project, list)).flatMap((source) => itemOf(project, source) ?? []);
  const found = items.flatMap((item) => forgeries(project, item, slot));
  if (found.length === 0 || isLostType(project, list, found)) return [];
  return at(
    list,
    found.map((forgery) => ({ ...forgery, value: { node: list, path: [ITEM] } })),
  );
}

function throughFunction(project: Project, node: TS.FunctionLikeDeclaration, target: TS.Type): Arrival[] {
  const signatures = callSignaturesOf(project, target);
  return signatures.length === 1 ? below([RESULT], returnArrivals(project, node, signatures[0].getReturnType())) : [];
}

/** A function with a return type of its own answers for its returns, and only that type is compared. */
function returnArrivals(project: Project, node: TS.FunctionLikeDeclaration, expected: TS.Type): Arrival[] {
  if (!mayHoldBrand(project, expected)) return [];
  const annotation = annotationOf(node);
  if (!annotation) return resultArrivals(project, node, expected);
  if (node.typeParameters) return [];
  return typeArrivals(
    project,
    annotation,
    project.checker.getSignatureFromDeclaration(node)?.getReturnType(),
    expected,
  );
}

/** What a function's `return` and `yield` expressions bring to its return type. */
export function resultArrivals(project: Project, node: TS.FunctionLikeDeclaration, returnType: TS.Type): Arrival[] {
  const { checker } = project;
  const { returns, yields } = resultsOf(node);
  if (node.asteriskToken) {
    const [generator] = valuesOf(project, returnType) as (TS.Type | undefined)[];
    const item = generator && contentsIn(project, generator)?.item;
    if (!item) return [];
    const result = checker.getTypeArguments(generator as TS.TypeReference).at(1);
    return [
      ...yields.flatMap(({ expression, asteriskToken }) =>
        expression ? (asteriskToken ? itemArrivals : arrivals)(project, expression, item) : [],
      ),
      ...returns.flatMap((value) => intoSlot(project, value, [], result)),
    ];
  }
  if (!hasModifier(node, ts.ModifierFlags.Async))
    return returns.flatMap((value) => arrivals(project, value, returnType));
  const awaited = checker.getAwaitedType(returnType) ?? returnType;
  return returns.flatMap((value) => awaitedArrivals(project, value, awaited));
}

function awaitedArrivals(project: Project, expression: TS.Expression, target: TS.Type): Arrival[] {
  const node = skipWrappers(expression);
  const branches = branchesOf(node);
  if (branches) return branches.flatMap((branch) => awaitedArrivals(project, branch, target));
  const type = typeAt(project, node);
  const awaited = project.checker.getAwaitedType(type);
  return awaited === type ? arrivals(project, node, target) : typeArrivals(project, node, awaited, target);
}
