import type TS from "typescript";
import { brandedMembers, markersOf } from "../brands/markers.js";
import { isService, markersIn, mayHoldBrand } from "../brands/reach.js";
import { relevantNodes } from "../brands/relevance.js";
import type { GaveUp } from "../budget.js";
import { tagsOf } from "../compare/candidates.js";
import { forgeries, type Forgery } from "../compare/forgeries.js";
import { ts } from "../compiler.js";
import { areProven, consultedIn } from "../constructors/consulting.js";
import { originOf } from "../origins/origins.js";
import { atPlace } from "../places.js";
import { memoize, memoizeForFile, ownFilesOf, type Project } from "../project.js";
import { annotationOf, keyOf, lastName } from "../syntax/expressions.js";
import { append, nodesOf, walk, type Call } from "../syntax/nodes.js";
import { symbolAt } from "../syntax/references.js";
import { indexByWord } from "../syntax/words.js";
import { functionAt } from "../tracer/definitions.js";
import type { Value } from "../tracer/sources.js";
import { contentsIn } from "../types/containers.js";
import { isField, type Path } from "../types/paths.js";
import {
  isAnyOrUnknown,
  isAssignable,
  isGeneric,
  isOptional,
  propertiesOf,
  typeAt,
  valuesOf,
} from "../types/shapes.js";

/** A signature that promises a brand which its function does not prove. */
export interface UnprovenSignature {
  readonly node: TS.Node;
  readonly kind: "predicate" | "overload";
  readonly forgeries: readonly Forgery[];
}

function implementationOf(project: Project, node: TS.FunctionLikeDeclaration): TS.FunctionLikeDeclaration | undefined {
  if (node.body) return node;
  const siblings = (node.name && symbolAt(project, node.name)?.declarations) ?? [];
  return (siblings as TS.FunctionLikeDeclaration[]).find(({ body }) => body);
}

/** `x is A` on an `A | B` picks a member of a union, by whatever tells them apart. It makes no brand. */
function picksMember(project: Project, given: TS.Type, promised: TS.Type): boolean {
  const members = valuesOf(project, given);
  const wanted = valuesOf(project, promised);
  if (members.length < 2 || members.some(isAnyOrUnknown)) return false;
  const isPlainBase = (member: TS.Type): boolean =>
    !mayHoldBrand(project, member) && wanted.some((one) => isAssignable(project, one, member));
  return !members.some(isPlainBase) && wanted.every((one) => members.includes(one));
}

/**
 * An object that says what it is, by a tag or by its methods, was made by typed code. A guard that asks only that takes
 * the object's word for its fields. One that looks at a branded field is checking data.
 */
function isTagged(project: Project, type: TS.Type): boolean {
  const hasTag = (member: TS.Type): boolean =>
    [...tagsOf(project, member)].some(([name, values]) => {
      const isFlag = values.includes("true") && values.includes("false");
      return !isFlag && !isOptional(propertiesOf(project, member).get(name) as TS.Symbol);
    });
  return valuesOf(project, type).every(
    (member) => !contentsIn(project, member) && (hasTag(member) || isService(project, member)),
  );
}

function mentionsField(owner: TS.FunctionLikeDeclaration, path: Path): boolean {
  const field = path.findLast(isField);
  let mentioned = false;
  walk(owner.body ?? owner, (node) => void (mentioned ||= field !== undefined && keyOf(node) === field));
  return mentioned;
}

const callsNamed = indexByWord((file) => {
  const calls = new Map<string | undefined, Call[]>();
  for (const call of nodesOf(file).calls) append(calls, lastName(call.expression), call);
  return calls;
});

/** The outside data that some call in the project gives to a guard. No typed code made that. */
function outsideDataGiven(
  project: Project,
  guard: TS.FunctionLikeDeclaration,
  index: number,
  { source, brand }: Forgery,
): Value | undefined {
  const name = keyOf(guard.name ?? (guard.parent as TS.NamedDeclaration).name);
  if (name === undefined) return undefined;
  return ownFilesOf(project)
    .flatMap((file) => callsNamed(file, name))
    .flatMap((call) => (functionAt(project, call.expression) === guard ? (call.arguments?.at(index) ?? []) : []))
    .map((node): Value => ({ node, path: [] }))
    .find((value) => originOf(project, value, source, brand).kind === "outside");
}

/** Whether the code at a node may add a brand unchecked. */
type Excuse = (forgery: Forgery, node: TS.Node) => boolean;

function unprovenPredicate(
  project: Project,
  node: TS.FunctionLikeDeclaration,
  written: TS.TypePredicateNode,
  isExcused: Excuse,
): readonly Forgery[] {
  const { checker } = project;
  const promised = written.type && checker.getTypeFromTypeNode(written.type);
  const parameter = node.parameters.find(
    ({ name }) =>
      ts.isIdentifier(name) && ts.isIdentifier(written.parameterName) && name.text === written.parameterName.text,
  );
  if (!promised || !parameter || !mayHoldBrand(project, promised)) return [];
  const given = typeAt(project, parameter);
  const found = picksMember(project, given, promised) ? [] : forgeries(project, given, promised);
  const implementation = found.every((one) => isExcused(one, written)) ? undefined : implementationOf(project, node);
  if (!implementation) return [];
  const consulted = consultedIn(
    project,
    implementation,
    found.flatMap(({ missing }) => missing),
  );
  const unproven = found.filter(({ missing }) => !areProven(project, missing, consulted));
  // Only a guard that takes anything can be given outside data.
  const mayGetData =
    unproven.length > 0 &&
    valuesOf(project, given).some((one) => !mayHoldBrand(project, one) && !isService(project, one));
  const value = mayGetData
    ? outsideDataGiven(project, implementation, node.parameters.indexOf(parameter), unproven[0])
    : undefined;
  if (value) return unproven.map((forgery) => ({ ...forgery, value }));
  return unproven.filter(
    ({ path }) => path.length === 0 || !isTagged(project, promised) || mentionsField(implementation, path),
  );
}

/** `function f(x: string): Email; function f(x: string) { return x; }` is an assertion that the compiler lets pass. */
function unprovenOverload(
  project: Project,
  node: TS.FunctionLikeDeclaration,
  written: TS.TypeNode,
): readonly Forgery[] {
  const { checker } = project;
  const promised = checker.getTypeFromTypeNode(written);
  const brand = isGeneric(promised) ? undefined : brandedMembers(project, promised).at(0);
  const implementation = brand && implementationOf(project, node);
  const returned = implementation && checker.getSignatureFromDeclaration(implementation)?.getReturnType();
  if (
    !returned ||
    valuesOf(project, returned).some((member) => isAnyOrUnknown(member) || markersOf(project, member).length > 0)
  )
    return [];
  const at = [
    ...node.parameters.flatMap((parameter) => [...markersIn(project, typeAt(project, parameter))]),
    ...consultedIn(project, implementation),
  ];
  return forgeries(project, returned, promised).filter(
    ({ missing }) => !missing.every((marker) => at.includes(marker)),
  );
}

function inspect(
  project: Project,
  node: TS.TypeNode,
  owner: TS.FunctionLikeDeclaration,
  isExcused: Excuse,
): UnprovenSignature[] {
  const isPredicate = ts.isTypePredicateNode(node);
  const found = isPredicate
    ? unprovenPredicate(project, owner, node, isExcused)
    : unprovenOverload(project, owner, node);
  return found.length > 0 ? [{ node, kind: isPredicate ? "predicate" : "overload", forgeries: found }] : [];
}

const unprovenUnless = memoizeForFile((_project, isExcused: Excuse) => {
  const table = new Map<TS.SourceFile, readonly UnprovenSignature[] | GaveUp>();
  return memoize(
    (project, file: TS.SourceFile): readonly UnprovenSignature[] =>
      relevantNodes(project, file).functions.flatMap((owner) => {
        const node = annotationOf(owner);
        return node && (ts.isTypePredicateNode(node) || !owner.body)
          ? atPlace(project, node, () => inspect(project, node, owner, isExcused))
          : [];
      }),
    () => table,
  );
});

const NO_EXCUSE: Excuse = () => false;

/** The signatures in a file that promise a brand unproven. The body of a guard that is excused anyway is not read. */
export const unprovenSignatures = (
  project: Project,
  file: TS.SourceFile,
  isExcused = NO_EXCUSE,
): readonly UnprovenSignature[] => unprovenUnless(project, isExcused)(project, file);
