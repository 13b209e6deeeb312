import type TS from "typescript";
import { markersOf } from "../brands/markers.js";
import { readableProperties } from "../brands/positions.js";
import { ts } from "../compiler.js";
import { areProven, consultedBy } from "../constructors/consulting.js";
import type { Project } from "../project.js";
import { isOurs } from "../syntax/packages.js";
import { symbolAt } from "../syntax/references.js";
import { isDraft, typesAlong, type View } from "../tracer/views.js";
import { typeAt } from "../types/shapes.js";

/** It holds through the mapped types that make an instance readonly. */
const hasClassMember = (project: Project, type: TS.Type): boolean =>
  readableProperties(project, type).some(({ declarations }) =>
    declarations?.some((node) => ts.isClassLike(node.parent)),
  );

/** Whether the way to an object starts at a draft whose result is checked: that of `update`, or of `Band.parse(produce(…))`. */
export function isInCheckedDraft(project: Project, view: View): boolean {
  const { node } = view;
  const call = ts.isParameter(node) ? node.parent.parent : undefined;
  if (!call || !ts.isCallExpression(call)) return false;
  const levels = typesAlong(project, view);
  // A draft shares its class instances with the original.
  if (levels.flat().some((type) => hasClassMember(project, type))) return false;
  const symbol = symbolAt(project, call.expression);
  if (/^(?:update|tryUpdate)$/.test(symbol?.name ?? "") && isOurs(project, symbol?.valueDeclaration)) return true;
  if (!ts.isCallExpression(call.parent) || !isDraft(project, typeAt(project, node))) return false;
  const markers = levels.flat().flatMap((type) => markersOf(project, type));
  return areProven(project, markers, consultedBy(project, call.parent, call));
}
