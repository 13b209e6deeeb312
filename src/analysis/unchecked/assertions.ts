import type TS from "typescript";
import { mayHoldBrand } from "../brands/reach.js";
import { relevantNodes } from "../brands/relevance.js";
import { everyBrand, forgeries, isDirect, under, type Forgery } from "../compare/forgeries.js";
import { ts } from "../compiler.js";
import { castByArktype } from "../constructors/libraries.js";
import { arrivals, type Arrival } from "../flows/arrivals.js";
import { hadMarkers, isOwnKey } from "../flows/regained.js";
import { atEach } from "../places.js";
import { memoizeForFile, type Project } from "../project.js";
import { isConstAssertion, skipAssertions, skipWrappers } from "../syntax/expressions.js";
import { isAssertion, type Assertion } from "../syntax/nodes.js";
import { isEmpty } from "../tracer/definitions.js";
import { callSignaturesOf, isAnyOrUnknown, isAssignable, primitiveOf, typeAt } from "../types/shapes.js";
import { hasPassedCheck } from "./tested.js";

export interface ForgingAssertion {
  readonly node: Assertion;
  readonly forgeries: readonly Forgery[];
  /** The newtype is what is asserted, not something inside it. */
  readonly direct: boolean;
}

/** `send as (to: string) => void` lets callers pass a raw value to a parameter that is a newtype. */
function widenedParameters(project: Project, value: TS.Expression, asserted: TS.Type): readonly Forgery[] {
  const wide = callSignaturesOf(project, asserted);
  if (wide.length !== 1 || wide[0].parameters.length === 0) return [];
  const own = callSignaturesOf(project, typeAt(project, skipAssertions(value)));
  if (own.length !== 1 || own[0].typeParameters || wide[0].typeParameters) return [];
  return own[0].parameters.flatMap(({ name }, index) => {
    const [given, expected] = [wide[0].getTypeParameterAtPosition(index), own[0].getTypeParameterAtPosition(index)];
    if (isAnyOrUnknown(given) || isAssignable(project, given, expected)) return [];
    return under([{ parameter: name }], forgeries(project, given, expected));
  });
}

function addedBy(project: Project, node: Assertion, asserted: TS.Type): readonly Forgery[] {
  const told = castByArktype(project, asserted);
  if (told) return everyBrand(project, typeAt(project, node.expression), told);
  const found = mayHoldBrand(project, asserted) ? arrivals(project, node.expression, asserted) : [];
  // What an inner `as unknown` hides is what a reader needs to hear of.
  const inner = skipWrappers(node.expression);
  const hidden = isAssertion(inner) && found.length > 0 ? arrivals(project, skipAssertions(inner), asserted) : [];
  const isEmptyOne = ({ node: part }: Arrival): number => Number(isEmpty(project, part as TS.Expression));
  return (hidden.length > 0 ? hidden : found)
    .toSorted((left, right) => isEmptyOne(left) - isEmptyOne(right))
    .flatMap((arrival) => arrival.forgeries)
    .filter(({ value, missing, wholesale }) => !wholesale && !(value && isOwnKey(project, value, missing)))
    .filter(({ value, missing, brand }) => !(value && primitiveOf(brand) && hadMarkers(project, value, missing)))
    .filter((forgery) => !hasPassedCheck(project, node.expression, forgery));
}

function inspect(project: Project, node: Assertion): ForgingAssertion[] {
  if (isConstAssertion(node)) return [];
  const asserted = ts.isParenthesizedExpression(node)
    ? typeAt(project, node)
    : project.checker.getTypeFromTypeNode(node.type);
  const all = [...addedBy(project, node, asserted), ...widenedParameters(project, node.expression, asserted)];
  return all.length > 0 ? [{ node, forgeries: all, direct: isDirect(project, all, asserted) }] : [];
}

/** The assertions in a file that add a brand. */
export const forgingAssertions = memoizeForFile((project, file: TS.SourceFile): readonly ForgingAssertion[] =>
  atEach(project, relevantNodes(project, file).assertions, inspect),
);
