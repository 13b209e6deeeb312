import type TS from "typescript";
import { located, type Forgery } from "../compare/forgeries.js";
import { ts } from "../compiler.js";
import { comesFromError } from "../origins/origins.js";
import type { Project } from "../project.js";
import { annotationOf, skipAssertions } from "../syntax/expressions.js";
import { declarationAt, symbolAt } from "../syntax/references.js";
import { builtInCall } from "../tracer/built-ins.js";
import { isEmpty } from "../tracer/definitions.js";
import { ALIASES, trace, type Spot } from "../tracer/trace.js";
import { isVariable } from "../tracer/variables.js";
import { viewsOf } from "../tracer/views.js";
import { writesInto } from "../tracer/writes.js";
import { contentsOf } from "../types/containers.js";
import { ITEM, type Key } from "../types/paths.js";
import { isAny, isAnyOrUnknown, membersOf, partsOf, typeAt } from "../types/shapes.js";

// The kinds of `any` that stand for no unchecked value.

/** TypeScript 6 made `strict` the default. */
export function isStrictOption({ program }: Project, name: "noImplicitAny" | "strictNullChecks"): boolean {
  const options = program.getCompilerOptions();
  return options[name] ?? options.strict ?? parseInt(ts.version) >= 6;
}

/**
 * Whether an expression holds nothing that could lack a brand, though its type may say `any`. That goes for a variable
 * whose type the compiler had to guess from an empty start, as it does when `strict` is off.
 */
export function holdsNothing(project: Project, expression: TS.Expression): boolean {
  const node = skipAssertions(expression);
  if (isEmpty(project, node)) return true;
  if (isStrictOption(project, "noImplicitAny") || !(ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)))
    return false;
  const declaration = declarationAt(project, node);
  if (!declaration || !(ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration))) return false;
  if (annotationOf(declaration)) return false;
  const { initializer, parent } = declaration;
  if (initializer) return isEmpty(project, initializer);
  return !ts.isCatchClause(parent) && !ts.isForOfStatement(parent.parent);
}

/** Whether something is stored into the object that a variable holds. */
export function isWrittenTo(project: Project, name: TS.Identifier): boolean {
  const variable = declarationAt(project, name);
  return variable !== undefined && isVariable(variable) && writesInto(project, variable).length > 0;
}

/** The `value` of `new Array(n).fill(value)`, whose type is `any[]` whatever it holds. */
export function filledWith(project: Project, node: TS.Expression): TS.Expression | undefined {
  const call = builtInCall(project, node);
  const stored =
    call?.gives === "subject" && call.subject && isEmpty(project, call.subject) ? call.stores?.(call.args) : [];
  return stored?.length === 1 ? stored[0].value : undefined;
}

/**
 * What is put under a key of a container that starts as an empty `new Map()` or `new Set()`, whose type has `any` for
 * whatever it is given. Undefined if it may have anything else in it.
 */
export function putIntoEmpty(project: Project, node: TS.Expression, key: Key): TS.Expression[] | undefined {
  const values: TS.Expression[] = [];
  const visit = (spot: Spot): "stop" | undefined => {
    if (spot.path.length > 0) return undefined;
    values.push(spot.node as TS.Expression);
    return "stop";
  };
  const { ends } = trace(project, { node, path: [key] }, { links: ALIASES, visit });
  const startsEmpty = ends.length > 0 && ends.every((end) => end.nature === "nothing" && ts.isNewExpression(end.node));
  // With no write in sight, other code fills it.
  return startsEmpty && values.length > 0 ? values : undefined;
}

const hasAnyList = (project: Project, type: TS.Type): boolean =>
  membersOf(type)
    .flatMap(partsOf)
    .some((part) => {
      const contents = contentsOf(project, part);
      return contents?.kind === "list" && isAny(contents.item);
    });

/** `Array.isArray` narrows a well-typed readonly array to `any[]`. From `unknown`, that `any` is a real one. */
function isNarrowedList(project: Project, node: TS.Node): boolean {
  if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return false;
  const symbol = hasAnyList(project, typeAt(project, node)) ? symbolAt(project, node) : undefined;
  const declared = symbol && project.checker.getTypeOfSymbol(symbol);
  return (
    declared !== undefined &&
    !isAnyOrUnknown(declared) &&
    !(declared.flags & ts.TypeFlags.NonPrimitive) &&
    !hasAnyList(project, declared)
  );
}

/** Whether the `any` of some forgeries is only the compiler's loss of memory, by narrowing or by an unresolved import. */
export function isLostType(project: Project, node: TS.Expression, found: readonly Forgery[]): boolean {
  if (!found.every(({ source }) => isAny(source))) return false;
  const views = [...viewsOf(project, node), ...viewsOf(project, node, [ITEM])];
  return (
    views.some((view) => isNarrowedList(project, view.node)) ||
    located(node, found).every(({ value = { node, path: [] } }) => comesFromError(project, value))
  );
}
