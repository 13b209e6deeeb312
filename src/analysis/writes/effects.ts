import type TS from "typescript";
import { relevantNodes } from "../brands/relevance.js";
import { ts } from "../compiler.js";
import { overloadsOf, type Call } from "../flows/calls.js";
import { memoize, memoizeForFile, type Project } from "../project.js";
import { lastName, receiverOf, skipAssertions } from "../syntax/expressions.js";
import { indexNodes, isAccess } from "../syntax/nodes.js";
import { declarationAt, functionAt, parametersOf } from "../syntax/references.js";
import { ITEM, type Key } from "../types/containers.js";
import { viewsOf, VISITS_ITEMS, type View } from "./views.js";
import { isRealWrite, writesIn, type Stored, type Write } from "./writes.js";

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

/** How many calls deep a write is followed. */
const MAX_CALLS = 3;

interface ParameterEffect {
  readonly index: number;
  readonly path: readonly Key[];
  readonly effect: Effect;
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
    ts.isIdentifier(node) ||
    isAccess(node) ||
    ts.isCallExpression(node) ||
    ts.isConditionalExpression(node) ||
    ts.isBinaryExpression(node) ||
    ts.isObjectLiteralExpression(node)
  );
};

// One table for each remaining depth, so that a result does not depend on where the search began.
const effectsOnParameters = Array.from({ length: MAX_CALLS }, (_, remaining) =>
  memoize((project, owner: TS.FunctionLikeDeclaration): readonly ParameterEffect[] => {
    const parameters = parametersOf(owner);
    if (!owner.body || parameters.length === 0) return [];
    const nodes = indexNodes(owner.body);
    const isFromParameter = (argument: TS.Expression): boolean =>
      mayBeShared(argument) && viewsOf(project, argument).some(({ parameter }) => parameter?.parent === owner);
    const effects = [
      ...writesIn(nodes).map((write) => directEffect(project, write)),
      ...(remaining > 0
        ? nodes.calls
            .filter((call) => call.arguments?.some(isFromParameter))
            .flatMap((call) => callEffects(project, call, remaining - 1))
        : []),
    ];
    return effects
      .flatMap((effect) =>
        effect.views.flatMap(({ parameter, path }) =>
          parameter?.parent === owner && !parameter.dotDotDotToken
            ? [{ index: parameters.indexOf(parameter), path, effect }]
            : [],
        ),
      )
      .slice(0, 64);
  }),
);

/** What the callee stores, with its parameters replaced by the call's arguments. */
function storedFor(project: Project, call: Call, callee: TS.FunctionLikeDeclaration, { stored }: Effect): Stored[] {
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

/** The function that a call runs, if its body is in sight. Its signature mostly says, and is known by now. */
function calleeOf(project: Project, call: Call): TS.FunctionLikeDeclaration | undefined {
  const declaration = overloadsOf(project, call).at(0)?.declaration as TS.FunctionLikeDeclaration | undefined;
  if (!declaration || declaration.body) return declaration;
  const mayHaveBody = ts.isIdentifier(call.expression) || !declaration.getSourceFile().isDeclarationFile;
  return mayHaveBody ? functionAt(project, call.expression) : undefined;
}

function callEffects(project: Project, call: Call, remaining: number): Effect[] {
  const args = call.arguments ?? [];
  if (!args.some(mayBeShared)) return [];
  const list = VISITS_ITEMS.test(lastName(call.expression) ?? "") ? receiverOf(call) : undefined;
  const visitor = list && ts.isIdentifier(args[0]) ? functionAt(project, args[0]) : undefined;
  if (list && visitor) {
    return effectsOnParameters[remaining](project, visitor).flatMap(({ index, path, effect }) =>
      index === 0 ? [{ ...effect, node: call, views: viewsOf(project, list, [ITEM, ...path]), inner: effect }] : [],
    );
  }
  const callee = calleeOf(project, call);
  if (!callee) return [];
  return effectsOnParameters[remaining](project, callee).flatMap(({ index, path, effect }) => {
    if (index >= args.length || args.slice(0, index + 1).some(ts.isSpreadElement)) return [];
    return [
      {
        node: call,
        write: effect.write,
        stored: storedFor(project, call, callee, effect),
        views: viewsOf(project, args[index], path),
        inner: effect,
      },
    ];
  });
}

/** Every write that a file causes. Ask `isReal` of one before reporting it. */
export const effectsIn = memoizeForFile((project, file: TS.SourceFile): readonly Effect[] => {
  const nodes = relevantNodes(project, file);
  return [
    ...writesIn(nodes).map((write) => directEffect(project, write)),
    ...nodes.calls.flatMap((call) => callEffects(project, call, MAX_CALLS - 1)),
  ];
});

export const isReal = (project: Project, { write }: Effect): boolean => isRealWrite(project, write);
