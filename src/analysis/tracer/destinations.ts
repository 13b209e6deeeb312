import type TS from "typescript";
import { spend } from "../budget.js";
import { ts } from "../compiler.js";
import { memoize, ownFilesOf, type Project } from "../project.js";
import {
  annotationOf,
  branchesOf,
  hasModifier,
  isAssignment,
  isInlineFunction,
  returningFunction,
} from "../syntax/expressions.js";
import { append, walk } from "../syntax/nodes.js";
import { declarationAt } from "../syntax/references.js";
import { indexByWord } from "../syntax/words.js";

// The tracer asks where a value comes from. This asks where the type that an expression was given goes.

const namesSpelled = indexByWord((file) => {
  const names = new Map<string, TS.Identifier[]>();
  walk(file, (node) => {
    if (ts.isIdentifier(node)) append(names, node.text, node);
    return !ts.isTypeNode(node) || ts.isExpressionWithTypeArguments(node);
  });
  return names;
});

type Holder = TS.VariableDeclaration | TS.FunctionDeclaration;

/** Every read of a variable or a function in the project. There is no telling, once it goes by a second name. */
const readsOf = memoize((project, holder: Holder): readonly TS.Expression[] | undefined => {
  const { name } = holder;
  if (!name || !ts.isIdentifier(name) || hasModifier(holder, ts.ModifierFlags.Default)) return undefined;
  const files = hasModifier(holder, ts.ModifierFlags.Export) ? ownFilesOf(project) : [holder.getSourceFile()];
  const reads: TS.Expression[] = [];
  for (const node of files.flatMap((file) => namesSpelled(file, name.text))) {
    const { parent } = node;
    if (node === name || declarationAt(project, node) !== holder) continue;
    if (ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent)) {
      if (parent.propertyName || files.length === 1) return undefined;
    } else reads.push(ts.isPropertyAccessExpression(parent) && parent.name === node ? parent : node);
  }
  return reads;
});

/** The calls of the function that returns an expression, if they take their type from it and are all in sight. */
function callsReturning(project: Project, node: TS.Expression): readonly TS.Expression[] | undefined {
  const owner = returningFunction(node);
  if (!owner || annotationOf(owner) || owner.asteriskToken) return undefined;
  const holder = isInlineFunction(owner) ? owner.parent : owner;
  const isNamed = ts.isFunctionDeclaration(holder) || (ts.isVariableDeclaration(holder) && !annotationOf(holder));
  const reads = isNamed ? readsOf(project, holder) : undefined;
  return reads?.every((read) => ts.isCallExpression(read.parent) && read.parent.expression === read)
    ? reads.map(({ parent }) => parent as TS.Expression)
    : undefined;
}

function onwardFrom(project: Project, node: TS.Expression): readonly TS.Expression[] | undefined {
  const { parent } = node;
  if (ts.isParenthesizedExpression(parent) || branchesOf(parent as TS.Expression)?.includes(node))
    return ts.isBinaryExpression(parent) && isAssignment(parent) ? undefined : [parent as TS.Expression];
  if (ts.isVariableDeclaration(parent)) return annotationOf(parent) ? undefined : readsOf(project, parent);
  return callsReturning(project, node);
}

/**
 * The places where an expression's value is used, past the variables that hold it and the functions that return it.
 * `carrierOf` may name a larger expression that it goes on as.
 */
export function destinationsOf(
  project: Project,
  start: TS.Expression,
  carrierOf?: (node: TS.Expression) => TS.Expression | undefined,
): TS.Expression[] {
  const nodes = new Set([start]);
  const destinations: TS.Expression[] = [];
  for (const node of nodes) {
    spend();
    const carrier = carrierOf?.(node);
    const onward = carrier ? [carrier] : onwardFrom(project, node);
    // What nothing in the project reads may be for code outside it.
    if (!onward?.length) destinations.push(node);
    for (const next of onward ?? []) nodes.add(next);
  }
  return destinations;
}
