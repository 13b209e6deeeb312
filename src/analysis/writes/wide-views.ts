import type TS from "typescript";
import { brandedMembers, typeUnderMarker } from "../brands/markers.js";
import { readableProperties } from "../brands/positions.js";
import { mayHoldBrand } from "../brands/reach.js";
import { relevantNodes } from "../brands/relevance.js";
import { nested } from "../budget.js";
import { forgeries, under, type Forgery } from "../compare/forgeries.js";
import { ts } from "../compiler.js";
import { visitFlows, type Flow } from "../flows/sites.js";
import { tryAt } from "../places.js";
import { memoize, memoizeForFile, type Project } from "../project.js";
import { hasModifier, resultsOf, skipAssertions } from "../syntax/expressions.js";
import { isAccess } from "../syntax/nodes.js";
import { contentsIn, slotsOf } from "../types/containers.js";
import { ITEM, MAP_KEY, type Key } from "../types/paths.js";
import {
  callSignaturesOf,
  hasObjectFlag,
  isAnyOrUnknown,
  isBuiltIn,
  isReference,
  partsOf,
  typeAt,
  valuesOf,
} from "../types/shapes.js";
import { isRest } from "../types/signatures.js";

/** A method that takes less than its callers may pass, or a wider alias that can be written through. */
export interface WideView {
  readonly node: TS.Node;
  readonly kind: "method" | "alias";
  readonly forgeries: readonly Forgery[];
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
  // A rest of `unknown` only says that each implementation has options of its own.
  const isOpenEnded = (parameter: TS.Symbol, index: number): boolean =>
    isRest(parameter) && isAnyOrUnknown(callers[0].getTypeParameterAtPosition(index));
  const count = callers[0].parameters.filter((parameter, index) => !isOpenEnded(parameter, index)).length;
  return narrow[0].parameters.slice(0, count).flatMap(({ name }, index) => {
    const [given, expected] = [
      callers[0].getTypeParameterAtPosition(index),
      narrow[0].getTypeParameterAtPosition(index),
    ];
    const isErased = (source: TS.Type): boolean =>
      isAnyOrUnknown(source) && narrow[0].declaration === callers[0].declaration;
    const found = forgeries(project, given, expected).filter(
      ({ source, missing, path }) =>
        !isErased(source) &&
        !(isAnyOrUnknown(source) && path.length > 0) &&
        !missing.some((marker) => marker.labels.length === 0 && typeUnderMarker(project, source, marker)),
    );
    return under([{ parameter: name }], found);
  });
}

function narrowerMethods(project: Project, source: TS.Type, target: TS.Type): readonly Forgery[] {
  const { checker } = project;
  if (source === target) return [];
  return methodsOf(project, target).flatMap((method) => {
    const own = source.getProperty(method.name);
    if (!own || own === method) return [];
    return under(
      [method.name],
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

/** What a mapped type such as `Readonly<T>` says of its members, itself or through the type that it maps. */
function readonlyByMapping(type: TS.Type | undefined): boolean | undefined {
  const mapped = type && hasObjectFlag(type, ts.ObjectFlags.Mapped) ? type.getSymbol()?.declarations?.[0] : undefined;
  if (!mapped || !ts.isMappedTypeNode(mapped)) return undefined;
  return mapped.readonlyToken
    ? mapped.readonlyToken.kind !== ts.SyntaxKind.MinusToken
    : readonlyByMapping(type?.aliasTypeArguments?.[0]);
}

/** The slots that are newtypes in `source`, and both wider and writable in `target`. */
function writableWider(
  project: Project,
  source: TS.Type,
  target: TS.Type,
  seen = new Set<TS.Type>(),
): readonly Forgery[] {
  const [from, to] = [valuesOf(project, source), valuesOf(project, target)];
  if (source === target || seen.has(target) || from.length !== 1 || to.length !== 1 || !mayHoldBrand(project, source))
    return [];
  seen.add(target);
  const slot = (
    step: Key,
    own: TS.Type | undefined,
    wide: TS.Type | undefined,
    writable: boolean,
  ): readonly Forgery[] => {
    if (!own || !wide) return [];
    const here = writable && brandedMembers(project, own).length > 0 ? forgeries(project, wide, own) : [];
    return under([step], here.length > 0 ? here : nested(() => writableWider(project, own, wide, seen)));
  };
  const [own, wide] = [contentsIn(project, from[0]), contentsIn(project, to[0])];
  if (wide) {
    const writable = ["push", "add", "set"].some((name) => to[0].getProperty(name));
    return [...slot(ITEM, own?.item, wide.item, writable), ...slot(MAP_KEY, own?.key, wide.key, writable)];
  }
  return (isReference(to[0]) && isBuiltIn(project, to[0]) ? [] : readableProperties(project, to[0])).flatMap(
    (property) =>
      slot(
        property.name,
        slotsOf(project, from[0], property.name).at(0),
        project.checker.getTypeOfSymbol(property),
        !(readonlyByMapping(to[0]) ?? isReadonly(property)),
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
export function wideViewsIn(project: Project, file: TS.SourceFile, everyAlias: boolean): readonly WideView[] {
  return everyAlias ? findViews(project, file, true) : narrowMethodsIn(project, file);
}

const narrowMethodsIn = memoizeForFile((project, file: TS.SourceFile) => findViews(project, file, false));

function findViews(project: Project, file: TS.SourceFile, everyAlias: boolean): WideView[] {
  const found: WideView[] = [];
  const note = (node: TS.Node, kind: WideView["kind"], list: readonly Forgery[]): void => {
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
    for (const node of relevantNodes(project, file).assertions)
      tryAt(project, node, () => {
        noteAlias(node.expression, typeAt(project, node));
      });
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
