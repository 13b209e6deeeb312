import type TS from "typescript";
import { ts } from "../compiler.js";
import { SHOWN_LENGTH } from "../limits.js";
import { memoize, memoizeForFile, type Project } from "../project.js";
import { isStandard } from "../syntax/references.js";

/** The checker works an expression's type out anew each time it is asked. */
export const typeAt = memoizeForFile(({ checker }, node: TS.Node) => checker.getTypeAtLocation(node));

export const membersOf = (type: TS.Type): readonly TS.Type[] => (type.isUnion() ? type.types : [type]);

export const partsOf = (type: TS.Type): readonly TS.Type[] => (type.isIntersection() ? type.types : [type]);

export const isNullish = (type: TS.Type): boolean =>
  (type.flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined | ts.TypeFlags.Void)) !== 0;

export const isNever = (type: TS.Type): boolean => (type.flags & ts.TypeFlags.Never) !== 0;

export const isGeneric = (type: TS.Type): boolean => (type.flags & ts.TypeFlags.InstantiableNonPrimitive) !== 0;

/** The `any` that stands for an unresolved import or another compile error. */
export const isErrorType = (type: TS.Type): boolean =>
  (type.flags & ts.TypeFlags.Any) !== 0 && (type as TS.Type & { intrinsicName?: string }).intrinsicName !== "any";

export const isAny = (type: TS.Type): boolean => (type.flags & ts.TypeFlags.Any) !== 0 && !isErrorType(type);

export const isAnyOrUnknown = (type: TS.Type): boolean =>
  (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) !== 0;

export const hasObjectFlag = (type: TS.Type, flags: TS.ObjectFlags): boolean =>
  (type.flags & ts.TypeFlags.Object) !== 0 && ((type as TS.ObjectType).objectFlags & flags) !== 0;

export const isObjectLiteralType = (type: TS.Type): boolean =>
  ((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.ObjectLiteral) !== 0;

export const isReference = (type: TS.Type): type is TS.TypeReference => hasObjectFlag(type, ts.ObjectFlags.Reference);

/** A generic type's constraint, `unknown` if it has none; any other type as it is. */
export function constraintOf({ checker }: Project, type: TS.Type): TS.Type {
  if (!isGeneric(type) && !(type.isIntersection() && type.types.some(isGeneric))) return type;
  const constraint = checker.getBaseConstraintOfType(type);
  return constraint && !isGeneric(constraint) ? constraint : checker.getUnknownType();
}

const isValue = (type: TS.Type): boolean => !isNullish(type) && !isNever(type);

const valuesOfCompound = memoize((project, type: TS.Type): readonly TS.Type[] =>
  membersOf(type)
    .flatMap((member) => membersOf(constraintOf(project, member)))
    .filter(isValue),
);

/** The members of a type that are values worth comparing: generics by their constraints, and no null or undefined. */
export function valuesOf(project: Project, type: TS.Type): readonly TS.Type[] {
  if (type.flags & ts.TypeFlags.UnionOrIntersection || isGeneric(type)) return valuesOfCompound(project, type);
  return isValue(type) ? [type] : [];
}

export const isStructured = (type: TS.Type): boolean =>
  (type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) !== 0;

export const awaitedOf = ({ checker }: Project, type: TS.Type): TS.Type =>
  (type.flags & ts.TypeFlags.StructuredOrInstantiable ? checker.getAwaitedType(type) : type) ?? type;

export type Primitive = "string" | "number" | "bigint" | "boolean" | "symbol" | "void";

export function primitiveOf(type: TS.Type): Primitive | undefined {
  for (const part of partsOf(type)) {
    const { flags } = part;
    if (flags & ts.TypeFlags.StringLike) return "string";
    if (flags & ts.TypeFlags.NumberLike) return "number";
    if (flags & ts.TypeFlags.BigIntLike) return "bigint";
    if (flags & ts.TypeFlags.BooleanLike) return "boolean";
    if (flags & ts.TypeFlags.ESSymbolLike) return "symbol";
    if (isNullish(part)) return "void";
  }
  return undefined;
}

export const isAssignable = ({ checker }: Project, source: TS.Type, target: TS.Type): boolean =>
  source === target || checker.isTypeAssignableTo(source, target);

/** Properties by their escaped names, which is the only way to look up one whose key is a symbol. */
export const propertiesOf = memoize(
  ({ checker }, type: TS.Type): ReadonlyMap<TS.__String, TS.Symbol> =>
    new Map(checker.getPropertiesOfType(type).map((property) => [property.escapedName, property])),
);

export function propertyType(project: Project, type: TS.Type | undefined, name: string): TS.Type | undefined {
  const property = type && project.checker.getPropertyOfType(type, name);
  return property && project.checker.getTypeOfSymbol(property);
}

export const isOptional = (property: TS.Symbol): boolean => (property.flags & ts.SymbolFlags.Optional) !== 0;

const isStandardType = memoize(
  (project, type: TS.Type): boolean => project.checker.isTupleType(type) || isStandard(project, type.getSymbol()),
);

/** An interface or class of the standard library. Mapped types such as `Record` are not: their members are the user's. */
export const isBuiltIn = (project: Project, type: TS.Type): boolean =>
  hasObjectFlag(type, ts.ObjectFlags.Reference | ts.ObjectFlags.ClassOrInterface) && isStandardType(project, type);

export function callSignaturesOf(project: Project, type: TS.Type): readonly TS.Signature[] {
  const values = valuesOf(project, type);
  return values.length === 1 ? values[0].getCallSignatures() : values.flatMap((value) => value.getCallSignatures());
}

/** The type arguments of a reference, without the `this` that the checker may append. */
export function argumentsOf({ checker }: Project, type: TS.TypeReference): readonly TS.Type[] {
  return checker.getTypeArguments(type).slice(0, type.target.typeParameters?.length ?? 0);
}

/** What a generic type was given, by its alias or as a reference. */
export const typeArgumentsOf = (project: Project, type: TS.Type): readonly TS.Type[] =>
  type.aliasTypeArguments ?? (isReference(type) ? argumentsOf(project, type) : []);

/** Text from the user's code, on one line and of a length that a message can show. */
export function shorten(text: string): string {
  const line = text.replace(/\s+/g, " ");
  return line.length > SHOWN_LENGTH ? `${line.slice(0, SHOWN_LENGTH - 1)}…` : line;
}

/** A literal's text is the user's data, and adds nothing that the marked code does not show. */
export const showType = ({ checker }: Project, type: TS.Type): string =>
  shorten(checker.typeToString(checker.getBaseTypeOfLiteralType(type)));
