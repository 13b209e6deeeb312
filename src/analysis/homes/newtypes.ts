import type TS from "typescript";
import { markersOf, type Marker } from "../brands/markers.js";
import { ts } from "../compiler.js";
import { filesOf, isDependency, memoize, ownFilesOf, type Project } from "../project.js";
import { nodesOf, walk } from "../syntax/nodes.js";
import { showType, typeAt } from "../types/shapes.js";
import { declarationsIn, inlineLabels, isBareMarker, type NewtypeDeclaration } from "./declarations.js";

/** What is known about the newtype that a branded type is. */
export interface Newtype {
  readonly name: string;
  /** Every name that settings may use for it. */
  readonly names: readonly string[];
  /** Its declarations in the project, or else in a dependency. */
  readonly declarations: readonly NewtypeDeclaration[];
}

const sameMarkers = (project: Project, left: TS.Type, right: TS.Type): boolean => {
  const [own, other] = [markersOf(project, left), markersOf(project, right)];
  return (
    own.length === other.length &&
    own.every((marker) =>
      other.some((one) => one === marker || (one.generic && marker.generic && one.key === marker.key)),
    )
  );
};

const fileOf = (symbol: TS.Symbol | undefined): TS.SourceFile | undefined => symbol?.declarations?.[0]?.getSourceFile();

/** Text that a file must have to declare a marker. Looking for it spares working out every type of the program. */
function clueTo(marker: Marker): string | undefined {
  return marker.labels.at(0) ?? marker.type.aliasSymbol?.name ?? marker.type.getSymbol()?.name.replace(/^__.*/, "");
}

/** The declarations that introduce a marker. Dependencies are searched only if the project has none. */
export const declarationsOfMarker = memoize((project, marker: Marker): readonly NewtypeDeclaration[] => {
  const clue = clueTo(marker);
  const markerFile = fileOf(marker.property);
  const among = (files: readonly TS.SourceFile[], mentions: (text: string) => boolean): NewtypeDeclaration[] =>
    files
      .filter((file) => file === markerFile || mentions(file.text))
      .flatMap((file) => declarationsIn(project, file).filter(({ introduced }) => introduced.includes(marker)));
  const own = among(ownFilesOf(project), (text) => !!clue && text.includes(clue));
  if (own.length > 0 || marker.labels.length === 0) return own;
  return among(
    filesOf(project).filter(isDependency),
    (text) => text.includes(`"${clue}"`) || text.includes(`'${clue}'`),
  );
});

/** A name for a newtype that has no declaration to take one from. */
function fallbackName(project: Project, brand: TS.Type): string {
  const markers = markersOf(project, brand);
  const label = markers.findLast(({ labels }) => labels.length > 0)?.labels.at(-1);
  if (label !== undefined) return /^[\w$ ./:@-]+$/.test(label) ? label : JSON.stringify(label);
  const helper = brand.aliasSymbol?.name;
  const tag = markers[0].generic ? undefined : (markers[0].type.aliasSymbol ?? markers[0].type.getSymbol())?.name;
  if (helper) return tag && !tag.startsWith("__") ? `${helper}<${tag}>` : helper;
  const name = brand.getSymbol()?.name;
  return name && !name.startsWith("__") ? name : `\`${showType(project, brand)}\``;
}

export const newtypeOf = memoize((project, brand: TS.Type): Newtype => {
  const markers = markersOf(project, brand);
  const aliasFile = fileOf(brand.aliasSymbol ?? brand.getSymbol());
  const all = [
    ...(aliasFile ? declarationsIn(project, aliasFile) : []),
    ...markers.flatMap((marker) => declarationsOfMarker(project, marker)),
  ];
  const rank = (declaration: NewtypeDeclaration): number =>
    (declaration.isSchema ? 2 : 0) +
    (isBareMarker(project, declaration.brand) && !isBareMarker(project, brand) ? 4 : 0) +
    (declaration.brand === brand ? 0 : 1);
  const declarations = [...new Set(all)]
    .filter((declaration) => sameMarkers(project, declaration.brand, brand))
    .sort((left, right) => rank(left) - rank(right));
  const declared = declarations.map(({ name }) => name);
  const alias = brand.aliasSymbol?.name;
  const label = markers.at(-1)?.labels ?? [];
  // `EmailSchema` is a poor name for the type that it makes.
  const best = declarations.at(0)?.isSchema && label.length > 0 ? undefined : declared.at(0);
  const name = best ?? (alias && !brand.aliasTypeArguments ? alias : fallbackName(project, brand));
  return { name, names: [...new Set([name, ...declared, ...label, ...(alias ? [alias] : [])])], declarations };
});

/** The names that a file's types give to helpers in passing, as in a field `id: Brand<string, "UserId">`. */
const labelsInTypes = memoize((_project, file: TS.SourceFile): ReadonlySet<string> => {
  const labels = new Set<string>();
  for (const named of nodesOf(file).namedTypes) {
    walk(named, (node) => {
      if (ts.isStringLiteral(node) && ts.isTypeReferenceNode(node.parent.parent)) labels.add(node.text);
    });
  }
  return labels;
});

/** The marker is spelled out in this file, as in a field `id: string & { __brand: "UserId" }`. */
function spellsOut(project: Project, file: TS.SourceFile, marker: Marker): boolean {
  if (marker.labels.some((label) => labelsInTypes(project, file).has(label))) return true;
  const declaration = marker.property.declarations?.[0];
  if (declaration?.getSourceFile() !== file || !ts.isPropertySignature(declaration)) return false;
  return typeAt(project, declaration) === marker.type;
}

function introducesMarker(project: Project, file: TS.SourceFile, marker: Marker): boolean {
  const declarations = declarationsIn(project, file);
  if (declarations.some(({ introduced }) => introduced.includes(marker))) return true;
  if (marker.labels.some((label) => inlineLabels(project, file).has(label))) return true;
  // A generic newtype, such as `Key<Row>`, is at home in its module until someone declares one of its instances.
  const declaresFamily = declarations.some(({ introduced }) =>
    introduced.some(({ key, generic }) => generic && key === marker.key),
  );
  if (!declaresFamily && !spellsOut(project, file, marker)) return false;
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
  return (
    declarationsIn(project, file).some((declaration) => sameMarkers(project, declaration.brand, brand)) ||
    gained.every((marker) => introducesMarker(project, file, marker))
  );
}

/** The module to name as a newtype's home: its source, if it has one in the project. */
export function homeOf(project: Project, brand: TS.Type): TS.SourceFile | undefined {
  const file = newtypeOf(project, brand).declarations.at(0)?.node.getSourceFile() ?? fileOf(brand.aliasSymbol);
  return file && !isDependency(file) ? file : undefined;
}
