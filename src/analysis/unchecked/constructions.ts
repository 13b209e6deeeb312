import type TS from "typescript";
import { brandedMembers, markersOf } from "../brands/markers.js";
import { isService, mayHoldBrand } from "../brands/reach.js";
import { relevantNodes } from "../brands/relevance.js";
import { isColumnType } from "../boundaries/frameworks.js";
import { everyBrand, forgeries, located, type Forgery } from "../compare/forgeries.js";
import { ts } from "../compiler.js";
import { areProven, consultedByArguments } from "../constructors/consulting.js";
import {
  disablesChecks,
  hasConstraints,
  isToldSchema,
  madeByMember,
  mayConstruct,
  ourUnchecked,
  uncheckedFactory,
} from "../constructors/libraries.js";
import { picksOf } from "../constructors/signatures.js";
import { verdictOn, type Verdict } from "../constructors/verdicts.js";
import { arrivals } from "../flows/arrivals.js";
import { isOwnKey } from "../flows/regained.js";
import { markersMentionedBy, outputOf } from "../homes/schemas.js";
import { atEach } from "../places.js";
import { memoize, memoizeForFile, type Project } from "../project.js";
import { dottedName, keyOf, lastName, skipWrappers } from "../syntax/expressions.js";
import { isAccess, nodesOf, walk, type Access, type Call } from "../syntax/nodes.js";
import { isOurs, usesRuntime } from "../syntax/packages.js";
import { declarationAt, symbolAt } from "../syntax/references.js";
import { builtInCall } from "../tracer/built-ins.js";
import type { Value } from "../tracer/sources.js";
import { typesOf } from "../tracer/trace.js";
import { contentsIn } from "../types/containers.js";
import { ITEM } from "../types/paths.js";
import {
  awaitedOf,
  callSignaturesOf,
  isAnyOrUnknown,
  isAssignable,
  isGeneric,
  typeAt,
  valuesOf,
} from "../types/shapes.js";
import { calleeOf, overloadsOf } from "../types/signatures.js";
import { conjuredBy, genericCallAt, type Invocation } from "./conjurers.js";
import { admitsNothingRaw, losesItsType } from "./descriptions.js";

/** A use of something that brands a value without checking it. */
export interface Construction {
  readonly node: TS.Node;
  /** It casts its argument, conjures its result, is a schema that is only told its type, or has its checks turned off. */
  readonly kind: "casts" | "conjures" | "told" | "disabled";
  /** What the code calls the constructor. */
  readonly name: string;
  /** What it makes. It is empty where `assume` is passed on, since that can make anything. */
  readonly forgeries: readonly Forgery[];
  /** The value that a call gives it. */
  readonly argument?: TS.Expression | undefined;
  /** It is made for newtypes, as `toSheet` and `tag` are, and is no cast of anything to anything. */
  readonly isDedicated?: boolean;
}

const callOf = (node: TS.Node): TS.CallExpression | undefined =>
  ts.isCallExpression(node.parent) && node.parent.expression === node ? node.parent : undefined;

const nameOf = (callee: TS.Expression): string => {
  const node = skipWrappers(callee);
  if (ts.isCallExpression(node) || ts.isExpressionWithTypeArguments(node)) return nameOf(node.expression);
  return dottedName(node) ?? lastName(node) ?? "This call";
};

function making(project: Project, base: Omit<Construction, "forgeries">, made: TS.Type | undefined): Construction[] {
  const { argument } = base;
  const source = argument ? typeAt(project, argument) : project.checker.getUnknownType();
  const found = made ? everyBrand(project, source, made) : [];
  return found.length > 0 ? [{ ...base, forgeries: argument ? located(argument, found) : found }] : [];
}

function memberUse(project: Project, node: Access | TS.BindingElement): Construction[] {
  const isRead = isAccess(node);
  const name = isRead
    ? lastName(node)
    : ts.isObjectBindingPattern(node.parent)
      ? keyOf(node.propertyName ?? node.name)
      : undefined;
  if (!mayConstruct(name)) return [];
  const owner = isRead ? node.expression : node.parent;
  const made = madeByMember(
    project,
    typeAt(project, owner),
    isRead ? node.expression : node.parent.parent.initializer,
    name,
  );
  if (!made || (isRead && verdictOn(project, node).kind === "checks")) return [];
  const call = callOf(node);
  const base = { node: call ?? node, kind: "casts", argument: call?.arguments.at(0), isDedicated: true } as const;
  return making(project, { ...base, name: isRead ? nameOf(node) : name }, made);
}

const isAssume = (project: Project, symbol: TS.Symbol | undefined): boolean =>
  symbol?.name === "assume" && isOurs(project, symbol.valueDeclaration);

/** The places that may name `assume` without calling it. */
function assumeCandidates(project: Project, file: TS.SourceFile): TS.Node[] {
  if (!usesRuntime(project)) return [];
  const locals = file.statements.filter(ts.isImportDeclaration).flatMap(({ importClause }) => {
    const bindings = importClause?.namedBindings;
    const specifiers = bindings && ts.isNamedImports(bindings) ? bindings.elements : [];
    return specifiers
      .filter(({ name, propertyName = name }) => propertyName.text === "assume")
      .map(({ name }) => name.text);
  });
  // It can make any newtype, so it matters where none is in sight.
  const { accesses, bindings } = nodesOf(file);
  const found: TS.Node[] = [
    ...accesses.filter((node) => lastName(node) === "assume"),
    ...bindings.filter((node) => keyOf(node.propertyName ?? node.name) === "assume"),
  ];
  if (locals.length > 0)
    walk(file, (node) => {
      if (ts.isIdentifier(node) && locals.includes(node.text) && !ts.isPropertyAccessExpression(node.parent))
        found.push(node);
      return !ts.isImportDeclaration(node) && !ts.isExportDeclaration(node) && !ts.isTypeNode(node);
    });
  return found.filter((node) => !callOf(node));
}

function assumePassedOn(project: Project, node: TS.Node): Construction[] {
  const symbol = ts.isBindingElement(node)
    ? typeAt(project, node.parent).getProperty("assume")
    : symbolAt(project, node);
  return isAssume(project, symbol) ? [{ node, kind: "casts", name: "assume", forgeries: [] }] : [];
}

/** Whether a result is a newtype, or a list or a promise of one. */
const isNewtypeResult = memoize((project, result: TS.Type): boolean =>
  valuesOf(project, awaitedOf(project, result)).some(
    (member) =>
      markersOf(project, member).length > 0 ||
      brandedMembers(project, contentsIn(project, member)?.item ?? member).length > 0,
  ),
);

/** A library's constructor is reported where it is made or taken, so its calls are only in other files. */
function isReportedElsewhere(project: Project, callee: TS.Expression, verdict: Verdict): boolean {
  if (verdict.kind !== "casts" || !verdict.library) return false;
  const node = skipWrappers(callee);
  if (ts.isCallExpression(node) || (isAccess(node) && mayConstruct(lastName(node)))) return true;
  return declarationAt(project, node)?.getSourceFile() === callee.getSourceFile();
}

/** A cast from `unknown` to anything at all is nobody's constructor. */
function isDedicated(project: Project, signature: TS.Signature, index: number): boolean {
  const parameter = signature.parameters.at(index);
  const result = signature.getReturnType();
  return (
    !result.isTypeParameter() ||
    result.getConstraint() !== undefined ||
    (parameter !== undefined && isGeneric(project.checker.getTypeOfSymbol(parameter)))
  );
}

/** What a function that hands its argument back adds to that argument. A brand that it asks for itself is not its doing. */
function addedTo(project: Project, value: Value, accepts: TS.Type, result: TS.Type): readonly Forgery[] {
  const made = awaitedOf(project, result);
  const added = new Set(
    forgeries(project, isAnyOrUnknown(accepts) ? project.checker.getUnknownType() : accepts, made).map(
      ({ brand }) => brand,
    ),
  );
  const found =
    value.path.length === 0
      ? arrivals(project, value.node as TS.Expression, made).flatMap((arrival) => arrival.forgeries)
      : typesOf(project, value).flatMap((type) =>
          forgeries(project, type, made).map((forgery) => ({ ...forgery, value })),
        );
  return found.filter((one) => added.has(one.brand) && !(one.value && isOwnKey(project, one.value, one.missing)));
}

/** `brand<Email>(text)` with no body in sight, where the parameter's type is `Email` with its brand taken off. */
function stripsBrand(project: Project, signature: TS.Signature): boolean {
  const brand = brandedMembers(project, signature.getReturnType()).at(0);
  const accepts = signature.getTypeParameterAtPosition(0);
  return (
    brand !== undefined &&
    !markersOf(project, brand).some((marker) => markersMentionedBy(project, accepts).has(marker)) &&
    isAssignable(project, brand, accepts)
  );
}

function byBody(project: Project, call: Invocation): Construction[] {
  const callee = calleeOf(call);
  const overloads = overloadsOf(project, call);
  const generic = genericCallAt(project, call);
  // A function that is not generic can cast only what it is given, unless the settings say otherwise.
  const mayCast = !ts.isCallExpression(call) || call.arguments.length > 0 || project.overrules.unchecked !== undefined;
  const plain =
    generic || !mayCast
      ? undefined
      : overloads.find((one) => !one.typeParameters && isNewtypeResult(project, one.getReturnType()));
  const isAssumed = overloads.length > 0 && ourUnchecked(project, overloads[0]) !== undefined;
  const signature = generic?.signature ?? plain ?? (isAssumed ? overloads[0] : undefined);
  if (!signature || (generic && !call.typeArguments && !mayHoldBrand(project, signature.getReturnType()))) return [];

  let verdict = verdictOn(project, callee);
  if (verdict.kind === "declared" && generic) {
    const isStripping =
      generic.picks.strips && generic.overload.getReturnType().isTypeParameter() && stripsBrand(project, signature);
    verdict = isStripping ? { kind: "casts", parameter: 0 } : { kind: "conjures" };
  }
  const base = { node: call, name: nameOf(callee) };
  if (verdict.kind === "conjures" && generic) {
    // A template's result may be the rows themselves. Otherwise it describes them.
    const isQuery =
      ts.isTaggedTemplateExpression(call) &&
      isService(project, signature.getReturnType()) &&
      awaitedOf(project, signature.getReturnType()) === signature.getReturnType();
    const found = conjuredBy(project, generic)
      .filter(({ missing }) => !isQuery || !losesItsType(project, call, missing))
      .map((forgery) => ({ ...forgery, value: { node: call, path: [] } }));
    return found.length > 0 ? [{ ...base, kind: "conjures", forgeries: found }] : [];
  }
  if (verdict.kind !== "casts" || isReportedElsewhere(project, callee, verdict) || !ts.isCallExpression(call))
    return [];
  const argument = call.arguments.at(verdict.parameter);
  const own = {
    ...base,
    kind: "casts",
    argument,
    isDedicated: !verdict.isOverruled && isDedicated(project, generic?.overload ?? signature, verdict.parameter),
  } as const;
  if (verdict.library ?? (verdict.isOverruled && !argument)) return making(project, own, typeAt(project, call));
  if (!argument) return [];
  const found = addedTo(
    project,
    { node: argument, path: [] },
    signature.getTypeParameterAtPosition(verdict.parameter),
    signature.getReturnType(),
  );
  return found.length > 0 ? [{ ...own, forgeries: found }] : [];
}

const takesCallback = memoize((project, signature: TS.Signature): boolean =>
  signature.parameters.some((parameter) =>
    valuesOf(project, project.checker.getTypeOfSymbol(parameter)).some(
      (type) => callSignaturesOf(project, contentsIn(project, type)?.item ?? type).length > 0,
    ),
  ),
);

/** `texts.map(asId)` */
function passedOn(project: Project, call: Call, given: TS.Expression): Construction[] {
  const node = skipWrappers(given);
  if (!ts.isIdentifier(node) && !isAccess(node) && !ts.isExpressionWithTypeArguments(node)) return [];
  const [signature] = callSignaturesOf(project, typeAt(project, node)) as readonly (TS.Signature | undefined)[];
  if (
    !signature ||
    !(signature.typeParameters ? picksOf(project, signature) : isNewtypeResult(project, signature.getReturnType()))
  )
    return [];
  const verdict = verdictOn(project, node);
  if (
    verdict.kind !== "casts" ||
    isReportedElsewhere(project, node, verdict) ||
    ourUnchecked(project, signature) === "assume"
  )
    return [];
  const builtIn = builtInCall(project, call);
  const subject = builtIn?.visits ? builtIn.subject : undefined;
  // A generic cast becomes what the call around it is taken for.
  const mapped = subject && awaitedOf(project, typeAt(project, call));
  const made = signature.typeParameters
    ? mapped && (contentsIn(project, mapped)?.item ?? mapped)
    : signature.getReturnType();
  const base = { node: given, kind: "casts", name: nameOf(node), isDedicated: !verdict.isOverruled } as const;
  // A function that asks for the brand which it hands back adds none.
  const asksForIt =
    !signature.typeParameters &&
    forgeries(
      project,
      signature.getTypeParameterAtPosition(verdict.parameter),
      awaitedOf(project, signature.getReturnType()),
    ).length === 0;
  if (asksForIt && !verdict.isOverruled) return [];
  if (!subject || !made || verdict.library) return making(project, base, made);
  const value: Value = { node: subject, path: builtIn?.gives === "callbackResult" ? [] : [ITEM] };
  const found = addedTo(
    project,
    value,
    signature.typeParameters ? project.checker.getUnknownType() : signature.getTypeParameterAtPosition(0),
    made,
  );
  return found.length > 0 ? [{ ...base, forgeries: found }] : [];
}

/** `z.custom<Email>(test)` checks an Email only if `test` consults it. */
function toldSchema(project: Project, call: TS.CallExpression): Construction[] {
  const told = call.typeArguments?.[0]
    ? project.checker.getTypeFromTypeNode(call.typeArguments[0])
    : outputOf(project, typeAt(project, call));
  const consulted = consultedByArguments(project, call.arguments);
  return making(project, { node: call, kind: "told", name: nameOf(call.expression) }, told).flatMap((construction) => {
    const found = construction.forgeries.filter(
      ({ missing }) => !areProven(project, missing, consulted) && !admitsNothingRaw(project, call, missing),
    );
    return found.length > 0 ? [{ ...construction, forgeries: found }] : [];
  });
}

/** A call that is given nothing, and whose result nobody keeps. */
const isIdle = (call: TS.CallExpression): boolean =>
  call.arguments.length === 0 && !call.typeArguments && ts.isExpressionStatement(call.parent);

function callUses(project: Project, call: Call): Construction[] {
  const name = (): string => nameOf(call.expression);
  const resultOf = (type: TS.Type): TS.Type => callSignaturesOf(project, type).at(0)?.getReturnType() ?? type;
  if (disablesChecks(project, call))
    return making(project, { node: call, kind: "disabled", name: name() }, resultOf(typeAt(project, call)));
  if (!ts.isCallExpression(call) || isIdle(call)) return [];
  const overloads = overloadsOf(project, call);
  if (overloads.some(({ typeParameters }) => typeParameters)) {
    if (isColumnType(project, call)) return [];
    if (isToldSchema(project, call)) return hasConstraints(project, call) ? [] : toldSchema(project, call);
    const factory = uncheckedFactory(project, call);
    if (factory)
      return factory.members
        ? []
        : making(project, { node: call, kind: "casts", name: name() }, resultOf(typeAt(project, call)));
  }
  const callbacks = overloads.some((overload) => takesCallback(project, overload)) ? call.arguments : [];
  return [...byBody(project, call), ...callbacks.flatMap((argument) => passedOn(project, call, argument))];
}

export const uncheckedConstructions = memoizeForFile((project, file: TS.SourceFile): readonly Construction[] => {
  const { accesses, bindings, calls, templates } = relevantNodes(project, file);
  return [
    ...atEach(project, [...accesses.filter((node) => mayConstruct(lastName(node))), ...bindings], memberUse),
    ...atEach(project, assumeCandidates(project, file), assumePassedOn),
    ...atEach(project, calls, callUses),
    ...atEach(project, templates, byBody),
  ];
});
