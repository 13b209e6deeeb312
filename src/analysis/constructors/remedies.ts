import { dirname } from "node:path";
import type TS from "typescript";
import { brandedMembers, carries, isBranded, markersOf, type Marker } from "../brands/markers.js";
import { readableProperties } from "../brands/positions.js";
import { ts } from "../compiler.js";
import { newtypeOf } from "../homes/newtypes.js";
import { callablesOf, callablesPromising, type Callable } from "../homes/outline.js";
import { outputOf } from "../homes/schemas.js";
import { isDependency, memoize, ownFilesOf, type Project } from "../project.js";
import { keyOf, resultsOf, skipAssertions } from "../syntax/expressions.js";
import { isWithin, walk } from "../syntax/nodes.js";
import { isFromPackage, packageOf } from "../syntax/packages.js";
import { resolveAlias, symbolAt } from "../syntax/references.js";
import { isUsualTest, pathFrom } from "../test-files.js";
import { functionAt } from "../tracer/definitions.js";
import {
  awaitedOf,
  isAnyOrUnknown,
  isAssignable,
  isBuiltIn,
  isGeneric,
  isNullish,
  membersOf,
  partsOf,
  primitiveOf,
  propertyType,
  typeArgumentsOf,
  valuesOf,
} from "../types/shapes.js";
import { contentsIn } from "../types/containers.js";
import { isRest, promisedBy } from "../types/signatures.js";
import { uncheckedFactory } from "./libraries.js";
import { asksOnlyType, canThrow, readsInput } from "./refusals.js";
import { verdictOn, verdictOnBody, type Verdict } from "./verdicts.js";

/** From the most direct remedy to the least. The first three are checks. */
const ROLES = ["parses", "decodes", "guards", "casts", "makes"] as const;

/** A project's own way to make a newtype. */
export interface Constructor {
  /** It throws or returns the newtype; returns a result that may hold it; tests for it; or checks nothing. */
  readonly role: (typeof ROLES)[number];
  readonly declaration: Callable;
  readonly symbol: TS.Symbol;
  /** The name that its module exports it by, or else declares it by. */
  readonly name: string;
  readonly isExported: boolean;
  /** The member to call on it, if it is not called itself. */
  readonly method?: string | undefined;
  /** A library's function that takes it, as valibot's `parse` does. */
  readonly through?: { readonly module: string; readonly name: string };
  /** What it takes, if a call needs nothing more. */
  readonly accepts?: TS.Type | undefined;
}

type Way = Pick<Constructor, "role" | "method" | "through" | "accepts">;

export const isCheck = ({ role }: Constructor): boolean => role !== "casts" && role !== "makes";

/** Whether a type is the newtype. What is still generic counts by its bound, as `T extends UserId | OrderId` does. */
function isIt(project: Project, type: TS.Type | undefined, brand: TS.Type): boolean {
  const markers = markersOf(project, brand);
  if (markers.length === 0) return type !== undefined && !isAnyOrUnknown(type) && isAssignable(project, type, brand);
  const members = type ? brandedMembers(project, type) : [];
  const hasItsBrand = (member: TS.Type): boolean =>
    markersOf(project, member).length === markers.length && markers.every((marker) => carries(project, member, marker));
  // One brand may be on several bases, as in `(string | number) & Tag`.
  const isAmong = members.some((member) => primitiveOf(member) === primitiveOf(brand) && hasItsBrand(member));
  return isAmong && ((type !== undefined && membersOf(type).some(isGeneric)) || members.every(hasItsBrand));
}

/** `Result<Email, Error>`, `Option<Email>` or `{ ok: true; value: Email } | { ok: false }`. */
function wraps(project: Project, result: TS.Type, brand: TS.Type): boolean {
  if (valuesOf(project, result).some((member) => isBuiltIn(project, member))) return false;
  const fields = valuesOf(project, result).length > 1 ? ["value", "data", "right", "output", "success"] : [];
  const inner = valuesOf(project, result).flatMap((member) =>
    fields.flatMap((name) => propertyType(project, member, name) ?? []),
  );
  return [...typeArgumentsOf(project, result), ...inner].some((type) => !isGeneric(type) && isIt(project, type, brand));
}

/** Whether a signature makes a newtype from its base, as `(raw: string) => Email` does. */
export function takesBase(project: Project, signature: TS.Signature, brand: TS.Type): boolean {
  if (signature.parameters.length === 0) return false;
  const accepts = signature.getTypeParameterAtPosition(0);
  const base = partsOf(brand).find((part) => primitiveOf(part) ?? isBuiltIn(project, part)) ?? brand;
  if (
    brandedMembers(project, accepts).length > 0 &&
    valuesOf(project, accepts).every((one) => isIt(project, one, brand))
  )
    return false;
  return isGeneric(accepts) || isAssignable(project, base, accepts) || isAssignable(project, brand, accepts);
}

function acceptedBy(project: Project, signature: TS.Signature): TS.Type | undefined {
  const [first, ...others] = signature.parameters;
  const isOptional = (parameter: TS.Symbol): boolean => {
    const { questionToken, initializer } = (parameter.valueDeclaration ?? {}) as Partial<TS.ParameterDeclaration>;
    return isRest(parameter) || (questionToken ?? initializer) !== undefined;
  };
  if (signature.parameters.length === 0 || !others.every(isOptional)) return undefined;
  const accepts = project.checker.getTypeOfSymbol(first);
  return isGeneric(accepts)
    ? (project.checker.getBaseConstraintOfType(accepts) ?? project.checker.getUnknownType())
    : accepts;
}

/** A guard that never looks at its argument checks nothing. */
const looksAtInput = (project: Project, owner: TS.FunctionLikeDeclaration): boolean =>
  owner.body !== undefined &&
  readsInput(project, owner.body, owner) &&
  (resultsOf(owner).returns.length === 0 ||
    !resultsOf(owner).returns.every((value) => skipAssertions(value).kind === ts.SyntaxKind.TrueKeyword));

function wayOfFunction(project: Project, type: TS.Type, named: TS.Node | undefined, brand: TS.Type): Way[] {
  return type.getCallSignatures().flatMap((signature): Way[] => {
    const declared = signature.declaration as TS.FunctionLikeDeclaration | undefined;
    const owner = declared?.body ? declared : named && functionAt(project, named);
    const promised = promisedBy(project, signature);
    if (promised) {
      const isGuard = isIt(project, promised, brand) && takesBase(project, signature, brand);
      return isGuard && (!owner || looksAtInput(project, owner)) ? [{ role: "guards" }] : [];
    }
    const returned = signature.getReturnType();
    const result = awaitedOf(project, returned);
    const isDirect = isIt(project, result, brand);
    // A library's builder wraps a newtype too, as `sql<Id>` does, and has no way to say no.
    const isBuilder = declared !== undefined && isDependency(declared.getSourceFile()) && !result.isUnion();
    if (!isDirect && (isBuilder || !wraps(project, result, brand))) return [];
    const verdict: Verdict = named
      ? verdictOn(project, named)
      : owner
        ? verdictOnBody(project, owner)
        : { kind: "declared" };
    const accepts = takesBase(project, signature, brand) ? acceptedBy(project, signature) : undefined;
    const takesParts =
      !primitiveOf(brand) &&
      signature.parameters.length > 0 &&
      !signature.parameters.some((one) => isIt(project, project.checker.getTypeOfSymbol(one), brand));
    const isTrusted =
      verdict.kind === "declared" && !signature.typeParameters?.some((one) => membersOf(result).includes(one));
    // To take an object of the newtype's own shape is no look-up, however the result is put together.
    const isRecord = !primitiveOf(brand) && !contentsIn(project, brand);
    const takesItsShape =
      isRecord && accepts !== undefined && !isAnyOrUnknown(accepts) && !!owner && canThrow(project, owner);
    const validates = isTrusted || (verdict.kind === "checks" && (verdict.validates || !isDirect || takesItsShape));
    if (validates && (takesBase(project, signature, brand) || (takesParts && isDirect))) {
      const mayFail = !isDirect || result !== returned || membersOf(result).some(isNullish);
      return [{ role: mayFail ? "decodes" : "parses", accepts }];
    }
    if (!isDirect || verdict.kind === "conjures") return [];
    if (verdict.kind === "casts") return takesBase(project, signature, brand) ? [{ role: "casts", accepts }] : [];
    // One that takes only another newtype converts, and is of no help to a raw value.
    const isPart = (part: TS.Type): boolean =>
      primitiveOf(part) !== undefined &&
      (signature.parameters.length > 1 || brandedMembers(project, part).length === 0);
    return takesParts && signature.parameters.map((one) => project.checker.getTypeOfSymbol(one)).every(isPart)
      ? [{ role: "makes" }]
      : [];
  });
}

/** The members by which schemas are usually asked, the most direct first. Any other is found by its signature. */
const USUAL_MEMBERS = ["parse", "assert", "orThrow", "make", "from", "validate"];

function wayOfSchema(project: Project, type: TS.Type, brand: TS.Type): Way {
  const { checker } = project;
  const unknown = checker.getUnknownType();
  if (type.getProperty("~run"))
    return { role: "parses", through: { module: "valibot", name: "parse" }, accepts: unknown };
  const box = type.getProperty("static") && type.getProperty("params")?.declarations?.[0];
  if (isFromPackage(project, box, "@sinclair/typebox"))
    return { role: "parses", through: { module: "@sinclair/typebox/value", name: "Parse" }, accepts: unknown };
  const names = [...USUAL_MEMBERS, ...readableProperties(project, type).map(({ name }) => name)];
  let other: Way | undefined;
  for (const method of [...names.filter((name) => !/unsafe|unchecked/i.test(name)), undefined]) {
    const signature = (method === undefined ? type : propertyType(project, type, method))?.getCallSignatures().at(0);
    if (!signature || signature.parameters.length === 0) continue;
    const accepts = signature.getTypeParameterAtPosition(0);
    if (!isAnyOrUnknown(accepts) && !takesBase(project, signature, brand) && method !== "make") continue;
    const result = signature.getReturnType();
    const isAllItGives = membersOf(result).every((member, _, { length }) => length === 1 || isBranded(project, member));
    if (isIt(project, result, brand) && isAllItGives) return { role: "parses", method, accepts };
    if (isIt(project, promisedBy(project, signature), brand)) other ??= { role: "guards", method };
    else if (wraps(project, result, brand) && other?.role !== "decodes") other = { role: "decodes", method };
  }
  return other ?? { role: "decodes" };
}

function waysOf(project: Project, node: Callable, brand: TS.Type): Way[] {
  const symbol = node.name && ts.isIdentifier(node.name) ? symbolAt(project, node.name) : undefined;
  if (!symbol || !node.name) return [];
  const type = project.checker.getTypeOfSymbol(symbol);
  const initializer = ts.isVariableDeclaration(node) ? node.initializer : undefined;
  const factory = initializer && uncheckedFactory(project, initializer);
  if (factory) {
    const made = factory.members
      ? typeArgumentsOf(project, type).at(0)
      : type.getCallSignatures().at(0)?.getReturnType();
    return isIt(project, made, brand) ? [{ role: "casts", method: factory.members?.[0] }] : [];
  }
  const isSchema =
    ts.isVariableDeclaration(node) && newtypeOf(project, brand).declarations.some((one) => one.node === node);
  const output = outputOf(project, type);
  if (isSchema || output) return isSchema || isIt(project, output, brand) ? [wayOfSchema(project, type, brand)] : [];
  if (type.getCallSignatures().length > 0) return wayOfFunction(project, type, node.name, brand);
  if (primitiveOf(type) ?? isBuiltIn(project, type)) return [];
  const isUnusual = ({ name }: TS.Symbol): number => Number(!USUAL_MEMBERS.includes(name));
  return readableProperties(project, type)
    .toSorted((left, right) => isUnusual(left) - isUnusual(right))
    .flatMap((member) => {
      const { name, initializer: value } = (member.valueDeclaration ?? {}) as Partial<TS.PropertyAssignment>;
      const isMethod = member.valueDeclaration && ts.isMethodDeclaration(member.valueDeclaration);
      const named = isMethod
        ? undefined
        : (value ?? (name && ts.isShorthandPropertyAssignment(name.parent) ? name : undefined));
      return wayOfFunction(project, project.checker.getTypeOfSymbol(member), named, brand).map((way) => ({
        ...way,
        method: member.name,
      }));
    });
}

const exportsOf = memoize((project, file: TS.SourceFile): ReadonlyMap<TS.Symbol, string> => {
  const module = project.checker.getSymbolAtLocation(file);
  const exported = module ? project.checker.getExportsOfModule(module) : [];
  return new Map(
    exported.filter(({ name }) => name !== "default").map((one) => [resolveAlias(project, one), one.name]),
  );
});

function constructorsAt(project: Project, declaration: Callable, brand: TS.Type): Constructor[] {
  // A static method, or a function in a namespace, is reached through what holds it.
  const holder = ts.findAncestor(
    declaration.parent,
    (node) => ts.isClassDeclaration(node) || ts.isModuleDeclaration(node),
  );
  const name = (holder as TS.NamedDeclaration | undefined)?.name ?? declaration.name;
  const symbol = name && symbolAt(project, name);
  if (!symbol) return [];
  const file = declaration.getSourceFile();
  const exported = exportsOf(project, file).get(symbol);
  const isReachable =
    exported !== undefined &&
    (symbol.flags & ts.SymbolFlags.Value) !== 0 &&
    (file.isDeclarationFile ||
      !holder ||
      ts.isClassDeclaration(holder) ||
      (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export) !== 0);
  return waysOf(project, declaration, brand).map((way) => ({
    ...way,
    method: [holder && keyOf(declaration.name), way.method].filter(Boolean).join(".") || undefined,
    declaration,
    symbol,
    name: exported ?? symbol.name,
    isExported: isReachable,
  }));
}

function mentionsAny(root: TS.Node, names: readonly string[]): boolean {
  let found = false;
  walk(
    root,
    (node) => !(found ||= (ts.isIdentifier(node) && names.includes(node.text)) || ts.isTypeParameterDeclaration(node)),
  );
  return found;
}

/** A generic cast such as `tag(text)` makes every label of its helper, and stands beside that helper. */
function helperCasts(project: Project, brand: TS.Type, files: readonly TS.SourceFile[]): Constructor[] {
  return files.flatMap(callablesOf).flatMap((declaration) => {
    const symbol = declaration.name && symbolAt(project, declaration.name);
    const name = symbol && exportsOf(project, declaration.getSourceFile()).get(symbol);
    if (!symbol || name === undefined || !mentionsAny(declaration, [])) return [];
    const [signature] = project.checker.getTypeOfSymbol(symbol).getCallSignatures() as readonly (
      TS.Signature | undefined
    )[];
    const result = signature?.getReturnType();
    const bound = result?.isTypeParameter() ? (project.checker.getBaseConstraintOfType(result) ?? brand) : undefined;
    const isCast =
      bound && isAssignable(project, brand, bound) && verdictOn(project, declaration.name).kind === "casts";
    return isCast ? [{ role: "casts", declaration, symbol, name, isExported: true } as const] : [];
  });
}

const fileOfMarker = ({ property }: Marker): TS.SourceFile[] =>
  property.declarations?.slice(0, 1).map((node) => node.getSourceFile()) ?? [];

/** What a test defines for itself is nobody's remedy. The folders that it shares with the home do not count. */
function isInTest(project: Project, node: TS.Node, home: TS.SourceFile | undefined): boolean {
  const folder = home && !isDependency(home) ? dirname(home.fileName) : packageOf(project, node)?.folder;
  return isUsualTest(pathFrom(folder ?? "/", node.getSourceFile().fileName));
}

/** A module's private function that only narrows a type on the way to a cast is nobody else's check. */
function isLocalConvenience(project: Project, { isExported, declaration }: Constructor): boolean {
  const owner = isExported || !declaration.name ? undefined : functionAt(project, declaration.name);
  return owner !== undefined && asksOnlyType(owner);
}

export interface Constructors {
  /** The best remedy first. */
  readonly all: readonly Constructor[];
  /** Those that lie outside the home, which has no check. They may construct the newtype as the home may. */
  readonly adopted: readonly Constructor[];
}

/** A newtype's constructors: those of its home and, if none of them checks, those anywhere in the project. */
export const constructorsOf = memoize((project, brand: TS.Type): Constructors => {
  const { names, declarations } = newtypeOf(project, brand);
  const homes = [...new Set(declarations.map(({ node }) => node.getSourceFile()))];
  const own = homes
    .flatMap(callablesOf)
    .filter((node) => mentionsAny(node, names))
    .flatMap((node) => constructorsAt(project, node, brand));
  const others = own.some((one) => isCheck(one) && (one.isExported || !isDependency(one.declaration.getSourceFile())))
    ? []
    : ownFilesOf(project)
        .filter((file) => !homes.includes(file))
        .flatMap((file) => [...new Set(names.flatMap((name) => callablesPromising(file, name)))])
        .filter((node) => !isInTest(project, node, homes.at(0)))
        .flatMap((node) => constructorsAt(project, node, brand))
        .filter((one) => !isLocalConvenience(project, one));
  const found = [...own, ...others];
  const helpers =
    found.length > 0
      ? []
      : helperCasts(project, brand, [...new Set([...homes, ...markersOf(project, brand).flatMap(fileOfMarker)])]);
  // A function of the project's is shorter to call than a library's function with a schema.
  const rank = ({ role, isExported, method, through }: Constructor): number =>
    (role === "casts" || role === "makes" ? 200 : 0) +
    (isExported ? 0 : 100) +
    ROLES.indexOf(role) * 10 +
    (through ? 2 : method ? 0 : 1);
  return {
    all: [...found, ...helpers].sort((left, right) => rank(left) - rank(right)),
    adopted: others.filter(isCheck),
  };
});

/** Whether some code is in an adopted check. Its own function is asked first, which spares most code the search. */
export function isInAdoptedCheck(project: Project, node: TS.Node, brand: TS.Type): boolean {
  const owner = callablesOf(node.getSourceFile()).find((callable) => isWithin(node, callable));
  return (
    owner !== undefined &&
    constructorsAt(project, owner, brand).some(isCheck) &&
    constructorsOf(project, brand).adopted.some(({ declaration }) => declaration === owner)
  );
}

/** The schema of the object that a newtype is a field of, if that object's type was inferred from one. */
export function schemaOfWhole(project: Project, whole: TS.Type, field: string): Constructor | undefined {
  const declaration = ts.findAncestor(whole.getProperty(field)?.declarations?.[0], ts.isVariableDeclaration);
  const symbol = declaration && ts.isIdentifier(declaration.name) ? symbolAt(project, declaration.name) : undefined;
  const type = symbol && project.checker.getTypeOfSymbol(symbol);
  const output = type && outputOf(project, type);
  if (!declaration || !symbol || !output || !isAssignable(project, output, whole)) return undefined;
  const exported = exportsOf(project, declaration.getSourceFile()).get(symbol);
  return {
    ...wayOfSchema(project, type, output),
    declaration,
    symbol,
    name: exported ?? symbol.name,
    isExported: exported !== undefined,
  };
}

export function showConstructor({ name, method, through }: Constructor): string {
  if (through) return `${through.name}(${name}, …)`;
  return method ? `${name}.${method}` : name;
}
