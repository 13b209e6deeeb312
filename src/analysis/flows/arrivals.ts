import type TS from "typescript";
import { brandedMembers, isBranded, markersOf } from "../brands/markers.js";
import { isService, mayHoldBrand, readableProperties, stepTo } from "../brands/reach.js";
import { editedNewtype } from "../brands/spreads.js";
import { candidatesFor } from "../compare/candidates.js";
import { everyBrand, forgeries, isDirect, under, type Forgery } from "../compare/forgeries.js";
import { ts } from "../compiler.js";
import type { Project } from "../project.js";
import {
  annotationOf,
  branchesOf,
  dottedName,
  hasModifier,
  isInlineFunction,
  keyOf,
  resultsOf,
  skipWrappers,
  valueOfProperty,
} from "../syntax/expressions.js";
import { isAssertion, type Assertion } from "../syntax/nodes.js";
import { constantInitializer } from "../syntax/references.js";
import { contentsIn, indexedValue, itemOf, slotOf } from "../types/containers.js";
import {
  callSignaturesOf,
  isAny,
  isAnyOrUnknown,
  isErrorType,
  isNever,
  isObjectLiteralType,
  isOptional,
  primitiveOf,
  typeAt,
  valuesOf,
} from "../types/shapes.js";
import { filledWith, holdsNothing } from "./empty.js";
import { isNarrowedToAny } from "./narrowed.js";

/** An expression that brings unproven values to a place where newtypes are expected. */
export interface Arrival {
  readonly node: TS.Node;
  readonly forgeries: readonly Forgery[];
  /** The node is itself the value at the forged position, so a constructor can be wrapped around it. */
  readonly direct: boolean;
}

/** A member of an object literal, or an attribute in JSX. */
export type Member =
  | { readonly spread: TS.Expression }
  | {
      readonly key: string | undefined;
      readonly value: TS.Expression | TS.MethodDeclaration | TS.GetAccessorDeclaration;
    };

const MAX_NESTING = 200;
let nesting = 0;

const at = (node: TS.Node, found: readonly Forgery[], direct = false): Arrival[] =>
  found.length > 0 ? [{ node, forgeries: found, direct }] : [];

const below = (step: string, found: readonly Arrival[]): Arrival[] =>
  found.map((arrival) => ({ ...arrival, forgeries: under(step, arrival.forgeries) }));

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
  if (found.length === 0 || isNarrowedToAny(project, node, found)) return [];
  // An empty container forges nothing inside it. Being called a newtype itself is another matter.
  if (holdsNothing(project, node) && (found[0].path !== "" || isAny(found[0].source))) return [];
  const filler = filledWith(node);
  if (filler)
    return valuesOf(project, target).flatMap((list) => intoSlot(project, filler, "[]", itemOf(project, list)));
  return at(node, found, isDirect(project, found, target));
}

const intoSlot = (project: Project, value: TS.Expression, step: string, slot: TS.Type | undefined): Arrival[] =>
  slot ? below(step, arrivals(project, value, slot)) : [];

/**
 * Follows an expression into its branches, literals and returns, and finds each part that lacks a brand which `target`
 * expects of it.
 */
export function arrivals(project: Project, expression: TS.Expression, target: TS.Type): Arrival[] {
  const node = skipWrappers(expression);
  // A literal may spell out a service, whose methods return more than the service has at hand.
  const isWorthIt = mayHoldBrand(project, target) || (ts.isObjectLiteralExpression(node) && isService(project, target));
  if (nesting > MAX_NESTING || !isWorthIt) return [];
  nesting++;
  try {
    return follow(project, node, target);
  } finally {
    nesting--;
  }
}

const isFreezing = (node: TS.Expression): node is TS.CallExpression =>
  ts.isCallExpression(node) && node.arguments.length === 1 && dottedName(node.expression) === "Object.freeze";

/** Whether a value may have brands of its own. A service may have more than it shows, and so may a frozen generic. */
function bringsBrands(project: Project, node: TS.Expression): boolean {
  const type = typeAt(project, isFreezing(node) ? node.arguments[0] : node);
  return (
    mayHoldBrand(project, type) ||
    valuesOf(project, type).some((member) => !isObjectLiteralType(member) && isService(project, member))
  );
}

function follow(project: Project, node: TS.Expression, target: TS.Type): Arrival[] {
  const branches = branchesOf(node);
  if (branches) {
    const found = branches.flatMap((branch) => arrivals(project, branch, target));
    // `(maybe as "" | Email) || fallback` never yields the empty text.
    return ts.isBinaryExpression(node) &&
      found.some(({ forgeries: [first] }) => !isAny(first.source)) &&
      found.every(({ node: part }) => part.end <= node.left.end) &&
      whole(project, node, target).length === 0
      ? []
      : found;
  }
  if (isFreezing(node)) return arrivals(project, node.arguments[0], target);
  if (isAssertion(node)) return throughAssertion(project, node, target);
  if (ts.isObjectLiteralExpression(node)) return throughObject(project, node, target);
  if (ts.isArrayLiteralExpression(node)) return throughArray(project, node, target);
  if (isInlineFunction(node) && brandedMembers(project, target).length === 0)
    return throughFunction(project, node, target);
  if (ts.isIdentifier(node) && isNever(typeAt(project, node))) {
    const initializer = constantInitializer(project, node);
    const origin = initializer && skipWrappers(initializer);
    return origin && isAssertion(origin)
      ? throughAssertion(project, origin, target).map((arrival) => ({ ...arrival, node }))
      : [];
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
    isErrorType(innerType) || isAssertion(inner) || holdsNothing(project, inner) || bringsBrands(project, inner);
  if (hidden.length === 0 && isHarmless) return [];
  const exact = hidden.map((forgery) => ({ ...forgery, source: forgery.edited ? forgery.source : asserted }));
  return at(node, hidesAll && hidden.length > 0 ? exact : found, isDirect(project, found, target));
}

/** The one member of the target that a literal is meant as. */
function meantAs(project: Project, literal: TS.Expression, target: TS.Type): TS.Type | undefined {
  const objects = valuesOf(project, target).filter((member) => !primitiveOf(member));
  const candidates = objects.length > 1 ? candidatesFor(project, typeAt(project, literal), objects) : objects;
  return candidates.length === 1 ? candidates[0] : undefined;
}

const membersOfLiteral = (literal: TS.ObjectLiteralExpression): Member[] =>
  literal.properties.flatMap((property): Member[] => {
    if (ts.isSpreadAssignment(property)) return [{ spread: property.expression }];
    const value = ts.isMethodDeclaration(property) || ts.isGetAccessor(property) ? property : valueOfProperty(property);
    return value ? [{ key: keyOf(property.name), value }] : [];
  });

function throughObject(project: Project, literal: TS.ObjectLiteralExpression, target: TS.Type): Arrival[] {
  const meant = meantAs(project, literal, target);
  if (!meant) return whole(project, literal, target);
  if (isBranded(project, meant)) {
    const edited = editedNewtype(project, literal);
    const missing = markersOf(project, meant);
    if (edited && markersOf(project, edited).some((marker) => missing.includes(marker))) {
      return at(literal, [{ brand: meant, missing, source: edited, path: "", edited: true }], true);
    }
    const found = whole(project, literal, meant);
    if (found.at(0)?.direct) return found;
  }
  return memberArrivals(project, membersOfLiteral(literal), meant);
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
      const step = key === undefined ? "[]" : stepTo(key);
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
      return from ? under(stepTo(property.name), forgeries(project, from, checker.getTypeOfSymbol(property))) : [];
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
  return at(spread, found);
}

function throughArray(project: Project, literal: TS.ArrayLiteralExpression, target: TS.Type): Arrival[] {
  const meant = meantAs(project, literal, target);
  const item = meant && !isBranded(project, meant) ? itemOf(project, meant) : undefined;
  if (!meant || !item) return whole(project, literal, target);
  let positions = contentsIn(project, meant)?.positions ?? [];
  return literal.elements.flatMap((element, index) => {
    if (ts.isOmittedExpression(element)) return [];
    if (!ts.isSpreadElement(element)) return intoSlot(project, element, `[${index}]`, positions.at(index) ?? item);
    positions = [];
    return below("[]", itemArrivals(project, element.expression, item));
  });
}

/** What spreading or iterating over `list` brings to a slot. */
export function itemArrivals(project: Project, list: TS.Expression, slot: TS.Type): Arrival[] {
  if (!mayHoldBrand(project, slot) || holdsNothing(project, list)) return [];
  const items = valuesOf(project, typeAt(project, list)).flatMap((source) => itemOf(project, source) ?? []);
  const found = items.flatMap((item) => forgeries(project, item, slot));
  return found.length > 0 && isNarrowedToAny(project, list, found) ? [] : at(list, found);
}

function throughFunction(project: Project, node: TS.FunctionLikeDeclaration, target: TS.Type): Arrival[] {
  const signatures = callSignaturesOf(project, target);
  return signatures.length === 1 ? below("()", returnArrivals(project, node, signatures[0].getReturnType())) : [];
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
      ...returns.flatMap((value) => intoSlot(project, value, "", result)),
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
