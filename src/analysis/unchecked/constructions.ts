import type TS from "typescript";
import { relevantNodes } from "../brands/relevance.js";
import { everyBrand, type Forgery } from "../compare/forgeries.js";
import { ts } from "../compiler.js";
import { overloadsOf, type Call } from "../flows/calls.js";
import { importsOf } from "../homes/imports.js";
import { outputOf } from "../homes/schemas.js";
import { memoize, memoizeForFile, type Project } from "../project.js";
import { dottedName, keyOf, lastName, skipWrappers } from "../syntax/expressions.js";
import { walk } from "../syntax/nodes.js";
import { isOurs } from "../syntax/packages.js";
import { declarationAt, originOf, symbolAt } from "../syntax/references.js";
import { argumentsOf, callSignaturesOf, isReference, typeAt, valuesOf } from "../types/shapes.js";
import { conjuredBy } from "./conjurers.js";
import { disablesChecks, uncheckedFactory, WRAPPING_MEMBERS } from "./libraries.js";

/** A use of something that brands a value without checking it. */
export interface Construction {
  readonly node: TS.Node;
  readonly kind: "unchecked" | "conjured";
  /** What the code calls the constructor. */
  readonly name: string;
  /** What it makes. It is empty where `assume` is passed on, since that can make anything. */
  readonly forgeries: readonly Forgery[];
  /** The value that a call gives it. */
  readonly argument?: TS.Expression;
}

const callOf = (node: TS.Node): TS.CallExpression | undefined =>
  ts.isCallExpression(node.parent) && node.parent.expression === node ? node.parent : undefined;

function making(
  project: Project,
  node: TS.Node,
  name: string,
  made: TS.Type | undefined,
  argument?: TS.Expression,
): Construction[] {
  const forgeries = made ? everyBrand(project, project.checker.getUnknownType(), made) : [];
  return forgeries.length > 0 ? [{ node, kind: "unchecked", name, forgeries, argument }] : [];
}

/** What the member `name` of a value makes, if it is an unchecked constructor. */
function madeByMember(
  project: Project,
  owner: TS.Type,
  ownerNode: TS.Expression | undefined,
  name: string,
): TS.Type | undefined {
  if (name === "unchecked") {
    const schema = valuesOf(project, owner).find((member) =>
      isOurs(project, member.getProperty(name)?.declarations?.[0]),
    );
    return schema && outputOf(project, schema);
  }
  if (!ownerNode || !WRAPPING_MEMBERS.has(name) || !isReference(owner) || owner.getSymbol()?.name !== "Iso")
    return undefined;
  return uncheckedFactory(project, originOf(project, ownerNode))?.members?.includes(name)
    ? argumentsOf(project, owner).at(0)
    : undefined;
}

const mayConstruct = (name: string | undefined): name is string =>
  name === "unchecked" || WRAPPING_MEMBERS.has(name ?? "");

function memberUses(project: Project, file: TS.SourceFile): Construction[] {
  const { accesses, bindings } = relevantNodes(project, file);
  const read = accesses.flatMap((node) => {
    const name = lastName(node);
    if (!mayConstruct(name)) return [];
    const made = madeByMember(project, typeAt(project, node.expression), node.expression, name);
    const call = callOf(node);
    return made ? making(project, call ?? node, dottedName(node) ?? name, made, call?.arguments.at(0)) : [];
  });
  const destructured = bindings.flatMap((node) => {
    const name = ts.isObjectBindingPattern(node.parent) ? keyOf(node.propertyName ?? node.name) : undefined;
    if (!mayConstruct(name)) return [];
    return making(
      project,
      node,
      name,
      madeByMember(project, typeAt(project, node.parent), node.parent.parent.initializer, name),
    );
  });
  return [...read, ...destructured];
}

const isAssume = (project: Project, symbol: TS.Symbol | undefined): boolean =>
  symbol?.name === "assume" && isOurs(project, symbol.valueDeclaration);

/** The places that name `assume` without calling it. */
function assumePassedOn(project: Project, file: TS.SourceFile): Construction[] {
  if (!file.text.includes("assume")) return [];
  const locals = importsOf(file).flatMap(({ importClause }) => {
    const bindings = importClause?.namedBindings;
    const specifiers = bindings && ts.isNamedImports(bindings) ? bindings.elements : [];
    return specifiers
      .filter(({ name, propertyName = name }) => propertyName.text === "assume")
      .map(({ name }) => name.text);
  });
  const found: Construction[] = [];
  walk(file, (node) => {
    let isUse = false;
    if (ts.isBindingElement(node) && keyOf(node.propertyName ?? node.name) === "assume") {
      isUse = isAssume(project, typeAt(project, node.parent).getProperty("assume"));
    } else if (
      ts.isIdentifier(node)
        ? locals.includes(node.text) && !ts.isPropertyAccessExpression(node.parent)
        : ts.isPropertyAccessExpression(node) && node.name.text === "assume"
    ) {
      isUse = !callOf(node) && isAssume(project, symbolAt(project, node));
    }
    if (isUse) found.push({ node, kind: "unchecked", name: "assume", forgeries: [] });
    return !ts.isImportDeclaration(node) && !ts.isExportDeclaration(node) && !ts.isTypeNode(node);
  });
  return found;
}

const roleOf = memoize((project, { declaration }: TS.Signature): string | undefined => {
  const name = declaration && keyOf((declaration.parent as TS.NamedDeclaration).name);
  return (name === "assume" || name === "unchecked") && isOurs(project, declaration) ? name : undefined;
});

const madeByCalling = (project: Project, node: TS.Node): TS.Type | undefined =>
  callSignaturesOf(project, typeAt(project, node)).at(0)?.getReturnType();

/** Whether a name stands for an unchecked constructor that another module made, and so was not reported there. */
function isImportedConstructor(project: Project, node: TS.Expression): boolean {
  const signatures = callSignaturesOf(project, typeAt(project, node));
  // Each such constructor has its signature from a library.
  if (signatures.length !== 1 || !signatures[0].declaration?.getSourceFile().isDeclarationFile) return false;
  const declaration = declarationAt(project, node);
  if (!declaration || declaration.getSourceFile() === node.getSourceFile()) return false;
  if (!ts.isVariableDeclaration(declaration) && !ts.isBindingElement(declaration)) return false;
  if (roleOf(project, signatures[0]) === "unchecked") return true;
  const origin = originOf(project, node);
  if (ts.isPropertyAccessExpression(origin))
    return madeByMember(project, typeAt(project, origin.expression), origin.expression, origin.name.text) !== undefined;
  const factory = uncheckedFactory(project, origin);
  return factory !== undefined && !factory.members;
}

function callUses(project: Project, call: Call): Construction[] {
  if (!ts.isCallExpression(call)) return [];
  const callee = skipWrappers(call.expression);
  const name = (): string => dottedName(callee) ?? lastName(callee) ?? "This call";
  const [first, second] = call.arguments as readonly (TS.Expression | undefined)[];
  const result = (argument?: TS.Expression): Construction[] =>
    making(project, call, name(), typeAt(project, call), argument);
  const overload = overloadsOf(project, call).at(0);

  if (overload && roleOf(project, overload) === "assume") {
    const declaration = declarationAt(project, callee);
    // A local alias of `assume` is reported where it is made.
    return declaration?.getSourceFile() === call.getSourceFile() ? [] : result(second);
  }
  if (disablesChecks(project, call)) return result();
  const factory = overload?.typeParameters && uncheckedFactory(project, call);
  if (factory) return factory.members ? [] : making(project, call, name(), madeByCalling(project, call));
  if (
    first &&
    (ts.isIdentifier(callee) || ts.isPropertyAccessExpression(callee)) &&
    isImportedConstructor(project, callee)
  )
    return result(first);
  if (
    first &&
    ts.isIdentifier(first) &&
    /^(?:map|flatMap|then)$/.test(lastName(callee) ?? "") &&
    isImportedConstructor(project, first)
  ) {
    return making(project, first, first.text, madeByCalling(project, first));
  }
  const forgeries = conjuredBy(project, call);
  return forgeries.length > 0 ? [{ node: call, kind: "conjured", name: name(), forgeries }] : [];
}

export const uncheckedConstructions = memoizeForFile((project, file: TS.SourceFile): readonly Construction[] => [
  ...memberUses(project, file),
  ...assumePassedOn(project, file),
  ...relevantNodes(project, file).calls.flatMap((call) => callUses(project, call)),
]);
