import type TS from "typescript";
import type { Marker } from "../brands/markers.js";
import { markersIn } from "../brands/reach.js";
import { Kind, ts } from "../compiler.js";
import { areProven, consultedBy, markersKnownTo, testedBy } from "../constructors/consulting.js";
import { passedBy, passedOnTheWayTo } from "../constructors/passed.js";
import { memoizeForFile, type Project } from "../project.js";
import { branchesOf, isEquality, isInlineFunction, isNullishValue, receiverOf } from "../syntax/expressions.js";
import { isAccess, walk, type Call } from "../syntax/nodes.js";
import { looksBuiltIn } from "../tracer/built-ins.js";
import { trace } from "../tracer/trace.js";
import { isIndex, type Key } from "../types/paths.js";
import { typeAt } from "../types/shapes.js";
import { isLoggerCall, resolvedSignature } from "../types/signatures.js";

/** A place where a function reads its parameter, or the part of it at `path`. */
interface Use {
  readonly node: TS.Expression;
  readonly path: readonly Key[];
}

const passesOn = ({ kind }: TS.Node): boolean =>
  kind === Kind.ParenthesizedExpression || kind === Kind.AwaitExpression || kind === Kind.NonNullExpression;

/** The uses of a parameter in the order of the text, through the variables that it is taken apart into. */
const usesOf = memoizeForFile((project, parameter: TS.ParameterDeclaration): readonly Use[] => {
  const { body } = parameter.parent as TS.FunctionLikeDeclaration;
  const uses: Use[] = [];
  if (body)
    walk(body, (name) => {
      const isRead =
        ts.isIdentifier(name) &&
        ((name.parent as TS.NamedDeclaration).name !== name || ts.isShorthandPropertyAssignment(name.parent));
      if (!isRead || (ts.isBindingElement(name.parent) && name.parent.propertyName === name))
        return !ts.isTypeNode(name);
      let node: TS.Expression = name;
      while (
        passesOn(node.parent) ||
        (isAccess(node.parent) && node.parent.expression === node && !isCallee(node.parent))
      )
        node = node.parent as TS.Expression;
      // To give it a name, or to replace it, is not to use it.
      const { parent } = node;
      const isStoredTo =
        ts.isBinaryExpression(parent) && parent.left === node && parent.operatorToken.kind === Kind.EqualsToken;
      if (ts.isVariableDeclaration(parent) || isStoredTo) return false;
      const spot = trace(
        project,
        { node, path: [] },
        { links: ["same", "maybe"], visit: (one) => (ts.isCallExpression(one.node) ? "stop" : undefined) },
      ).spots.find((one) => one.node === parameter);
      if (spot) uses.push({ node, path: spot.path });
      return false;
    });
  return uses;
});

const isCallee = (node: TS.Node): boolean => ts.isCallExpression(node.parent) && node.parent.expression === node;

/** Whether one path leads to the other, or through it. */
const overlap = (one: readonly Key[], other: readonly Key[]): boolean =>
  one.slice(0, other.length).every((key, index) => key === other[index] || (isIndex(key) && isIndex(other[index])));

/** The expression that a value goes on as: an object or a list around it, a choice between it and a fallback, or its trimmed text. */
function carrierOf(node: TS.Node): TS.Node | undefined {
  const { parent } = node;
  if (ts.isObjectLiteralElement(parent) || ts.isObjectLiteralExpression(parent) || ts.isArrayLiteralExpression(parent))
    return parent;
  if (passesOn(parent) || branchesOf(parent as TS.Expression)?.includes(node as TS.Expression)) return parent;
  const method = isAccess(parent) && isCallee(parent) ? looksBuiltIn(parent.parent as Call) : undefined;
  return method?.gives === "text" ? parent.parent : undefined;
}

/** The call that a value is given to, by itself or as a field of an object. */
function callAround(value: TS.Node): { readonly call: Call; readonly argument: TS.Expression } | undefined {
  let node = value;
  for (let next = carrierOf(node); next; next = carrierOf(node)) node = next;
  const { parent } = node;
  if (ts.isCallExpression(parent) && parent.expression !== node)
    return { call: parent, argument: node as TS.Expression };
  // `ids.map(Id.parse)`
  return isAccess(parent) && isCallee(parent)
    ? { call: parent.parent as Call, argument: node as TS.Expression }
    : undefined;
}

/** The markers that a use puts its value to the test for. A function that asks for one of `markers` takes it on trust. */
function testedAt(project: Project, { node }: Use, markers: readonly Marker[]): readonly Marker[] {
  const found = callAround(node);
  if (!found) return [];
  const { call, argument } = found;
  // What a list's own method returns has the brand whether or not its callback tests for it.
  if (looksBuiltIn(call)?.subject === argument && receiverOf(call) === argument)
    return (call.arguments ?? []).flatMap((test) =>
      isInlineFunction(test)
        ? passedBy(project, test).flatMap((inner) => testedBy(project, inner))
        : markersKnownTo(project, typeAt(project, test)),
    );
  const index = call.arguments?.indexOf(argument) ?? -1;
  const declared = index < 0 ? undefined : resolvedSignature(project, call)?.getTypeParameterAtPosition(index);
  const isTrusted = declared && markers.some((marker) => markersIn(project, declared).has(marker));
  return isTrusted ? [] : consultedBy(project, call, argument);
}

/** To ask whether a value is there, or to go through its items trusts nothing. */
function isLookOnly(project: Project, { node, path }: Use): boolean {
  const { parent } = node;
  if (ts.isTypeOfExpression(parent) || ts.isIfStatement(parent) || ts.isForOfStatement(parent)) return true;
  if (path.at(-1) === "length" || (ts.isConditionalExpression(parent) && parent.condition === node)) return true;
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === Kind.ExclamationToken;
  if (ts.isBinaryExpression(parent) && !branchesOf(parent)?.includes(node))
    return isEquality(parent)
      ? [parent.left, parent.right].some(isNullishValue)
      : parent.operatorToken.kind === Kind.AmpersandAmpersandToken;
  const call = callAround(node)?.call;
  const builtIn = call && looksBuiltIn(call);
  // The callback has uses of its own. `filter` and `find` hand items on besides.
  const isVisited = builtIn?.subject === node && builtIn.visits !== undefined && builtIn.args.some(isInlineFunction);
  return isVisited && (builtIn.gives === undefined || builtIn.gives === "mapped" || builtIn.gives === "flatMapped");
}

/** Whether a function uses the newtype at a path in its parameter where no check has accepted it. */
export function isUsedUnchecked(
  project: Project,
  parameter: TS.ParameterDeclaration,
  path: readonly Key[],
  markers: readonly Marker[],
): boolean {
  const checks = new Set<TS.Node | undefined>();
  const trusting = usesOf(project, parameter).filter((use) => {
    if (!overlap(use.path, path) || isLookOnly(project, use)) return false;
    const tested = testedAt(project, use, markers);
    const isCheck = areProven(project, markers, tested);
    if (isCheck) checks.add(callAround(use.node)?.call);
    // A part of the newtype may go to a check of its own, to make the whole anew.
    return !isCheck && !(use.path.length > path.length && tested.length > 0);
  });
  return trusting.some(({ node }) => {
    const call = callAround(node)?.call;
    // A request is often logged before it is checked.
    if (checks.size > 0 && call && isLoggerCall(project, call)) return false;
    return passedOnTheWayTo(project, node, (one) => checks.has(one)).length === 0;
  });
}
