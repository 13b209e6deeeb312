import type TS from "typescript";
import { ts } from "../compiler.js";
import { memoize, type Project } from "../project.js";
import { annotationOf, hasModifier, keyOf, lastName } from "../syntax/expressions.js";
import { isAccess } from "../syntax/nodes.js";
import { isFromPackage, packageOf } from "../syntax/packages.js";
import { declarationAt, isPlatform, symbolAt } from "../syntax/references.js";
import { builtInCall } from "../tracer/built-ins.js";
import type { Value } from "../tracer/sources.js";
import { typeOfNode } from "../tracer/trace.js";
import { callSignaturesOf, isReference, partsOf, typeAt, valuesOf } from "../types/shapes.js";

// Where data from outside the program comes in.

/** The platform's types whose every member is outside data, and those of which only some are. */
const PLATFORM_TYPES = new Map<string, RegExp>([
  ...["Response", "Headers", "URL", "URLSearchParams", "Location", "FormData", "Storage"]
    .concat(["ProcessEnv", "DOMStringMap", "Blob", "FileReader", "DataTransfer", "Clipboard"])
    .map((name) => [name, /^/] as const),
  // Middleware hangs the program's own values on a request.
  ...["Request", "IncomingMessage"].map(
    (name) => [name, /^(?:|body|query|params|cookies|headers|\w*[uU]rl|path|files?)$/] as const,
  ),
  ["MessageEvent", /^data$/],
  ["StorageEvent", /^(?:key|newValue|oldValue)$/],
  ["Process", /^(?:argv|stdin)$/],
  ["Document", /^(?:cookie|referrer|URL)$/],
  ["ImportMeta", /^env$/],
  ...["HTMLInputElement", "HTMLSelectElement", "HTMLTextAreaElement"].map((name) => [name, /^value/] as const),
]);

/** The libraries' functions and members that give outside data, by package. */
const LIBRARIES = new Map<string, RegExp>([
  ["hono", /^(?:req|param|query|queries|header|parseBody)$/],
  ["fastify", /^(?:params|query|body|headers)$/],
  ["h3", /^(?:get(?:Query|RouterParams?|Header|Cookie)|readBody)$/],
  ["next", /^(?:useParams|useSearchParams|usePathname|cookies|headers|query)$/],
  ["react-router", /^(?:useParams|useSearchParams|useLocation|useLoaderData|useActionData|params)$/],
  ["vue-router", /^(?:params|query)$/],
  ["axios", /^(?:data|get|post|put|patch|delete|request)$/],
  ["drizzle-orm", /^(?:select\w*|execute|returning|find(?:Many|First)|all|get)$/],
  ["kysely", /^(?:execute\w*|\$castTo)$/],
  ...[
    "@types/pg",
    "mysql2",
    "postgres",
    "@electric-sql/pglite",
    "@types/better-sqlite3",
    "@prisma/client",
    "mongodb",
  ].map((name) => [name, /^(?:query|execute|rows|all|get|find\w*|\$queryRaw\w*)$/] as const),
]);

/** The packages whose tagged templates stand for what a database gives. */
const SQL_TAGS = ["drizzle-orm", "kysely"];

/** The platform's types that a type is or extends. */
const platformNamesOf = memoize((project, root: TS.Type): readonly string[] => {
  const types = new Set(valuesOf(project, root).flatMap(partsOf));
  const names: string[] = [];
  for (const type of types) {
    const declared = isReference(type) ? type.target : type;
    const symbol = declared.getSymbol();
    if (symbol && isPlatform(project, symbol)) names.push(symbol.name);
    if (declared.isClassOrInterface()) for (const base of project.checker.getBaseTypes(declared)) types.add(base);
  }
  return names;
});

const hasDirective = (statements: readonly TS.Statement[], text: string): boolean => {
  const end = statements.findIndex((node) => !ts.isExpressionStatement(node) || !ts.isStringLiteral(node.expression));
  return (end < 0 ? statements : statements.slice(0, end)).some(
    (node) => ((node as TS.ExpressionStatement).expression as TS.StringLiteral).text === text,
  );
};

/** The names that a module exports a function by, or the result of a call. */
function exportedNames(project: Project, owner: TS.SignatureDeclaration | TS.CallExpression): string[] {
  let holder: TS.Node = owner;
  while (ts.isParenthesizedExpression(holder.parent) || ts.isSatisfiesExpression(holder.parent)) holder = holder.parent;
  if (ts.isExportAssignment(holder.parent)) return ["default"];
  const declaration = ts.isVariableDeclaration(holder.parent) ? holder.parent : owner;
  if (!ts.isVariableDeclaration(declaration) && !ts.isFunctionDeclaration(declaration)) return [];
  if (ts.findAncestor(declaration.parent, ts.isFunctionLike)) return [];
  const name = keyOf(declaration.name);
  const isExported = hasModifier(declaration, ts.ModifierFlags.Export);
  const own = hasModifier(declaration, ts.ModifierFlags.Default) ? ["default"] : isExported && name ? [name] : [];
  const later = owner.getSourceFile().statements.flatMap((node) => {
    if (ts.isExportAssignment(node)) return declarationAt(project, node.expression) === declaration ? ["default"] : [];
    const list = ts.isExportDeclaration(node) && !node.moduleSpecifier ? node.exportClause : undefined;
    const specifiers = list && ts.isNamedExports(list) ? list.elements : [];
    return specifiers.filter((one) => (one.propertyName ?? one.name).text === name).map((one) => one.name.text);
  });
  return [...own, ...later];
}

/** The calls around a function that is an argument, the innermost first, as in `logged(withUser(action))`. */
export function wrappersOf(node: TS.Node): TS.CallExpression[] {
  const { parent } = node;
  return ts.isCallExpression(parent) && parent.expression !== node ? [parent, ...wrappersOf(parent)] : [];
}

/** A parameter of a server action, which React lets any client call with any arguments. */
export function isSentByClient(project: Project, parameter: TS.ParameterDeclaration): boolean {
  const owner = parameter.parent;
  const { body } = owner as TS.FunctionLikeDeclaration;
  if (body && ts.isBlock(body) && hasDirective(body.statements, "use server")) return true;
  if (!hasDirective(owner.getSourceFile().statements, "use server")) return false;
  const wrapped = wrappersOf(owner).at(-1);
  if (exportedNames(project, wrapped ?? owner).length === 0) return false;
  if (!wrapped) return true;
  // A wrapper may add values of its own, such as the user. It hands on those that its result asks the client for.
  const type = annotationOf(parameter) && typeAt(project, parameter);
  return callSignaturesOf(project, typeAt(project, wrapped)).some((signature) =>
    owner.parameters.some((_, index) => signature.getTypeParameterAtPosition(index) === type),
  );
}

const NEXT_FILE = /\/app\/(?:.*\/)?(?:page|layout|default|route|(?:opengraph|twitter)-image|icon)\.[jt]sx?$/;
const NEXT_EXPORT = /^(?:default|generate(?:Metadata|Viewport|ImageMetadata)|GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS)$/;

/** A page, a layout or a route handler of Next.js, which is given what is in the URL. */
export const isNextEntry = (project: Project, owner: TS.SignatureDeclaration): boolean =>
  NEXT_FILE.test(owner.getSourceFile().fileName) &&
  exportedNames(project, owner).some((name) => NEXT_EXPORT.test(name));

export const NEXT_URL_PROPS: readonly string[] = ["params", "searchParams"];

/** Nest's decorator that fills a parameter from the request. */
export function nestDecoratorOf(project: Project, parameter: TS.ParameterDeclaration): TS.CallExpression | undefined {
  return parameter.modifiers
    ?.flatMap((node) => (ts.isDecorator(node) && ts.isCallExpression(node.expression) ? [node.expression] : []))
    .find(({ expression }) => {
      const symbol = symbolAt(project, expression);
      return (
        /^(?:Param|Query|Body|Headers)$/.test(symbol?.name ?? "") &&
        isFromPackage(project, symbol?.valueDeclaration, "@nestjs/common")
      );
    });
}

function isFromLibrary(project: Project, node: TS.Expression): boolean {
  const symbol = lastName(node) === undefined ? undefined : symbolAt(project, node);
  const declaration = symbol?.declarations?.[0];
  if (!symbol || !declaration?.getSourceFile().isDeclarationFile) return false;
  if (isPlatform(project, symbol)) return /^(?:readFile(?:Sync)?|prompt|getAttribute)$/.test(symbol.name);
  return LIBRARIES.get(packageOf(project, declaration)?.name ?? "")?.test(symbol.name) ?? false;
}

/** Whether a value is outside data by what it is itself, whatever its sources are. */
export function isEntrance(project: Project, { node, path }: Value): boolean {
  if (builtInCall(project, node)?.readsJson) return true;
  if (ts.isCallExpression(node)) return isFromLibrary(project, node.expression);
  if (ts.isTaggedTemplateExpression(node))
    return isFromLibrary(project, node.tag) || isFromPackage(project, declarationAt(project, node.tag), ...SQL_TAGS);
  if (isAccess(node) && isFromLibrary(project, node)) return true;
  if (ts.isParameter(node)) {
    if (isSentByClient(project, node) || nestDecoratorOf(project, node)) return true;
    if (NEXT_URL_PROPS.includes(String(path.at(0))) && isNextEntry(project, node.parent)) return true;
    if (ts.isIdentifier(node.name) || !annotationOf(node)) return false;
  } else if (!ts.isIdentifier(node) && !isAccess(node) && !ts.isNewExpression(node) && !ts.isMetaProperty(node))
    return false;
  const key = path.at(0);
  return platformNamesOf(project, typeOfNode(project, node)).some((name) =>
    PLATFORM_TYPES.get(name)?.test(typeof key === "string" ? key : ""),
  );
}
