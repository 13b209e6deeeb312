import type TS from "typescript";
import { brandedMembers } from "../brands/markers.js";
import { brandsIn } from "../brands/reach.js";
import { ts } from "../compiler.js";
import { overloadsOf, type Call } from "../flows/calls.js";
import { takesBase } from "../homes/constructors.js";
import { isHome } from "../homes/newtypes.js";
import { outputOf } from "../homes/schemas.js";
import type { Project } from "../project.js";
import { lastName, receiverOf } from "../syntax/expressions.js";
import { nodesOf } from "../syntax/nodes.js";
import { isOurs } from "../syntax/packages.js";
import { symbolAt } from "../syntax/references.js";
import { callSignaturesOf, typeAt } from "../types/shapes.js";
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

/** Every place in a file that makes a value of a newtype, checked or not. */
export function constructionsIn(project: Project, file: TS.SourceFile): AnyConstruction[] {
  const { calls, accesses, bindings } = nodesOf(file);
  const unchecked = forgingPlaces(project, file);
  const members = accesses.flatMap((node) => {
    const isCalled = ts.isCallExpression(node.parent) && receiverOf(node.parent) === node.expression;
    return MAKING_MEMBER.test(lastName(node) ?? "")
      ? [{ node: isCalled ? node.parent : node, brands: madeBySchema(project, node.expression) }]
      : [];
  });
  const destructured = bindings.flatMap((node) => {
    const source = node.parent.parent.initializer;
    return source && MAKING_MEMBER.test((node.propertyName ?? node.name).getText())
      ? [{ node, brands: madeBySchema(project, source) }]
      : [];
  });
  return [
    ...unchecked.map(({ node, forgeries }) => ({ node, brands: forgeries.map(({ brand }) => brand) })),
    ...members,
    ...destructured,
    ...calls.map((node) => ({ node, brands: node.arguments?.length ? madeByCall(project, node) : [] })),
  ].filter(({ brands }) => brands.length > 0);
}
