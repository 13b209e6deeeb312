import type TS from "typescript";
import type { Marker } from "../brands/markers.js";
import { Kind, ts } from "../compiler.js";
import { testedBy } from "../constructors/consulting.js";
import { memoizeForFile, type Project } from "../project.js";
import {
  dottedName,
  isInlineFunction,
  lastName,
  resultsOf,
  skipAssertions,
  valueOfProperty,
} from "../syntax/expressions.js";
import { isAccess, type Assertion } from "../syntax/nodes.js";

// The compiler does not narrow a value that has passed `Email.safeParse(text).success`, so people assert it.

/** The calls that must have said yes, given that a condition came out as `outcome`. */
function passedIn(condition: TS.Expression, outcome: boolean): TS.CallExpression[] {
  const node = skipAssertions(condition);
  if (ts.isPrefixUnaryExpression(node) && node.operator === Kind.ExclamationToken)
    return passedIn(node.operand, !outcome);
  if (ts.isBinaryExpression(node)) {
    const settlesBoth = node.operatorToken.kind === (outcome ? Kind.AmpersandAmpersandToken : Kind.BarBarToken);
    return settlesBoth ? [...passedIn(node.left, outcome), ...passedIn(node.right, outcome)] : [];
  }
  const call = isAccess(node) && /^(?:success|ok)$/.test(lastName(node) ?? "") ? node.expression : node;
  return outcome && ts.isCallExpression(call) ? [call] : [];
}

const leaves = (statement: TS.Statement | undefined): boolean =>
  statement !== undefined &&
  (ts.isBlock(statement)
    ? leaves(statement.statements.at(-1))
    : ts.isReturnStatement(statement) || ts.isThrowStatement(statement) || ts.isBreakOrContinueStatement(statement));

/** The calls that must have said yes for control to get to a node. */
function passedOnTheWayTo(start: TS.Node): TS.CallExpression[] {
  const calls: TS.CallExpression[] = [];
  for (let node = start; !ts.isSourceFile(node) && !ts.isFunctionLike(node); node = node.parent) {
    const { parent } = node;
    if (ts.isIfStatement(parent) && node !== parent.expression)
      calls.push(...passedIn(parent.expression, node === parent.thenStatement));
    else if (ts.isConditionalExpression(parent) && node !== parent.condition)
      calls.push(...passedIn(parent.condition, node === parent.whenTrue));
    else if (ts.isBlock(parent) || ts.isSourceFile(parent))
      for (const earlier of parent.statements)
        if (earlier.end <= node.pos && ts.isIfStatement(earlier) && leaves(earlier.thenStatement))
          calls.push(...passedIn(earlier.expression, false));
  }
  return calls;
}

const testedFor = (project: Project, calls: readonly TS.CallExpression[], name: string | undefined): Marker[] =>
  calls.flatMap((call) => {
    const given = call.arguments.flatMap((node) =>
      ts.isObjectLiteralExpression(node) ? node.properties.map(valueOfProperty) : [node],
    );
    return name !== undefined && given.some((node) => node && dottedName(node) === name) ? testedBy(project, call) : [];
  });

/** The markers that an asserted value has been tested for: by a condition above it, or by the filter that it comes from. */
export const testedBefore = memoizeForFile((project, assertion: Assertion): readonly Marker[] => {
  const value = skipAssertions(assertion.expression);
  if (!ts.isCallExpression(value)) return testedFor(project, passedOnTheWayTo(assertion), dottedName(value));
  const test = /^(?:filter|find|findLast)$/.test(lastName(value.expression) ?? "")
    ? value.arguments.find(isInlineFunction)
    : undefined;
  const [result, other] = (test ? resultsOf(test).returns : []) as readonly (TS.Expression | undefined)[];
  return result && !other ? testedFor(project, passedIn(result, true), test?.parameters.at(0)?.name.getText()) : [];
});
