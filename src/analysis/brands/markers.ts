import type TS from "typescript";
import { spend } from "../budget.js";
import { ts } from "../compiler.js";
import { isStandardFile, memoize, projectTable, type Project } from "../project.js";
import { keyOf } from "../syntax/expressions.js";
import { append } from "../syntax/nodes.js";
import {
  constraintOf,
  hasObjectFlag,
  isAssignable,
  isBuiltIn,
  isGeneric,
  isObjectLiteralType,
  isOptional,
  isStructured,
  partsOf,
  primitiveOf,
  propertiesOf,
  propertyType,
  typeArgumentsOf,
  valuesOf,
} from "../types/shapes.js";
import { COMPANIONS, objectMarkers, symbolKeyName } from "./evidence.js";

/** One member that makes a type a brand. Equal markers are the same object. */
export interface Marker {
  readonly key: TS.__String;
  readonly type: TS.Type;
  readonly property: TS.Symbol;
  /** The names that its type spells, such as the "Email" of `__brand: "Email"`. */
  readonly labels: readonly string[];
  /** Its type has a type parameter in it, as in the body of a `Brand<T, Name>` helper. */
  readonly generic: boolean;
}

export const OUR_MARKER = "~newtype";

const NONE: readonly Marker[] = [];

/** The members that a part adds to a primitive, or to its wrapper as in `interface Id extends String`. */
export function primitiveMarkers(project: Project, part: TS.Type, primitive: TS.Type | undefined): TS.Symbol[] {
  const inherent = primitive && propertiesOf(project, project.checker.getApparentType(primitive));
  return project.checker
    .getPropertiesOfType(part)
    .filter(
      (property) =>
        !isOptional(property) &&
        !inherent?.has(property.escapedName) &&
        !COMPANIONS.has(property.name) &&
        !(property.valueDeclaration && isStandardFile(project, property.valueDeclaration.getSourceFile())),
    );
}

/** Whether an interface extends `String` or `Number`, and adds only members that no value has. */
function extendsWrapper(project: Project, part: TS.Type): boolean {
  if (!hasObjectFlag(part, ts.ObjectFlags.Interface | ts.ObjectFlags.Reference)) return false;
  const owner = part.getProperty("valueOf")?.valueDeclaration?.parent;
  return (
    owner !== undefined &&
    ts.isInterfaceDeclaration(owner) &&
    isStandardFile(project, owner.getSourceFile()) &&
    /^(?:String|Number|BigInt)$/.test(owner.name.text) &&
    ((part.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class) === 0
  );
}

/** An enum that no value can belong to: it has no member, or one that only holds a place, as `{ _ = "" }` does. */
function placeholderEnum(part: TS.Type): TS.Symbol | undefined {
  const symbol = part.flags & ts.TypeFlags.EnumLike ? part.getSymbol() : undefined;
  const declaration = symbol?.valueDeclaration;
  const owner = declaration && ts.isEnumMember(declaration) ? declaration.parent : declaration;
  if (!owner || !ts.isEnumDeclaration(owner) || owner.members.length > 1) return undefined;
  return owner.members.every(({ name }) => !/^\p{L}/u.test(keyOf(name) ?? "")) ? symbol : undefined;
}

function labelsOf(project: Project, property: TS.Symbol, type: TS.Type): string[] {
  if (type.flags & ts.TypeFlags.EnumLike && property === type.getSymbol()) return [];
  if (type.isStringLiteral()) return [type.value];
  if (type.isIntersection()) return type.types.flatMap((part) => labelsOf(project, property, part));
  if (!(type.flags & ts.TypeFlags.Object)) return [];
  const named = propertyType(project, type, project.checker.isTupleType(type) ? "1" : "key");
  if (named?.isStringLiteral()) return [named.value];
  if (isBuiltIn(project, type) || (symbolKeyName(property) === undefined && !/^[~ ]|^_URI$/.test(property.name)))
    return project.checker.isTupleType(type)
      ? typeArgumentsOf(project, type).flatMap((one) => (one.isStringLiteral() ? [one.value] : []))
      : [];
  return project.checker.getPropertiesOfType(type).map((key) => symbolKeyName(key) ?? key.name);
}

/** Whether a type has a type parameter among its arguments, its members or its own fields. */
export const mentionsTypeParameter = memoize((project, root: TS.Type): boolean => {
  const types = new Set([root]);
  for (const type of types) {
    spend();
    if (type.flags & (ts.TypeFlags.InstantiableNonPrimitive | ts.TypeFlags.Index)) return true;
    const inner = [...typeArgumentsOf(project, type)];
    if (type.isUnionOrIntersection() || type.flags & ts.TypeFlags.TemplateLiteral)
      inner.push(...(type as TS.UnionType).types);
    else if (hasObjectFlag(type, ts.ObjectFlags.Mapped) && type.getProperties().length === 0) {
      if (project.checker.getIndexInfosOfType(type).length === 0 && inner.length === 0) return true;
    } else if (type === root && hasObjectFlag(type, ts.ObjectFlags.Mapped | ts.ObjectFlags.Anonymous))
      inner.push(...type.getProperties().map((property) => project.checker.getTypeOfSymbol(property)));
    for (const part of inner) types.add(part);
  }
  return false;
});

const internedMarkers = projectTable<TS.Type, Marker[]>();

function toMarker(project: Project, property: TS.Symbol, type: TS.Type): Marker {
  const table = internedMarkers(project);
  let marker = table.get(type)?.find(({ key }) => key === property.escapedName);
  if (!marker) {
    const labels = labelsOf(project, property, type);
    marker = { key: property.escapedName, type, property, labels, generic: mentionsTypeParameter(project, type) };
    append(table, type, marker);
  }
  return marker;
}

/** A marker that is a method names its brand by what it returns. */
function typeOfMarker({ checker }: Project, property: TS.Symbol): TS.Type {
  const type = checker.getTypeOfSymbol(property);
  const result = property.flags & ts.SymbolFlags.Method ? type.getCallSignatures().at(0)?.getReturnType() : undefined;
  return result && !(result.flags & ts.TypeFlags.Void) ? result : type;
}

const markersOfShape = memoize((project, type: TS.Type): readonly Marker[] => {
  const parts = partsOf(type);
  const base = parts.map((part) => constraintOf(project, part)).find(primitiveOf);
  const primitive = base && partsOf(base).find(primitiveOf);
  const markers = parts.flatMap((part): readonly Marker[] => {
    if (isGeneric(part)) return markersOf(project, constraintOf(project, part));
    const placeholder = placeholderEnum(part);
    if (placeholder) return [toMarker(project, placeholder, part)];
    // The type of an object literal may have a marker spread into it, but it is nobody's newtype.
    if (!(part.flags & ts.TypeFlags.Object) || isBuiltIn(project, part) || isObjectLiteralType(part)) return NONE;
    const properties =
      primitive || extendsWrapper(project, part)
        ? primitiveMarkers(project, part, primitive)
        : objectMarkers(project, part, parts);
    return properties.flatMap((property) => {
      // A mapped type over a twice-branded one merges its markers into one member.
      const merged = typeOfMarker(project, property);
      const isMerged =
        merged.isIntersection() && merged.types.every((inner) => hasObjectFlag(inner, ts.ObjectFlags.Mapped));
      return (isMerged ? merged.types : [merged]).map((inner) => toMarker(project, property, inner));
    });
  });
  return markers.length > 0 ? [...new Set(markers)] : NONE;
});

/** The markers of a type that is no union. A type is a newtype if it has any. */
export const markersOf = (project: Project, type: TS.Type): readonly Marker[] =>
  isStructured(type) || (type.flags & ts.TypeFlags.EnumLike && !type.isUnion()) ? markersOfShape(project, type) : NONE;

export const isBranded = (project: Project, type: TS.Type): boolean => markersOf(project, type).length > 0;

/** The members of a type that are newtypes. */
export const brandedMembers = (project: Project, type: TS.Type): TS.Type[] =>
  valuesOf(project, type).filter((member) => isBranded(project, member));

/** The type that a value has under a marker's key, if it has that key at all. */
export function typeUnderMarker(project: Project, type: TS.Type, { key }: Marker): TS.Type | undefined {
  const property = isStructured(type) ? propertiesOf(project, type).get(key) : undefined;
  return property && !isOptional(property) ? typeOfMarker(project, property) : undefined;
}

/** Whether a type, which is no union, carries a marker. Where either side is still generic, the key alone decides. */
export function carries(project: Project, type: TS.Type, marker: Marker): boolean {
  const own = markersOf(project, type);
  if (own.includes(marker) || own.some(({ key, generic }) => key === marker.key && (generic || marker.generic)))
    return true;
  const found = typeUnderMarker(project, type, marker);
  return found !== undefined && isAssignable(project, found, marker.type);
}

/** Whether two newtypes have a brand in common, as a refinement and its parent do. */
export const areRelated = (project: Project, one: TS.Type, other: TS.Type): boolean =>
  markersOf(project, one).some((marker) => carries(project, other, marker)) ||
  markersOf(project, other).some((marker) => carries(project, one, marker));
