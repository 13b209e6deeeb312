import type TS from "typescript";
import { markersOf, type Marker } from "../brands/markers.js";
import { ts } from "../compiler.js";
import { filesOf, isDependency, isPlatformFile, memoize, once, ownFilesOf, type Project } from "../project.js";
import { walk } from "../syntax/nodes.js";
import { declaredBy, schemaBehind, type NewtypeDeclaration } from "./declarations.js";
import { declarationsSpelling, inferredAliasesOf, isBrandingCall, type Declarable } from "./outline.js";

export function sameMarkers(project: Project, left: TS.Type, right: TS.Type): boolean {
  const [own, other] = [markersOf(project, left), markersOf(project, right)];
  return (
    own.length === other.length &&
    own.every((marker) =>
      other.some((one) => one === marker || (one.generic && marker.generic && one.key === marker.key)),
    )
  );
}

export const isDeclarable = (node: TS.Node): node is Declarable =>
  ts.isTypeAliasDeclaration(node) ||
  ts.isInterfaceDeclaration(node) ||
  ts.isVariableDeclaration(node) ||
  ts.isJSDocTypedefTag(node);

/** The words of which a declaration of a marker has one. */
const wordsOf = ({ labels, type }: Marker): readonly string[] =>
  labels.length > 0 ? labels : [(type.aliasSymbol ?? type.getSymbol())?.name ?? []].flat();

function spelling(files: readonly TS.SourceFile[], marker: Marker): Declarable[] {
  const words = wordsOf(marker);
  const found: Declarable[] = [];
  for (const file of files) for (const word of words) found.push(...declarationsSpelling(file, word));
  return found;
}

/** The aliases beside a schema, or in a module of types, that take their type from it. */
const aliasesOf = (project: Project, { name, node }: NewtypeDeclaration): NewtypeDeclaration[] =>
  (isDependency(node.getSourceFile()) ? [node.getSourceFile()] : ownFilesOf(project))
    .flatMap((file) => declarationsSpelling(file, name).filter((one) => inferredAliasesOf(file).includes(one)))
    .filter((alias) => schemaBehind(project, alias)?.node === node)
    .flatMap((alias) => declaredBy(project, alias));

const dependenciesOf = once((project) =>
  filesOf(project).filter((file) => isDependency(file) && !isPlatformFile(project, file)),
);

/** The declarations that introduce a marker. Dependencies are searched only if the project has none. */
export const declarationsOfMarker = memoize((project, marker: Marker): readonly NewtypeDeclaration[] => {
  const among = (nodes: readonly Declarable[]): NewtypeDeclaration[] => {
    const found = nodes
      .flatMap((node) => declaredBy(project, node))
      .filter(({ introduced }) => introduced.includes(marker));
    return [...new Set([...found, ...found.flatMap((one) => (one.isSchema ? aliasesOf(project, one) : []))])];
  };
  const written = ts.findAncestor(marker.property.declarations?.[0], isDeclarable);
  const beside = (isWanted: boolean): Declarable[] =>
    written && isDependency(written.getSourceFile()) !== isWanted ? [written] : [];
  // A marker that is written apart, as `interface EmailBrand` is, gets its base in a declaration that names it.
  const users =
    written?.name && ts.isIdentifier(written.name) && !isDependency(written.getSourceFile())
      ? declarationsSpelling(written.getSourceFile(), written.name.text)
      : [];
  const own = among([...beside(true), ...users, ...spelling(ownFilesOf(project), marker)]);
  if (own.length > 0 || isAddedInPassing(project, marker)) return own;
  return among([...beside(false), ...(marker.labels.length > 0 ? spelling(dependenciesOf(project), marker) : [])]);
});

/** Whether some syntax adds a brand of that name in passing, such as on one field of an object's schema. */
export function addsInPassing(root: TS.Node, { labels }: Marker): boolean {
  let found = false;
  walk(root, (node) => {
    if (!isBrandingCall(node)) return;
    for (const argument of [...(node.typeArguments ?? []), ...node.arguments]) {
      const literal = ts.isLiteralTypeNode(argument) ? argument.literal : argument;
      found ||= ts.isStringLiteralLike(literal) && labels.includes(literal.text);
    }
  });
  return found;
}

const isAddedInPassing = (project: Project, marker: Marker): boolean =>
  spelling(ownFilesOf(project), marker).some((node) => addsInPassing(node, marker));

const signatureOf = (project: Project, brand: TS.Type): string =>
  markersOf(project, brand)
    .map(({ labels }) => labels.join())
    .sort()
    .join();

/** What each unchanged file's inferred aliases were found to be, so that an editor need not work them out again. */
const signaturesByFile = new WeakMap<TS.SourceFile, ReadonlySet<string>>();

/** The declarations that do not spell their newtype's name: `brand(prefix + "Id")`, or `positive(Int)` by a helper. */
export function inferredDeclarations(project: Project, brand: TS.Type): NewtypeDeclaration[] {
  const markers = markersOf(project, brand);
  if (markers.some(({ generic }) => generic) || (markers.length === 1 && isAddedInPassing(project, markers[0])))
    return [];
  const signature = signatureOf(project, brand);
  return ownFilesOf(project).flatMap((file) => {
    if (signaturesByFile.get(file)?.has(signature) === false) return [];
    const declared = inferredAliasesOf(file).flatMap((alias) => declaredBy(project, alias));
    signaturesByFile.set(file, new Set(declared.map((one) => signatureOf(project, one.brand))));
    return declared.filter((one) => sameMarkers(project, one.brand, brand));
  });
}
