import type TS from "typescript";
import { Kind, ts } from "../compiler.js";
import { memoize, memoizeForFile, once, ownFilesOf, perSourceFile, projectTable, type Project } from "../project.js";
import { hasModifier, holdsPrimitive } from "../syntax/expressions.js";
import { namesIn } from "../syntax/names.js";
import { indexNodes, isJavaScript, nodesOf, walk, type NodeIndex } from "../syntax/nodes.js";
import { usesRuntime } from "../syntax/packages.js";
import { isPlatform } from "../syntax/references.js";
import { startsBrand } from "./starts.js";

// Nearly all of a typed rule's time goes into having expressions checked. A statement can meet a brand only if the names
// in it lead to one, through the written types of declarations, and following names costs a fraction of that. Whatever
// is in doubt counts as a brand, so the filter skips only what cannot matter. NEWTYPES_FILTER=off shows that it does.

/** Stands for what has a brand in it, and for what cannot be followed. */
const BRAND = "brand";

/**
 * A body or an initialiser says nothing to other code once its declaration has a written type. The exception is a
 * variable that may be a wider alias of something else.
 */
function isHidden(node: TS.Node): boolean {
  const owner = node.parent as { body?: TS.Node; initializer?: TS.Node; type?: TS.Node };
  if ((owner.body !== node && owner.initializer !== node) || !owner.type) return false;
  return !ts.isVariableDeclaration(node.parent) || ts.isFunctionLike(node);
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
  const declarationsOf = namesIn(project, ts.findAncestor(root, ts.isModuleDeclaration) ?? root.getSourceFile());
  let hasBrand = isAssignedLater || ts.isSourceFile(root) || isJavaScript(root);
  walk(root, (node) => {
    if (hasBrand || (!withBodies && node !== root && isHidden(node))) return false;
    const isName = node.kind === Kind.Identifier;
    hasBrand = isName ? declarationsOf(node as TS.Identifier).some(test) : startsBrand(project, node);
    return !isName;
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

function isRelevant(project: Project, statement: TS.Statement): boolean {
  if (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)) return false;
  if (ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement)) return false;
  try {
    return hasBrandedGlobals(project) || meetsBrand(project, statement, true, (found) => leadsToBrand(project, found));
  } catch {
    // The statement's own places will meet whatever went wrong, and say so.
    return true;
  }
}

const relevantStatements = memoizeForFile((project, file: TS.SourceFile): readonly TS.Statement[] =>
  file.statements.filter((statement) => isRelevant(project, statement)),
);

const isFilterOff = once(() => process.env.NEWTYPES_FILTER === "off");

/** The nodes of those top-level statements of a file that can meet a brand. */
export const relevantNodes = memoizeForFile((project, file: TS.SourceFile): NodeIndex =>
  isFilterOff(project) ? nodesOf(file) : indexNodes(relevantStatements(project, file)),
);

/** Whether a file can have a finding about a newtype. This package's own functions can make one that no name leads to. */
export const mayMeetNewtype = memoizeForFile(
  (project, file: TS.SourceFile): boolean =>
    isFilterOff(project) || usesRuntime(project) || relevantStatements(project, file).length > 0,
);
