import type TS from "typescript";
import { ts } from "../compiler.js";
import type { Project } from "../project.js";
import {
  branchesOf,
  dottedName,
  isInlineFunction,
  keyOf,
  lastName,
  receiverOf,
  skipWrappers,
  valueOfProperty,
} from "../syntax/expressions.js";
import { isAccess, isAssertion } from "../syntax/nodes.js";
import { declarationAt, reassignmentsOf } from "../syntax/references.js";
import { ITEM, type Key } from "../types/containers.js";

/** One way to reach an object: start at `expression`, and follow `path`. */
export interface View {
  readonly expression: TS.Expression;
  readonly path: readonly Key[];
  /** The parameter that the expression names, or is destructured from. */
  readonly parameter?: TS.ParameterDeclaration;
  /** Only the parameter is of interest: the expression names a part of it. */
  readonly destructured?: boolean;
}

const MAX_VIEWS = 32;
const PICKS_ITEM = /^(?:at|find|findLast|get)$/;
const COPIES_SHALLOWLY = /^(?:slice|filter|concat|toSorted|toReversed|toSpliced|with|values)$/;
const COPYING_FUNCTIONS = /^(?:Array\.from|Object\.values)$/;
export const VISITS_ITEMS = /^(?:forEach|map|flatMap|filter|find|findLast|findIndex|some|every)$/;

/** Every way that the code in sight gives to reach the object at `path` in `start`, nearest first. */
export function viewsOf(project: Project, start: TS.Expression, startPath: readonly Key[] = []): View[] {
  const views: View[] = [];

  function trace(expression: TS.Expression, path: readonly Key[]): void {
    if (views.length >= MAX_VIEWS) return;
    const node = skipWrappers(expression);
    const index = views.push({ expression: node, path }) - 1;
    if (isAssertion(node)) trace(node.expression, path);
    else if (isAccess(node)) trace(node.expression, [lastName(node) ?? ITEM, ...path]);
    else if (ts.isIdentifier(node)) traceName(node, path, index);
    else if (ts.isCallExpression(node)) traceCall(node, path);
    else if (ts.isObjectLiteralExpression(node)) traceObject(node, path);
    else if (ts.isArrayLiteralExpression(node) && path.length > 0) {
      const fixed = typeof path[0] === "string" && !node.elements.some(ts.isSpreadElement);
      node.elements.forEach((item, at) => {
        if (ts.isSpreadElement(item)) trace(item.expression, [ITEM, ...path.slice(1)]);
        else if (!fixed || String(at) === path[0]) trace(item, path.slice(1));
      });
    } else for (const branch of branchesOf(node) ?? []) trace(branch, path);
  }

  // A shallow copy is a new object, but what it holds is still the original's.
  function traceObject({ properties }: TS.ObjectLiteralExpression, path: readonly Key[]): void {
    for (const property of path.length > 0 ? properties.toReversed() : []) {
      if (ts.isSpreadAssignment(property)) trace(property.expression, path);
      else if (keyOf(property.name) === path[0]) {
        const value = valueOfProperty(property);
        if (value) trace(value, path.slice(1));
        return;
      }
    }
  }

  function traceCall(call: TS.CallExpression, path: readonly Key[]): void {
    const receiver = receiverOf(call);
    const name = lastName(call.expression) ?? "";
    if (!receiver) return;
    if (COPYING_FUNCTIONS.test(dottedName(call.expression) ?? "")) {
      if (path.length > 0 && call.arguments.length === 1) trace(call.arguments[0], [ITEM, ...path.slice(1)]);
    } else if (PICKS_ITEM.test(name)) trace(receiver, [ITEM, ...path]);
    else if (name === "subarray") trace(receiver, path);
    else if (COPIES_SHALLOWLY.test(name) && path.length > 0) trace(receiver, [ITEM, ...path.slice(1)]);
  }

  function traceName(name: TS.Identifier, path: readonly Key[], index: number): void {
    let declaration: TS.Node | undefined = declarationAt(project, name);
    if (
      !declaration ||
      !(ts.isVariableDeclaration(declaration) || ts.isParameter(declaration) || ts.isBindingElement(declaration))
    )
      return;
    // Which of several values a name holds at the write is not known, so only a name with one is followed.
    const later = reassignmentsOf(project, declaration);
    if (later.length > 0) {
      if (later.length === 1 && later[0] && ts.isVariableDeclaration(declaration) && !declaration.initializer)
        trace(later[0], path);
      return;
    }
    let full = path;
    const destructured = ts.isBindingElement(declaration);
    for (; ts.isBindingElement(declaration); declaration = declaration.parent.parent) {
      if (declaration.dotDotDotToken && full.length === 0) return;
      const { parent, propertyName, name: bound, dotDotDotToken } = declaration;
      const key = ts.isArrayBindingPattern(parent)
        ? String(parent.elements.indexOf(declaration))
        : keyOf(propertyName ?? bound);
      if (!dotDotDotToken) full = [key ?? ITEM, ...full];
    }
    if (ts.isParameter(declaration)) {
      if (destructured) views.push({ expression: name, path: full, parameter: declaration, destructured });
      else views[index] = { ...views[index], parameter: declaration };
      const owner = declaration.parent;
      const call = isInlineFunction(owner) && owner.parameters[0] === declaration ? owner.parent : undefined;
      const list =
        call && ts.isCallExpression(call) && VISITS_ITEMS.test(lastName(call.expression) ?? "")
          ? receiverOf(call)
          : undefined;
      if (list) trace(list, [ITEM, ...full]);
    } else if (ts.isVariableDeclaration(declaration)) {
      const loop = declaration.parent.parent;
      if (ts.isForOfStatement(loop)) trace(loop.expression, [ITEM, ...full]);
      else if (declaration.initializer && !isRefilled(name, declaration, full)) trace(declaration.initializer, full);
    }
  }

  trace(start, startPath);
  return views;
}

/** `copy.notes = [...copy.notes]` cuts a copy's link to the original, so an assignment to that field ends the trace. */
function isRefilled(name: TS.Identifier, declaration: TS.VariableDeclaration, path: readonly Key[]): boolean {
  const [key] = path as readonly (Key | undefined)[];
  if (
    typeof key !== "string" ||
    !declaration.initializer ||
    !ts.isObjectLiteralExpression(skipWrappers(declaration.initializer))
  )
    return false;
  const file = declaration.getSourceFile();
  return (
    file === name.getSourceFile() &&
    file.text.slice(declaration.end, name.pos).replace(/\s+/g, "").includes(`${name.text}.${key}=`)
  );
}
