import type TS from "typescript";
import type { Marker } from "../brands/markers.js";
import { markersIn } from "../brands/reach.js";
import { Kind, ts } from "../compiler.js";
import { areProven, consultedBy } from "../constructors/consulting.js";
import { memoizeForFile, type Project } from "../project.js";
import { isEquality, isNullishValue } from "../syntax/expressions.js";
import { isAccess, walk, type Call } from "../syntax/nodes.js";
import { trace } from "../tracer/trace.js";
import { isIndex, type Key } from "../types/paths.js";
import { resolvedSignature } from "../types/signatures.js";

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

/** The call that a value is given to, by itself or as a field of an object. */
function callAround(value: TS.Node): { readonly call: Call; readonly argument: TS.Expression } | undefined {
  let node = value;
  while (
    ts.isObjectLiteralElement(node.parent) ||
    ts.isObjectLiteralExpression(node.parent) ||
    ts.isArrayLiteralExpression(node.parent)
  )
    node = node.parent;
  const { parent } = node;
  if (ts.isCallExpression(parent) && parent.expression !== node)
    return { call: parent, argument: node as TS.Expression };
  // `ids.map(Id.parse)`
  return isAccess(parent) && isCallee(parent)
    ? { call: parent.parent as Call, argument: node as TS.Expression }
    : undefined;
}

/** A check takes a raw value. A function that asks for the newtype takes it on trust. */
function isChecking(project: Project, { node }: Use, markers: readonly Marker[]): boolean {
  const found = callAround(node);
  if (!found) return false;
  const { call, argument } = found;
  const index = call.arguments?.indexOf(argument) ?? -1;
  const declared = index < 0 ? undefined : resolvedSignature(project, call)?.getTypeParameterAtPosition(index);
  if (declared && markers.some((marker) => markersIn(project, declared).has(marker))) return false;
  return areProven(project, markers, consultedBy(project, call, argument));
}

/** `if (!id)`, `id == null` and `typeof id` trust nothing. */
const isLookOnly = ({ node: { parent } }: Use): boolean =>
  ts.isTypeOfExpression(parent) ||
  ts.isIfStatement(parent) ||
  (ts.isBinaryExpression(parent) && isEquality(parent) && [parent.left, parent.right].some(isNullishValue)) ||
  (ts.isPrefixUnaryExpression(parent) && parent.operator === Kind.ExclamationToken);

/** Whether a function uses the newtype at a path in its parameter before it has checked it. */
export function isUsedUnchecked(
  project: Project,
  parameter: TS.ParameterDeclaration,
  path: readonly Key[],
  markers: readonly Marker[],
): boolean {
  const first = usesOf(project, parameter).find((use) => overlap(use.path, path) && !isLookOnly(use));
  return first !== undefined && !isChecking(project, first, markers);
}
