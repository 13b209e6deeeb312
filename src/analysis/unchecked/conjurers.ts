import type TS from "typescript";
import { brandedMembers, markersOf } from "../brands/markers.js";
import { mayHoldBrand, yields } from "../brands/reach.js";
import { everyBrand, forgeries, type Forgery } from "../compare/forgeries.js";
import { ts } from "../compiler.js";
import { arrivals } from "../flows/arrivals.js";
import { isRest, overloadsOf, resolvedSignature, type Call } from "../flows/calls.js";
import { holdsNothing } from "../flows/empty.js";
import { markersMentionedBy } from "../homes/schemas.js";
import { isStandardFile, memoize, type Project } from "../project.js";
import { annotationOf, resultsOf, typeNamesIn } from "../syntax/expressions.js";
import { isJavaScript } from "../syntax/nodes.js";
import { contentsOf } from "../types/containers.js";
import { isAssignable, isNever, membersOf, partsOf, typeAt } from "../types/shapes.js";

function neverReturns(project: Project, signature: TS.Signature, declaration: TS.SignatureDeclaration): boolean {
  if (
    signature.parameters.some((parameter) => isNever(project.checker.getTypeOfSymbol(parameter)) && !isRest(parameter))
  )
    return true;
  if (isStandardFile(project, declaration.getSourceFile()))
    return ts.getNameOfDeclaration(declaration)?.getText() === "reject";
  return (
    (declaration as TS.FunctionLikeDeclaration).body !== undefined &&
    resultsOf(declaration as TS.FunctionLikeDeclaration).returns.length === 0
  );
}

/**
 * "conjures": a type parameter is in no parameter, and the result is that type or a promise of something holding it.
 * "returns": the result is a type parameter that some parameter mentions, perhaps only to strip its brand.
 */
const roleOf = memoize((project, signature: TS.Signature): "conjures" | "returns" | undefined => {
  const { typeParameters, declaration } = signature;
  if (!typeParameters || !declaration || ts.isJSDocSignature(declaration)) return undefined;
  // Parameters whose types come from elsewhere cannot be read here.
  if (!isJavaScript(declaration) && !declaration.typeParameters) return undefined;
  const given = new Set(declaration.parameters.flatMap((parameter) => [...typeNamesIn(annotationOf(parameter))]));
  for (const parameter of ts.getEffectiveTypeParameterDeclarations(declaration).toReversed()) {
    if (given.has(parameter.name.text)) for (const name of typeNamesIn(parameter.constraint)) given.add(name);
  }
  const free = typeParameters.filter((parameter) => !given.has(parameter.symbol.name));
  const written = annotationOf(declaration);
  if (free.length === 0 && (declaration.parameters.length !== 1 || (written && !ts.isTypeReferenceNode(written))))
    return undefined;

  const results = membersOf(signature.getReturnType());
  const isResult = (parameter: TS.Type): boolean =>
    results.some((result) => {
      const contents = contentsOf(project, result);
      if (contents?.kind === "promise") return yields(project, contents.item, parameter, false);
      return (
        partsOf(result).includes(parameter) ||
        markersOf(project, result).some(
          ({ generic }) => generic && (result.aliasTypeArguments?.includes(parameter) ?? false),
        )
      );
    });
  if (free.some(isResult)) return neverReturns(project, signature, declaration) ? undefined : "conjures";
  const bare = declaration.parameters.some((parameter) => typeParameters.includes(typeAt(project, parameter)));
  return !bare && typeParameters.includes(results[0]) ? "returns" : undefined;
});

/** `brand<Email>(text)`, where the parameter's type is `Email` with its brand taken off. */
function brandsItsArgument(project: Project, call: Call, signature: TS.Signature, result: TS.Type): readonly Forgery[] {
  const brand = brandedMembers(project, result).at(0);
  if (!brand || call.arguments?.length !== 1) return [];
  const accepts = signature.getTypeParameterAtPosition(0);
  const mentioned = markersMentionedBy(project, accepts);
  if (markersOf(project, brand).some((marker) => mentioned.has(marker)) || !isAssignable(project, brand, accepts))
    return [];
  return forgeries(project, typeAt(project, call.arguments[0]), result);
}

/** The brands that a call to a generic function makes out of nothing. */
export function conjuredBy(project: Project, call: Call): readonly Forgery[] {
  if (!ts.isCallExpression(call)) return [];
  const candidates = overloadsOf(project, call).filter((overload) => roleOf(project, overload));
  const signature = candidates.length > 0 ? resolvedSignature(project, call) : undefined;
  const overload = candidates.find(({ declaration }) => declaration === signature?.declaration);
  if (!signature || !overload) return [];
  const result = signature.getReturnType();
  if (!mayHoldBrand(project, result)) return [];
  if (roleOf(project, overload) === "returns") return brandsItsArgument(project, call, signature, result);

  // `cast<Email>(email)` and `cast<Email[]>([])` forge nothing.
  const [value] = call.arguments.length === 1 ? call.arguments : [undefined];
  if (value && (holdsNothing(project, value) || mayHoldBrand(project, typeAt(project, value)))) {
    const isSame = holdsNothing(project, value) || isAssignable(project, typeAt(project, value), result);
    if (
      isSame &&
      arrivals(project, value, result).length === 0 &&
      !contentsOf(project, result)?.kind.startsWith("promise")
    )
      return [];
  }
  if (brandedMembers(project, result).length > 0) return everyBrand(project, project.checker.getUnknownType(), result);
  // What the declaration promises, its constraints included, is its author's doing: `getShape<T extends Shape>()`
  // always returns a shape's id. Only what the type argument adds is conjured here.
  return forgeries(project, overload.getReturnType(), result);
}
