import type TS from "typescript";
import { ts } from "../compiler.js";
import { isStandardFile, memoize, memoizeForFile, once, ownFilesOf, projectTable, type Project } from "../project.js";
import { hasModifier, keyOf } from "../syntax/expressions.js";
import { indexNodes, isJavaScript, walk, type NodeIndex } from "../syntax/nodes.js";
import { resolveAlias } from "../syntax/references.js";
import { brandedMembers } from "./markers.js";

// Nearly all of a typed rule's time goes into having expressions checked. A statement can meet a brand only if the names
// in it lead to one, through the written types of declarations, and following names costs a fraction of that.

const { SyntaxKind: Kind } = ts;
const ANY_MEANING: TS.SymbolFlags =
  ts.SymbolFlags.Value | ts.SymbolFlags.Type | ts.SymbolFlags.Namespace | ts.SymbolFlags.Alias;
const PRIMITIVES = new Set([Kind.StringKeyword, Kind.NumberKeyword, Kind.BigIntKeyword, Kind.BooleanKeyword]);

/** Stands for what has a brand in it, and for what cannot be followed. */
const BRAND = "brand";

/** A use of a name as a type. `import * as Record` does not hide the type `Record`. */
const AS_TYPE = " type";

/** Node's own types have no brand of the user's, and lead to all of each other. */
const isPlatform = (project: Project, file: TS.SourceFile): boolean =>
  isStandardFile(project, file) || file.fileName.includes("/@types/node/");

const isOddMember = ({ name }: TS.NamedDeclaration): boolean =>
  name !== undefined && !/^[a-z]/i.test(keyOf(name) ?? "");

/** Whether a piece of syntax is one of those that can start a brand. */
function mayStartBrand(node: TS.Node): boolean {
  // A helper such as `T & { __of: Name }` makes a brand only when it is given a primitive, by keyword or by alias.
  if (ts.isTypeReferenceNode(node)) {
    const isNamed = ts.isTypeAliasDeclaration(node.parent) && !node.parent.typeParameters;
    return (
      node.typeArguments?.some(({ kind }) => PRIMITIVES.has(kind) || (isNamed && kind !== Kind.TypeQuery)) ?? false
    );
  }
  if (ts.isInterfaceDeclaration(node) || ts.isTypeLiteralNode(node)) return node.members.some(isOddMember);
  if (ts.isClassDeclaration(node)) return node.members.length > 0 && node.members.every(ts.isPropertyDeclaration);
  return (
    ts.isIntersectionTypeNode(node) ||
    (ts.isMappedTypeNode(node) &&
      ts.isTypeAliasDeclaration(node.parent) &&
      !ts.isTypeOperatorNode(node.typeParameter.constraint ?? node))
  );
}

/**
 * A body or an initialiser says nothing to other code once its declaration has a written type. The exception is a
 * variable that may be a wider alias of something else.
 */
function isHidden(node: TS.Node): boolean {
  const owner = node.parent as { body?: TS.Node; initializer?: TS.Node; type?: TS.Node };
  if ((owner.body !== node && owner.initializer !== node) || !owner.type) return false;
  return !ts.isVariableDeclaration(node.parent) || ts.isFunctionLike(node) || ts.isCallOrNewExpression(node);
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
    else if (mayStartBrand(node))
      hasBrand = brandedMembers(project, project.checker.getTypeAtLocation(node)).length > 0;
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
    const found = checker.resolveName(name, root, ANY_MEANING, false);
    const symbol = found && resolveAlias(project, checker.getExportSymbolOfSymbol(found));
    const isModule =
      symbol?.declarations?.every((node) => ts.isSourceFile(node) || ts.isModuleDeclaration(node)) && !members.has("");
    const used =
      symbol && isModule
        ? Array.from(members, (member) =>
            member === AS_TYPE
              ? checker.resolveName(name, root, ts.SymbolFlags.Type, false)
              : checker.tryGetMemberInModuleExports(member, symbol),
          )
        : [symbol];
    return used
      .flatMap((one) => (one && resolveAlias(project, one).declarations) ?? [])
      .filter((node) => !isPlatform(project, node.getSourceFile()))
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

/** `interface Window { userId: UserId }` puts a brand behind names that lead only to the standard library. */
const hasBrandedGlobals = once((project) =>
  ownFilesOf(project).some((file) => {
    const globals = file.statements.filter((node) =>
      ts.isExternalModule(file) ? node.flags & ts.NodeFlags.GlobalAugmentation : ts.isInterfaceDeclaration(node),
    );
    return leadsToBrand(project, globals);
  }),
);

function isRelevant(project: Project, statement: TS.Statement): boolean {
  if (ts.isImportDeclaration(statement) || ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement))
    return false;
  const links = linksOf(project, statement, true);
  return links === BRAND || hasBrandedGlobals(project) || leadsToBrand(project, links);
}

/** The nodes of those top-level statements of a file that can meet a brand. */
export const relevantNodes = memoizeForFile((project, file: TS.SourceFile): NodeIndex =>
  indexNodes(...file.statements.filter((statement) => isRelevant(project, statement))),
);
