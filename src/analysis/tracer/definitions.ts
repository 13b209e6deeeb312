import type TS from "typescript";
import { ts } from "../compiler.js";
import { memoizeForFile, type Project } from "../project.js";
import { isNullishValue, skipAssertions, valueOfProperty } from "../syntax/expressions.js";
import { isAccess } from "../syntax/nodes.js";
import { symbolAt } from "../syntax/references.js";
import { ITEM } from "../types/paths.js";
import { sourcesOf } from "./expressions.js";
import { either, from, type Sources } from "./sources.js";
import { trace, type Spot } from "./trace.js";
import { isVariable } from "./variables.js";

/** The spots of a trace that never forks. `visit` is as for `trace`. */
function chainFrom(project: Project, node: TS.Node, visit?: (spot: Spot) => Sources | undefined): readonly Spot[] {
  return trace(
    project,
    { node, path: [] },
    {
      links: ["same"],
      visit(spot) {
        const step = visit?.(spot) ?? sourcesOf(project, spot);
        return step.sources.filter(({ link }) => link === "same").length === 1 ? step : "stop";
      },
    },
  ).spots;
}

/** The expression that made a value, past the names and the constant objects that hold it. */
export const definitionOf = (project: Project, expression: TS.Expression): TS.Expression =>
  chainFrom(project, expression, ({ node }) => (ts.isCallExpression(node) ? either([]) : undefined)).findLast(
    ({ node, path }) => path.length === 0 && !isVariable(node),
  )?.node as TS.Expression;

/** The tracer does not go through `this` or into a class. A function is found there by its symbol. */
function declaredFunction(project: Project, { node, path }: Spot): Sources | undefined {
  if (path.length > 0 || !(ts.isIdentifier(node) || isAccess(node))) return undefined;
  for (const declaration of symbolAt(project, node)?.declarations ?? []) {
    let found: TS.Node | undefined;
    if (ts.isFunctionDeclaration(declaration) || ts.isMethodDeclaration(declaration))
      found = declaration.body && declaration;
    else if (ts.isClassDeclaration(declaration))
      found = declaration.members.filter(ts.isConstructorDeclaration).find(({ body }) => body);
    else if (ts.isPropertyDeclaration(declaration)) found = declaration.initializer;
    else if (isAccess(node) && (ts.isPropertyAssignment(declaration) || ts.isShorthandPropertyAssignment(declaration)))
      found = valueOfProperty(declaration);
    if (found) return either([from("same", found)]);
  }
  return undefined;
}

/** The names that a function goes through, nearest first. The last is the function itself, if its body is in sight. */
export const aliasesOfFunction = memoizeForFile((project, expression: TS.Node): readonly TS.Node[] =>
  chainFrom(project, expression, (spot) => declaredFunction(project, spot))
    .filter(({ path }) => path.length === 0)
    .map(({ node }) => node),
);

export function functionAt(project: Project, expression: TS.Node): TS.FunctionLikeDeclaration | undefined {
  const last = aliasesOfFunction(project, expression).at(-1) as TS.FunctionLikeDeclaration;
  return ts.isFunctionLike(last) && last.body ? last : undefined;
}

/** Whether an expression, as it is written, is nothing or a container with nothing in it. */
export function isEmpty(project: Project, expression: TS.Expression): boolean {
  const node = skipAssertions(expression);
  if (isNullishValue(node)) return true;
  const value = { node, path: [ITEM] } as const;
  if (ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node))
    return sourcesOf(project, value).nature === "nothing";
  if (!ts.isNewExpression(node) && !ts.isCallExpression(node)) return false;
  const { nature, sources } = sourcesOf(project, value);
  return (
    nature === "nothing" ||
    (ts.isNewExpression(node) && sources.length === 1 && isEmpty(project, sources[0].node as TS.Expression))
  );
}
