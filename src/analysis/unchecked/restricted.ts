import type TS from "typescript";
import { brandedMembers } from "../brands/markers.js";
import { brandsIn } from "../brands/reach.js";
import { ts } from "../compiler.js";
import { takesBase } from "../constructors/remedies.js";
import { isHome } from "../homes/newtypes.js";
import { outputOf } from "../homes/schemas.js";
import { atEach } from "../places.js";
import type { Project } from "../project.js";
import { keyOf, lastName, receiverOf } from "../syntax/expressions.js";
import { nodesOf, type Access, type Call } from "../syntax/nodes.js";
import { isOurs } from "../syntax/packages.js";
import { symbolAt } from "../syntax/references.js";
import { callSignaturesOf, typeAt } from "../types/shapes.js";
import { overloadsOf } from "../types/signatures.js";
import { forgingPlaces } from "./places.js";

export interface AnyConstruction {
  readonly node: TS.Node;
  readonly brands: readonly TS.Type[];
}

/** The members by which schemas make values. A guard makes one too: it gives a raw value the type. */
const MAKING_MEMBER =
  /^(?:(?:safe|try)?parse(?:Async)?|from|is|assert|allows|make\w*|(?:safe)?decode\w*|option|either|result|getOption)$/i;
/** Our functions that take a schema and only read a value of it. */
const READERS = /^(?:toJson|redact|toJsonSchema|standardJsonSchema)$/;

const madeBySchema = (project: Project, node: TS.Expression): TS.Type[] => {
  const output = outputOf(project, typeAt(project, node));
  return output ? brandsIn(project, output).map(({ brand }) => brand) : [];
};

/** `toToken(raw)` or `isToken(raw)`, from the newtype's home. */
function madeByHomeFunction(project: Project, signatures: readonly TS.Signature[]): TS.Type[] {
  return signatures.flatMap((signature) => {
    const home = signature.declaration?.getSourceFile();
    const result =
      project.checker.getTypePredicateOfSignature(signature)?.type ??
      project.checker.getAwaitedType(signature.getReturnType());
    return (result && home ? brandedMembers(project, result) : []).filter(
      (brand) => takesBase(project, signature, brand) && isHome(project, home as TS.SourceFile, brand),
    );
  });
}

function madeByCall(project: Project, call: Call): TS.Type[] {
  const args = call.arguments ?? [];
  const result = typeAt(project, call);
  const direct = [
    ...madeBySchema(project, call.expression),
    ...madeByHomeFunction(project, overloadsOf(project, call)),
  ];
  // A call that yields another schema, such as `optional(Token)`, only describes.
  if (direct.length > 0 || outputOf(project, result)) return direct;
  const symbol = symbolAt(project, call.expression);
  if (symbol && READERS.test(symbol.name) && isOurs(project, symbol.valueDeclaration)) return [];
  const takesSchema = overloadsOf(project, call).some(({ typeParameters }) => typeParameters);
  return args.flatMap((argument) => [
    ...(takesSchema ? madeBySchema(project, argument) : []),
    ...(ts.isIdentifier(argument)
      ? madeByHomeFunction(project, callSignaturesOf(project, typeAt(project, argument)))
      : []),
  ]);
}

function byMember(project: Project, node: Access): AnyConstruction[] {
  if (!MAKING_MEMBER.test(lastName(node) ?? "")) return [];
  const isCalled = ts.isCallExpression(node.parent) && receiverOf(node.parent) === node.expression;
  return [{ node: isCalled ? node.parent : node, brands: madeBySchema(project, node.expression) }];
}

function byBinding(project: Project, node: TS.BindingElement): AnyConstruction[] {
  const source = node.parent.parent.initializer;
  const isMaking = source && MAKING_MEMBER.test(keyOf(node.propertyName ?? node.name) ?? "");
  return isMaking ? [{ node, brands: madeBySchema(project, source) }] : [];
}

/** Every place in a file that makes a value of a newtype, checked or not. */
export function constructionsIn(project: Project, file: TS.SourceFile): AnyConstruction[] {
  const { calls, accesses, bindings } = nodesOf(file);
  return [
    ...forgingPlaces(project, file).map(({ node, forgeries }) => ({
      node,
      brands: forgeries.map(({ brand }) => brand),
    })),
    ...atEach(project, accesses, byMember),
    ...atEach(project, bindings, byBinding),
    ...atEach(project, calls, (_, node) =>
      node.arguments?.length ? [{ node, brands: madeByCall(project, node) }] : [],
    ),
  ].filter(({ brands }) => brands.length > 0);
}
