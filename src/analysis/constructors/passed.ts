import type TS from "typescript";
import { Kind, ts } from "../compiler.js";
import type { Project } from "../project.js";
import {
  branchesOf,
  isEquality,
  isInlineFunction,
  isNullishValue,
  keyOf,
  lastName,
  resultsOf,
  skipAssertions,
} from "../syntax/expressions.js";
import { isAccess, walk } from "../syntax/nodes.js";
import { declarationAt, isConst } from "../syntax/references.js";
import { looksBuiltIn } from "../tracer/built-ins.js";
import { awaitedOf, membersOf, primitiveOf, typeAt } from "../types/shapes.js";

// Which calls have accepted their arguments by the time that control gets to a place.

type Call = TS.CallExpression;

/** The members in which a check's result says yes, and those in which it says no. */
const YES = /^(?:success|ok)$/;
const NO = /^(?:error|issues)$/;

/** The call whose result an expression is, or is a member of, perhaps by way of a `const`. */
function resultRead(
  project: Project,
  expression: TS.Expression,
): { call: Call; member?: string | undefined } | undefined {
  const node = skipAssertions(expression);
  if (ts.isCallExpression(node)) return { call: node };
  if (ts.isAwaitExpression(node)) return resultRead(project, node.expression);
  const memberOf = (whole: TS.Expression | undefined, member: string | undefined): ReturnType<typeof resultRead> => {
    const read = whole && /^(?:success|ok|error|issues)$/.test(member ?? "") ? resultRead(project, whole) : undefined;
    return read && read.member === undefined ? { call: read.call, member } : undefined;
  };
  if (isAccess(node)) return memberOf(node.expression, lastName(node));
  const declaration = ts.isIdentifier(node) ? declarationAt(project, node) : undefined;
  if (!declaration || !isConst(declaration) || declaration.end > node.pos) return undefined;
  if (ts.isBindingElement(declaration))
    return memberOf(declaration.parent.parent.initializer, keyOf(declaration.propertyName ?? declaration.name));
  const { initializer } = declaration as Partial<TS.VariableDeclaration>;
  return initializer?.getSourceFile() === node.getSourceFile() ? resultRead(project, initializer) : undefined;
}

/** The calls that must have said yes, given that a condition came out as `outcome`. */
function passedIn(project: Project, condition: TS.Expression, outcome: boolean): Call[] {
  const node = skipAssertions(condition);
  if (ts.isPrefixUnaryExpression(node) && node.operator === Kind.ExclamationToken)
    return passedIn(project, node.operand, !outcome);
  if (ts.isBinaryExpression(node)) {
    const { left, right, operatorToken } = node;
    if (isEquality(node)) {
      const isEqual =
        operatorToken.kind === Kind.EqualsEqualsToken || operatorToken.kind === Kind.EqualsEqualsEqualsToken;
      if (right.kind === Kind.TrueKeyword) return passedIn(project, left, outcome === isEqual);
      return right.kind === Kind.FalseKeyword || isNullishValue(right)
        ? passedIn(project, left, outcome !== isEqual)
        : [];
    }
    if (operatorToken.kind === (outcome ? Kind.AmpersandAmpersandToken : Kind.BarBarToken))
      return [...passedIn(project, left, outcome), ...passedIn(project, right, outcome)];
    // `id && !isId(id)` lets through only what is missing or has passed.
    const isEither = operatorToken.kind === (outcome ? Kind.BarBarToken : Kind.AmpersandAmpersandToken);
    return isEither && testsForPresence(left) ? passedIn(project, right, outcome) : [];
  }
  const read = resultRead(project, node);
  const saysYes = read?.member === undefined || YES.test(read.member) ? outcome : NO.test(read.member) && !outcome;
  if (!read || !saysYes) return [];
  // `ids.every((id) => isId(id))`
  const test = lastName(read.call.expression) === "every" ? read.call.arguments.find(isInlineFunction) : undefined;
  return [read.call, ...(test ? passedBy(project, test) : [])];
}

/** The calls that must have said yes for a function to return true. */
export function passedBy(project: Project, test: TS.FunctionLikeDeclaration): Call[] {
  const { returns } = resultsOf(test);
  return returns.length === 1 ? passedIn(project, returns[0], true) : [];
}

/** `text`, `!text`, `input.text` and `text === undefined` ask only whether there is a value. */
function testsForPresence(condition: TS.Expression): boolean {
  const node = skipAssertions(condition);
  if (ts.isPrefixUnaryExpression(node)) return testsForPresence(node.operand);
  if (ts.isBinaryExpression(node)) return isEquality(node) && isNullishValue(node.right);
  return ts.isIdentifier(node) || isAccess(node);
}

/** Whether a call refuses by its result, as a guard and `safeParse` do, and not by throwing. */
export function answers(project: Project, call: Call): boolean {
  return membersOf(awaitedOf(project, typeAt(project, call))).some(
    (type, _, { length }) =>
      primitiveOf(type) === "boolean" ||
      (length > 1 &&
        (primitiveOf(type) === "void" || ["success", "ok", "issues", "_tag"].some((key) => type.getProperty(key)))),
  );
}

const leaves = (project: Project, statement: TS.Statement | undefined): boolean => {
  if (!statement) return false;
  if (ts.isBlock(statement)) return leaves(project, statement.statements.at(-1));
  // Such as `notFound()`.
  if (ts.isExpressionStatement(statement))
    return (typeAt(project, statement.expression).flags & ts.TypeFlags.Never) !== 0;
  return ts.isReturnStatement(statement) || ts.isThrowStatement(statement) || ts.isBreakOrContinueStatement(statement);
};

/** Whether a condition is only about the presence of something that a call is given. */
function isAboutArgument(condition: TS.Expression, call: Call): boolean {
  let subject = skipAssertions(condition);
  while (ts.isPrefixUnaryExpression(subject) || ts.isBinaryExpression(subject))
    subject = skipAssertions(ts.isBinaryExpression(subject) ? subject.left : subject.operand);
  return testsForPresence(condition) && call.arguments.some((node) => lastName(node) === lastName(subject));
}

/** The calls that must have accepted for a statement or an expression to come to its end. */
function passedWithin(project: Project, root: TS.Node, isWanted: (call: Call) => boolean): Call[] {
  const calls: Call[] = [];
  const within = (node: TS.Node | undefined): Call[] => (node ? passedWithin(project, node, isWanted) : []);
  const ifPresent = (condition: TS.Expression, ...branches: (TS.Node | undefined)[]): Call[] =>
    branches.flatMap(within).filter((call) => isAboutArgument(condition, call));
  walk(root, (node) => {
    if (ts.isIfStatement(node)) {
      const { expression, thenStatement, elseStatement } = node;
      calls.push(...within(expression), ...ifPresent(expression, thenStatement, elseStatement));
      for (const [outcome, other] of [
        [false, thenStatement],
        [true, elseStatement],
      ] as const) {
        const passed = passedIn(project, expression, outcome).filter(isWanted);
        if (passed.length > 0 && leaves(project, other)) calls.push(...passed);
      }
    } else if (ts.isTryStatement(node)) {
      const passed = within(node.tryBlock);
      if (passed.length > 0 && (!node.catchClause || leaves(project, node.catchClause.block))) calls.push(...passed);
    } else if (ts.isConditionalExpression(node))
      calls.push(...ifPresent(node.condition, node.whenTrue, node.whenFalse));
    else if (ts.isBinaryExpression(node) && node.operatorToken.kind !== Kind.EqualsToken && branchesOf(node))
      calls.push(...within(node.left), ...ifPresent(node.left, node.right));
    else if (ts.isCallExpression(node)) {
      if (isWanted(node) && !answers(project, node)) calls.push(node);
      return true;
    }
    // A callback of `forEach` runs for each item, as the body of a loop does.
    else if (ts.isFunctionLike(node))
      return ts.isCallExpression(node.parent) && looksBuiltIn(node.parent)?.visits?.length === 1;
    else return !ts.isSwitchStatement(node) && !ts.isTypeNode(node);
    return false;
  });
  return calls;
}

/** Those of the wanted calls that must have accepted their arguments for control to get to a node. */
export function passedOnTheWayTo(project: Project, start: TS.Node, isWanted: (call: Call) => boolean): Call[] {
  const calls: Call[] = [];
  // A function declaration may be called before the statements above it have run.
  for (let node = start; !ts.isSourceFile(node) && !ts.isFunctionDeclaration(node); node = node.parent) {
    const { parent } = node;
    if (ts.isIfStatement(parent) && node !== parent.expression)
      calls.push(...passedIn(project, parent.expression, node === parent.thenStatement));
    else if (ts.isConditionalExpression(parent) && node !== parent.condition)
      calls.push(...passedIn(project, parent.condition, node === parent.whenTrue));
    else if (ts.isBinaryExpression(parent) && node === parent.right && branchesOf(parent)) {
      const { kind } = parent.operatorToken;
      if (kind === Kind.AmpersandAmpersandToken || kind === Kind.BarBarToken)
        calls.push(...passedIn(project, parent.left, kind === Kind.AmpersandAmpersandToken));
    } else if (ts.isBlock(parent) || ts.isSourceFile(parent) || ts.isCaseClause(parent))
      for (const earlier of parent.statements)
        if (earlier.end <= node.pos) calls.push(...passedWithin(project, earlier, isWanted));
  }
  return calls.filter(isWanted);
}
