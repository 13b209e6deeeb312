import type TS from "typescript";
import { ts } from "../compiler.js";
import { memoize, type Project } from "../project.js";
import { keyOf, skipWrappers, valueOfProperty } from "../syntax/expressions.js";
import { builtInCall } from "../tracer/built-ins.js";
import { isAny, typeAt, valuesOf } from "../types/shapes.js";
import { brandedMembers } from "./markers.js";

/** A member of an object literal, an attribute in JSX, or an argument of `Object.assign`. */
export type Member =
  | { readonly spread: TS.Expression }
  | {
      readonly key: string | undefined;
      readonly computed?: TS.Expression | undefined;
      readonly value: TS.Expression | TS.MethodDeclaration | TS.GetAccessorDeclaration;
    };

/** The members of a new object, be it a literal or what `Object.assign` makes of one. */
export function membersOfNew(project: Project, node: TS.Node): Member[] | undefined {
  if (ts.isObjectLiteralExpression(node))
    return node.properties.flatMap((property): Member[] => {
      if (ts.isSpreadAssignment(property)) return [{ spread: property.expression }];
      const { name } = property;
      const value =
        ts.isMethodDeclaration(property) || ts.isGetAccessor(property) ? property : valueOfProperty(property);
      const computed = ts.isComputedPropertyName(name) ? name.expression : undefined;
      return value ? [{ key: keyOf(name), computed, value }] : [];
    });
  const call = builtInCall(project, node, ({ gives }) => gives === "merged");
  if (!call?.subject || !ts.isObjectLiteralExpression(skipWrappers(call.subject)) || call.args.some(ts.isSpreadElement))
    return undefined;
  return [call.subject, ...call.args].flatMap(
    (part) => membersOfNew(project, skipWrappers(part)) ?? [{ spread: part }],
  );
}

/** The keys that a member may set; undefined where they could be any. */
function keysSetBy(project: Project, member: Member): string[] | undefined {
  if (!("spread" in member)) return member.key === undefined ? undefined : [member.key];
  const type = typeAt(project, member.spread);
  if (isAny(type)) return undefined;
  return valuesOf(project, type).flatMap((value) => value.getProperties().map(({ name }) => name));
}

/** Whether a member sets a field that a newtype has. */
export function overrides(project: Project, member: Member, brand: TS.Type): boolean {
  const keys = keysSetBy(project, member);
  return !keys || brand.getStringIndexType() !== undefined || keys.some((key) => brand.getProperty(key));
}

/** The newtype that an object literal spreads and then overrides a field of, as `{ ...span, from: 99 }` does. */
export const editedNewtype = memoize((project, literal: TS.Node): TS.Type | undefined => {
  const members = membersOfNew(project, literal) ?? [];
  for (const [index, member] of members.entries()) {
    if (!("spread" in member)) continue;
    for (const brand of brandedMembers(project, typeAt(project, member.spread)))
      if (members.slice(index + 1).some((later) => overrides(project, later, brand))) return brand;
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
