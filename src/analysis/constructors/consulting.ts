import type TS from "typescript";
import type { Marker } from "../brands/markers.js";
import { markersIn } from "../brands/reach.js";
import { ts } from "../compiler.js";
import { markersMentionedBy, outputOf } from "../homes/schemas.js";
import type { Project } from "../project.js";
import { isEquality, receiverOf, skipAssertions, valueOfProperty } from "../syntax/expressions.js";
import { indexNodes, type Call } from "../syntax/nodes.js";
import { functionAt } from "../tracer/definitions.js";
import { callSignaturesOf, isAssignable, typeAt } from "../types/shapes.js";
import { overloadsOf, promisedBy, resolvedSignature } from "../types/signatures.js";
import { verdictOn } from "./verdicts.js";

// To consult a newtype is to use its guard, its check or its schema, or to compare with values of it.

/** The markers that a value has evidence for: those that it makes, holds or tests for. */
export function markersKnownTo(project: Project, type: TS.Type | undefined, except?: TS.Node): Marker[] {
  if (!type) return [];
  const promised = callSignaturesOf(project, type).flatMap((signature) =>
    signature.declaration === except ? [] : (promisedBy(project, signature) ?? []),
  );
  return [...markersMentionedBy(project, type), ...promised.flatMap((one) => [...markersIn(project, one)])];
}

/** A value that is only asserted to have the brand is no evidence. */
const markersOfValues = (project: Project, nodes: readonly (TS.Expression | undefined)[], except?: TS.Node): Marker[] =>
  nodes.flatMap((node) => (node ? markersKnownTo(project, typeAt(project, skipAssertions(node)), except) : []));

/** The markers that a call consults about some of its arguments. `skipped` is one that is no evidence itself. */
export function consultedBy(project: Project, call: Call, skipped?: TS.Node): Marker[] {
  if (!call.arguments?.length) return [];
  const isGeneric = overloadsOf(project, call).some(({ typeParameters }) => typeParameters);
  const signature = isGeneric ? resolvedSignature(project, call) : undefined;
  const curried = ts.isCallExpression(call.expression) ? call.expression.arguments : [];
  const values = [call.expression, receiverOf(call), ...curried, ...call.arguments].filter((node) => node !== skipped);
  const markers = [
    ...markersOfValues(project, values, skipped),
    ...markersKnownTo(project, signature && (promisedBy(project, signature) ?? signature.getReturnType())),
  ];
  const kind = markers.length > 0 ? verdictOn(project, call.expression).kind : undefined;
  return kind === "casts" || kind === "conjures" ? [] : markers;
}

function consultedByOperator(project: Project, node: TS.BinaryExpression): Marker[] {
  const { kind } = node.operatorToken;
  if (isEquality(node) || kind === ts.SyntaxKind.InKeyword) return markersOfValues(project, [node.left, node.right]);
  const constructor = kind === ts.SyntaxKind.InstanceOfKeyword ? typeAt(project, node.right) : undefined;
  return markersKnownTo(project, constructor?.getConstructSignatures().at(0)?.getReturnType());
}

/** The markers that a function's body has evidence for. It reads no further once it has those that are `wanted`. */
export function consultedIn(project: Project, owner: TS.FunctionLikeDeclaration, wanted?: readonly Marker[]): Marker[] {
  const { calls, binaries } = indexNodes([owner.body ?? owner]);
  const found: Marker[] = [];
  for (const node of [...calls, ...binaries]) {
    found.push(
      ...(ts.isBinaryExpression(node) ? consultedByOperator(project, node) : consultedBy(project, node, owner)),
    );
    if (wanted && areProven(project, wanted, found)) break;
  }
  return found;
}

/** The markers that some arguments have evidence for, by their types or as functions whose bodies are in sight. */
export const consultedByArguments = (project: Project, given: readonly TS.Expression[]): Marker[] =>
  given.flatMap((argument) => {
    const test = functionAt(project, argument);
    return [...markersKnownTo(project, typeAt(project, argument)), ...(test ? consultedIn(project, test) : [])];
  });

/** The markers that a call puts its arguments to the test for: by a schema, as a guard, or as a function that checks. */
export function testedBy(project: Project, call: Call): Marker[] {
  const parts = [receiverOf(call), ...(call.arguments ?? [])].flatMap((node) =>
    node && ts.isObjectLiteralExpression(node) ? node.properties.map(valueOfProperty) : [node],
  );
  const outputs = parts.map((node) => node && outputOf(project, typeAt(project, node)));
  const promised = overloadsOf(project, call).map((signature) => promisedBy(project, signature));
  const verdict = verdictOn(project, call.expression);
  if (verdict.kind === "casts" || verdict.kind === "conjures") return [];
  // A function that looks something up can refuse too, but what it returns is not its argument.
  const result = typeAt(project, call);
  const isParser = verdict.kind === "checks" && (verdict.validates || result.getProperty("ok") !== undefined);
  return [...outputs, ...promised, isParser ? result : undefined].flatMap((type) =>
    type ? [...markersIn(project, type)] : [],
  );
}

export const areProven = (project: Project, wanted: readonly Marker[], consulted: readonly Marker[]): boolean =>
  wanted.every((marker) =>
    consulted.some(
      (other) =>
        other === marker ||
        (other.key === marker.key &&
          (other.generic || marker.generic || isAssignable(project, other.type, marker.type))),
    ),
  );
