import type TS from "typescript";
import { ts } from "../compiler.js";
import { isStandardFile, memoize, projectTable, type Project } from "../project.js";
import { hasModifier } from "../syntax/expressions.js";
import { declarationAt } from "../syntax/references.js";
import { isClassInstance } from "../types/containers.js";
import {
  argumentsOf,
  constraintOf,
  hasObjectFlag,
  isAssignable,
  isBuiltIn,
  isGeneric,
  isObjectLiteralType,
  isOptional,
  isReference,
  partsOf,
  primitiveOf,
  propertiesOf,
  propertyType,
  valuesOf,
} from "../types/shapes.js";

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

export const OUR_MARKER = ts.escapeLeadingUnderscores("~newtype");
export const SECRET_MARKER = ts.escapeLeadingUnderscores("~secret");

/** Members that go with a marker but tell no two newtypes apart. */
const COMPANIONS = new Set(["__witness__", "_A", SECRET_MARKER as string]);

/** A name that marks a brand even among real fields. */
const BRAND_NAME =
  /^[^a-z\d]+(?:brand|nominal|opaque|newtype)(?![a-z])|^[^a-z\d]+branded$|^~effect\/(?:Brand|Newtype)$|^__type__$/i;
/** A name that marks a brand in a part of an intersection that has nothing else. */
const BRAND_HINT = /^[^a-z\d].*(?:brand|nominal|opaque|newtype|phantom)|^__tag(?:__)?$/i;
const BRAND_SYMBOL = /brand|nominal|opaque|newtype|phantom|^_*tag_*$/i;

const TAG_TYPES = ts.TypeFlags.StringLiteral | ts.TypeFlags.BooleanLiteral | ts.TypeFlags.Never | ts.TypeFlags.Void;

const NONE: readonly Marker[] = [];

const symbolKeyName = (property: TS.Symbol): string | undefined =>
  /^__@(.+)@\d+$/.exec(property.escapedName as string)?.[1];

const isDeclaredOnly = (node: TS.Declaration): boolean =>
  hasModifier(node, ts.ModifierFlags.Ambient) || node.getSourceFile().isDeclarationFile;

const isHidden = ({ valueDeclaration: declaration }: TS.Symbol): boolean =>
  declaration !== undefined &&
  ts.isPropertyDeclaration(declaration) &&
  (ts.isPrivateIdentifier(declaration.name) ||
    hasModifier(declaration, ts.ModifierFlags.NonPublicAccessibilityModifier));

/** A "phantom" key is only declared, in a source file, so no value can have it. A "real" one is made by `Symbol()`. */
function natureOfKey(project: Project, property: TS.Symbol): "phantom" | "real" | undefined {
  const name = ts.getNameOfDeclaration(property.declarations?.[0]);
  const key = name && ts.isComputedPropertyName(name) ? declarationAt(project, name.expression) : undefined;
  if (!key || key.getSourceFile().isDeclarationFile) return undefined;
  return hasModifier(key, ts.ModifierFlags.Ambient) ? "phantom" : "real";
}

/** How plainly a member of an object shows itself as a marker: anywhere, only with no real field beside it, or not. */
function evidenceFor(
  project: Project,
  property: TS.Symbol,
  owner: TS.Type,
  inIntersection: boolean,
): "sure" | "alone" | "none" {
  if (isOptional(property) || property.flags & ts.SymbolFlags.Method) return "none";
  const name = property.name;
  const symbolName = symbolKeyName(property);
  if (symbolName !== undefined) {
    if (symbolName in Symbol || /^(?:async)?dispose$/i.test(symbolName)) return "none";
    const nature = BRAND_SYMBOL.test(symbolName) ? "phantom" : natureOfKey(project, property);
    if (nature === "phantom") return "sure";
    if (!inIntersection) return "none";
    // A real symbol may be the key of private data or of a method. Only one that holds a mere tag marks a brand.
    const type = project.checker.getTypeOfSymbol(property);
    const isTag = (type.flags & TAG_TYPES) !== 0 || type.getSymbol()?.name === symbolName;
    return isTag || (nature !== "real" && type.getCallSignatures().length === 0) ? "alone" : "none";
  }
  if (BRAND_NAME.test(name)) return "sure";
  if (name === "_URI") {
    return propertyType(project, owner, "_A") && !owner.getSymbol()?.name.startsWith("HKT") ? "sure" : "none";
  }
  if (isHidden(property)) {
    const declaration = property.valueDeclaration as TS.PropertyDeclaration;
    const declaredOnly = inIntersection
      ? isDeclaredOnly(declaration.parent)
      : hasModifier(declaration.parent, ts.ModifierFlags.Ambient) && !declaration.getSourceFile().isDeclarationFile;
    return declaredOnly ? "alone" : "none";
  }
  if (!inIntersection) return "none";
  if (BRAND_HINT.test(name)) return "alone";
  // No value has a required member of these types, so it is no real field.
  const type = project.checker.getTypeOfSymbol(property);
  const isOwnSymbol = type.flags & ts.TypeFlags.UniqueESSymbol && type.getSymbol()?.name === name;
  return isOwnSymbol || (type.flags & ts.TypeFlags.Never && /^[^a-z]/i.test(name)) ? "alone" : "none";
}

function objectMarkers(project: Project, part: TS.Type, inIntersection: boolean): TS.Symbol[] {
  const properties = project.checker.getPropertiesOfType(part).filter(({ name }) => !COMPANIONS.has(name));
  const alone = properties.length <= 4;
  const evidence = properties.map((property) => evidenceFor(project, property, part, inIntersection && alone));
  if (!evidence.includes("none")) return properties;
  // A class with behaviour guards itself: its marker only keeps lookalikes out.
  return isClassInstance(part) ? [] : properties.filter((_, index) => evidence[index] === "sure");
}

function primitiveMarkers(project: Project, part: TS.Type, primitive: TS.Type): TS.Symbol[] {
  const inherent = propertiesOf(project, project.checker.getApparentType(primitive));
  return project.checker
    .getPropertiesOfType(part)
    .filter(
      (property) =>
        !isOptional(property) &&
        !inherent.has(property.escapedName) &&
        !COMPANIONS.has(property.name) &&
        !(property.valueDeclaration && isStandardFile(project, property.valueDeclaration.getSourceFile())),
    );
}

function labelsOf(project: Project, property: TS.Symbol, type: TS.Type): string[] {
  if (type.isStringLiteral()) return [type.value];
  if (type.isIntersection()) return type.types.flatMap((part) => labelsOf(project, property, part));
  if (!(type.flags & ts.TypeFlags.Object)) return [];
  const named = propertyType(project, type, project.checker.isTupleType(type) ? "1" : "key");
  if (named?.isStringLiteral()) return [named.value];
  if (isBuiltIn(project, type) || (symbolKeyName(property) === undefined && !/^~|^_URI$/.test(property.name)))
    return [];
  return project.checker.getPropertiesOfType(type).map((key) => symbolKeyName(key) ?? key.name);
}

function mentionsTypeParameter(project: Project, type: TS.Type, depth = 0): boolean {
  if (type.flags & (ts.TypeFlags.InstantiableNonPrimitive | ts.TypeFlags.Index)) return true;
  if (depth > 2) return false;
  const inner = [...(type.aliasTypeArguments ?? [])];
  if (type.isUnionOrIntersection() || type.flags & ts.TypeFlags.TemplateLiteral)
    inner.push(...(type as TS.UnionType).types.slice(0, 16));
  else if (isReference(type)) inner.push(...argumentsOf(project, type));
  else if (hasObjectFlag(type, ts.ObjectFlags.Mapped | ts.ObjectFlags.Instantiated)) {
    const properties = project.checker.getPropertiesOfType(type);
    if (properties.length === 0) return hasObjectFlag(type, ts.ObjectFlags.Mapped);
    if (depth === 0) inner.push(...properties.map((property) => project.checker.getTypeOfSymbol(property)));
  }
  return inner.some((part) => mentionsTypeParameter(project, part, depth + 1));
}

const internedMarkers = projectTable<TS.Type, Marker[]>();

function toMarker(project: Project, property: TS.Symbol, type: TS.Type): Marker {
  const table = internedMarkers(project);
  const sameType = table.get(type) ?? [];
  table.set(type, sameType);
  let marker = sameType.find(({ key }) => key === property.escapedName);
  if (!marker) {
    const labels = labelsOf(project, property, type);
    marker = { key: property.escapedName, type, property, labels, generic: mentionsTypeParameter(project, type) };
    sameType.push(marker);
  }
  return marker;
}

const markersOfShape = memoize((project, type: TS.Type): readonly Marker[] => {
  const parts = partsOf(type);
  const primitive = parts.map((part) => constraintOf(project, part)).find(primitiveOf);
  const markers = parts.flatMap((part): readonly Marker[] => {
    if (isGeneric(part)) return markersOf(project, constraintOf(project, part));
    // The type of an object literal may have a marker spread into it, but it is nobody's newtype.
    if (!(part.flags & ts.TypeFlags.Object) || isBuiltIn(project, part) || isObjectLiteralType(part)) return NONE;
    const properties = primitive
      ? primitiveMarkers(project, part, partsOf(primitive).find(primitiveOf) ?? primitive)
      : objectMarkers(project, part, parts.length > 1);
    return properties.flatMap((property) => {
      // A mapped type over a twice-branded one merges its markers into one member.
      const merged = project.checker.getTypeOfSymbol(property);
      const isMerged =
        merged.isIntersection() && merged.types.every((inner) => hasObjectFlag(inner, ts.ObjectFlags.Mapped));
      return (isMerged ? merged.types : [merged]).map((inner) => toMarker(project, property, inner));
    });
  });
  return markers.length > 0 ? [...new Set(markers)] : NONE;
});

/** The markers of a type that is no union. A type is a newtype if it has any. */
export function markersOf(project: Project, type: TS.Type): readonly Marker[] {
  return type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection) ? markersOfShape(project, type) : NONE;
}

export const isBranded = (project: Project, type: TS.Type): boolean => markersOf(project, type).length > 0;

/** The members of a type that are newtypes. */
export const brandedMembers = (project: Project, type: TS.Type): TS.Type[] =>
  valuesOf(project, type).filter((member) => isBranded(project, member));

/** The type that a value has under a marker's key, if it has that key at all. */
export function typeUnderMarker(project: Project, type: TS.Type, { key }: Marker): TS.Type | undefined {
  if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return undefined;
  const property = propertiesOf(project, type).get(key);
  return property && !isOptional(property) ? project.checker.getTypeOfSymbol(property) : undefined;
}

/** Whether a type, which is no union, carries a marker. Where either side is still generic, the key alone decides. */
export function carries(project: Project, type: TS.Type, marker: Marker): boolean {
  const own = markersOf(project, type);
  if (own.includes(marker) || own.some(({ key, generic }) => key === marker.key && (generic || marker.generic)))
    return true;
  const found = typeUnderMarker(project, type, marker);
  return found !== undefined && isAssignable(project, found, marker.type);
}
