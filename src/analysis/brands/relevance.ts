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
import { indexNodes, isJavaScript, nodesOf, walk, type NodeIndex } from "../syntax/nodes.js";
import { isPlatform, resolveAlias } from "../syntax/references.js";
import {
  constraintOf,
  isAnyOrUnknown,
  isAssignable,
  isGeneric,
  membersOf,
  partsOf,
  primitiveOf,
} from "../types/shapes.js";
import { BRAND_NAME, isPlainData } from "./evidence.js";
import { brandedMembers } from "./markers.js";

// Nearly all of a typed rule's time goes into having expressions checked. A statement can meet a brand only if the names
// in it lead to one, through the written types of declarations, and following names costs a fraction of that. Whatever
// is in doubt counts as a brand, so the filter skips only what cannot matter. NEWTYPES_FILTER=off shows that it does.

/** Stands for what has a brand in it, and for what cannot be followed. */
const BRAND = "brand";

/** A use of a name as a type. `import * as Record` does not hide the type `Record`. */
const AS_TYPE = " type";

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
    (!primitiveOf(part) && part.getProperties().some(({ flags }) => !(flags & ts.SymbolFlags.Optional)));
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
      return !name || (isOddMember(member) && !isPlainData(member));
    return (project.checker.getTypeAtLocation(name.expression).flags & ts.TypeFlags.ESSymbolLike) !== 0;
  };
  const members: readonly TS.NamedDeclaration[] = node.members;
  return members.some(({ name }) => name) && members.every(mayBeMarker);
}

/** Whether a piece of syntax makes a brand, or may once it is instantiated. */
function startsBrand(project: Project, node: TS.Node): boolean {
  if (ts.isStringLiteral(node)) return BRAND_NAME.test(node.text);
  if (isOnlyMarkers(project, node)) return true;
  let mayStart = ts.isIntersectionTypeNode(node) || ts.isEnumDeclaration(node);
  if (ts.isInterfaceDeclaration(node)) mayStart = node.heritageClauses !== undefined || node.members.some(isOddMember);
  else if (ts.isTypeLiteralNode(node)) mayStart = node.members.some(isOddMember);
  else if (ts.isClassDeclaration(node))
    mayStart = !node.members.some(
      (member) => (member as TS.MethodDeclaration).body && !ts.isConstructorDeclaration(member),
    );
  else if (ts.isMappedTypeNode(node)) mayStart = !ts.isTypeOperatorNode(node.typeParameter.constraint ?? node);
  if (!mayStart) return false;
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

/** The declarations that a name stands for in `root`. Of a module, only `member` counts, unless that is "". */
function declarationsNamed(project: Project, root: TS.Node, name: string, member: string): TS.Node[] {
  const { checker } = project;
  const { Alias, Namespace, Type, Value } = ts.SymbolFlags;
  const found = checker.resolveName(name, root, Value | Namespace | Alias, false);
  const symbol = found && resolveAlias(project, checker.getExportSymbolOfSymbol(found));
  const isModule =
    member !== "" && symbol?.declarations?.every((node) => ts.isSourceFile(node) || ts.isModuleDeclaration(node));
  // One name may stand for a value, a type and a namespace, each with a symbol of its own.
  const symbols = new Set([
    ...(symbol && isModule
      ? [checker.tryGetMemberInModuleExports(member, symbol)]
      : [found, symbol, checker.resolveName(name, root, Namespace, false)]),
    checker.resolveName(name, root, Type, false),
  ]);
  return [...symbols]
    .flatMap((one) => (one && resolveAlias(project, one).declarations) ?? [])
    .filter((node) => !isPlatformFile(project, node.getSourceFile()))
    .map(sourceOf);
}

/** What is read from the name at a place: a member, its meaning as a type, or "" for the whole of it. */
function memberReadFrom(node: TS.Identifier): string | undefined {
  const { kind, name, right } = node.parent as TS.Node & { name?: TS.Identifier; right?: TS.Identifier };
  if (kind === Kind.QualifiedName) return right === node ? undefined : right?.text;
  if (name === node && kind !== Kind.ShorthandPropertyAssignment) return undefined;
  if (kind === Kind.PropertyAccessExpression) return name?.text;
  return kind === Kind.TypeReference ? AS_TYPE : "";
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
  // A function's own variables are in the syntax that is walked, so names are sought outside it.
  const scope = ts.isFunctionDeclaration(root) ? root.parent : root;
  const seen = new Set<string>();
  let hasBrand = isAssignedLater || ts.isSourceFile(root) || isJavaScript(root);
  walk(root, (node) => {
    if (hasBrand || (!withBodies && node !== root && isHidden(node))) return false;
    if (!ts.isIdentifier(node)) {
      hasBrand = node.kind === Kind.ImportType || node.kind === Kind.ImportKeyword || startsBrand(project, node);
      return true;
    }
    const member = memberReadFrom(node);
    if (member === undefined || seen.has(`${node.text}.${member}`)) return false;
    seen.add(`${node.text}.${member}`);
    hasBrand = test(declarationsNamed(project, scope, node.text, member));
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

function isRelevant(project: Project, statement: TS.Statement): boolean {
  if (ts.isImportDeclaration(statement) || ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement))
    return false;
  try {
    return hasBrandedGlobals(project) || meetsBrand(project, statement, true, (found) => leadsToBrand(project, found));
  } catch {
    // The statement's own places will meet whatever went wrong, and say so.
    return true;
  }
}

/** The nodes of those top-level statements of a file that can meet a brand. */
export const relevantNodes = memoizeForFile((project, file: TS.SourceFile): NodeIndex =>
  process.env.NEWTYPES_FILTER === "off"
    ? nodesOf(file)
    : indexNodes(file.statements.filter((statement) => isRelevant(project, statement))),
);
