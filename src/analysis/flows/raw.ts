import type TS from "typescript";
import { mayHoldBrand, takesBrand } from "../brands/reach.js";
import { forgeries, under } from "../compare/forgeries.js";
import { ts } from "../compiler.js";
import { memoize, memoizeForFile, type Project } from "../project.js";
import {
  annotationOf,
  isInlineFunction,
  parametersOf,
  receiverOf,
  skipWrappers,
  typeNamesIn,
} from "../syntax/expressions.js";
import type { Call } from "../syntax/nodes.js";
import { callSignaturesOf, isAny, isAssignable, typeAt } from "../types/shapes.js";
import { arrivals, itemArrivals, memberArrivals, resultArrivals, typeArrivals, type Arrival } from "./arrivals.js";
import { isRest, overloadsOf } from "../types/signatures.js";
import { isLostType } from "./harmless.js";
import { visitFlows, type Flow } from "./sites.js";
import { contentsOf } from "../types/containers.js";

function arrivalsOf(project: Project, flow: Flow): Arrival[] {
  switch (flow.kind) {
    case "value":
      return arrivals(project, flow.value, flow.target);
    case "items":
      return itemArrivals(project, flow.value, flow.target);
    case "type":
      return typeArrivals(project, flow.node, flow.source, flow.target);
    case "results":
      return resultArrivals(project, flow.owner, flow.target);
    case "members":
      return memberArrivals(project, flow.members, flow.target);
  }
}

/** With `any`, the checker takes the first overload. Another may be the one that is meant. */
function anotherOverloadAccepts(project: Project, call: Call, index: number, value: TS.Expression): boolean {
  const overloads = overloadsOf(project, call);
  const count = call.arguments?.length ?? 0;
  return (
    overloads.length > 1 &&
    overloads.some((overload) => {
      if (overload.typeParameters || (overload.parameters.length < count && !overload.parameters.some(isRest)))
        return false;
      const target = overload.getTypeParameterAtPosition(index);
      return arrivals(project, value, target).length === 0 && isAssignable(project, typeAt(project, value), target);
    })
  );
}

/** `any`, or an event whose data is. */
const isUntyped = (project: Project, type: TS.Type): boolean =>
  isAny(type) || (contentsOf(project, type)?.kind === "box" && isAny(contentsOf(project, type)?.item ?? type));

/** The parameters that a callback is called with `any` for. A rest of `any` only says "any function". */
const anyParameters = memoize((project, type: TS.Type): number[] => {
  const signatures = callSignaturesOf(project, type);
  if (signatures.length !== 1) return [];
  return signatures[0].parameters.flatMap((parameter, index) =>
    !isRest(parameter) && isUntyped(project, project.checker.getTypeOfSymbol(parameter)) ? [index] : [],
  );
});

/** `response.json().then((user: User) => ...)`: `any` flows into the callback's parameter. */
function callbackArrivals(project: Project, value: TS.Expression, target: TS.Type): Arrival[] {
  const indexes = anyParameters(project, target);
  if (indexes.length === 0) return [];
  const givenAt = (index: number): TS.Type => callSignaturesOf(project, target)[0].getTypeParameterAtPosition(index);
  const node = skipWrappers(value);
  if (isInlineFunction(node)) {
    return indexes.flatMap((index) => {
      const parameter = parametersOf(node).at(index);
      return parameter && annotationOf(parameter)
        ? typeArrivals(project, parameter, givenAt(index), typeAt(project, parameter))
        : [];
    });
  }
  const signatures = callSignaturesOf(project, typeAt(project, node));
  if (signatures.length !== 1 || signatures[0].typeParameters) return [];
  const found = indexes.flatMap((index) =>
    forgeries(project, givenAt(index), signatures[0].getTypeParameterAtPosition(index)),
  );
  return found.length > 0 ? [{ node, forgeries: found, direct: false }] : [];
}

/** A callback with no written parameter types takes whatever it is given, and expects no newtype. */
const passesAny = (project: Project, signature: TS.Signature, call: Call): boolean =>
  (call.arguments ?? []).some((argument, index) => {
    const parameter = signature.parameters.at(index);
    if (!parameter || (isInlineFunction(argument) && !argument.parameters.some(annotationOf))) return false;
    // Which event a listener gets is known only once the call is resolved.
    const isListener =
      isInlineFunction(argument) &&
      argument.parameters.some((one) => contentsOf(project, typeAt(project, one))?.kind === "box");
    return isListener || anyParameters(project, project.checker.getTypeOfSymbol(parameter)).length > 0;
  });

/**
 * A type parameter takes its type from the arguments, so it takes two values to disagree about it, as in
 * `set(cell: Cell<T>, value: T)` or `put(row: T, key: K, value: T[K])`.
 */
const sharesTypeParameter = memoize((_project, { declaration, typeParameters }: TS.Signature): boolean => {
  if (!typeParameters || !declaration || ts.isJSDocSignature(declaration)) return false;
  const values = declaration.parameters.flatMap((parameter) => {
    const type = annotationOf(parameter);
    return type && !ts.isFunctionTypeNode(type) ? [typeNamesIn(type)] : [];
  });
  const isShared = (name: string): boolean => values.filter((names) => names.has(name)).length > 1;
  return (
    typeParameters.some(({ symbol }) => isShared(symbol.name)) ||
    values.some((names) => names.has("NoInfer")) ||
    declaration.parameters.some(({ type }) => type && ts.isIndexedAccessTypeNode(type))
  );
});

const mayInferBrand = (project: Project, signature: TS.Signature, call: Call): boolean =>
  signature.typeParameters !== undefined &&
  (call.typeArguments?.some((argument) => mayHoldBrand(project, project.checker.getTypeFromTypeNode(argument))) ??
    sharesTypeParameter(project, signature));

/** Every arrival in a file, once each, with paths that start at the name of the slot. */
export const rawArrivals = memoizeForFile((project, file: TS.SourceFile): readonly Arrival[] => {
  const found = new Map<TS.Node, Arrival>();
  visitFlows(project, file, {
    wants: (signature, call) =>
      mayInferBrand(project, signature, call) || takesBrand(project, signature) || passesAny(project, signature, call),
    visit(flow) {
      let own = flow.kind === "value" || mayHoldBrand(project, flow.target) ? arrivalsOf(project, flow) : [];
      if (flow.kind === "value" && flow.call && flow.index !== undefined) {
        if (own.length > 0 && anotherOverloadAccepts(project, flow.call, flow.index, flow.value)) own = [];
        if (!ts.isLiteralExpression(flow.value)) {
          const receiver = receiverOf(flow.call);
          for (const arrival of callbackArrivals(project, flow.value, flow.target)) {
            if (receiver && isLostType(project, receiver, arrival.forgeries)) continue;
            // What the callback is given comes out of what it is called on.
            const value = receiver && { node: receiver, path: [] };
            found.set(arrival.node, { ...arrival, forgeries: arrival.forgeries.map((one) => ({ ...one, value })) });
          }
        }
      }
      for (const arrival of own) {
        const isNested = arrival.forgeries.some(({ path }) => path.length > 0);
        if (!found.has(arrival.node))
          found.set(arrival.node, isNested ? { ...arrival, forgeries: under(flow.slot, arrival.forgeries) } : arrival);
      }
    },
  });
  return [...found.values()];
});
