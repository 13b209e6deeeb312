import type TS from "typescript";
import { brandedMembers, typeUnderMarker } from "../brands/markers.js";
import { mayHoldBrand, readableProperties, stepTo } from "../brands/reach.js";
import { relevantNodes } from "../brands/relevance.js";
import { forgeries, under, type Forgery } from "../compare/forgeries.js";
import { ts } from "../compiler.js";
import { arrivals, itemArrivals } from "../flows/arrivals.js";
import { visitFlows, type Flow } from "../flows/sites.js";
import { memoize, type Project } from "../project.js";
import { hasModifier, lastName, receiverOf, resultsOf, skipAssertions } from "../syntax/expressions.js";
import { isAccess } from "../syntax/nodes.js";
import { contentsIn, ITEM, slotsOf } from "../types/containers.js";
import {
  callSignaturesOf,
  isAnyOrUnknown,
  isBuiltIn,
  isGeneric,
  isReference,
  partsOf,
  typeAt,
  valuesOf,
} from "../types/shapes.js";
import { effectsIn, isReal, type Effect } from "./effects.js";
import { innerEffects, pathAlong, typesAlong } from "./mutations.js";
import { viewsOf, type View } from "./views.js";
import type { Stored } from "./writes.js";

export interface Widening {
  readonly node: TS.Node;
  readonly kind: "write" | "call" | "method" | "alias";
  readonly forgeries: readonly Forgery[];
}

function forgedThrough(project: Project, view: View, { key, value }: Stored): readonly Forgery[] {
  if (view.destructured) return [];
  const containers = typesAlong(project, view)[view.path.length];
  const slots = key === undefined ? containers : containers.flatMap((type) => slotsOf(project, type, key));
  const path = pathAlong(key === undefined ? view.path : [...view.path, key]);
  const found = slots.map((slot) =>
    ts.isSpreadElement(value) ? itemArrivals(project, value.expression, slot) : arrivals(project, value, slot),
  );
  if (found.some((list) => list.length === 0)) return [];
  // Merging fields into a newtype does not need them to be one. That is a mutation, not a forgery.
  return under(
    path,
    found
      .flat()
      .flatMap((arrival) => arrival.forgeries)
      .filter((forgery) => key !== undefined || forgery.path !== ""),
  );
}

/** Whether a stored value may well come from the container itself, as in a swap, or has a type that the caller picks. */
function isRecycled(project: Project, effect: Effect, { value }: Stored): boolean {
  const node = ts.isSpreadElement(value) ? value.expression : value;
  if (effect.inner && isGeneric(typeAt(project, node))) return true;
  const rootsOf = (views: readonly View[]): unknown[] =>
    views.flatMap(({ expression }) =>
      ts.isIdentifier(expression) ? (project.checker.getSymbolAtLocation(expression) ?? []) : [],
    );
  const own = [effect, ...innerEffects(effect)].flatMap(({ views }) =>
    rootsOf(views.filter(({ path }) => path.length === 0)),
  );
  const source = skipAssertions(node);
  const removedFrom =
    ts.isCallExpression(source) && /^(?:pop|shift|splice)$/.test(lastName(source.expression) ?? "")
      ? receiverOf(source)
      : undefined;
  const origins = removedFrom ? viewsOf(project, removedFrom, [ITEM]) : viewsOf(project, node);
  const isItem = ({ path }: View): boolean => path.length === 1 && (path[0] === ITEM || /^\d+$/.test(String(path[0])));
  return rootsOf(origins.filter(isItem)).some((root) => own.includes(root));
}

function forgedBy(project: Project, effect: Effect): readonly Forgery[] {
  const { views, write, inner } = effect;
  if (views.length < 2 && !write.untyped && !inner) return [];
  for (const stored of effect.stored) {
    const found = views.map((view) => forgedThrough(project, view, stored));
    // What the nearest view already forbids is a plain raw value.
    if (!write.untyped && !inner && found[0].length > 0) continue;
    const first = found.find((list) => list.length > 0);
    if (first && !isRecycled(project, effect, stored)) return first;
  }
  return [];
}

/** Whether the called function's own types already show the write to be wrong, so that it is reported there. */
const isForgedInside = (project: Project, effect: Effect): boolean =>
  innerEffects(effect).some(({ views, stored }) =>
    views.some((view) => stored.some((one) => forgedThrough(project, view, one).length > 0)),
  );

/** The writes in a file that put a raw value, through a wider view, into a slot that is typed as a newtype. */
export function wideWritesIn(
  project: Project,
  file: TS.SourceFile,
): (Widening & { readonly views: readonly View[] })[] {
  return effectsIn(project, file).flatMap((effect) => {
    const found = forgedBy(project, effect);
    if (found.length === 0 || !isReal(project, effect) || isForgedInside(project, effect)) return [];
    return [
      { node: effect.node, kind: effect.inner ? "call" : "write", forgeries: found, views: effect.views } as const,
    ];
  });
}

const methodsOf = memoize((project, type: TS.Type): readonly TS.Symbol[] =>
  valuesOf(project, type).length === 1 &&
  type.getNonNullableType().flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection) &&
  !partsOf(type.getNonNullableType()).some((part) => isBuiltIn(project, part))
    ? readableProperties(project, type.getNonNullableType()).filter(({ flags }) => flags & ts.SymbolFlags.Method)
    : [],
);

/** The compiler lets a method take less than the one it stands in for. This finds where "less" is a newtype. */
function narrowerParameters(project: Project, own: TS.Type, wide: TS.Type): readonly Forgery[] {
  const [narrow, callers] = [callSignaturesOf(project, own), callSignaturesOf(project, wide)];
  if (
    own === wide ||
    narrow.length !== 1 ||
    callers.length !== 1 ||
    narrow[0].typeParameters ||
    callers[0].typeParameters
  )
    return [];
  return narrow[0].parameters.slice(0, callers[0].parameters.length).flatMap(({ name }, index) => {
    const [given, expected] = [
      callers[0].getTypeParameterAtPosition(index),
      narrow[0].getTypeParameterAtPosition(index),
    ];
    const isErased = (source: TS.Type): boolean =>
      isAnyOrUnknown(source) && narrow[0].declaration === callers[0].declaration;
    const found = forgeries(project, given, expected).filter(
      ({ source, missing, path }) =>
        !isErased(source) &&
        !(isAnyOrUnknown(source) && path !== "") &&
        !missing.some((marker) => marker.labels.length === 0 && typeUnderMarker(project, source, marker)),
    );
    return under(`(${name})`, found);
  });
}

function narrowerMethods(project: Project, source: TS.Type, target: TS.Type): readonly Forgery[] {
  const { checker } = project;
  if (source === target) return [];
  return methodsOf(project, target).flatMap((method) => {
    const own = source.getProperty(method.name);
    if (!own || own === method) return [];
    return under(
      stepTo(method.name),
      narrowerParameters(project, checker.getTypeOfSymbol(own), checker.getTypeOfSymbol(method)),
    );
  });
}

const isReadonly = ({ valueDeclaration, declarations }: TS.Symbol): boolean => {
  const declaration = valueDeclaration ?? declarations?.[0];
  return (
    declaration !== undefined &&
    (hasModifier(declaration, ts.ModifierFlags.Readonly) ||
      ts.isGetAccessor(declaration) ||
      ts.isMethodSignature(declaration))
  );
};

/** The slots that are newtypes in `source`, and both wider and writable in `target`. */
function writableWider(project: Project, source: TS.Type, target: TS.Type, depth = 0): readonly Forgery[] {
  const [from, to] = [valuesOf(project, source), valuesOf(project, target)];
  if (source === target || depth > 4 || from.length !== 1 || to.length !== 1 || !mayHoldBrand(project, source))
    return [];
  const slot = (
    step: string,
    own: TS.Type | undefined,
    wide: TS.Type | undefined,
    writable: boolean,
  ): readonly Forgery[] => {
    if (!own || !wide) return [];
    const here = writable && brandedMembers(project, own).length > 0 ? forgeries(project, wide, own) : [];
    return under(step, here.length > 0 ? here : writableWider(project, own, wide, depth + 1));
  };
  const [own, wide] = [contentsIn(project, from[0]), contentsIn(project, to[0])];
  if (wide) {
    const writable = ["push", "add", "set"].some((name) => to[0].getProperty(name));
    return [...slot("[]", own?.item, wide.item, writable), ...slot(".keys()[]", own?.key, wide.key, writable)];
  }
  const isFrozen = to[0].aliasSymbol?.name.includes("Readonly") ?? false;
  return (isReference(to[0]) && isBuiltIn(project, to[0]) ? [] : readableProperties(project, to[0])).flatMap(
    (property) =>
      slot(
        stepTo(property.name),
        slotsOf(project, from[0], property.name).at(0),
        project.checker.getTypeOfSymbol(property),
        !isFrozen && !isReadonly(property),
      ),
  );
}

const takesMethods = memoize((project, signature: TS.Signature): boolean =>
  signature.parameters.some((parameter) => methodsOf(project, project.checker.getTypeOfSymbol(parameter)).length > 0),
);

function valuesFlowing(flow: Flow): readonly TS.Expression[] {
  if (flow.kind === "results") return flow.owner.asteriskToken ? [] : resultsOf(flow.owner).returns;
  return flow.kind === "value" ? [flow.value] : [];
}

/** Methods that take a newtype where their callers may pass a raw value; on request, every writable wider alias too. */
export function wideViewsIn(project: Project, file: TS.SourceFile, everyAlias: boolean): Widening[] {
  const found: Widening[] = [];
  const note = (node: TS.Node, kind: Widening["kind"], list: readonly Forgery[]): void => {
    if (list.length > 0) found.push({ node, kind, forgeries: list });
  };
  const noteAlias = (value: TS.Expression, target: TS.Type): void => {
    const node = skipAssertions(value);
    if (everyAlias && (ts.isIdentifier(node) || isAccess(node)))
      note(value, "alias", writableWider(project, typeAt(project, value), target));
  };
  visitFlows(project, file, {
    wants: (signature) => everyAlias || (!signature.typeParameters && takesMethods(project, signature)),
    visit(flow) {
      if (flow.kind === "type" && ts.isMethodDeclaration(flow.node.parent)) {
        note(flow.node, "method", under(flow.slot, narrowerParameters(project, flow.source, flow.target)));
      }
      if (!everyAlias && methodsOf(project, flow.target).length === 0) return;
      for (const value of valuesFlowing(flow)) {
        const source = typeAt(project, value);
        // A class that names the interface is reported at its method.
        if (!declaresBase(project, source, flow.target))
          note(value, "method", narrowerMethods(project, source, flow.target));
        noteAlias(value, flow.target);
      }
    },
  });
  if (everyAlias)
    for (const node of relevantNodes(project, file).assertions) noteAlias(node.expression, typeAt(project, node));
  return found;
}

function declaresBase(project: Project, source: TS.Type, target: TS.Type): boolean {
  const declaration = source.getSymbol()?.valueDeclaration;
  if (!declaration || !ts.isClassLike(declaration)) return false;
  const wide = target.getNonNullableType().getSymbol();
  return (declaration.heritageClauses ?? []).some(
    ({ token, types }) =>
      token === ts.SyntaxKind.ExtendsKeyword || types.some((base) => typeAt(project, base).getSymbol() === wide),
  );
}
