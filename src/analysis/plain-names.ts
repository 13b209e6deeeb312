import type TS from "typescript";
import { brandedMembers, markersOf } from "./brands/markers.js";
import { Kind, ts } from "./compiler.js";
import { declarationsIn } from "./homes/declarations.js";
import { newtypeOf } from "./homes/newtypes.js";
import { markersMentionedBy } from "./homes/schemas.js";
import { atEach } from "./places.js";
import { once, ownFilesOf, type Project } from "./project.js";
import { keyOf, receiverOf } from "./syntax/expressions.js";
import { indexNodes, walk } from "./syntax/nodes.js";
import { callSignaturesOf, primitiveOf, typeAt, type Primitive } from "./types/shapes.js";

export interface PlainName {
  readonly node: TS.TypeNode;
  readonly name: string;
  readonly brand: TS.Type;
}

const simplify = (name: string): string => name.replace(/[_#$-]/g, "").toLowerCase();

/** The project's primitive newtypes, by their names without case or separators. */
const primitiveNewtypes = once((project) => {
  const byName = new Map<string, TS.Type[]>();
  for (const { brand, introduced } of ownFilesOf(project).flatMap((file) => declarationsIn(project, file))) {
    if (!primitiveOf(brand) || introduced.some(({ generic }) => generic)) continue;
    const key = simplify(newtypeOf(project, brand).name);
    byName.set(key, [...(byName.get(key) ?? []), brand]);
  }
  return byName;
});

function primitiveNamedBy({ kind }: TS.Node): Primitive | undefined {
  if (kind === Kind.StringKeyword) return "string";
  return kind === Kind.NumberKeyword ? "number" : kind === Kind.BigIntKeyword ? "bigint" : undefined;
}

/** The primitive keyword of `string`, `string | undefined` or, for a plural name, `readonly string[]`. */
function keywordIn(node: TS.TypeNode, isList: boolean): TS.TypeNode | undefined {
  if (ts.isUnionTypeNode(node)) {
    const isNullish = (member: TS.TypeNode): boolean =>
      member.kind === ts.SyntaxKind.UndefinedKeyword ||
      (ts.isLiteralTypeNode(member) && member.literal.kind === ts.SyntaxKind.NullKeyword);
    const members = node.types.filter((member) => !isNullish(member));
    return members.length === 1 ? keywordIn(members[0], isList) : undefined;
  }
  if (!isList) return primitiveNamedBy(node) ? node : undefined;
  if (ts.isTypeOperatorNode(node)) return keywordIn(node.type, true);
  return ts.isArrayTypeNode(node) ? keywordIn(node.elementType, false) : undefined;
}

/** A function that makes the newtype from its parameter, or tests for it, has to take the raw value. */
function isBoundary(project: Project, parameter: TS.ParameterDeclaration, brand: TS.Type): boolean {
  const owner = parameter.parent;
  const markers = markersOf(project, brand);
  const isIt = (type: TS.Type | undefined): boolean =>
    type !== undefined && brandedMembers(project, type).includes(brand);
  const signature = project.checker.getSignatureFromDeclaration(owner);
  if (
    signature &&
    (isIt(project.checker.getAwaitedType(signature.getReturnType())) ||
      isIt(project.checker.getTypePredicateOfSignature(signature)?.type))
  )
    return true;
  const { body } = owner as TS.FunctionLikeDeclaration;
  return (body ? indexNodes([body]).calls : []).some((call) => {
    if (!call.arguments?.some((argument) => ts.isIdentifier(argument) && argument.text === keyOf(parameter.name)))
      return false;
    const guards = callSignaturesOf(project, typeAt(project, call.expression)).some((one) =>
      isIt(project.checker.getTypePredicateOfSignature(one)?.type),
    );
    const schemas = [receiverOf(call), ...call.arguments].flatMap((node) =>
      node && typeAt(project, node).getProperty("~standard") ? [typeAt(project, node)] : [],
    );
    return (
      guards ||
      isIt(typeAt(project, call)) ||
      schemas.some((schema) => markers.every((marker) => markersMentionedBy(project, schema).has(marker)))
    );
  });
}

type Named = TS.ParameterDeclaration | TS.PropertySignature | TS.PropertyDeclaration;

function inspect(project: Project, node: Named): PlainName[] {
  const name = keyOf(node.name);
  if (name === undefined || !node.type || !(keywordIn(node.type, false) ?? keywordIn(node.type, true))) return [];
  const newtypes = primitiveNewtypes(project);
  const key = simplify(name);
  const keyword = keywordIn(node.type, !newtypes.has(key));
  const candidates = newtypes.get(key) ?? newtypes.get(key.replace(/s$/, ""));
  const brand = keyword && candidates?.find((type) => primitiveOf(type) === primitiveNamedBy(keyword));
  return brand && !(ts.isParameter(node) && isBoundary(project, node, brand)) ? [{ node: keyword, name, brand }] : [];
}

/** The parameters and fields in a file that are named after a newtype, but typed as its base. */
export function plainNamesIn(project: Project, file: TS.SourceFile): PlainName[] {
  const named: Named[] = [];
  walk(file, (node) => {
    const isNamed = ts.isParameter(node) || ts.isPropertySignature(node) || ts.isPropertyDeclaration(node);
    if (isNamed && !ts.isIndexSignatureDeclaration(node.parent)) named.push(node);
  });
  return atEach(project, named, inspect);
}
