import type TS from "typescript";
import { brandedMembers } from "../brands/markers.js";
import { mayHoldBrand } from "../brands/reach.js";
import { relevantNodes } from "../brands/relevance.js";
import { nested, spend } from "../budget.js";
import { forgeries } from "../compare/forgeries.js";
import { ts } from "../compiler.js";
import { atEach, atPlace } from "../places.js";
import { memoize, memoizeForFile, type Project } from "../project.js";
import {
  branchesOf,
  isInlineFunction,
  keyOf,
  namesOf,
  parametersOf,
  skipAssertions,
  valueOfProperty,
} from "../syntax/expressions.js";
import { indexNodes, type Call } from "../syntax/nodes.js";
import { declarationAt } from "../syntax/references.js";
import { isReal, looksBuiltIn, type Stored } from "../tracer/built-ins.js";
import { functionAt } from "../tracer/definitions.js";
import type { Value } from "../tracer/sources.js";
import { typesOf } from "../tracer/trace.js";
import { typesAlong, viewsOf, type View } from "../tracer/views.js";
import { writesIn, type Write } from "../tracer/writes.js";
import { isSamePath, ITEM, type Key } from "../types/paths.js";
import { primitiveOf, typeAt, valuesOf } from "../types/shapes.js";
import { overloadsOf } from "../types/signatures.js";

/** A write as one piece of code causes it: directly, or by calling a function that writes to its parameter. */
export interface Effect {
  readonly node: TS.Node;
  readonly write: Write;
  readonly stored: readonly Stored[];
  /** The ways to the written object from here. */
  readonly views: readonly View[];
  /** The same write as the called function causes it. */
  readonly inner?: Effect;
}

interface ParameterEffect {
  readonly index: number;
  readonly path: readonly Key[];
  readonly effect: Effect;
}

/** A call of a function whose body is in sight, and what its parameters are given. */
interface Handover {
  readonly call: Call;
  readonly callee: TS.FunctionLikeDeclaration;
  readonly given: readonly (Value | undefined)[];
}

const directEffect = (project: Project, write: Write): Effect => ({
  node: write.node,
  write,
  stored: write.stored,
  views: viewsOf(project, write.container),
});

const mayBeShared = (expression: TS.Expression): boolean => {
  const node = skipAssertions(expression);
  return (
    !ts.isLiteralExpression(node) &&
    !ts.isTemplateExpression(node) &&
    !isInlineFunction(node) &&
    !(ts.isObjectLiteralExpression(node) && node.properties.length === 0) &&
    !(ts.isBinaryExpression(node) && !branchesOf(node)) &&
    !ts.isPrefixUnaryExpression(node)
  );
};

const isNamed = (node: TS.Expression): boolean => ts.isIdentifier(node) || ts.isPropertyAccessExpression(node);

/** The function that a call runs, if its body is in sight. Its signature mostly says, and is known by now. */
function bodyCalledBy(project: Project, call: Call): TS.FunctionLikeDeclaration | undefined {
  const declaration = overloadsOf(project, call).at(0)?.declaration as TS.FunctionLikeDeclaration | undefined;
  if (!declaration || declaration.body) return declaration;
  const mayHaveBody = ts.isIdentifier(call.expression) || !declaration.getSourceFile().isDeclarationFile;
  return mayHaveBody ? functionAt(project, call.expression) : undefined;
}

function handoverAt(project: Project, call: Call): Handover | undefined {
  const args = call.arguments ?? [];
  if (!args.some(mayBeShared)) return undefined;
  const builtIn = looksBuiltIn(call);
  if (builtIn?.visits && builtIn.subject && isNamed(args[0]) && isReal(project, builtIn.callee)) {
    const { subject, visits } = builtIn;
    const callee = functionAt(project, args[0]);
    const given = callee?.parameters.map((_, index): Value | undefined =>
      visits.includes(index) ? { node: subject, path: [ITEM] } : undefined,
    );
    return callee && given && takesObject(project, callee) ? { call, callee, given } : undefined;
  }
  const callee = bodyCalledBy(project, call);
  if (!callee || !takesObject(project, callee)) return undefined;
  const spread = args.findIndex(ts.isSpreadElement);
  const given = (spread < 0 ? args : args.slice(0, spread)).map((node) =>
    mayBeShared(node) ? { node, path: [] } : undefined,
  );
  return { call, callee, given };
}

const parameterViews = (owner: TS.Node, views: readonly View[]): View[] =>
  views.filter(({ node }) => ts.isParameter(node) && node.parent === owner && !node.dotDotDotToken);

/** Only an object can be written to, and the list of a rest parameter is the function's own. */
const objectParameters = memoize((project, owner: TS.FunctionLikeDeclaration): readonly TS.ParameterDeclaration[] =>
  owner.parameters.filter(
    (parameter) =>
      !parameter.dotDotDotToken &&
      (!parameter.type || !valuesOf(project, typeAt(project, parameter)).every(primitiveOf)),
  ),
);

const takesObject = (project: Project, owner: TS.FunctionLikeDeclaration): boolean =>
  objectParameters(project, owner).length > 0;

/** What a function itself does with its parameters: the writes to them, and the calls that it may hand them on to. */
const summaryOf = memoize((project, owner: TS.FunctionLikeDeclaration) => {
  const nodes = indexNodes(owner.body ? [owner.body] : []);
  const objects = objectParameters(project, owner);
  const names = objects.flatMap(({ name }) => keyOf(name) ?? []);
  const touches = (views: readonly View[]): boolean =>
    views.some(({ node }) => objects.includes(node as TS.ParameterDeclaration));
  function mayBeFromParameter(node: TS.Expression | undefined): boolean {
    if (!node || !mayBeShared(node)) return false;
    if (names.includes(namesOf(node)?.[0] ?? "")) return true;
    if (!ts.isObjectLiteralExpression(node)) return touches(viewsOf(project, node, [ITEM]));
    return node.properties.some((one) =>
      mayBeFromParameter(ts.isSpreadAssignment(one) ? one.expression : valueOfProperty(one)),
    );
  }
  const handsOn = (call: Call): boolean => {
    const builtIn = looksBuiltIn(call);
    if (builtIn?.untyped && isReal(project, builtIn.callee) && !builtIn.visits) return false;
    const args = call.arguments ?? [];
    return [...args, builtIn?.visits && args.some(isNamed) ? builtIn.subject : undefined].some(mayBeFromParameter);
  };
  return {
    effects: writesIn(nodes)
      .map((write) => directEffect(project, write))
      .filter(({ views }) => touches(views)),
    handovers: nodes.calls.filter(handsOn).flatMap((call) => handoverAt(project, call) ?? []),
  };
});

/** What the callee stores, with its parameters replaced by the call's arguments. */
function storedFor(project: Project, { call, callee }: Handover, { stored }: Effect): Stored[] {
  return stored.flatMap(({ key, value }) => {
    const node = skipAssertions(ts.isSpreadElement(value) ? value.expression : value);
    const declaration = ts.isIdentifier(node) ? declarationAt(project, node) : undefined;
    const index = parametersOf(callee).indexOf(declaration as TS.ParameterDeclaration);
    const args = call.arguments ?? [];
    if (index < 0) return [{ key, value }];
    if (!ts.isSpreadElement(value)) return args.slice(index, index + 1).map((argument) => ({ key, value: argument }));
    return (declaration as TS.ParameterDeclaration).dotDotDotToken
      ? args.slice(index).map((argument) => ({ key, value: argument }))
      : [];
  });
}

function effectsOfHandover(project: Project, handover: Handover, inside: readonly ParameterEffect[]): Effect[] {
  return inside.flatMap(({ index, path, effect }) => {
    const value = handover.given.at(index);
    if (!value) return [];
    const views = viewsOf(project, value.node, [...value.path, ...path]);
    return [
      { node: handover.call, write: effect.write, stored: storedFor(project, handover, effect), views, inner: effect },
    ];
  });
}

/** Follows calls to any depth. A function that is met again while it is followed adds nothing. */
function gather(
  project: Project,
  owner: TS.FunctionLikeDeclaration,
  known: Map<TS.Node, readonly ParameterEffect[]>,
): readonly ParameterEffect[] {
  const earlier = known.get(owner);
  if (earlier) return earlier;
  known.set(owner, []);
  const { effects, handovers } = summaryOf(project, owner);
  const passed = handovers.flatMap((handover) =>
    effectsOfHandover(
      project,
      handover,
      nested(() => gather(project, handover.callee, known)),
    ),
  );
  const byWrite = new Map<Write, ParameterEffect[]>();
  for (const effect of [...effects, ...passed]) {
    spend();
    const same = byWrite.get(effect.write) ?? [];
    for (const { node, path } of parameterViews(owner, effect.views)) {
      const index = parametersOf(owner).indexOf(node as TS.ParameterDeclaration);
      if (!same.some((one) => one.index === index && isSamePath(one.path, path))) same.push({ index, path, effect });
    }
    byWrite.set(effect.write, same);
  }
  known.set(owner, [...byWrite.values()].flat());
  return known.get(owner) ?? [];
}

const effectsOnParameters = memoize((project, owner: TS.FunctionLikeDeclaration) => gather(project, owner, new Map()));

/** A function whose parameter's type shows all the brands of its argument answers for its own writes. */
function hidesBrand(project: Project, parameter: TS.ParameterDeclaration, value: Value): boolean {
  if (typesOf(project, value).every(primitiveOf)) return false;
  const wide = typeAt(project, parameter);
  return viewsOf(project, value.node, value.path).some((view) => {
    const levels = typesAlong(project, view);
    const isInside = levels
      .slice(0, -1)
      .some((types) => types.some((type) => brandedMembers(project, type).length > 0));
    return (
      isInside ||
      levels[levels.length - 1].some((type) => mayHoldBrand(project, type) && forgeries(project, wide, type).length > 0)
    );
  });
}

function callEffects(project: Project, call: Call): Effect[] {
  const handover = handoverAt(project, call);
  if (!handover) return [];
  const parameters = parametersOf(handover.callee);
  const inside = effectsOnParameters(project, handover.callee);
  const given = handover.given.map((value, index) =>
    value && inside.some((effect) => effect.index === index) && hidesBrand(project, parameters[index], value)
      ? value
      : undefined,
  );
  return effectsOfHandover(project, { ...handover, given }, inside);
}

/** Every write that a file causes. Ask `isRealWrite` of one before reporting it. */
export const effectsIn = memoizeForFile((project, file: TS.SourceFile): readonly Effect[] => {
  const nodes = relevantNodes(project, file);
  return [
    ...writesIn(nodes).flatMap((write) => atPlace(project, write.node, () => [directEffect(project, write)])),
    ...atEach(project, nodes.calls, callEffects),
  ];
});

export function innerEffects(effect: Effect): Effect[] {
  const found: Effect[] = [];
  for (let { inner } = effect; inner; { inner } = inner) found.push(inner);
  return found;
}
