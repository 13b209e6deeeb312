import type TS from "typescript";
import { ts } from "../compiler.js";
import { isDependency, type Project } from "../project.js";
import { hasModifier, keyOf } from "../syntax/expressions.js";
import { walk } from "../syntax/nodes.js";
import { declarationAt } from "../syntax/references.js";
import { isClassInstance } from "../types/containers.js";
import {
  constraintOf,
  isAnyOrUnknown,
  isBuiltIn,
  isOptional,
  membersOf,
  partsOf,
  propertyType,
} from "../types/shapes.js";

// On an object, a marker stands among real fields, so it has to show itself.

export const SECRET_MARKER = "~secret";

/** Members that go with a marker but tell no two newtypes apart. */
export const COMPANIONS: ReadonlySet<string> = new Set(["__witness__", "_A", SECRET_MARKER]);

/** A name that marks a brand even among real fields. */
export const BRAND_NAME =
  /^[^a-z\d]+(?:brand|nominal|opaque|newtype)(?![a-z])|^[^a-z\d]+branded$|^~effect\/(?:Brand|Newtype)$|^__type__$/i;
/** A name that marks a brand in a part of an intersection that has nothing else. */
const BRAND_HINT = /^[^a-z\d].*(?:brand|nominal|opaque|newtype|phantom)|^__tag(?:__)?$/i;
const BRAND_SYMBOL = /brand|nominal|opaque|newtype|phantom|^_*tag_*$/i;

/** How plainly a member shows itself as a marker: anywhere, only with no real field beside it, or not at all. */
type Evidence = "sure" | "alone" | "none";

export const symbolKeyName = (property: TS.Symbol): string | undefined =>
  /^__@(.+)@\d+$/.exec(property.escapedName as string)?.[1];

const isHidden = (member: TS.Declaration): boolean =>
  ts.isClassElement(member) &&
  ((member.name !== undefined && ts.isPrivateIdentifier(member.name)) ||
    hasModifier(member, ts.ModifierFlags.NonPublicAccessibilityModifier));

/** A class that shows nothing and does nothing. */
const isHollow = ({ members, heritageClauses }: TS.ClassLikeDeclaration): boolean =>
  !heritageClauses &&
  members.every((member) => {
    const { body, initializer } = member as { body?: TS.Block; initializer?: TS.Node };
    if (ts.isConstructorDeclaration(member)) return !body?.statements.length && member.parameters.length === 0;
    return isHidden(member) && !body && !initializer;
  });

/** A hidden member marks a brand only in a class that has no instances. In any other it keeps lookalikes out. */
function evidenceOfHidden(name: string, owner: TS.ClassLikeDeclaration, inIntersection: boolean): Evidence {
  if (!isHollow(owner)) return "none";
  const cannotBeMade =
    hasModifier(owner, ts.ModifierFlags.Abstract) ||
    owner.members.some((member) => ts.isConstructorDeclaration(member) && isHidden(member));
  if (BRAND_NAME.test(name)) return "sure";
  // In a declaration file every class is only declared, and one with private members looks hollow.
  if (owner.getSourceFile().isDeclarationFile)
    return inIntersection || (cannotBeMade && owner.typeParameters) ? "alone" : "none";
  return cannotBeMade || hasModifier(owner, ts.ModifierFlags.Ambient) ? "sure" : "none";
}

const isTagType = (type: TS.Type): boolean =>
  (type.flags & (ts.TypeFlags.StringLiteral | ts.TypeFlags.BooleanLiteral | ts.TypeFlags.Never | ts.TypeFlags.Void)) !==
  0;

const holdsNoData = (type: TS.Type): boolean => isTagType(type) || isAnyOrUnknown(type);
const isUniqueSymbol = (type: TS.Type): boolean => (type.flags & ts.TypeFlags.UniqueESSymbol) !== 0;

function evidenceOfSymbol(project: Project, property: TS.Symbol, keyName: string, inIntersection: boolean): Evidence {
  if (keyName in Symbol || /^(?:async)?dispose$/i.test(keyName)) return "none";
  if (BRAND_SYMBOL.test(keyName)) return "sure";
  const name = ts.getNameOfDeclaration(property.declarations?.[0]);
  const key = name && ts.isComputedPropertyName(name) ? declarationAt(project, name.expression) : undefined;
  const isInSource = key !== undefined && !key.getSourceFile().isDeclarationFile;
  // A key that is only declared has no value, so no object can have it.
  if (isInSource && hasModifier(key, ts.ModifierFlags.Ambient)) return "sure";
  // A library exports a symbol so that values can have it.
  const isExported = key && isDependency(key.getSourceFile()) && hasModifier(key, ts.ModifierFlags.Export);
  if (!inIntersection || isExported) return "none";
  // A real symbol may be the key of private data or of a method. Only one that holds a mere tag marks a brand.
  const type = project.checker.getTypeOfSymbol(property);
  const isTag = isTagType(type) || type.getSymbol()?.name === keyName;
  return isTag || (!isInSource && type.getCallSignatures().length === 0) ? "alone" : "none";
}

function isSlot(type: TS.TypeNode | undefined): boolean {
  let found = type?.kind === ts.SyntaxKind.UnknownKeyword;
  if (type)
    walk(
      type,
      (node) => void (found ||= ts.isIndexedAccessTypeNode(node) && node.objectType.kind === ts.SyntaxKind.ThisType),
    );
  return found;
}

/** `interface F { $brand: "F"; input: unknown; output: unknown }` is a function on types. No value of it ever exists. */
function isTypeLevelFunction({ valueDeclaration }: TS.Symbol): boolean {
  const owner = valueDeclaration?.parent;
  const others =
    owner && ts.isInterfaceDeclaration(owner) ? owner.members.filter((one) => one !== valueDeclaration) : [];
  return others.length > 1 && others.every((one) => ts.isPropertySignature(one) && isSlot(one.type));
}

function evidenceFor(project: Project, property: TS.Symbol, owner: TS.Type, parts: readonly TS.Type[]): Evidence {
  const { name, valueDeclaration: declaration } = property;
  const inIntersection = parts.length > 1;
  if (declaration && isHidden(declaration))
    return evidenceOfHidden(name, declaration.parent as TS.ClassLikeDeclaration, inIntersection);
  if (isOptional(property) || property.flags & ts.SymbolFlags.Method) return "none";
  const keyName = symbolKeyName(property);
  if (keyName !== undefined) return evidenceOfSymbol(project, property, keyName, inIntersection);
  if (BRAND_NAME.test(name)) return isTypeLevelFunction(property) ? "none" : "sure";
  // newtype-ts has `_URI` and `_A`. So has fp-ts's `HKT<URI, A>`, but there the `_URI` is a string or still generic.
  if (name === "_URI")
    return propertyType(project, owner, "_A") && project.checker.getTypeOfSymbol(property).flags & ts.TypeFlags.Object
      ? "sure"
      : "none";
  if (!inIntersection) return "none";
  if (BRAND_HINT.test(name)) return "alone";
  // A member's type may be dear to work out, and only a written `unique symbol` can be the member's own.
  const written = (declaration as TS.PropertySignature | undefined)?.type;
  if (/^[a-z]/i.test(name) && !(written && ts.isTypeOperatorNode(written))) return "none";
  const type = project.checker.getTypeOfSymbol(property);
  // No value has a required member of these types, so it is no real field.
  const isOwnSymbol = isUniqueSymbol(type) && type.getSymbol()?.name === name;
  if (isOwnSymbol || (type.flags & ts.TypeFlags.Never && /^[^a-z]/i.test(name))) return "alone";
  // Nor does a list or a map get a field with such a name and no data.
  return name.startsWith("__") && holdsNoData(type) && parts.some((part) => isBuiltIn(project, part))
    ? "alone"
    : "none";
}

const isMappedKey = (type: TS.Type): boolean =>
  type.isTypeParameter() && type.symbol.declarations?.some(({ parent }) => ts.isMappedTypeNode(parent)) === true;

/** Whether a member marks no object, whatever its owner is joined with. `$$typeof: symbol` is such a one. */
export function isPlainData(project: Project, member: TS.NamedDeclaration): boolean {
  const name = keyOf(member.name);
  const isHinted =
    name === undefined || BRAND_NAME.test(name) || BRAND_HINT.test(name) || COMPANIONS.has(name) || name === "_URI";
  const isField = ts.isPropertySignature(member) || (ts.isPropertyDeclaration(member) && !isHidden(member));
  if (isHinted || !isField || !member.type) return false;
  const type = project.checker.getTypeFromTypeNode(member.type);
  const isData = (one: TS.Type): boolean =>
    !partsOf(one).some(({ flags }) => flags & ts.TypeFlags.Instantiable) && !holdsNoData(one) && !isUniqueSymbol(one);
  // The key of a mapped type is each of its bound's members in turn. Any other type parameter may be `never`.
  return isMappedKey(type) ? membersOf(constraintOf(project, type)).every(isData) : membersOf(type).some(isData);
}

/** The markers among the members of one part of an object type. */
export function objectMarkers(project: Project, part: TS.Type, parts: readonly TS.Type[]): TS.Symbol[] {
  const properties = project.checker
    .getPropertiesOfType(part)
    .filter(
      (property) =>
        !COMPANIONS.has(property.name) &&
        !(isOptional(property) && property.valueDeclaration && isHidden(property.valueDeclaration)),
    );
  let hasRealField = false;
  // Past the first real field only what is sure counts, and that needs no member's type.
  const sure = properties.filter((property) => {
    const evidence = evidenceFor(project, property, part, hasRealField ? [part] : parts);
    hasRealField ||= evidence === "none";
    return evidence === "sure";
  });
  if (!(hasRealField as boolean)) return properties;
  // A class with behaviour guards itself: its marker only keeps lookalikes out.
  return isClassInstance(part) ? [] : sure;
}
