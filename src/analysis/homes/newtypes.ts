import type TS from "typescript";
import { markersOf, type Marker } from "../brands/markers.js";
import { ts } from "../compiler.js";
import { isDependency, memoize, type Project } from "../project.js";
import { nodesOf, walk } from "../syntax/nodes.js";
import { symbolAt } from "../syntax/references.js";
import { shorten, showType, typeArgumentsOf, typeAt } from "../types/shapes.js";
import {
  declarationsIn,
  declaredBy,
  isBareMarker,
  isFamily,
  schemaBehind,
  type NewtypeDeclaration,
} from "./declarations.js";
import { addsInPassing, declarationsOfMarker, inferredDeclarations, isDeclarable, sameMarkers } from "./search.js";

/** What is known about the newtype that a branded type is. */
export interface Newtype {
  /** As its author writes it. */
  readonly name: string;
  /** Every name that settings may use for it. */
  readonly names: readonly string[];
  /** Its declarations in the project, or else in a dependency. For `Id<"boats">`, that of `Id` if it has none. */
  readonly declarations: readonly NewtypeDeclaration[];
}

const symbolOf = (brand: TS.Type): TS.Symbol | undefined => brand.aliasSymbol ?? brand.getSymbol();

const declarationsOfSymbol = (project: Project, symbol: TS.Symbol | undefined): NewtypeDeclaration[] =>
  (symbol?.declarations ?? []).filter(isDeclarable).flatMap((node) => declaredBy(project, node));

/** The generic newtype that a type is an instance of. An alias of an alias, as Convex has, leads to the one beneath. */
function familyOf(project: Project, brand: TS.Type): TS.Symbol | undefined {
  const written = markersOf(project, brand).map(
    ({ property }) => ts.findAncestor(property.declarations?.[0], isDeclarable)?.name,
  );
  return [symbolOf(brand), ...written.map((name) => name && symbolAt(project, name))].find(
    (symbol) => symbol && symbol.flags & ts.SymbolFlags.Type && isFamily(project, symbol),
  );
}

/** A name for a newtype that has no declaration to take one from. */
function plainName(project: Project, brand: TS.Type): string {
  const markers = markersOf(project, brand);
  const label = markers.findLast(({ labels }) => labels.length > 0)?.labels.at(-1);
  if (label !== undefined) return /^[\w$ ./:@-]+$/.test(label) ? label : JSON.stringify(label);
  const helper = brand.aliasSymbol?.name;
  const tag = markers[0].generic ? undefined : symbolOf(markers[0].type)?.name;
  if (helper) return tag && !tag.startsWith("__") ? `${helper}<${tag}>` : helper;
  const name = brand.getSymbol()?.name;
  return name && !name.startsWith("__") ? name : `\`${showType(project, brand)}\``;
}

function instanceName(project: Project, brand: TS.Type, family: TS.Symbol): string {
  const args =
    symbolOf(brand) === family ? typeArgumentsOf(project, brand) : markersOf(project, brand).map(({ type }) => type);
  return shorten(`${family.name}<${args.map((type) => project.checker.typeToString(type)).join(", ")}>`);
}

/** A second schema that only spells the name of a newtype, which another module both defines and names. */
function isOutranked(declaration: NewtypeDeclaration, all: readonly NewtypeDeclaration[]): boolean {
  const isNamedInItsFile = ({ node }: NewtypeDeclaration): boolean =>
    all.some((other) => !other.isSchema && other.node.getSourceFile() === node.getSourceFile());
  return (
    declaration.isSchema && !isNamedInItsFile(declaration) && all.some((one) => one.isSchema && isNamedInItsFile(one))
  );
}

function ownDeclarations(project: Project, brand: TS.Type): NewtypeDeclaration[] {
  const isIt = (declaration: NewtypeDeclaration): boolean => sameMarkers(project, declaration.brand, brand);
  let found = [
    ...declarationsOfSymbol(project, symbolOf(brand)),
    ...markersOf(project, brand).flatMap((marker) => declarationsOfMarker(project, marker)),
  ].filter(isIt);
  if (found.length === 0 && !familyOf(project, brand)) found = inferredDeclarations(project, brand);
  const schemas = found.flatMap((one) => (one.isSchema ? [] : (schemaBehind(project, one.node) ?? []))).filter(isIt);
  const all = [...new Set([...found, ...schemas])];
  const rank = (declaration: NewtypeDeclaration): number =>
    (declaration.isSchema ? 2 : 0) +
    (isBareMarker(project, declaration.brand) && !isBareMarker(project, brand) ? 4 : 0) +
    (declaration.brand === brand ? 0 : 1);
  return all.filter((one) => !isOutranked(one, all)).sort((left, right) => rank(left) - rank(right));
}

export const newtypeOf = memoize((project, brand: TS.Type): Newtype => {
  const own = ownDeclarations(project, brand);
  const family = familyOf(project, brand);
  const declared = own.map(({ name }) => name);
  const alias = brand.aliasSymbol?.name;
  const labels = markersOf(project, brand).at(-1)?.labels ?? [];
  const plain = alias && !brand.aliasTypeArguments ? alias : plainName(project, brand);
  const instance = family && instanceName(project, brand, family);
  // `EmailSchema` is a poor name for the type that it makes.
  const first = own.at(0);
  // Nor does a dependency's own alias for an instance say more than the `Id<"boats">` that the project wrote.
  const isPoor =
    first &&
    (first.isSchema ? labels.length > 0 : instance && alias !== first.name && isDependency(first.node.getSourceFile()));
  const best = isPoor ? undefined : first?.name;
  // An optional marker tells `Id<"boats">` from `Id<"cars">` for the compiler, though both have one brand.
  const { aliasTypeArguments: args = [] } = brand;
  const isFlavoured = alias === best && args.length > 0 && args.every((argument) => argument.isStringLiteral());
  const flavour = isFlavoured && brand.aliasSymbol ? instanceName(project, brand, brand.aliasSymbol) : undefined;
  const name = flavour ?? best ?? (plain === alias ? alias : (instance ?? plain));
  const names = [name, ...declared, ...labels, alias, ...(best ? [] : [plain]), instance, family?.name];
  return {
    name,
    names: [...new Set(names.flatMap((one) => one ?? []))],
    declarations: own.length > 0 ? own : declarationsOfSymbol(project, family),
  };
});

const simplify = (name: string): string => name.replaceAll("'", '"').replace(/\s*([<>,])\s*/g, "$1");

/** Whether a name from the settings means a newtype. Quotes and spaces in `Id<'boats'>` do not count. */
export const goesBy = (project: Project, brand: TS.Type, name: string): boolean =>
  newtypeOf(project, brand).names.some((own) => simplify(own) === simplify(name));

/** Whether a file makes a marker in passing: in a field's schema, with a helper, or spelled out in a field's type. */
function makesInPassing(project: Project, file: TS.SourceFile, marker: Marker): boolean {
  const written = marker.property.declarations?.[0];
  if (written?.getSourceFile() === file && ts.isPropertySignature(written) && typeAt(project, written) === marker.type)
    return true;
  const { calls, namedTypes } = nodesOf(file);
  let found = calls.some((call) => ts.isCallExpression(call) && addsInPassing(call, marker));
  for (const named of namedTypes)
    walk(named, (node) => {
      const reference = node.parent.parent as TS.Node | undefined;
      if (found || !ts.isStringLiteral(node) || !marker.labels.includes(node.text) || !reference) return;
      if (!ts.isTypeReferenceNode(reference)) return;
      const type = project.checker.getTypeFromTypeNode(reference);
      found = markersOf(project, type).includes(marker) && !familyOf(project, type);
    });
  return found;
}

function introducesMarker(project: Project, file: TS.SourceFile, marker: Marker): boolean {
  const declarations = declarationsIn(project, file);
  const own = declarations.find(({ introduced }) => introduced.includes(marker));
  if (own) return !isOutranked(own, declarationsOfMarker(project, marker));
  // A generic newtype, such as `Key<Row>`, is at home in its module until someone declares one of its instances.
  const declaresFamily = declarations.some(({ introduced }) =>
    introduced.some(({ key, generic }) => generic && key === marker.key),
  );
  if (!declaresFamily && !makesInPassing(project, file, marker)) return false;
  return marker.generic || declarationsOfMarker(project, marker).length === 0;
}

/** Whether a file is the home of a newtype, or of each of the markers that a value is about to gain. */
export function isHome(
  project: Project,
  file: TS.SourceFile,
  brand: TS.Type,
  gained = markersOf(project, brand),
): boolean {
  if (isDependency(file)) return false;
  const own = declarationsIn(project, file).filter((declaration) => sameMarkers(project, declaration.brand, brand));
  return (
    own.some((one) => !one.isSchema || !isOutranked(one, [one, ...newtypeOf(project, brand).declarations])) ||
    gained.every((marker) => introducesMarker(project, file, marker))
  );
}

/** The module to name as a newtype's home: its source, if it has one in the project. */
export function homeOf(project: Project, brand: TS.Type): TS.SourceFile | undefined {
  const node = newtypeOf(project, brand).declarations.at(0)?.node ?? brand.aliasSymbol?.declarations?.[0];
  return node && !isDependency(node.getSourceFile()) ? node.getSourceFile() : undefined;
}
