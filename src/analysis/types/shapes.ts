import type TS from "typescript";
import { ts } from "../compiler.js";
import { memoize, memoizeForFile, type Project } from "../project.js";
import { isStandard } from "../syntax/references.js";

const { TypeFlags: Flags } = ts;

const NULLISH = Flags.Null | Flags.Undefined | Flags.Void;

/** The checker works an expression's type out anew each time it is asked. */
export const typeAt = memoizeForFile(({ checker }, node: TS.Node) => checker.getTypeAtLocation(node));

export const membersOf = (type: TS.Type): readonly TS.Type[] => (type.isUnion() ? type.types : [type]);

export const partsOf = (type: TS.Type): readonly TS.Type[] => (type.isIntersection() ? type.types : [type]);

export const isNullish = (type: TS.Type): boolean => (type.flags & NULLISH) !== 0;

export const isNever = (type: TS.Type): boolean => (type.flags & Flags.Never) !== 0;

export const isGeneric = (type: TS.Type): boolean => (type.flags & Flags.InstantiableNonPrimitive) !== 0;

/** The `any` that stands for an unresolved import or another compile error. */
export const isErrorType = (type: TS.Type): boolean =>
  (type.flags & Flags.Any) !== 0 && (type as TS.Type & { intrinsicName?: string }).intrinsicName !== "any";

export const isAny = (type: TS.Type): boolean => (type.flags & Flags.Any) !== 0 && !isErrorType(type);

export const isAnyOrUnknown = (type: TS.Type): boolean => (type.flags & (Flags.Any | Flags.Unknown)) !== 0;

export const hasObjectFlag = (type: TS.Type, flags: TS.ObjectFlags): boolean =>
  (type.flags & Flags.Object) !== 0 && ((type as TS.ObjectType).objectFlags & flags) !== 0;

export const isObjectLiteralType = (type: TS.Type): boolean =>
  ((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.ObjectLiteral) !== 0;

export const isReference = (type: TS.Type): type is TS.TypeReference => hasObjectFlag(type, ts.ObjectFlags.Reference);

/** A generic type's constraint, `unknown` if it has none; any other type as it is. */
export function constraintOf({ checker }: Project, type: TS.Type): TS.Type {
  if (!isGeneric(type) && !(type.isIntersection() && type.types.some(isGeneric))) return type;
  const constraint = checker.getBaseConstraintOfType(type);
  return constraint && !isGeneric(constraint) ? constraint : checker.getUnknownType();
}

/** The members of a type that are values worth comparing: generics by their constraints, and no null or undefined. */
export const valuesOf = (project: Project, type: TS.Type): TS.Type[] =>
  membersOf(type)
    .flatMap((member) => membersOf(constraintOf(project, member)))
    .filter((member) => !isNullish(member) && !isNever(member));

export type Primitive = "string" | "number" | "bigint" | "boolean" | "symbol" | "void";

export function primitiveOf(type: TS.Type): Primitive | undefined {
  for (const { flags } of partsOf(type)) {
    if (flags & Flags.StringLike) return "string";
    if (flags & Flags.NumberLike) return "number";
    if (flags & Flags.BigIntLike) return "bigint";
    if (flags & Flags.BooleanLike) return "boolean";
    if (flags & Flags.ESSymbolLike) return "symbol";
    if (flags & NULLISH) return "void";
  }
  return undefined;
}

/** The checker can overflow the stack on recursive types. The answer is then yes, which raises no alarm. */
export function isAssignable({ checker }: Project, source: TS.Type, target: TS.Type): boolean {
  try {
    return source === target || checker.isTypeAssignableTo(source, target);
  } catch (error) {
    if (error instanceof RangeError) return true;
    throw error;
  }
}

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

/** An interface or class of the standard library. Mapped types such as `Record` are not: their members are the user's. */
export const isBuiltIn = memoize(
  (project, type: TS.Type): boolean =>
    hasObjectFlag(type, ts.ObjectFlags.Reference | ts.ObjectFlags.ClassOrInterface) &&
    (project.checker.isTupleType(type) || isStandard(project, type.getSymbol())),
);

export const callSignaturesOf = (project: Project, type: TS.Type): readonly TS.Signature[] =>
  valuesOf(project, type).flatMap((member) => member.getCallSignatures());

/** The type arguments of a reference, without the `this` that the checker may append. */
export function argumentsOf({ checker }: Project, type: TS.TypeReference): readonly TS.Type[] {
  return checker.getTypeArguments(type).slice(0, type.target.typeParameters?.length ?? 0);
}

const MAX_SHOWN = 60;

export function showType({ checker }: Project, type: TS.Type): string {
  // A literal's text is the user's data, and adds nothing that the marked code does not show.
  const text = checker.typeToString(checker.getBaseTypeOfLiteralType(type)).replace(/\s+/g, " ");
  return text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN - 1)}…` : text;
}
