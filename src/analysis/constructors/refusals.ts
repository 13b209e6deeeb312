import type TS from "typescript";
import { spend } from "../budget.js";
import { Kind, ts } from "../compiler.js";
import { outputOf } from "../homes/schemas.js";
import { memoize, type Project } from "../project.js";
import { isEquality, isNullishValue, receiverOf, skipAssertions } from "../syntax/expressions.js";
import { isWithin, walk, type Call } from "../syntax/nodes.js";
import { declarationAt } from "../syntax/references.js";
import { looksBuiltIn } from "../tracer/built-ins.js";
import { functionAt } from "../tracer/definitions.js";
import { isNever, isNullish, typeAt } from "../types/shapes.js";
import { isLoggerCall, overloadsOf } from "../types/signatures.js";

// Whether a function can refuse its input.

/** Whether some syntax reads a parameter of a function, or a variable of its own, which may follow from one. */
export function readsInput(project: Project, root: TS.Node, owner: TS.Node): boolean {
  let found = false;
  walk(root, (node) => {
    const declaration = !found && ts.isIdentifier(node) ? declarationAt(project, node) : undefined;
    found ||= declaration !== undefined && declaration !== owner && isWithin(declaration, owner);
    return !found && !ts.isTypeNode(node);
  });
  return found;
}

/** `text`, `!text` and `text === undefined` ask only whether there is a value. */
function asksOnlyPresence(condition: TS.Expression): boolean {
  const node = skipAssertions(condition);
  if (ts.isPrefixUnaryExpression(node)) return asksOnlyPresence(node.operand);
  if (!ts.isBinaryExpression(node)) return ts.isIdentifier(node);
  const { left, right, operatorToken } = node;
  if (isEquality(node))
    return isNullishValue(left) || isNullishValue(right) || (ts.isStringLiteral(right) && right.text === "undefined");
  const isLogical = operatorToken.kind === Kind.AmpersandAmpersandToken || operatorToken.kind === Kind.BarBarToken;
  return isLogical && asksOnlyPresence(left) && asksOnlyPresence(right);
}

/** Whether a function asks no more of its input than `typeof` does. Any text would pass it. */
export function asksOnlyType(owner: TS.FunctionLikeDeclaration): boolean {
  let asksMore = false;
  walk(owner.body ?? owner, (node) => {
    const isTypeTest = ts.isBinaryExpression(node) && isEquality(node) && ts.isTypeOfExpression(node.left);
    asksMore ||=
      ts.isCallExpression(node) || ts.isSwitchStatement(node) || (ts.isBinaryExpression(node) && !isTypeTest);
    return !asksMore;
  });
  return !asksMore;
}

/** A call that has a schema as its receiver, its callee or an argument. */
export const usesSchema = (project: Project, call: Call): boolean =>
  [receiverOf(call), call.expression, ...(call.arguments ?? [])].some(
    (node) =>
      node &&
      (outputOf(project, typeAt(project, node)) ??
        (ts.isCallExpression(node) && node === call.expression && usesSchema(project, node))),
  );

/** A function with no body in sight is a check if it is called for nothing but its effect, and has no result. */
function isDeclaredCheck(project: Project, call: Call): boolean {
  if (usesSchema(project, call)) return true;
  const statement = ts.isAwaitExpression(call.parent) ? call.parent.parent : call.parent;
  const signatures = overloadsOf(project, call);
  if (signatures.some((signature) => isNever(signature.getReturnType()))) return true;
  // Node's `assert.match` and its kin have no assertion signature.
  if (signatures.some(({ declaration }) => declaration?.getSourceFile().fileName.endsWith("/node/assert.d.ts")))
    return true;
  if (!ts.isExpressionStatement(statement) || looksBuiltIn(call)?.stores || isLoggerCall(project, call)) return false;
  // `new URL(text);` and `JSON.parse(text);` can have no other purpose.
  return (
    signatures.length === 0 ||
    signatures.some(
      (signature) =>
        project.checker.getTypePredicateOfSignature(signature) ??
        (!isNullish(signature.getReturnType()) || !receiverOf(call)),
    )
  );
}

interface Body {
  readonly throws: boolean;
  /** It has a condition that asks more of its input than whether it is there. */
  readonly tests: boolean;
  /** The functions that it gives its input to. */
  readonly callees: readonly TS.FunctionLikeDeclaration[];
}

export const bodyOf = memoize((project, owner: TS.FunctionLikeDeclaration): Body => {
  let [throws, tests] = [false, false];
  const callees: TS.FunctionLikeDeclaration[] = [];
  walk(owner.body ?? owner, (node) => {
    spend();
    throws ||= ts.isThrowStatement(node);
    const condition = ts.isConditionalExpression(node)
      ? node.condition
      : ts.isIfStatement(node)
        ? node.expression
        : undefined;
    tests ||=
      ts.isSwitchStatement(node) ||
      (!!condition && !asksOnlyPresence(condition) && readsInput(project, condition, owner));
    if (throws || !(ts.isCallExpression(node) || ts.isNewExpression(node))) return !ts.isFunctionLike(node);
    const callee = functionAt(project, node.expression);
    const isGivenInput = node.arguments?.some((argument) => readsInput(project, argument, owner)) ?? false;
    if (callee && (isGivenInput || tests)) callees.push(callee);
    else if (!callee && (isGivenInput || tests)) throws = isDeclaredCheck(project, node);
    return true;
  });
  return { throws, tests, callees };
});

/** Whether a function can throw at its input, itself or by asking a check. */
export const canThrow = memoize((project, root: TS.FunctionLikeDeclaration): boolean => {
  const owners = new Set([root]);
  for (const owner of owners) {
    spend();
    const { throws, callees } = bodyOf(project, owner);
    if (throws) return true;
    for (const callee of callees) owners.add(callee);
  }
  return false;
});
