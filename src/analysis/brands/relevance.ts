import type TS from "typescript";
import { Kind, ts } from "../compiler.js";
import {
  isPlatformFile,
  memoize,
  memoizeForFile,
  once,
  ownFilesOf,
  perSourceFile,
  projectTable,
  type Project,
} from "../project.js";
import { hasModifier, holdsPrimitive, keyOf } from "../syntax/expressions.js";
import { indexNodes, isJavaScript, nodesOf, walk, type Call, type NodeIndex } from "../syntax/nodes.js";
import { isPlatform, resolveAlias, symbolAt } from "../syntax/references.js";
import {
  constraintOf,
  isAnyOrUnknown,
  isAssignable,
  isOptional,
  propertiesOf,
  isGeneric,
  isStructured,
  membersOf,
  partsOf,
  primitiveOf,
} from "../types/shapes.js";
import { BRAND_NAME, isPlainData } from "./evidence.js";
import { brandedMembers, primitiveMarkers } from "./markers.js";

// Nearly all of a typed rule's time goes into having expressions checked. A statement can meet a brand only if the names
// in it lead to one, through the written types of declarations, and following names costs a fraction of that. Whatever
// is in doubt counts as a brand, so the filter skips only what cannot matter. NEWTYPES_FILTER=off shows that it does.

/** Stands for what has a brand in it, and for what cannot be followed. */
const BRAND = "brand";

const isOddMember = ({ name }: TS.NamedDeclaration): boolean =>
  name !== undefined && !/^[a-z]/i.test(keyOf(name) ?? "");

/** `Base & { of: Name }` is a brand once `Base` is a primitive, and inference can make it one where no syntax shows it. */
function mayBecomeBrand(project: Project, type: TS.Type): boolean {
  // Null and undefined take no member: joined with one, they are `never`.
  const isBase = (part: TS.Type): boolean =>
    primitiveOf(part) !== undefined && !(part.flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined));
  const { checker } = project;
  const asksNoMoreThanText = (bound: TS.Type): boolean =>
    isStructured(bound) &&
    bound
      .getProperties()
      .every(
        (one) =>
          isOptional(one) ||
          propertiesOf(project, checker.getApparentType(checker.getStringType())).has(one.escapedName),
      ) &&
    isAssignable(project, checker.getStringType(), bound);
  const mayBePrimitive = (part: TS.Type): boolean =>
    isGeneric(part) &&
    membersOf(constraintOf(project, part)).some(
      (bound) => isAnyOrUnknown(bound) || isBase(bound) || asksNoMoreThanText(bound),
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
function startsBrand(project: Project, node: TS.Node): boolean {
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

/**
 * A body or an initialiser says nothing to other code once its declaration has a written type. The exception is a
 * variable that may be a wider alias of something else.
 */
function isHidden(node: TS.Node): boolean {
  const owner = node.parent as { body?: TS.Node; initializer?: TS.Node; type?: TS.Node };
  if ((owner.body !== node && owner.initializer !== node) || !owner.type) return false;
  return !ts.isVariableDeclaration(node.parent) || ts.isFunctionLike(node);
}

/** The syntax that a declaration's type comes from. */
const sourceOf = (declaration: TS.Node): TS.Node =>
  ts.isBindingElement(declaration) ? sourceOf(declaration.parent.parent) : declaration;

/** What a name may mean at a place. One name may stand for a value, a type and a namespace, each with its own symbol. */
type Meaning = "value" | "type" | "any";

function meaningAt(name: TS.Identifier): Meaning | undefined {
  let { parent } = name;
  const { kind, name: own, right } = parent as TS.Node & { name?: TS.Node; right?: TS.Node };
  if (kind === Kind.TypeReference) return "type";
  if (kind === Kind.QualifiedName) return right === name ? undefined : "any";
  if (own === name && kind !== Kind.ShorthandPropertyAssignment) return undefined;
  while (parent.kind === Kind.PropertyAccessExpression) parent = parent.parent;
  const mayBeType =
    parent.kind === Kind.ExpressionWithTypeArguments ||
    parent.kind === Kind.ExportAssignment ||
    parent.kind === Kind.ExportSpecifier ||
    parent.kind === Kind.ImportEqualsDeclaration;
  return mayBeType ? "any" : "value";
}

/** What the names that a file or a namespace uses have been found to stand for. */
const namesUsedIn = memoize((_project, _scope: TS.Node): Record<Meaning, Map<string, readonly TS.Symbol[]>> => ({
  value: new Map(),
  type: new Map(),
  any: new Map(),
}));

function symbolsNamed(project: Project, scope: TS.Node, name: string, meaning: Meaning): readonly TS.Symbol[] {
  const { checker } = project;
  const known = namesUsedIn(project, scope)[meaning];
  let symbols = known.get(name);
  if (!symbols) {
    const { Namespace, Type, Value } = ts.SymbolFlags;
    symbols = (meaning === "any" ? [Value, Type, Namespace] : [meaning === "type" ? Type : Value])
      .map((flags) => checker.resolveName(name, scope, flags, false))
      .filter((found) => found !== undefined)
      // A private value and an exported type of one name have a symbol each.
      .flatMap((found) => [...new Set([found, checker.getExportSymbolOfSymbol(found)])])
      .map((found) => resolveAlias(project, found));
    known.set(name, symbols);
  }
  return symbols;
}

const declarationsOf = memoize((project, { declarations = [] }: TS.Symbol): readonly TS.Node[] =>
  declarations.filter((node) => !isPlatformFile(project, node.getSourceFile())).map(sourceOf),
);

/** The declarations that a name leads to. Of a module, only the member that is read counts. */
function declarationsRead(project: Project, name: TS.Identifier, symbol: TS.Symbol): readonly TS.Node[] {
  const { parent } = name;
  const member = ts.isQualifiedName(parent)
    ? parent.right
    : ts.isPropertyAccessExpression(parent)
      ? parent.name
      : undefined;
  if (!member || !symbol.declarations?.every((node) => ts.isSourceFile(node) || ts.isModuleDeclaration(node)))
    return declarationsOf(project, symbol);
  const exported = project.checker.tryGetMemberInModuleExports(member.text, symbol);
  return exported ? declarationsOf(project, resolveAlias(project, exported)) : [];
}

/** Whether some syntax has a brand in it, or a name whose declarations pass `test`. It stops at the first. */
function meetsBrand(
  project: Project,
  root: TS.Node,
  withBodies: boolean,
  test: (declarations: readonly TS.Node[]) => boolean,
): boolean {
  const isAssignedLater =
    ts.isVariableDeclaration(root) &&
    !root.initializer &&
    !(root.type && holdsPrimitive(root.type)) &&
    !root.getSourceFile().isDeclarationFile &&
    !hasModifier(root, ts.ModifierFlags.Ambient);
  // What the syntax declares for itself is walked anyway, so names are sought outside it.
  const scope = ts.findAncestor(root, ts.isModuleDeclaration) ?? root.getSourceFile();
  let hasBrand = isAssignedLater || ts.isSourceFile(root) || isJavaScript(root);
  walk(root, (node) => {
    if (hasBrand || (!withBodies && node !== root && isHidden(node))) return false;
    if (!ts.isIdentifier(node)) {
      hasBrand = startsBrand(project, node);
      return true;
    }
    const meaning = meaningAt(node);
    if (meaning)
      for (const symbol of symbolsNamed(project, scope, node.text, meaning))
        hasBrand ||= test(declarationsRead(project, node, symbol));
    return false;
  });
  return hasBrand;
}

const verdicts = projectTable<TS.Node, boolean>();

const surfaceLinks = memoize((project, declaration: TS.Node): readonly TS.Node[] | typeof BRAND => {
  const links: TS.Node[] = [];
  const isKnownToLead = (found: readonly TS.Node[]): boolean => {
    links.push(...found);
    return found.some((link) => verdicts(project).get(link));
  };
  return meetsBrand(project, declaration, false, isKnownToLead) ? BRAND : links;
});

function leadsToBrand(project: Project, starts: readonly TS.Node[]): boolean {
  const known = verdicts(project);
  if (starts.some((start) => known.get(start))) return true;
  if (starts.every((start) => known.has(start))) return false;
  const cameFrom = new Map<TS.Node, TS.Node | undefined>(starts.map((start) => [start, undefined]));
  for (const declaration of cameFrom.keys()) {
    if (known.get(declaration) === false) continue;
    const links = known.get(declaration) ? BRAND : surfaceLinks(project, declaration);
    if (links === BRAND) {
      for (let on: TS.Node | undefined = declaration; on; on = cameFrom.get(on)) known.set(on, true);
      return true;
    }
    for (const link of links) if (!cameFrom.has(link)) cameFrom.set(link, declaration);
  }
  for (const declaration of cameFrom.keys()) known.set(declaration, false);
  return false;
}

const globalsOf = perSourceFile((file): readonly TS.Node[] =>
  file.statements.filter((node) =>
    ts.isModuleDeclaration(node)
      ? !ts.isExternalModule(file) || ts.isStringLiteral(node.name) || node.name.text === "global"
      : !ts.isExternalModule(file) && ts.isInterfaceDeclaration(node),
  ),
);

/** `interface Window { userId: UserId }` puts a brand behind names that lead only to the standard library. */
const hasBrandedGlobals = once((project) => {
  // What is added to another module is found by its names, unless that module is the platform's too.
  const isReachedByName = (node: TS.Node): boolean =>
    ts.isModuleDeclaration(node) &&
    ts.isStringLiteral(node.name) &&
    !isPlatform(project, project.checker.getSymbolAtLocation(node.name));
  return leadsToBrand(
    project,
    ownFilesOf(project)
      .flatMap(globalsOf)
      .filter((node) => !isReachedByName(node)),
  );
});

/** Whatever goes wrong in the filter is met again by the places that it lets through, and they say so. */
function passes(project: Project, test: () => boolean): boolean {
  try {
    return isFilterOff(project) || hasBrandedGlobals(project) || test();
  } catch {
    return true;
  }
}

const isFilterOff = once(() => process.env.NEWTYPES_FILTER === "off");

function isRelevant(project: Project, statement: TS.Statement): boolean {
  if (ts.isImportDeclaration(statement) || ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement))
    return false;
  return passes(project, () => meetsBrand(project, statement, true, (found) => leadsToBrand(project, found)));
}

/** The nodes of those top-level statements of a file that can meet a brand. */
export const relevantNodes = memoizeForFile((project, file: TS.SourceFile): NodeIndex =>
  isFilterOff(project)
    ? nodesOf(file)
    : indexNodes(file.statements.filter((statement) => isRelevant(project, statement))),
);

const isOutsideFunctions = ({ parent }: TS.Node): boolean => ts.isSourceFile(parent) || ts.isModuleBlock(parent);

/** Whether a function, a class or a named type has no brand in it but those that it is given as type arguments. */
export const isDeclaredPlain = memoize((project, { declarations = [] }: TS.Symbol): boolean => {
  const own = declarations.filter((node) => !isPlatformFile(project, node.getSourceFile()));
  return (
    declarations.length > 0 &&
    own.length === declarations.length &&
    own.every(isOutsideFunctions) &&
    !passes(project, () => leadsToBrand(project, own))
  );
});

/** Whether a call is of such a function or class, by its name. */
export function callsPlain(project: Project, { expression }: Call): boolean {
  const symbol = ts.isIdentifier(expression) ? symbolAt(project, expression) : undefined;
  return (
    symbol !== undefined &&
    (symbol.flags & (ts.SymbolFlags.Function | ts.SymbolFlags.Class)) !== 0 &&
    isDeclaredPlain(project, symbol)
  );
}
