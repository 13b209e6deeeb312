import type TS from "typescript";
import { Kind, ts } from "../compiler.js";
import type { Project } from "../project.js";
import { keyOf } from "../syntax/expressions.js";
import { symbolAt } from "../syntax/references.js";
import {
  constraintOf,
  isAnyOrUnknown,
  isAssignable,
  isGeneric,
  isStructured,
  membersOf,
  partsOf,
  primitiveOf,
} from "../types/shapes.js";
import { BRAND_NAME, isPlainData } from "./evidence.js";
import { brandedMembers, primitiveMarkers } from "./markers.js";

// The syntax at which a brand comes into being. Whatever is in doubt counts.

const isOddMember = ({ name }: TS.NamedDeclaration): boolean =>
  name !== undefined && !/^[a-z]/i.test(keyOf(name) ?? "");

/** `Base & { of: Name }` is a brand once `Base` is a primitive, and inference can make it one where no syntax shows it. */
function mayBecomeBrand(project: Project, type: TS.Type): boolean {
  // Null and undefined take no member: joined with one, they are `never`.
  const isBase = (part: TS.Type): boolean =>
    primitiveOf(part) !== undefined && !(part.flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined));
  const mayBePrimitive = (part: TS.Type): boolean =>
    isGeneric(part) &&
    membersOf(constraintOf(project, part)).some(
      (bound) =>
        isAnyOrUnknown(bound) || isBase(bound) || isAssignable(project, project.checker.getStringType(), bound),
    );
  const mayAddMember = (part: TS.Type): boolean =>
    (isGeneric(part) && !membersOf(constraintOf(project, part)).every(primitiveOf)) ||
    (isStructured(part) && !primitiveOf(part) && primitiveMarkers(project, part, undefined).length > 0);
  return membersOf(type).some((member) => {
    const parts = partsOf(member);
    return parts.some(
      (base) => (isBase(base) || mayBePrimitive(base)) && parts.some((part) => part !== base && mayAddMember(part)),
    );
  });
}

/** Whether a type has no real field, so that it makes a brand of whatever object it is joined with. */
function isOnlyMarkers(project: Project, node: TS.Node): boolean {
  if (!ts.isTypeLiteralNode(node) && !ts.isInterfaceDeclaration(node) && !ts.isClassDeclaration(node)) return false;
  const mayBeMarker = (member: TS.NamedDeclaration): boolean => {
    const { name } = member;
    if (!name || !ts.isComputedPropertyName(name) || keyOf(name) !== undefined)
      return !name || (isOddMember(member) && !isPlainData(project, member));
    return (project.checker.getTypeAtLocation(name.expression).flags & ts.TypeFlags.ESSymbolLike) !== 0;
  };
  const members: readonly TS.NamedDeclaration[] = node.members;
  return members.some(({ name }) => name) && members.every(mayBeMarker);
}

/** Whether a piece of syntax is of a kind that can give a type a marker. */
function mayStartBrand(node: TS.Node): boolean {
  if (ts.isInterfaceDeclaration(node)) return node.heritageClauses !== undefined || node.members.some(isOddMember);
  if (ts.isTypeLiteralNode(node)) return node.members.some(isOddMember);
  if (ts.isClassDeclaration(node))
    return !node.members.some(
      (member) => (member as TS.MethodDeclaration).body && !ts.isConstructorDeclaration(member),
    );
  return !ts.isMappedTypeNode(node) || !ts.isTypeOperatorNode(node.typeParameter.constraint ?? node);
}

/** Whether a piece of syntax makes a brand, or may once it is instantiated. What it imports in passing is in doubt. */
export function startsBrand(project: Project, node: TS.Node): boolean {
  switch (node.kind) {
    case Kind.ImportType:
    case Kind.ImportKeyword:
      return true;
    case Kind.StringLiteral:
      return BRAND_NAME.test((node as TS.StringLiteral).text);
    case Kind.IntersectionType:
    case Kind.EnumDeclaration:
    case Kind.InterfaceDeclaration:
    case Kind.TypeLiteral:
    case Kind.ClassDeclaration:
    case Kind.MappedType:
      return isOnlyMarkers(project, node) || (mayStartBrand(node) && makesBrand(project, node));
    default:
      return false;
  }
}

/** A type that comes to `unknown` or `never`, as `A extends B ? unknown : never` does, adds nothing to another. */
function isOnlyTest(project: Project, root: TS.TypeNode): boolean {
  const nodes = new Set([root]);
  for (const node of nodes) {
    const alias = ts.isTypeReferenceNode(node) ? symbolAt(project, node.typeName)?.declarations?.[0] : undefined;
    if (alias && ts.isTypeAliasDeclaration(alias)) nodes.add(alias.type);
    else if (ts.isConditionalTypeNode(node)) nodes.add(node.trueType).add(node.falseType);
    else if (ts.isParenthesizedTypeNode(node)) nodes.add(node.type);
    else if (ts.isIntersectionTypeNode(node)) for (const part of node.types) nodes.add(part);
    else if (node.kind !== Kind.UnknownKeyword && node.kind !== Kind.NeverKeyword) return false;
  }
  return true;
}

function makesBrand(project: Project, node: TS.Node): boolean {
  if (ts.isIntersectionTypeNode(node) && node.types.filter((part) => !isOnlyTest(project, part)).length < 2)
    return false;
  const type = project.checker.getTypeAtLocation(node);
  return brandedMembers(project, type).length > 0 || (ts.isIntersectionTypeNode(node) && mayBecomeBrand(project, type));
}
