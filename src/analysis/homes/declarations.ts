import type TS from "typescript";
import { brandedMembers, isBranded, markersOf, type Marker } from "../brands/markers.js";
import { markersIn } from "../brands/reach.js";
import { ts } from "../compiler.js";
import { isDependency, memoize, type Project } from "../project.js";
import { hasModifier } from "../syntax/expressions.js";
import { nodesOf, walk, type NamedType } from "../syntax/nodes.js";
import { declarationAt, symbolAt } from "../syntax/references.js";
import { callSignaturesOf, isGeneric, partsOf, typeAt } from "../types/shapes.js";
import { declarationsSpelling, isBrandingCall, type Declarable } from "./outline.js";
import { markersMentionedBy, outputOf } from "./schemas.js";

/** A type alias, an interface or a schema that brings a newtype into being, as opposed to naming one again. */
export interface NewtypeDeclaration {
  readonly name: string;
  readonly node: Declarable;
  readonly brand: TS.Type;
  /** The markers that start here. The others come from the newtype that it refines. */
  readonly introduced: readonly Marker[];
  readonly isSchema: boolean;
}

/** A generic newtype, such as `Id<Table>`. A helper such as `Brand<Base, Name>` is none: its base is left open. */
export const isFamily = memoize((project, symbol: TS.Symbol): boolean => {
  const declared = project.checker.getDeclaredTypeOfSymbol(symbol);
  return (
    !partsOf(declared).some(isGeneric) &&
    markersOf(project, declared).some(({ generic }) => generic) &&
    !isBareMarker(project, declared)
  );
});

/** The variables that an alias takes its type from. */
function queriedBy(project: Project, node: TS.Node): TS.VariableDeclaration[] {
  const found: TS.VariableDeclaration[] = [];
  walk(node, (child) => {
    if (!ts.isTypeQueryNode(child)) return;
    for (
      let name: TS.EntityName | undefined = child.exprName;
      name;
      name = ts.isQualifiedName(name) ? name.left : undefined
    ) {
      const declaration = declarationAt(project, name);
      if (declaration && ts.isVariableDeclaration(declaration)) found.push(declaration);
    }
  });
  return found;
}

/** What a schema of a library that we do not know makes, as an alias beside it says. */
function outputByAlias(project: Project, node: TS.VariableDeclaration, type: TS.Type): TS.Type | undefined {
  const aliases = isBranded(project, type) ? [] : declarationsSpelling(node.getSourceFile(), node.name.getText());
  const alias = aliases.find((one) => ts.isTypeAliasDeclaration(one) && queriedBy(project, one).includes(node));
  return alias && declaredType(project, alias as NamedType);
}

/** The markers that a definition takes from each newtype, schema or function that it names. */
function markersNamedBy(
  project: Project,
  node: TS.VariableDeclaration,
): { markers: ReadonlySet<Marker>; isFunction: boolean }[] {
  const found: ReturnType<typeof markersNamedBy> = [];
  walk(node, (child) => {
    const name = ts.isTypeReferenceNode(child) ? child.typeName : child;
    if (child === node.name || !(ts.isEntityName(name) || ts.isPropertyAccessExpression(name))) return true;
    const symbol = symbolAt(project, name);
    if (symbol && ts.isTypeReferenceNode(child))
      found.push({ markers: markersIn(project, project.checker.getDeclaredTypeOfSymbol(symbol)), isFunction: false });
    else if (symbol?.valueDeclaration && symbol.flags & (ts.SymbolFlags.Variable | ts.SymbolFlags.Function)) {
      const type = project.checker.getTypeOfSymbol(symbol);
      const isFunction = !outputOf(project, type) && callSignaturesOf(project, type).length > 0;
      const isOwn = !isDependency(symbol.valueDeclaration.getSourceFile()) && !ts.isParameter(symbol.valueDeclaration);
      if (symbol.valueDeclaration !== node && (isOwn || outputOf(project, type)))
        found.push({ markers: markersMentionedBy(project, type), isFunction });
    }
    return true;
  });
  return found;
}

/** A schema declares the newtype that it makes, unless something that it names is that newtype already. */
const schemaDeclaration = memoize((project, node: TS.VariableDeclaration): NewtypeDeclaration | undefined => {
  const { name, initializer } = node;
  if (!ts.isIdentifier(name) || (initializer ? ts.isFunctionLike(initializer) : !node.type)) return undefined;
  const type = typeAt(project, name);
  const output = outputOf(project, type) ?? outputByAlias(project, node, type);
  const brand = output && brandedMembers(project, output).at(0);
  if (!brand || (brand.aliasSymbol && isFamily(project, brand.aliasSymbol))) return undefined;
  const markers = markersOf(project, brand);
  const named = markersNamedBy(project, node);
  if (named.some((one) => markers.every((marker) => one.markers.has(marker)))) return undefined;
  const introduced = markers.filter((marker) => !named.some((one) => !one.isFunction && one.markers.has(marker)));
  return { name: name.text, node, brand, introduced: introduced.length > 0 ? introduced : markers, isSchema: true };
});

const hasMarker = (project: Project, type: TS.Type, marker: Marker): boolean =>
  brandedMembers(project, type).some((member) => markersOf(project, member).includes(marker));

/** The schema that an alias takes its type from. */
export const schemaBehind = (project: Project, node: TS.Node): NewtypeDeclaration | undefined =>
  queriedBy(project, node)
    .map((variable) => schemaDeclaration(project, variable))
    .find(Boolean);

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
  if (ts.isConditionalTypeNode(node)) {
    const branches = [node.trueType, node.falseType].filter(hasIt);
    return branches.length > 0 && branches.every(within);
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
  if (helper.isTypeParameter()) return false;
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

/** `export type CellId = Api["CellId"]` gives a generated `Tag<"CellId">`, which has no alias, the name that it spells. */
const namesGenerated = (project: Project, node: NamedType, brand: TS.Type, { labels }: Marker): boolean =>
  ts.isTypeAliasDeclaration(node) &&
  ts.isIndexedAccessTypeNode(node.type) &&
  labels.includes(node.name.text) &&
  hasModifier(node, ts.ModifierFlags.Export) &&
  brand.aliasSymbol !== undefined &&
  isFamily(project, brand.aliasSymbol);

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
  return members.flatMap((brand) => {
    const introduced = markersOf(project, brand).filter(
      (marker) =>
        (marker.generic && ts.isConditionalTypeNode(definition)) ||
        introduces(project, definition, marker, node) ||
        namesGenerated(project, node, brand, marker),
    );
    return introduced.length > 0 ? [{ name, node, brand, introduced, isSchema: false }] : [];
  });
}

const mayBeSchema = ({ initializer, parent }: TS.VariableDeclaration): boolean =>
  initializer === undefined ||
  ((ts.isCallExpression(initializer) || ts.isAsExpression(initializer)) &&
    (!ts.findAncestor(parent, ts.isFunctionLike) || isBrandingCall(initializer)));

export const declaredBy = memoize((project, node: Declarable): readonly NewtypeDeclaration[] => {
  if (!ts.isVariableDeclaration(node)) return typeDeclarations(project, node);
  const schema = mayBeSchema(node) ? schemaDeclaration(project, node) : undefined;
  return schema ? [schema] : [];
});

/** The newtypes that a file declares, types before schemas. */
export const declarationsIn = memoize((project, file: TS.SourceFile): readonly NewtypeDeclaration[] => {
  const { namedTypes, variables } = nodesOf(file);
  return [...namedTypes, ...variables].flatMap((node) => declaredBy(project, node));
});
