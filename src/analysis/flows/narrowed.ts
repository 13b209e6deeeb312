import type TS from "typescript";
import type { Forgery } from "../compare/forgeries.js";
import { ts } from "../compiler.js";
import type { Project } from "../project.js";
import { symbolAt } from "../syntax/references.js";
import { contentsOf } from "../types/containers.js";
import { isAny, isAnyOrUnknown, membersOf, partsOf, typeAt } from "../types/shapes.js";
import { viewsOf } from "../writes/views.js";

function hasAnyList(project: Project, type: TS.Type): boolean {
  return membersOf(type).some((member) =>
    partsOf(member).some((part) => {
      const contents = contentsOf(project, part);
      return contents?.kind === "list" && isAny(contents.item);
    }),
  );
}

/**
 * `Array.isArray` narrows a well-typed readonly array to `any[]`. That `any` is the compiler's loss of memory, not an
 * unchecked value. From `unknown` it is a real one.
 */
export function isNarrowedToAny(project: Project, node: TS.Expression, found: readonly Forgery[]): boolean {
  if (!found.every(({ source }) => isAny(source))) return false;
  return viewsOf(project, node).some(({ expression }) => {
    if (!ts.isIdentifier(expression) && !ts.isPropertyAccessExpression(expression)) return false;
    const symbol = hasAnyList(project, typeAt(project, expression)) ? symbolAt(project, expression) : undefined;
    const declared = symbol && project.checker.getTypeOfSymbol(symbol);
    return (
      declared !== undefined &&
      !isAnyOrUnknown(declared) &&
      !(declared.flags & ts.TypeFlags.NonPrimitive) &&
      !hasAnyList(project, declared)
    );
  });
}
