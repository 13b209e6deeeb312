import type TS from "typescript";
import { areRelated, brandedMembers } from "../brands/markers.js";
import { Kind, ts } from "../compiler.js";
import { outputOf } from "../homes/schemas.js";
import { ORIGIN_CALLS } from "../limits.js";
import type { Project } from "../project.js";
import { lastName, parametersOf, receiverOf, resultsOf } from "../syntax/expressions.js";
import { isAccess } from "../syntax/nodes.js";
import { builtInCall } from "../tracer/built-ins.js";
import { functionAt } from "../tracer/definitions.js";
import { either, from, LINKS, type Link, type Sources, type Value } from "../tracer/sources.js";
import { findBefore, trace, typesOf, type End, type Spot } from "../tracer/trace.js";
import { ITEM } from "../types/paths.js";
import { awaitedOf, isAny, isErrorType, primitiveOf, typeAt, valuesOf } from "../types/shapes.js";
import { isEntrance } from "./entrances.js";

export type OriginKind = "outside" | "newtype" | "any" | "raw" | "constant";

/** Where a value comes from. Maintainers mend the first two kinds, so those say more. */
export type Origin =
  | { readonly kind: "outside"; readonly source: TS.Node; readonly isJson: boolean }
  | { readonly kind: "newtype"; readonly brand: TS.Type; readonly link: Link }
  | { readonly kind: "any" | "raw" | "constant" };

/** Whether a value is another newtype's very value, and not something that was worked out from it. */
export const isOtherNewtype = (origin: Origin): origin is Extract<Origin, { kind: "newtype" }> =>
  origin.kind === "newtype" && (origin.link === "same" || origin.link === "maybe");

/** The calls that a trace has gone into, and not yet come out of, to reach a spot. */
function openCalls(entered: ReadonlyMap<Spot, TS.SignatureDeclaration>, left: ReadonlySet<Spot>, spot: Spot): Spot[] {
  const open: Spot[] = [];
  let skip = 0;
  for (let on = spot.previous; on; on = on.previous) {
    if (left.has(on)) skip++;
    else if (entered.has(on) && skip-- <= 0) {
      skip = 0;
      open.push(on);
    }
  }
  return open;
}

/** Makes a `visit` that goes from a call to what the function returns, and from its parameters back to the arguments. */
function throughCalls(project: Project): (spot: Spot) => Sources | undefined {
  const entered = new Map<Spot, TS.SignatureDeclaration>();
  const left = new Set<Spot>();
  return (spot) => {
    const { node, path } = spot;
    if (ts.isParameter(node)) {
      const call = openCalls(entered, left, spot).at(0);
      if (!call || entered.get(call) !== node.parent || node.dotDotDotToken) return undefined;
      left.add(spot);
      const argument = (call.node as TS.CallExpression).arguments.at(parametersOf(node.parent).indexOf(node));
      return either(argument ? [from("same", argument, path)] : []);
    }
    if (!ts.isCallExpression(node) || openCalls(entered, left, spot).length >= ORIGIN_CALLS) return undefined;
    const owner = functionAt(project, node.expression);
    if (!owner || owner.asteriskToken) return undefined;
    entered.set(spot, owner);
    return either(resultsOf(owner).returns.map((value) => from("same", value, path)));
  };
}

/** What a schema lets through is still the data that it was given. */
function throughSchema(project: Project, node: TS.Node): Sources | undefined {
  if (!ts.isCallExpression(node)) return undefined;
  const isSchema = (part: TS.Expression | undefined): boolean =>
    part !== undefined &&
    !ts.isArrayLiteralExpression(part) &&
    !ts.isObjectLiteralExpression(part) &&
    !ts.isFunctionLike(part) &&
    outputOf(project, typeAt(project, part)) !== undefined;
  const data = node.arguments.filter((argument) => !isSchema(argument));
  return isSchema(receiverOf(node)) || data.length < node.arguments.length
    ? { nature: "unknown", sources: data.map((one) => from("from", one)) }
    : undefined;
}

/** The whole of `request.headers.get("id")`, given the spot of `request`. */
function readerOf(spot: Spot): TS.Node {
  let { node } = ts.isParameter(spot.node) ? (findBefore(spot, (one) => ts.isIdentifier(one.node)) ?? spot) : spot;
  while (isAccess(node.parent) && node.parent.expression === node) node = node.parent;
  return ts.isCallExpression(node.parent) && node.parent.expression === node ? node.parent : node;
}

/** A newtype that a value has, and that is no kin of `brand`. */
function otherNewtype(project: Project, value: Value, brand: TS.Type): TS.Type | undefined {
  const types = typesOf(project, value);
  const brands = types.flatMap((type) => brandedMembers(project, type));
  const isAlways = brands.length === types.flatMap((type) => valuesOf(project, type)).length;
  return isAlways && !brands.some((other) => areRelated(project, other, brand)) ? brands.at(0) : undefined;
}

/** Where a value comes from that is about to be taken for `brand`. `source` is the type that it has there. */
export function originOf(project: Project, value: Value | undefined, source: TS.Type, brand: TS.Type): Origin {
  let found: Origin | undefined;
  const own = brandedMembers(project, source).find((other) => !areRelated(project, other, brand));
  if (own) return { kind: "newtype", brand: own, link: "same" };
  const intoCalls = throughCalls(project);
  const visit = (spot: Spot): Sources | "stop" | undefined => {
    if (found?.kind === "outside") return "stop";
    // A value that has a brand has been checked, or its hole is reported where it got the brand.
    const isCast = spot.node.kind === Kind.AsExpression || spot.node.kind === Kind.TypeAssertionExpression;
    // The newtypes that a new object is made of are its parts, and no mix-up.
    const isPart = spot.link === "holds" || findBefore(spot, ({ link }) => link === "holds") !== undefined;
    const other = spot.link === "from" || isCast || isPart ? undefined : otherNewtype(project, spot, brand);
    if (other) {
      found ??= { kind: "newtype", brand: other, link: spot.link };
      return "stop";
    }
    if (!isEntrance(project, spot)) return intoCalls(spot) ?? throughSchema(project, spot.node);
    const reader = readerOf(spot);
    const isJson =
      ts.isCallExpression(reader) &&
      (lastName(reader.expression) === "json" || !!builtInCall(project, reader)?.readsJson);
    found = { kind: "outside", source: reader, isJson };
    return "stop";
  };
  const { ends } = value ? trace(project, value, { links: LINKS, visit }) : { ends: [] };
  if (found) return found;
  // What some call makes of constants, or picks from them, may be anything.
  const isConstant = ({ nature, link, path }: End): boolean =>
    nature === "nothing" || (nature === "constant" && link !== "derived" && link !== "from" && !path.includes(ITEM));
  const isKnown = ends.some(({ nature }) => nature === "constant") && ends.every(isConstant);
  return { kind: isKnown ? "constant" : isAny(source) ? "any" : "raw" };
}

/** What is conjured in a promise has been waited for, so it comes from outside: a query's result, or a response. */
export function originOfConjured(project: Project, call: TS.Node): Origin {
  const type = typeAt(project, call);
  const isOutside = awaitedOf(project, type) !== type || isEntrance(project, { node: call, path: [] });
  const isJson = ts.isCallExpression(call) && /json/i.test(lastName(call.expression) ?? "");
  return isOutside ? { kind: "outside", source: call, isJson } : { kind: "any" };
}

/** The compiler has lost the type of an import that does not resolve, and some of what follows from that is plain `any`. */
export function comesFromError(project: Project, value: Value): boolean {
  const intoCalls = throughCalls(project);
  let isLost = false;
  const visit = (spot: Spot): Sources | "stop" | undefined => {
    const { node } = spot;
    const mayBeUnresolved =
      ts.isIdentifier(node) ||
      isAccess(node) ||
      ts.isCallExpression(node) ||
      ts.isNewExpression(node) ||
      ts.isAwaitExpression(node);
    isLost ||= mayBeUnresolved && isErrorType(typeAt(project, node));
    // What has a type of its own has lost none.
    const types = spot.previous && spot.link !== "from" && !isLost ? typesOf(project, spot) : [];
    const isTyped = types.length > 0 && !types.some((type) => mayHoldAny(project, type));
    return isLost || isTyped ? "stop" : intoCalls(spot);
  };
  trace(project, value, { links: ["same", "maybe", "from"], visit });
  return isLost;
}

const mayHoldAny = (project: Project, type: TS.Type): boolean =>
  valuesOf(project, awaitedOf(project, type)).some((member) => !primitiveOf(member));
