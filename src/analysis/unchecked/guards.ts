import type TS from "typescript";
import { brandedMembers, markersOf, type Marker } from "../brands/markers.js";
import { isService, markersIn, mayHoldBrand } from "../brands/reach.js";
import { relevantNodes } from "../brands/relevance.js";
import { tagsOf } from "../compare/candidates.js";
import { forgeries, type Forgery } from "../compare/forgeries.js";
import { ts } from "../compiler.js";
import { overloadsOf, resolvedSignature } from "../flows/calls.js";
import { markersMentionedBy } from "../homes/schemas.js";
import { memoizeForFile, type Project } from "../project.js";
import { annotationOf, isEquality, keyOf, receiverOf, skipAssertions } from "../syntax/expressions.js";
import { indexNodes, walk } from "../syntax/nodes.js";
import { symbolAt } from "../syntax/references.js";
import { contentsIn } from "../types/containers.js";
import { callSignaturesOf, isAnyOrUnknown, isAssignable, isGeneric, typeAt, valuesOf } from "../types/shapes.js";
import { uncheckedConstructions } from "./constructions.js";

/** A signature that promises a brand which its function does not prove. */
export interface UnprovenSignature {
  readonly node: TS.Node;
  readonly kind: "predicate" | "overload";
  readonly forgeries: readonly Forgery[];
}

function implementationOf(project: Project, node: TS.FunctionLikeDeclaration): TS.FunctionLikeDeclaration | undefined {
  if (node.body) return node;
  const siblings = (node.name && symbolAt(project, node.name)?.declarations) ?? [];
  return (siblings as TS.FunctionLikeDeclaration[]).find(({ body }) => body);
}

/**
 * The markers that a body has evidence for: those of each guard, constructor and schema it uses, and those of the values
 * and collections it compares with.
 */
function consultedMarkers(project: Project, owner: TS.FunctionLikeDeclaration): Set<Marker> {
  const consulted = new Set<Marker>();
  const note = (type: TS.Type | undefined): void => {
    if (!type) return;
    for (const marker of markersMentionedBy(project, type)) consulted.add(marker);
    for (const signature of callSignaturesOf(project, type)) {
      const promised = project.checker.getTypePredicateOfSignature(signature)?.type;
      if (promised && signature.declaration !== owner)
        for (const marker of markersIn(project, promised)) consulted.add(marker);
    }
  };
  // A value that is only asserted to have the brand is no evidence.
  const noteValue = (node: TS.Expression | undefined): void => {
    if (node) note(typeAt(project, skipAssertions(node)));
  };
  const unchecked = new Set(uncheckedConstructions(project, owner.getSourceFile()).map(({ node }) => node));
  const { calls, binaries } = indexNodes(owner.body ?? owner);
  for (const call of calls) {
    if (!call.arguments?.length || unchecked.has(call)) continue;
    for (const node of [call.expression, receiverOf(call), ...call.arguments]) noteValue(node);
    const signature = overloadsOf(project, call).some(({ typeParameters }) => typeParameters)
      ? resolvedSignature(project, call)
      : undefined;
    note(signature && (project.checker.getTypePredicateOfSignature(signature)?.type ?? signature.getReturnType()));
  }
  for (const node of binaries) {
    const { kind } = node.operatorToken;
    if (isEquality(node) || kind === ts.SyntaxKind.InKeyword)
      for (const side of [node.left, node.right]) noteValue(side);
    if (kind === ts.SyntaxKind.InstanceOfKeyword)
      note(typeAt(project, node.right).getConstructSignatures().at(0)?.getReturnType());
  }
  return consulted;
}

/** `x is A` on an `A | B` picks a member of a union, by whatever tells them apart. It makes no brand. */
function picksMember(project: Project, given: TS.Type, promised: TS.Type): boolean {
  const members = valuesOf(project, given);
  const wanted = valuesOf(project, promised);
  if (members.length < 2 || members.some(isAnyOrUnknown)) return false;
  const isPlainBase = (member: TS.Type): boolean =>
    !mayHoldBrand(project, member) && wanted.some((one) => isAssignable(project, one, member));
  return !members.some(isPlainBase) && wanted.every((one) => members.includes(one));
}

/**
 * An object that says what it is, by a tag or by its methods, was made by typed code. A guard that asks only that takes
 * the object's word for its fields. One that looks at a branded field is checking data.
 */
const isTagged = (project: Project, type: TS.Type): boolean =>
  valuesOf(project, type).every(
    (member) => !contentsIn(project, member) && (tagsOf(project, member).size > 0 || isService(project, member)),
  );

function mentionsField(owner: TS.FunctionLikeDeclaration, path: string): boolean {
  const field = /([\w$]+)(?:\[\d*\]|\.keys\(\)|\(\))*$/.exec(path)?.[1] ?? "";
  let mentioned = false;
  walk(owner.body ?? owner, (node) => void (mentioned ||= keyOf(node) === field));
  return mentioned;
}

function unprovenPredicate(
  project: Project,
  node: TS.FunctionLikeDeclaration,
  written: TS.TypePredicateNode,
): readonly Forgery[] {
  const { checker } = project;
  const promised = written.type && checker.getTypeFromTypeNode(written.type);
  const parameter = node.parameters.find(
    ({ name }) =>
      ts.isIdentifier(name) && ts.isIdentifier(written.parameterName) && name.text === written.parameterName.text,
  );
  if (!promised || !parameter || !mayHoldBrand(project, promised)) return [];
  const given = typeAt(project, parameter);
  const found = picksMember(project, given, promised) ? [] : forgeries(project, given, promised);
  const implementation = found.length > 0 ? implementationOf(project, node) : undefined;
  if (!implementation) return [];
  const consulted = [...consultedMarkers(project, implementation)];
  const isProven = (marker: Marker): boolean =>
    consulted.some(
      (other) =>
        other === marker ||
        (other.key === marker.key &&
          (other.generic || marker.generic || isAssignable(project, other.type, marker.type))),
    );
  const isAboutTag = ({ path }: Forgery): boolean =>
    path !== "" && isTagged(project, promised) && !mentionsField(implementation, path);
  return found.filter((forgery) => !forgery.missing.every(isProven) && !isAboutTag(forgery));
}

/** `function f(x: string): Email; function f(x: string) { return x; }` is an assertion that the compiler lets pass. */
function unprovenOverload(
  project: Project,
  node: TS.FunctionLikeDeclaration,
  written: TS.TypeNode,
): readonly Forgery[] {
  const { checker } = project;
  const promised = checker.getTypeFromTypeNode(written);
  const brand = isGeneric(promised) ? undefined : brandedMembers(project, promised).at(0);
  const implementation = brand && implementationOf(project, node);
  const returned = implementation && checker.getSignatureFromDeclaration(implementation)?.getReturnType();
  if (
    !returned ||
    valuesOf(project, returned).some((member) => isAnyOrUnknown(member) || markersOf(project, member).length > 0)
  )
    return [];
  const at = [
    ...node.parameters.flatMap((parameter) => [...markersIn(project, typeAt(project, parameter))]),
    ...consultedMarkers(project, implementation),
  ];
  return forgeries(project, returned, promised).filter(
    ({ missing }) => !missing.every((marker) => at.includes(marker)),
  );
}

export const unprovenSignatures = memoizeForFile((project, file: TS.SourceFile): readonly UnprovenSignature[] =>
  relevantNodes(project, file).functions.flatMap((owner): UnprovenSignature[] => {
    const node = annotationOf(owner);
    if (!node || (!ts.isTypePredicateNode(node) && owner.body)) return [];
    const isPredicate = ts.isTypePredicateNode(node);
    const found = isPredicate ? unprovenPredicate(project, owner, node) : unprovenOverload(project, owner, node);
    return found.length > 0 ? [{ node, kind: isPredicate ? "predicate" : "overload", forgeries: found }] : [];
  }),
);
