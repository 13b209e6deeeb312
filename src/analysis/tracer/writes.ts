import type TS from "typescript";
import { ts } from "../compiler.js";
import { memoize, perSourceFile, type Project } from "../project.js";
import { assignedValue, isAssignment, lastName, skipAssertions, targetsOf } from "../syntax/expressions.js";
import { append, isAccess, nodesOf, type NodeIndex } from "../syntax/nodes.js";
import { declarationAt, isConst } from "../syntax/references.js";
import { ITEM } from "../types/paths.js";
import { isReal, looksBuiltIn, type Stored } from "./built-ins.js";

/** A change to the object that `container` evaluates to. */
export interface Write {
  readonly node: TS.Node;
  readonly container: TS.Expression;
  readonly stored: readonly Stored[];
  /** The compiler does not compare what is stored with the container's type, as for `Object.assign`. */
  readonly untyped: boolean;
  /** The method that writes, if it has yet to be shown to be the built-in of that name. */
  readonly method?: TS.Expression;
}

export type Variable = TS.VariableDeclaration | TS.ParameterDeclaration | TS.BindingElement;

function callWrite(node: TS.CallExpression): Write[] {
  const call = looksBuiltIn(node);
  if (!call?.stores || !call.subject) return [];
  return [
    { node, container: call.subject, stored: call.stores(call.args), untyped: call.untyped, method: call.callee },
  ];
}

function placeWrites(node: TS.Node, left: TS.Expression, value?: TS.Expression): Write[] {
  return targetsOf(left).flatMap((target) => {
    const place = skipAssertions(target);
    if (!isAccess(place)) return [];
    const isWhole = value !== undefined && skipAssertions(left) === place;
    const stored = isWhole ? [{ key: lastName(place) ?? ITEM, value } as const] : [];
    return [{ node, container: place.expression, stored, untyped: place !== target }];
  });
}

/** What looks like a write among some nodes. It costs no type information; `isRealWrite` confirms one. */
export function writesIn({ binaries, updates, deletes, loops, calls }: NodeIndex): Write[] {
  return [
    ...binaries.flatMap((node) => (isAssignment(node) ? placeWrites(node, node.left, assignedValue(node)) : [])),
    ...updates.flatMap((node) => placeWrites(node, node.operand, node)),
    ...deletes.flatMap((node) => placeWrites(node, node.expression)),
    ...loops.flatMap(({ initializer }) =>
      ts.isVariableDeclarationList(initializer) ? [] : placeWrites(initializer, initializer),
    ),
    ...calls.flatMap((node) => (ts.isCallExpression(node) ? callWrite(node) : [])),
  ];
}

export const isRealWrite = (project: Project, { method }: Write): boolean => !method || isReal(project, method);

const changesByName = perSourceFile((file) => {
  const values = new Map<string, { name: TS.Identifier; value: TS.Expression | undefined }[]>();
  const add = (left: TS.Expression, value?: TS.Expression): void => {
    for (const name of targetsOf(left))
      if (ts.isIdentifier(name)) append(values, name.text, { name, value: name === left ? value : undefined });
  };
  const nodes = nodesOf(file);
  for (const node of nodes.binaries) if (isAssignment(node)) add(node.left, assignedValue(node));
  for (const node of nodes.updates) add(node.operand, node);
  for (const { initializer } of nodes.loops) if (!ts.isVariableDeclarationList(initializer)) add(initializer);
  const writes = new Map<string, Write[]>();
  for (const write of writesIn(nodes)) {
    const name = skipAssertions(write.container);
    if (ts.isIdentifier(name) && write.stored.length > 0) append(writes, name.text, write);
  }
  return { values, writes };
});

/** The values that a variable is given after its declaration; undefined for one that is not spelled out. */
export const reassignmentsOf = memoize((project, variable: Variable): readonly (TS.Expression | undefined)[] => {
  if (isConst(variable) || !ts.isIdentifier(variable.name)) return [];
  const candidates = changesByName(variable.getSourceFile()).values.get(variable.name.text) ?? [];
  return candidates.filter(({ name }) => declarationAt(project, name) === variable).map(({ value }) => value);
});

/** The writes that store something straight into the object that a variable holds. */
export const writesInto = memoize((project, variable: Variable): readonly Write[] => {
  const file = variable.getSourceFile();
  if (file.isDeclarationFile || !ts.isIdentifier(variable.name)) return [];
  return (changesByName(file).writes.get(variable.name.text) ?? []).filter(
    (write) => declarationAt(project, skipAssertions(write.container)) === variable && isRealWrite(project, write),
  );
});
