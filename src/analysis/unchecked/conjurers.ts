import type TS from "typescript";
import { brandedMembers, markersOf, type Marker } from "../brands/markers.js";
import { brandsIn, markersIn, mayHoldBrand } from "../brands/reach.js";
import { everyBrand, forgeries, type Forgery } from "../compare/forgeries.js";
import { ts } from "../compiler.js";
import { JOI } from "../constructors/libraries.js";
import { isResultItself, picksOf, takesIn, type Picks } from "../constructors/signatures.js";
import { arrivals } from "../flows/arrivals.js";
import { holdsNothing } from "../flows/harmless.js";
import type { Project } from "../project.js";
import { receiverOf } from "../syntax/expressions.js";
import { isFromPackage } from "../syntax/packages.js";
import { symbolAt } from "../syntax/references.js";
import { functionAt } from "../tracer/definitions.js";
import { contentsOf, typesAt } from "../types/containers.js";
import { isKey, TYPE_ARGUMENT } from "../types/paths.js";
import {
  awaitedOf,
  callSignaturesOf,
  constraintOf,
  isAssignable,
  isErrorType,
  isGeneric,
  isReference,
  membersOf,
  typeArgumentsOf,
  typeAt,
} from "../types/shapes.js";
import { calleeOf, overloadsOf, resolvedSignature } from "../types/signatures.js";
import { typeWrittenFor } from "./descriptions.js";

export type Invocation = TS.CallExpression | TS.TaggedTemplateExpression;

export interface GenericCall {
  readonly call: Invocation;
  /** The signature as it is declared, and as this call instantiates it. */
  readonly overload: TS.Signature;
  readonly signature: TS.Signature;
  readonly picks: Picks;
}

/** A template under a written type, such as `SQL<Pence>`, is given that as surely as by a type argument. */
const isTypedByContext = (call: Invocation): boolean =>
  ts.isTaggedTemplateExpression(call) && !call.typeArguments && typeWrittenFor(call) !== undefined;

/** Whether a call may pick a newtype. Asking that first spares most calls being resolved. */
function mayPickBrand(project: Project, call: Invocation, overload: TS.Signature, { free, strips }: Picks): boolean {
  const result = overload.getReturnType();
  if (strips || brandedMembers(project, result).length > 0) return true;
  if (call.typeArguments)
    return call.typeArguments.some((node) => mayHoldBrand(project, project.checker.getTypeFromTypeNode(node)));
  if (isTypedByContext(call)) return true;
  return free.some((index) => isResultItself(project, result, (overload.typeParameters ?? [])[index]));
}

/** A call whose result has a newtype in it, and a type that no argument supplies. */
export function genericCallAt(project: Project, call: Invocation): GenericCall | undefined {
  const candidates = overloadsOf(project, call).filter((overload) => {
    const picks = picksOf(project, overload);
    return picks && mayPickBrand(project, call, overload, picks);
  });
  const signature = candidates.length > 0 ? resolvedSignature(project, call) : undefined;
  const overload = candidates.find(({ declaration }) => declaration === signature?.declaration);
  const picks = overload && picksOf(project, overload);
  return signature && overload && picks && { call, overload, signature, picks };
}

const argumentsOf = (call: Invocation): readonly TS.Expression[] => (ts.isCallExpression(call) ? call.arguments : []);

/** `cast<Email>(email)` and `cast<Email[]>([])` forge nothing. */
function isGivenItsResult(project: Project, call: Invocation, result: TS.Type): boolean {
  const [value, other] = argumentsOf(call) as readonly (TS.Expression | undefined)[];
  if (!value || other || contentsOf(project, result)?.kind === "promise") return false;
  const type = typeAt(project, value);
  const isSame = holdsNothing(project, value) || (mayHoldBrand(project, type) && isAssignable(project, type, result));
  return isSame && arrivals(project, value, result).length === 0;
}

/** `emptyList<Email>()` and `createRef<Email>()` have nowhere to get a value from, so what they return starts empty. */
function startsEmpty(project: Project, call: Invocation, result: TS.Type): boolean {
  const receiver = ts.isCallExpression(call) ? receiverOf(call) : undefined;
  const isOnValue = receiver && !((symbolAt(project, receiver)?.flags ?? 0) & ts.SymbolFlags.Module);
  return (
    ts.isCallExpression(call) &&
    call.arguments.length === 0 &&
    !isOnValue &&
    awaitedOf(project, result) === result &&
    result.getCallSignatures().length === 0
  );
}

/** The compilers of these frameworks check what such a declaration is given. */
const DECLARATIONS = /^(?:define[A-Z]\w+|input|required|model)$/;

function isDeclaration(project: Project, { declaration }: TS.Signature, call: Invocation): boolean {
  const name = ts.isCallExpression(call) ? symbolAt(project, call.expression)?.name : undefined;
  if (isFromPackage(project, declaration, ...JOI)) return true;
  return DECLARATIONS.test(name ?? "") && isFromPackage(project, declaration, "@vue/runtime-core", "@angular/core");
}

/** The type parameters whose values the call has to make from nothing. */
function conjuredParameters(
  project: Project,
  { call, overload, signature, picks }: GenericCall,
): { parameter: TS.Type; written?: TS.Type | undefined }[] {
  const result = overload.getReturnType();
  return picks.free.flatMap((index) => {
    const parameter = (overload.typeParameters ?? [])[index];
    const node = call.typeArguments?.at(index);
    const isItself = isResultItself(project, result, parameter);
    const place = isTypedByContext(call) ? typeArgumentsOf(project, result).indexOf(parameter) : -1;
    if (place >= 0 && !isItself && !takesIn(project, result, parameter))
      return [{ parameter, written: typeArgumentsOf(project, signature.getReturnType()).at(place) }];
    if (!node) {
      const isSettled =
        picks.fixed.includes(index) && argumentsOf(call).some((one) => mayHoldBrand(project, typeAt(project, one)));
      return isItself && !isSettled && !call.typeArguments ? [{ parameter }] : [];
    }
    const written = project.checker.getTypeFromTypeNode(node);
    // `useLoaderData<typeof loader>()` takes its type from the code that made the data.
    const namesCode =
      ts.isTypeQueryNode(node) ||
      (ts.isImportTypeNode(node) && node.isTypeOf) ||
      callSignaturesOf(project, written).length > 0;
    const isContainer =
      !isItself &&
      !membersOf(result).some(isGeneric) &&
      (takesIn(project, result, parameter) || (startsEmpty(project, call, result) && !isMappedOver(result, parameter)));
    return namesCode || isContainer ? [] : [{ parameter, written }];
  });
}

/** `Readonly<Partial<T>>` is `T` in other words, and no container of it. */
function isMappedOver(result: TS.Type, parameter: TS.Type): boolean {
  const isMapped = result.flags & ts.TypeFlags.Object && (result as TS.ObjectType).objectFlags & ts.ObjectFlags.Mapped;
  const [first] = (isMapped ? (result.aliasTypeArguments ?? []) : []) as readonly (TS.Type | undefined)[];
  return (
    first !== undefined &&
    membersOf(first).some((one) => one === parameter || isGeneric(one) || isMappedOver(one, parameter))
  );
}

/** Whether a builder's rows have a forgery's newtype already, so that `narrow<Row>()` says nothing new of it. */
function isNarrowedOnly(
  project: Project,
  call: Invocation,
  result: TS.Type,
  written: TS.Type,
  { path }: Forgery,
): boolean {
  const receiver = ts.isCallExpression(call) ? receiverOf(call) : undefined;
  const builder = receiver && typeAt(project, receiver);
  if (!builder || !isReference(builder) || !isReference(result) || builder.target !== result.target) return false;
  // Its result has the rows in the place where the builder had its own.
  const after = typeArgumentsOf(project, result);
  return typeArgumentsOf(project, builder).some(
    (rows, index) =>
      rows !== after[index] &&
      path.every(isKey) &&
      typesAt(project, rows, path).length > 0 &&
      forgeries(project, rows, written).length === 0,
  );
}

/** Left to its default, a declared `save<T = Form>(): Promise<T>` is as good as one that is not generic. */
function promisedByDefault(project: Project, { call, overload }: GenericCall): Marker[] {
  const { typeParameters = [] } = overload.declaration as TS.SignatureDeclaration;
  return typeParameters.flatMap(({ default: node }, index) => {
    if (!node || functionAt(project, calleeOf(call))) return [];
    // A method's default may be a type argument of its object. Only TypeScript 5 and 6 tell what that comes to.
    const known = (overload.typeParameters?.[index] as Partial<TS.Type> | undefined)?.getDefault?.();
    return [...markersIn(project, known ?? project.checker.getTypeFromTypeNode(node))];
  });
}

/** The brands that a call to a generic function makes out of nothing. */
export function conjuredBy(project: Project, generic: GenericCall): readonly Forgery[] {
  const { call, overload, signature } = generic;
  const unknown = project.checker.getUnknownType();
  const result = signature.getReturnType();
  const parameters = isDeclaration(project, overload, call) ? [] : conjuredParameters(project, generic);
  // The result may be a whole client's API, which is far dearer to look into than the type arguments are.
  const mayAddBrand = parameters.some(({ written }) => !written || mayHoldBrand(project, written));
  if (parameters.length === 0 || (!mayAddBrand && brandedMembers(project, result).length === 0)) return [];
  const given = awaitedOf(project, result);
  // What a driver returns has no type if the driver is not installed, but it is there all the same.
  const isUnseen = given !== result && isErrorType(given);
  if ((!isUnseen && !mayHoldBrand(project, given)) || isGivenItsResult(project, call, result)) return [];
  const isInferred = parameters.every(({ written }) => !written);
  const promised = isInferred ? promisedByDefault(project, generic) : [];
  const isUnpromised = ({ missing }: Forgery): boolean => !missing.every((marker) => promised.includes(marker));
  if (brandedMembers(project, result).length > 0) return everyBrand(project, unknown, result).filter(isUnpromised);
  // What the declaration promises, its bounds included, is its author's doing: `getShape<T extends Shape>()` always
  // returns a shape's id. Only what the type argument adds is conjured here.
  if (isInferred) return forgeries(project, overload.getReturnType(), result).filter(isUnpromised);
  const added = parameters.flatMap(({ parameter, written }) =>
    written
      ? forgeries(project, constraintOf(project, parameter), written).filter(
          (forgery) => !isNarrowedOnly(project, call, result, written, forgery),
        )
      : [],
  );
  const handedOut = markersIn(project, given);
  const paths = new Map(brandsIn(project, given).map(({ brand, path }) => [brand, path]));
  return added.flatMap((forgery) => {
    const path = paths.get(forgery.brand);
    const isOut =
      isUnseen ||
      path !== undefined ||
      (call.kind === ts.SyntaxKind.TaggedTemplateExpression &&
        markersOf(project, forgery.brand).every((marker) => handedOut.has(marker)));
    return isOut
      ? [{ ...forgery, source: unknown, path: path && !path.includes(TYPE_ARGUMENT) ? path : forgery.path }]
      : [];
  });
}
