import type TS from "typescript";
import { mayHoldBrand } from "../brands/reach.js";
import { forgeries, isDirect, type Forgery } from "../compare/forgeries.js";
import { ts } from "../compiler.js";
import { arrivals } from "../flows/arrivals.js";
import { memoizeForFile, type Project } from "../project.js";
import {
  dottedName,
  isConstAssertion,
  isInlineFunction,
  lastName,
  receiverOf,
  skipAssertions,
  skipWrappers,
} from "../syntax/expressions.js";
import { isAssertion, type Assertion } from "../syntax/nodes.js";
import { constantInitializer, declarationAt, reassignmentsOf } from "../syntax/references.js";
import { callSignaturesOf, isAnyOrUnknown, isAssignable, typeAt, valuesOf } from "../types/shapes.js";
import { carries } from "../brands/markers.js";
import { relevantNodes } from "../brands/relevance.js";

export interface ForgingAssertion {
  readonly node: Assertion;
  readonly forgeries: readonly Forgery[];
  /** The newtype is what is asserted, not something inside it. */
  readonly direct: boolean;
}

type Source = { readonly dictionary: TS.Expression; readonly level: "key" | "list" };

const ITERATING = /^(?:map|flatMap|forEach|filter|find|findIndex|some|every)$/;

/** The object whose keys a list holds: `Object.keys(object)`, perhaps sorted or filtered, or `Object.entries(object)`. */
function listedObject(
  project: Project,
  expression: TS.Expression,
  lister: string,
  hops = 0,
): TS.Expression | undefined {
  const node = skipAssertions(expression);
  let next = constantInitializer(project, node);
  if (ts.isCallExpression(node)) {
    if (dottedName(node.expression) === lister) return node.arguments.at(0);
    if (/^(?:sort|toSorted|reverse|toReversed|filter|slice)$/.test(lastName(node.expression) ?? ""))
      next = receiverOf(node);
  }
  return next && hops < 8 ? listedObject(project, next, lister, hops + 1) : undefined;
}

/** The list that a loop variable or a callback's first parameter runs over. */
function iteratedList(declaration: TS.Node): TS.Expression | undefined {
  const { parent } = declaration;
  if (ts.isVariableDeclaration(declaration))
    return ts.isForOfStatement(parent.parent) ? parent.parent.expression : undefined;
  if (!ts.isParameter(declaration) || !isInlineFunction(parent) || parent.parameters[0] !== declaration)
    return undefined;
  return ts.isCallExpression(parent.parent) && ITERATING.test(lastName(parent.parent.expression) ?? "")
    ? receiverOf(parent.parent)
    : undefined;
}

/** The compiler types every key as `string`. This finds the object that a key, or a list of keys or entries, came from. */
function keySource(project: Project, expression: TS.Expression): Source | undefined {
  const node = skipAssertions(expression);
  const listed = listedObject(project, node, "Object.keys") ?? listedObject(project, node, "Object.entries");
  if (listed) return { dictionary: listed, level: "list" };
  let dictionary = ts.isElementAccessExpression(node)
    ? listedObject(project, node.expression, "Object.keys")
    : undefined;
  const declaration = ts.isIdentifier(node) ? declarationAt(project, node) : undefined;
  if (
    declaration &&
    (ts.isVariableDeclaration(declaration) || ts.isParameter(declaration) || ts.isBindingElement(declaration))
  ) {
    if (reassignmentsOf(project, declaration).length > 0) return undefined;
    const isEntryKey =
      ts.isBindingElement(declaration) &&
      ts.isArrayBindingPattern(declaration.parent) &&
      declaration.parent.elements[0] === declaration;
    const list = iteratedList(isEntryKey ? declaration.parent.parent : declaration);
    const loop = declaration.parent.parent;
    if (list) dictionary = listedObject(project, list, isEntryKey ? "Object.entries" : "Object.keys");
    else if (ts.isVariableDeclaration(declaration) && ts.isForInStatement(loop)) dictionary = loop.expression;
  }
  return dictionary && { dictionary, level: "key" };
}

/** A record over a generic key has no index signature yet, so its key is read from the alias. */
function keyTypesOf(project: Project, dictionary: TS.Type): TS.Type[] {
  const key = dictionary.aliasSymbol?.name === "Record" ? dictionary.aliasTypeArguments?.[0] : undefined;
  return key ? valuesOf(project, key) : project.checker.getIndexInfosOfType(dictionary).map(({ keyType }) => keyType);
}

/** Leaves out the forgeries that only give a dictionary's keys their brand back. */
function exceptOwnKeys(project: Project, value: TS.Expression, found: readonly Forgery[]): readonly Forgery[] {
  const source = keySource(project, value);
  if (!source) return found;
  const keyTypes = valuesOf(project, typeAt(project, source.dictionary)).flatMap((dictionary) =>
    keyTypesOf(project, dictionary),
  );
  const keyPaths = source.level === "key" ? [""] : ["[]", "[][0]"];
  return found.filter(
    ({ path, missing }) =>
      !keyPaths.includes(path) || !keyTypes.some((key) => missing.every((marker) => carries(project, key, marker))),
  );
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
    return forgeries(project, given, expected).map((forgery) => ({ ...forgery, path: `(${name})${forgery.path}` }));
  });
}

function inspect(project: Project, node: Assertion): ForgingAssertion[] {
  if (isConstAssertion(node)) return [];
  const asserted = ts.isParenthesizedExpression(node)
    ? typeAt(project, node)
    : project.checker.getTypeFromTypeNode(node.type);
  const found = mayHoldBrand(project, asserted) ? arrivals(project, node.expression, asserted) : [];
  // What an inner `as unknown` hides is what a reader needs to hear of.
  const inner = skipWrappers(node.expression);
  const hidden = isAssertion(inner) && found.length > 0 ? arrivals(project, skipAssertions(inner), asserted) : [];
  const added = (hidden.length > 0 ? hidden : found).flatMap((arrival) => arrival.forgeries);
  const all = [
    ...(added.length > 0 ? exceptOwnKeys(project, node.expression, added) : []),
    ...widenedParameters(project, node.expression, asserted),
  ];
  return all.length > 0 ? [{ node, forgeries: all, direct: isDirect(project, all, asserted) }] : [];
}

/** The assertions in a file that add a brand. */
export const forgingAssertions = memoizeForFile((project, file: TS.SourceFile): readonly ForgingAssertion[] =>
  relevantNodes(project, file).assertions.flatMap((node) => inspect(project, node)),
);
