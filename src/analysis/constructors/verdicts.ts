import type TS from "typescript";
import { brandedMembers, mentionsTypeParameter } from "../brands/markers.js";
import { mayHoldBrand } from "../brands/reach.js";
import { nested } from "../budget.js";
import { ts } from "../compiler.js";
import { isEntrance } from "../origins/entrances.js";
import { memoize, type Project } from "../project.js";
import {
  endsInName,
  isConstAssertion,
  lastName,
  literalKey,
  namesOf,
  parametersOf,
  resultsOf,
} from "../syntax/expressions.js";
import { isAccess, isAssertion } from "../syntax/nodes.js";
import { symbolAt } from "../syntax/references.js";
import { builtInCall } from "../tracer/built-ins.js";
import { aliasesOfFunction, functionAt } from "../tracer/definitions.js";
import { either, from, LINKS, type Link, type Sources } from "../tracer/sources.js";
import { ALIASES, findBefore, trace, typeOfNode, type End, type Spot } from "../tracer/trace.js";
import { contentsIn } from "../types/containers.js";
import { isSamePath, ITEM, type Key } from "../types/paths.js";
import {
  awaitedOf,
  callSignaturesOf,
  isAny,
  isAnyOrUnknown,
  isErrorType,
  isNever,
  primitiveOf,
  typeAt,
  valuesOf,
} from "../types/shapes.js";
import { madeByMember, mayConstruct, ourUnchecked, uncheckedFactory } from "./libraries.js";
import { bodyOf, canThrow, usesSchema } from "./refusals.js";
import { picksOf } from "./signatures.js";
import { builtFunction } from "./sources.js";

/** What a function that returns a newtype does. Its name has no say. */
export type Verdict =
  /** It can refuse its input. If `validates`, what it returns is that input, and not something that it looked up. */
  | { readonly kind: "checks"; readonly validates: boolean }
  /** It builds the value, from parts or from nothing. */
  | { readonly kind: "makes" }
  /** It hands an argument back under a brand. `library` is where a library's function was made or taken. */
  | { readonly kind: "casts"; readonly parameter: number; readonly library?: TS.Node; readonly isOverruled?: true }
  /** It returns a type that its caller picks, for data that it knows nothing about. */
  | { readonly kind: "conjures" }
  /** Its body is not in sight. */
  | { readonly kind: "declared" };

/** The verdicts of one question. A function that is met again while it is judged adds nothing. */
type Judged = Map<TS.Node, Verdict>;

const MAKES: Verdict = { kind: "makes" };

function overruled(project: Project, aliases: readonly TS.Node[]): Verdict | undefined {
  const { trusted = [], unchecked = [] } = project.overrules;
  if (trusted.length + unchecked.length === 0) return undefined;
  const spellings = aliases
    .filter((node) => ts.isIdentifier(node) || isAccess(node))
    .flatMap((node) => [namesOf(node) ?? [lastName(node) ?? ""], [symbolAt(project, node)?.name ?? ""]]);
  const isAmong = (list: readonly string[]): boolean =>
    list.some((name) => spellings.some((names) => endsInName(names, name)));
  if (isAmong(unchecked)) return { kind: "casts", parameter: 0, isOverruled: true };
  return isAmong(trusted) ? { kind: "checks", validates: true } : undefined;
}

function libraryVerdict(
  project: Project,
  aliases: readonly TS.Node[],
  signature: TS.Signature | undefined,
): Verdict | undefined {
  const ours = signature && ourUnchecked(project, signature);
  const library = aliases.find((node) => {
    if (ts.isCallExpression(node)) {
      const factory = uncheckedFactory(project, node);
      return factory !== undefined && !factory.members;
    }
    const name = isAccess(node) ? lastName(node) : undefined;
    return (
      isAccess(node) &&
      mayConstruct(name) &&
      madeByMember(project, typeAt(project, node.expression), node.expression, name)
    );
  });
  if (ours) return { kind: "casts", parameter: ours === "assume" ? 1 : 0, library: library ?? aliases.at(-1) };
  return library && { kind: "casts", parameter: 0, library };
}

function judge(project: Project, callee: TS.Node, judged?: Judged): Verdict {
  const aliases = aliasesOfFunction(project, callee);
  const owner = functionAt(project, callee);
  const signature = owner ? undefined : callSignaturesOf(project, typeOfNode(project, callee)).at(0);
  const known = overruled(project, aliases) ?? (owner ? undefined : libraryVerdict(project, aliases, signature));
  if (known) return known;
  if (owner) return judged ? judgeOnce(project, owner, judged) : verdictOnBody(project, owner);
  const built = signature?.declaration && builtFunction(project, signature.declaration);
  return built ? verdictOnBody(built.project, built.owner) : { kind: "declared" };
}

function judgeOnce(project: Project, owner: TS.FunctionLikeDeclaration, judged: Judged): Verdict {
  if (!judged.has(owner)) {
    judged.set(owner, MAKES);
    judged.set(
      owner,
      nested(() => judgeBody(project, owner, judged)),
    );
  }
  return judged.get(owner) ?? MAKES;
}

/** What a function's returns were traced back to. */
interface Returned {
  readonly ends: readonly End[];
  /** The spots at which a function that conjures, or outside data, is met. */
  readonly conjured: readonly Spot[];
  /** Some function that it returns the result of has checked it, or casts it. */
  readonly via: ReadonlySet<Verdict["kind"]>;
}

function traceReturns(
  project: Project,
  owner: TS.FunctionLikeDeclaration,
  path: readonly Key[],
  links: readonly Link[],
  judged: Judged,
): Returned {
  const conjured: Spot[] = [];
  const via = new Set<Verdict["kind"]>();
  const conjure = (spot: Spot): "stop" => {
    conjured.push(spot);
    return "stop";
  };
  const returns = (inner: TS.FunctionLikeDeclaration, at: readonly Key[]): Sources =>
    either(resultsOf(inner).returns.map((value) => from("same", value, at)));
  const visit = (spot: Spot): Sources | "stop" | undefined => {
    const { node } = spot;
    if (node === owner) return returns(owner, path);
    if (owner.typeParameters && isEntrance(project, spot)) return conjure(spot);
    // A curried function's result is that of the function it returns.
    if (owner.typeParameters && ts.isArrowFunction(node) && spot.link === "same") return returns(node, []);
    const builtIn = builtInCall(project, node);
    // `filter` and `find` refuse what fails their callback.
    if (builtIn?.visits?.length === 1 && (builtIn.gives === "items" || builtIn.gives === "item")) via.add("checks");
    if (!ts.isCallExpression(node) || builtIn) return undefined;
    const verdict = judge(project, node.expression, judged);
    const signature = callSignaturesOf(project, typeAt(project, node.expression)).at(0);
    const picks = verdict.kind === "declared" && signature ? picksOf(project, signature) : undefined;
    if (verdict.kind === "conjures" || (picks && picks.free.length > picks.fixed.length)) return conjure(spot);
    const isCheck =
      verdict.kind === "declared"
        ? usesSchema(project, node) || brandedMembers(project, awaitedOf(project, typeAt(project, node))).length > 0
        : verdict.kind === "checks" && verdict.validates;
    if (verdict.kind !== "casts" && !isCheck) return undefined;
    via.add(verdict.kind === "casts" ? "casts" : "checks");
    const given =
      verdict.kind === "casts"
        ? node.arguments.slice(verdict.parameter, verdict.parameter + 1)
        : node.arguments.slice(-1);
    return { nature: "unknown", sources: given.map((argument) => from("same", argument, spot.path)) };
  };
  const { ends } = trace(project, { node: owner, path }, { links, visit });
  return { ends: ends.filter(({ node }) => node !== owner), conjured, via };
}

/** Whether a value is given a type that the function's caller picks, with nothing to show for it. */
function isAsserted(project: Project, spot: Spot, via: Returned["via"]): boolean {
  const hides = ({ node }: Spot): boolean => {
    if (!isAssertion(node) || isConstAssertion(node)) return false;
    const type = typeAt(project, node);
    return isAnyOrUnknown(type) || isNever(type) || mentionsTypeParameter(project, type);
  };
  const isUntyped = ({ node, path }: Spot): boolean =>
    path.length === 0 && !ts.isFunctionLike(node) && isAny(awaitedOf(project, typeOfNode(project, node)));
  return (
    via.has("casts") ||
    isUntyped(spot) ||
    findBefore(spot, (earlier) => hides(earlier) || isUntyped(earlier)) !== undefined
  );
}

const indexOf = (owner: TS.FunctionLikeDeclaration, { node }: Spot): number =>
  parametersOf(owner).indexOf(node as TS.ParameterDeclaration);

/** A cast to a type parameter that promises no brand cannot be judged where it is written. Its calls answer for it. */
function judgeOpen(project: Project, owner: TS.FunctionLikeDeclaration, judged: Judged): Verdict {
  const { ends, conjured, via } = traceReturns(
    project,
    owner,
    [],
    LINKS.filter((link) => link !== "from"),
    judged,
  );
  const takesType = ({ node }: Spot): boolean => mentionsTypeParameter(project, typeOfNode(project, node));
  if (conjured.some((spot) => isAsserted(project, spot, via) || takesType(spot))) return { kind: "conjures" };
  if (via.has("checks")) return { kind: "checks", validates: false };
  const asserted = ends.filter(
    (end) => end.nature !== "nothing" && end.nature !== "constant" && isAsserted(project, end, via),
  );
  const isData = (end: End): boolean =>
    end.nature === "unknown" &&
    !isErrorType(typeOfNode(project, end.node)) &&
    !(end.path.length === 0 && valuesOf(project, typeOfNode(project, end.node)).every(primitiveOf));
  if (asserted.some(isData)) return { kind: "conjures" };
  const handed = asserted.find((end) => indexOf(owner, end) >= 0);
  if (!handed) return MAKES;
  // To test a value says nothing of a type that could be anything.
  const isBounded = owner.typeParameters?.every(({ constraint }) => constraint);
  return isBounded && canThrow(project, owner)
    ? { kind: "checks", validates: false }
    : { kind: "casts", parameter: indexOf(owner, handed) };
}

function judgeBody(project: Project, owner: TS.FunctionLikeDeclaration, judged: Judged): Verdict {
  const result = awaitedOf(
    project,
    project.checker.getSignatureFromDeclaration(owner)?.getReturnType() ?? project.checker.getAnyType(),
  );
  const isOpen =
    owner.typeParameters && !mayHoldBrand(project, result) && !isErrorType(result) && !hasUnseenBound(project, owner);
  if (isOpen) return judgeOpen(project, owner, judged);
  const isList = brandedMembers(project, result).length === 0 && contentsIn(project, result)?.kind === "list";
  const path: readonly Key[] = isList ? [ITEM] : [];
  const { ends, conjured, via } = traceReturns(project, owner, path, ALIASES, judged);
  if (conjured.length > 0 && owner.typeParameters) return { kind: "conjures" };

  const isHandedBack = (end: End): boolean => indexOf(owner, end) >= 0 && isSamePath(end.path, path);
  const values = ends.filter(({ nature }) => nature !== "nothing");
  const last = owner.body && ts.isBlock(owner.body) ? owner.body.statements.at(-1) : undefined;
  const mayGiveOther =
    !ends.every(isHandedBack) || (last !== undefined && ts.isIfStatement(last) && !last.elseStatement);
  const givesInput =
    values.some(isHandedBack) || values.length < ends.length || brandedMembers(project, result).length === 0;
  if (via.has("checks") || canThrow(project, owner) || (bodyOf(project, owner).tests && mayGiveOther && givesInput))
    return { kind: "checks", validates: isMadeOfInput(project, owner, path, judged) };
  const [first] = values as readonly (End | undefined)[];
  if (first && values.every(isHandedBack)) return { kind: "casts", parameter: indexOf(owner, first) };
  const isUntyped = (end: End): boolean =>
    end.nature === "unknown" &&
    isAnyOrUnknown(awaitedOf(project, typeOfNode(project, end.node))) &&
    !isErrorType(typeOfNode(project, end.node));
  return owner.typeParameters && values.some(isUntyped) ? { kind: "conjures" } : MAKES;
}

/** In a built package's source, a bound that comes from a library has no type. It may well be a union of newtypes. */
const hasUnseenBound = (project: Project, { typeParameters }: TS.FunctionLikeDeclaration): boolean =>
  typeParameters?.some(({ constraint }) => constraint && isAnyOrUnknown(typeAt(project, constraint))) ?? false;

/** Whether all that a function returns follows from its own parameters, as a check's result does and a look-up's does not. */
function isMadeOfInput(
  project: Project,
  owner: TS.FunctionLikeDeclaration,
  path: readonly Key[],
  judged: Judged,
): boolean {
  const { ends } = traceReturns(
    project,
    owner,
    path,
    LINKS.filter((link) => link !== "from"),
    judged,
  );
  const isInput = (end: End): boolean =>
    indexOf(owner, end) >= 0 && (end.link !== "same" || isSamePath(end.path, path));
  const isWrapper = ({ node }: End): boolean =>
    (ts.isCallExpression(node) || ts.isNewExpression(node)) && !mayHoldBrand(project, typeAt(project, node));
  // What takes an id out of a URL would refuse the id itself. Pieces that are joined again are still the input.
  const cuts = ({ node, link }: Spot): boolean => {
    const call = ALIASES.includes(link) ? builtInCall(project, node) : undefined;
    return call?.cuts === true && call.args.length > 0 && literalKey(call.args[0]) !== "0";
  };
  return (
    ends.some((end) => isInput(end) && !findBefore(end, cuts)) &&
    ends.every((end) => isInput(end) || (end.nature !== "unknown" && end.nature !== "parameter") || isWrapper(end))
  );
}

export const verdictOnBody = memoize((project, owner: TS.FunctionLikeDeclaration): Verdict =>
  judgeOnce(project, owner, new Map()),
);

/** What the function that an expression names does. That holds through wrappers, aliases, objects and built packages. */
export const verdictOn = (project: Project, callee: TS.Node): Verdict => judge(project, callee);
