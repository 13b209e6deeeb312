import type TS from "typescript";
import { ts } from "../compiler.js";
import { memoize, type Project } from "../project.js";
import { keyOf } from "../syntax/expressions.js";
import { isAny, typeAt, valuesOf } from "../types/shapes.js";
import { brandedMembers } from "./markers.js";

/** The keys that a member of an object literal may set; undefined where they could be any. */
function keysSetBy(project: Project, member: TS.ObjectLiteralElementLike): string[] | undefined {
  if (!ts.isSpreadAssignment(member)) {
    const key = keyOf(member.name);
    return key === undefined ? undefined : [key];
  }
  const type = typeAt(project, member.expression);
  if (isAny(type)) return undefined;
  return valuesOf(project, type).flatMap((value) => value.getProperties().map(({ name }) => name));
}

/** The newtype that an object literal spreads and then overrides a field of, as `{ ...span, from: 99 }` does. */
export const editedNewtype = memoize((project, literal: TS.ObjectLiteralExpression): TS.Type | undefined => {
  const { properties } = literal;
  for (const [index, member] of properties.entries()) {
    if (!ts.isSpreadAssignment(member)) continue;
    for (const brand of brandedMembers(project, typeAt(project, member.expression))) {
      const overrides = properties.slice(index + 1).some((later) => {
        const keys = keysSetBy(project, later);
        return !keys || brand.getStringIndexType() !== undefined || keys.some((key) => brand.getProperty(key));
      });
      if (overrides) return brand;
    }
  }
  return undefined;
});

/** Whether a type is that of such a literal. The type goes with the value, through variables and returns. */
export function isEditedCopy(project: Project, type: TS.Type): boolean {
  const declaration = type.getSymbol()?.valueDeclaration;
  return (
    declaration !== undefined &&
    ts.isObjectLiteralExpression(declaration) &&
    editedNewtype(project, declaration) !== undefined
  );
}
