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
import { hasModifier, keyOf } from "../syntax/expressions.js";
import { indexNodes, isJavaScript, nodesOf, walk, type NodeIndex } from "../syntax/nodes.js";
import { resolveAlias } from "../syntax/references.js";
import { constraintOf, isAnyOrUnknown, isGeneric, membersOf, partsOf, primitiveOf } from "../types/shapes.js";
import { BRAND_NAME } from "./evidence.js";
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
  const mayBePrimitive = (part: TS.Type): boolean =>
    isGeneric(part) &&
    membersOf(constraintOf(project, part)).some(
      (bound) =>
        isAnyOrUnknown(bound) ||
        primitiveOf(bound) ||
        (bound.flags & ts.TypeFlags.Object && bound.getProperties().length === 0),
    );
  const mayAddMember = (part: TS.Type): boolean =>
    isGeneric(part) ||
    (!primitiveOf(part) && part.getProperties().some(({ flags }) => !(flags & ts.SymbolFlags.Optional)));
  return membersOf(type).some((member) => {
    const parts = partsOf(member);
    return parts.some(
      (base) =>
        (primitiveOf(base) ?? mayBePrimitive(base)) && parts.some((part) => part !== base && mayAddMember(part)),
    );
  });
}

/** Whether a piece of syntax makes a brand, or may once it is instantiated. */
function startsBrand(project: Project, node: TS.Node): boolean {
  if (ts.isStringLiteral(node)) return BRAND_NAME.test(node.text);
  let mayStart = ts.isIntersectionTypeNode(node) || ts.isEnumDeclaration(node);
  if (ts.isInterfaceDeclaration(node)) mayStart = node.heritageClauses !== undefined || node.members.some(isOddMember);
  else if (ts.isTypeLiteralNode(node)) mayStart = node.members.some(isOddMember);
  else if (ts.isClassDeclaration(node))
    mayStart = !node.members.some(
      (member) => (member as TS.MethodDeclaration).body && !ts.isConstructorDeclaration(member),
    );
  else if (ts.isMappedTypeNode(node)) mayStart = !ts.isTypeOperatorNode(node.typeParameter.constraint ?? node);
  // A member with such a name is a marker in some intersection, if not in its own type.
  else if (ts.isPropertySignature(node) || ts.isPropertyDeclaration(node))
    return ts.isComputedPropertyName(node.name)
      ? !ts.isPropertyAccessExpression(node.name.expression)
      : /^__(?!typename$|html$)/.test(keyOf(node.name) ?? "");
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

/** The names that some syntax uses, each with the members that are read from it. "" means the whole of it. */
function namesIn(project: Project, root: TS.Node, withBodies: boolean): Map<string, Set<string>> | typeof BRAND {
  const names = new Map<string, Set<string>>();
  let hasBrand = isJavaScript(root);
  walk(root, (node) => {
    if (hasBrand || (!withBodies && node !== root && isHidden(node))) return false;
    if (ts.isIdentifier(node)) {
      const parent = node.parent as { name?: TS.Identifier; right?: TS.Identifier };
      if (
        (parent.name === node && node.parent.kind !== Kind.ShorthandPropertyAssignment) ||
        (parent.right === node && node.parent.kind === Kind.QualifiedName)
      )
        return false;
      const member =
        node.parent.kind === Kind.QualifiedName
          ? parent.right
          : node.parent.kind === Kind.PropertyAccessExpression
            ? parent.name
            : undefined;
      names.set(
        node.text,
        (names.get(node.text) ?? new Set<string>()).add(
          member?.text ?? (node.parent.kind === Kind.TypeReference ? AS_TYPE : ""),
        ),
      );
    } else if (node.kind === Kind.ImportType || node.kind === Kind.ImportKeyword) hasBrand = true;
    else hasBrand = startsBrand(project, node);
    return true;
  });
  return hasBrand ? BRAND : names;
}

/** The syntax that a declaration's type comes from. */
const sourceOf = (declaration: TS.Node): TS.Node =>
  ts.isBindingElement(declaration) ? sourceOf(declaration.parent.parent) : declaration;

function linksOf(project: Project, root: TS.Node, withBodies: boolean): readonly TS.Node[] | typeof BRAND {
  const isAssignedLater =
    ts.isVariableDeclaration(root) &&
    !root.initializer &&
    !root.getSourceFile().isDeclarationFile &&
    !hasModifier(root, ts.ModifierFlags.Ambient);
  const names = ts.isSourceFile(root) || isAssignedLater ? BRAND : namesIn(project, root, withBodies);
  if (names === BRAND) return BRAND;
  const { checker } = project;
  return [...names].flatMap(([name, members]) => {
    const resolve = (meaning: TS.SymbolFlags): TS.Symbol | undefined =>
      checker.resolveName(name, root, meaning | ts.SymbolFlags.Alias, false);
    const found = resolve(ts.SymbolFlags.Value | ts.SymbolFlags.Namespace);
    const symbol = found && resolveAlias(project, checker.getExportSymbolOfSymbol(found));
    const isModule =
      symbol?.declarations?.every((node) => ts.isSourceFile(node) || ts.isModuleDeclaration(node)) && !members.has("");
    // One name may stand for a value, a type and a namespace, each with a symbol of its own.
    const values =
      symbol && isModule
        ? Array.from(members, (member) => checker.tryGetMemberInModuleExports(member, symbol))
        : [found, symbol];
    const others = [ts.SymbolFlags.Type, ...(isModule ? [] : [ts.SymbolFlags.Namespace])].map((meaning) =>
      checker.resolveName(name, root, meaning, false),
    );
    return [...new Set([...values, ...others])]
      .flatMap((one) => (one && resolveAlias(project, one).declarations) ?? [])
      .filter((node) => !isPlatformFile(project, node.getSourceFile()))
      .map(sourceOf);
  });
}

const surfaceLinks = memoize((project, declaration: TS.Node) => linksOf(project, declaration, false));
const verdicts = projectTable<TS.Node, boolean>();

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
const hasBrandedGlobals = once((project) => leadsToBrand(project, ownFilesOf(project).flatMap(globalsOf)));

function isRelevant(project: Project, statement: TS.Statement): boolean {
  if (ts.isImportDeclaration(statement) || ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement))
    return false;
  try {
    const links = hasBrandedGlobals(project) ? BRAND : linksOf(project, statement, true);
    return links === BRAND || leadsToBrand(project, links);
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
