import type TS from "typescript";
import { consultedByMiddleware, registeredWith } from "../boundaries/middleware.js";
import type { Marker } from "../brands/markers.js";
import type { Forgery } from "../compare/forgeries.js";
import { ts } from "../compiler.js";
import { areProven, testedBy } from "../constructors/consulting.js";
import { answers, passedBy, passedOnTheWayTo } from "../constructors/passed.js";
import { memoizeForFile, type Project } from "../project.js";
import {
  isInlineFunction,
  lastName,
  namesOf,
  parametersOf,
  receiverOf,
  skipAssertions,
  valueOfProperty,
} from "../syntax/expressions.js";
import { isAccess, isWithin } from "../syntax/nodes.js";
import { declarationAt } from "../syntax/references.js";
import { isVariable } from "../tracer/variables.js";
import { viewsOf } from "../tracer/views.js";
import { reassignmentsOf } from "../tracer/writes.js";
import { isSamePath } from "../types/paths.js";

// The compiler does not narrow a value that has passed `Email.safeParse(text).success`, so people assert it.

const rootOf = (node: TS.Expression): TS.Expression => {
  const inner = skipAssertions(node);
  return isAccess(inner) ? rootOf(inner.expression) : inner;
};

/** Whether a call is given a value, or an object that the value is in. */
function isGiven(project: Project, call: TS.CallExpression, value: TS.Expression): boolean {
  const names = namesOf(value) ?? [];
  const subject = lastName(call.expression) === "every" ? receiverOf(call) : undefined;
  return (subject ? [subject] : call.arguments)
    .flatMap((node) => (ts.isObjectLiteralExpression(node) ? node.properties.map(valueOfProperty) : [node]))
    .some(
      (node) =>
        node !== undefined &&
        namesOf(skipAssertions(node))?.every((name, index) => name === names.at(index)) === true &&
        declarationAt(project, rootOf(node)) === declarationAt(project, rootOf(value)),
    );
}

/** The markers that the callback of `filter`, `find` or a schema's `refine` tests for. */
function testedByFilter(project: Project, node: TS.Expression | undefined): Marker[] {
  const isFilter =
    node &&
    ts.isCallExpression(node) &&
    /^(?:filter|find|findLast|every|refine)$/.test(lastName(node.expression) ?? "");
  const test = isFilter ? node.arguments.find(isInlineFunction) : undefined;
  const item = test?.parameters.at(0)?.name;
  if (!test || !item || !ts.isIdentifier(item)) return [];
  return passedBy(project, test).flatMap((call) => (isGiven(project, call, item) ? testedBy(project, call) : []));
}

/** What stands before the function that a value is a parameter of: a filter, or a request's middleware. */
function testedBeforeCall(project: Project, value: TS.Expression): Marker[] {
  return viewsOf(project, value).flatMap(({ node, path }) => {
    if (!ts.isParameter(node) || parametersOf(node.parent)[0] !== node) return [];
    if (/^(?:body|query|params)$/.test(String(path.at(0))))
      return consultedByMiddleware(project, registeredWith(project, node.parent));
    const call = node.parent.parent;
    return path.length === 0 && ts.isCallExpression(call) ? testedByFilter(project, receiverOf(call)) : [];
  });
}

/** Whether a check that throws is called only to assert. Whoever keeps its result, which may be sanitised, should use that. */
function isAsserting(call: TS.CallExpression, value: TS.Expression): boolean {
  const { parent } = ts.isAwaitExpression(call.parent) ? call.parent : call;
  const isStoredBack =
    ts.isBinaryExpression(parent) &&
    isSamePath(namesOf(parent.left) ?? [], namesOf(value)?.slice(0, namesOf(parent.left)?.length) ?? [""]);
  return isStoredBack || (ts.isExpressionStatement(parent) && !ts.isSourceFile(parent.parent));
}

const testedBefore = memoizeForFile((project, expression: TS.Expression): readonly Marker[] => {
  const value = skipAssertions(expression);
  if (!namesOf(value)) return testedByFilter(project, value);
  const variable = declarationAt(project, rootOf(value));
  const later = variable && isVariable(variable) ? reassignmentsOf(project, variable) : [];
  const isStale = (call: TS.CallExpression): boolean =>
    later.some((node) => !node || (node.pos >= call.end && !isWithin(value, node) && node.end <= value.pos));
  const calls = passedOnTheWayTo(
    project,
    value,
    (call) => isGiven(project, call, value) && !isStale(call) && (answers(project, call) || isAsserting(call, value)),
  );
  return [
    ...calls.flatMap((call) => [...testedBy(project, call), ...testedByFilter(project, call)]),
    ...testedBeforeCall(project, value),
  ];
});

/** Whether the value that a forgery is of, or the expression that it is in, has passed a check of that newtype. */
export const hasPassedCheck = (project: Project, expression: TS.Node, { missing, value, edited }: Forgery): boolean =>
  !edited &&
  [expression, value?.node].some(
    (node) => node !== undefined && ts.isExpression(node) && areProven(project, missing, testedBefore(project, node)),
  );
