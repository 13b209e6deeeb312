import type TS from "typescript";
import { brandedMembers, markersOf, type Marker } from "../brands/markers.js";
import { markersIn } from "../brands/reach.js";
import { ts } from "../compiler.js";
import { isDependency, memoize, type Project } from "../project.js";
import { hasModifier, lastName } from "../syntax/expressions.js";
import { nodesOf, walk } from "../syntax/nodes.js";
import { declarationAt, symbolAt } from "../syntax/references.js";
import { isGeneric, membersOf, typeAt } from "../types/shapes.js";
import { markersMentionedBy, outputOf } from "./schemas.js";

/** A type alias, an interface or a schema that brings a newtype into being, as opposed to naming one again. */
export interface NewtypeDeclaration {
  readonly name: string;
  readonly node: TS.Declaration;
  readonly brand: TS.Type;
  /** The markers that start here. The others come from the newtype that it refines. */
  readonly introduced: readonly Marker[];
  readonly isSchema: boolean;
}

function stringsIn(node: TS.Node): Set<string> {
  const strings = new Set<string>();
  walk(node, (child) => {
    if (ts.isStringLiteralLike(child)) strings.add(child.text);
    return !ts.isBlock(child);
  });
  return strings;
}

/** A schema introduces the markers whose names it spells: `z.email().brand<"Email">()`, `newtype("Email", ...)`. */
const schemaDeclaration = memoize((project, node: TS.VariableDeclaration): NewtypeDeclaration | undefined => {
  if (!ts.isIdentifier(node.name) || (node.initializer ? ts.isFunctionLike(node.initializer) : !node.type))
    return undefined;
  const strings = stringsIn(node);
  if (strings.size === 0 && !/\bbrand\b/.test(node.getText())) return undefined;
  const output = outputOf(project, typeAt(project, node.name));
  const brand = output && brandedMembers(project, output).at(0);
  if (!brand) return undefined;
  const markers = markersOf(project, brand);
  let introduced = markers.filter(({ labels }) => labels.some((label) => strings.has(label)));
  // The name may be in a constant or a symbol. The last marker is the one that the last call added.
  if (introduced.length === 0 && node.initializer && isBrandingCall(node.initializer)) introduced = markers.slice(-1);
  return introduced.length > 0 ? { name: node.name.text, node, brand, introduced, isSchema: true } : undefined;
});

function isBrandingCall(node: TS.Node): boolean {
  if (!ts.isCallExpression(node)) return false;
  const name = lastName(node.expression);
  return name === "brand" || name === "newtype" || (name === "pipe" && node.arguments.some(isBrandingCall));
}

/** The names of brands that a file's schemas add in passing, such as on one field of an object. */
export const inlineLabels = memoize((_project, file: TS.SourceFile): ReadonlySet<string> => {
  const labels = new Set<string>();
  for (const call of nodesOf(file).calls) {
    if (!/^(?:brand|newtype)$/.test(lastName(call.expression) ?? "")) continue;
    for (const node of [...(call.typeArguments ?? []), ...(call.arguments ?? [])]) {
      const literal = ts.isLiteralTypeNode(node) ? node.literal : node;
      if (ts.isStringLiteralLike(literal)) labels.add(literal.text);
    }
  }
  return labels;
});

type NamedType = TS.TypeAliasDeclaration | TS.InterfaceDeclaration | TS.JSDocTypedefTag;

const hasMarker = (project: Project, type: TS.Type, marker: Marker): boolean =>
  brandedMembers(project, type).some((member) => markersOf(project, member).includes(marker));

function schemaBehind(project: Project, query: TS.TypeQueryNode): NewtypeDeclaration | undefined {
  for (
    let name: TS.EntityName | undefined = query.exprName;
    name;
    name = ts.isQualifiedName(name) ? name.left : undefined
  ) {
    const declaration = declarationAt(project, name);
    const schema =
      declaration && ts.isVariableDeclaration(declaration) ? schemaDeclaration(project, declaration) : undefined;
    if (schema) return schema;
  }
  return undefined;
}

/**
 * `type Email = z.infer<typeof Email>` declares the newtype beside its schema. In another module it does so only if it
 * is exported and the schema's module has no such alias: otherwise any module could make itself a home.
 */
function namesSchema(project: Project, query: TS.TypeQueryNode, marker: Marker, owner: NamedType): boolean {
  const schema = schemaBehind(project, query);
  if (!schema?.introduced.includes(marker)) return false;
  const file = schema.node.getSourceFile();
  if (file === owner.getSourceFile()) return true;
  if (isDependency(file) || !hasModifier(owner, ts.ModifierFlags.Export)) return false;
  return !nodesOf(file).namedTypes.some((other) => hasMarker(project, declaredType(project, other), marker));
}

function introduces(project: Project, node: TS.Node, marker: Marker, owner: NamedType): boolean {
  const within = (child: TS.Node): boolean => introduces(project, child, marker, owner);
  const hasIt = (child: TS.Node): boolean =>
    hasMarker(
      project,
      ts.isExpressionWithTypeArguments(child)
        ? typeAt(project, child)
        : project.checker.getTypeFromTypeNode(child as TS.TypeNode),
      marker,
    );
  if (ts.isParenthesizedTypeNode(node) || ts.isTypeOperatorNode(node) || ts.isJSDocTypeExpression(node))
    return within(node.type);
  if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node)) {
    // A marker that is no brand by itself, such as `{ __peer: true }`, is on none of the parts.
    return node.types.filter(hasIt).every(within);
  }
  if (ts.isTypeQueryNode(node)) return namesSchema(project, node, marker, owner);
  if (ts.isIndexedAccessTypeNode(node)) return !ts.isTypeReferenceNode(node.objectType) && within(node.objectType);
  if (ts.isInterfaceDeclaration(node))
    return (node.heritageClauses ?? [])
      .flatMap(({ types }) => types)
      .filter(hasIt)
      .every(within);
  if (!ts.isTypeReferenceNode(node) && !ts.isExpressionWithTypeArguments(node) && !ts.isImportTypeNode(node)) {
    return ts.isTypeLiteralNode(node) || ts.isMappedTypeNode(node);
  }

  const name = ts.isTypeReferenceNode(node)
    ? node.typeName
    : ts.isImportTypeNode(node)
      ? node.qualifier
      : node.expression;
  const symbol = name && symbolAt(project, name);
  if (!symbol) return false;
  const helper = project.checker.getDeclaredTypeOfSymbol(symbol);
  if (!isGeneric(helper) && hasMarker(project, helper, marker))
    return isBareMarker(project, helper) && node.parent !== owner;
  const isHelper = !isGeneric(helper) && markersOf(project, helper).some(({ key }) => key === marker.key);
  return (node.typeArguments ?? []).every((argument) => {
    const type = project.checker.getTypeFromTypeNode(argument);
    if (ts.isTypeQueryNode(argument) && markersMentionedBy(project, type).has(marker)) return within(argument);
    return hasIt(argument) ? within(argument) : isHelper || !markersIn(project, type).has(marker);
  });
}

/** A type that is nothing but markers, such as `interface EmailBrand { __brand: "Email" }`. */
export const isBareMarker = (project: Project, type: TS.Type): boolean =>
  (type.flags & ts.TypeFlags.Object) !== 0 && type.getProperties().length === markersOf(project, type).length;

function declaredType(project: Project, node: NamedType): TS.Type {
  const symbol = node.name && project.checker.getSymbolAtLocation(node.name);
  return symbol ? project.checker.getDeclaredTypeOfSymbol(symbol) : project.checker.getNeverType();
}

function typeDeclarations(project: Project, node: NamedType): NewtypeDeclaration[] {
  const definition = ts.isTypeAliasDeclaration(node)
    ? node.type
    : ts.isInterfaceDeclaration(node)
      ? node
      : node.typeExpression;
  if (!definition || !node.name || ts.isFunctionTypeNode(definition)) return [];
  const declared = declaredType(project, node);
  // A conditional helper, such as `Token extends string ? Type & Opaque<Token> : never`, is read by its constraint.
  const members = isGeneric(declared) && !ts.isConditionalTypeNode(definition) ? [] : brandedMembers(project, declared);
  const name = node.name.text;
  return (membersOf(declared).length > 64 ? [] : members).flatMap((brand) => {
    const introduced = markersOf(project, brand).filter(
      (marker) => ts.isConditionalTypeNode(definition) || introduces(project, definition, marker, node),
    );
    return introduced.length > 0 ? [{ name, node, brand, introduced, isSchema: false }] : [];
  });
}

/** The newtypes that a file declares, types before schemas. */
export const declarationsIn = memoize((project, file: TS.SourceFile): readonly NewtypeDeclaration[] => {
  const { namedTypes, variables } = nodesOf(file);
  const isCandidate = (node: TS.VariableDeclaration): boolean =>
    node.initializer === undefined ||
    (ts.isCallExpression(node.initializer) &&
      (!ts.findAncestor(node, ts.isFunctionLike) || isBrandingCall(node.initializer)));
  return [
    ...namedTypes.flatMap((node) => typeDeclarations(project, node)),
    ...variables.filter(isCandidate).flatMap((node) => schemaDeclaration(project, node) ?? []),
  ];
});
