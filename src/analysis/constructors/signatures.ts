import type TS from "typescript";
import { brandedMembers } from "../brands/markers.js";
import { positionsOf, search } from "../brands/positions.js";
import { ts } from "../compiler.js";
import { memoize, type Project } from "../project.js";
import { annotationOf, keyOf, typeNamesIn } from "../syntax/expressions.js";
import { isJavaScript } from "../syntax/nodes.js";
import { contentsOf } from "../types/containers.js";
import { awaitedOf, isBuiltIn, isGeneric, isNever, membersOf, partsOf, typeArgumentsOf } from "../types/shapes.js";
import { isRest } from "../types/signatures.js";

// What a generic signature says about the types that its caller picks.

export interface Picks {
  /** The indexes of the type parameters that no argument supplies. */
  readonly free: readonly number[];
  /** Those of them that an argument fixes unless the caller says otherwise, as in `Out = S["static"]`. */
  readonly fixed: readonly number[];
  /** The result is a type parameter that a parameter mentions, perhaps only to strip its brand. */
  readonly strips: boolean;
}

function cannotReturn(project: Project, signature: TS.Signature, declaration: TS.SignatureDeclaration): boolean {
  const takesNever = (parameter: TS.Symbol): boolean =>
    isNever(project.checker.getTypeOfSymbol(parameter)) && !isRest(parameter);
  return signature.parameters.some(takesNever) || keyOf(declaration.name) === "reject";
}

export const picksOf = memoize((project, signature: TS.Signature): Picks | undefined => {
  const { typeParameters, declaration } = signature;
  if (!typeParameters || !declaration || ts.isJSDocSignature(declaration)) return undefined;
  // Parameters whose types come from elsewhere cannot be read here.
  if (!isJavaScript(declaration) && !declaration.typeParameters) return undefined;
  const written = annotationOf(declaration);
  // A curried function takes its arguments in several calls.
  const parameters = [...declaration.parameters];
  for (let next = written; next && ts.isFunctionTypeNode(next); next = next.type) parameters.push(...next.parameters);
  const given = new Set(parameters.flatMap((parameter) => [...typeNamesIn(annotationOf(parameter))]));
  const declared = declaration.typeParameters ?? ts.getEffectiveTypeParameterDeclarations(declaration);
  for (const { name, constraint } of [...declared].reverse())
    if (given.has(name.text)) for (const other of typeNamesIn(constraint)) given.add(other);

  const [free, fixed] = [[] as number[], [] as number[]];
  const settled = new Set(declared.map(({ name }) => name.text).filter((name) => given.has(name)));
  declared.forEach(({ name, constraint, default: fallback }, index) => {
    // A default of `never` is how libraries type what is empty.
    if (given.has(name.text) || fallback?.kind === ts.SyntaxKind.NeverKeyword) return;
    free.push(index);
    if (![...typeNamesIn(fallback), ...typeNamesIn(constraint)].some((other) => settled.has(other))) return;
    fixed.push(index);
    settled.add(name.text);
  });
  if (free.length > 0)
    return cannotReturn(project, signature, declaration) ? undefined : { free, fixed, strips: false };
  if (
    signature.parameters.length !== 1 ||
    (written && !ts.isTypeReferenceNode(written) && !ts.isIntersectionTypeNode(written))
  )
    return undefined;
  const [result] = membersOf(signature.getReturnType());
  const takes = project.checker.getTypeOfSymbol(signature.parameters[0]);
  const strips = typeParameters.includes(result)
    ? !typeParameters.includes(takes)
    : brandedMembers(project, result).length > 0;
  return strips ? { free, fixed, strips } : undefined;
});

/** Whether a result is a type parameter itself, a newtype or a conditional type of it, or a promise that holds it. */
export function isResultItself(project: Project, result: TS.Type, parameter: TS.Type): boolean {
  const mentions = (root: TS.Type): boolean =>
    search(project, root, ({ type }) => {
      if (type === parameter) return "stop";
      const args = typeArgumentsOf(project, type).map((argument) => ({ type: argument }));
      return args.length > 0 || type.getCallSignatures().length > 0 ? args : positionsOf(project, type);
    });
  return membersOf(result).some((member) => {
    if (contentsOf(project, member)?.kind === "promise") return mentions(member);
    const isWrapper = isGeneric(member) || brandedMembers(project, member).length > 0;
    return (
      partsOf(member).includes(parameter) || (isWrapper && (member.aliasTypeArguments?.includes(parameter) ?? false))
    );
  });
}

/** Whether a result also takes values of a type parameter in, as a state and its setter do. It is then only a container. */
export function takesIn(project: Project, result: TS.Type, parameter: TS.Type): boolean {
  const isIt = (type: TS.Type): boolean =>
    membersOf(type).some((member) => partsOf(contentsOf(project, member)?.item ?? member).includes(parameter));
  const accepts = (type: TS.Type): boolean =>
    type
      .getCallSignatures()
      .some(({ parameters }) => parameters.some((one) => isIt(project.checker.getTypeOfSymbol(one))));
  const members = membersOf(awaitedOf(project, result))
    .flatMap(partsOf)
    .filter((part) => !isGeneric(part));
  return members.some((member) => {
    if (isBuiltIn(project, member) && !contentsOf(project, member)?.positions)
      return contentsOf(project, member)?.kind === "map" || member.getProperty("add") !== undefined;
    return accepts(member) || positionsOf(project, member).some(({ type }) => membersOf(type).some(accepts));
  });
}
