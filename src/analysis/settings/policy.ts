import type TS from "typescript";
import { markersOf } from "../brands/markers.js";
import type { Forgery } from "../compare/forgeries.js";
import { hasCheck } from "../constructors/kinds.js";
import { isOfTables } from "../constructors/libraries.js";
import { isInAdoptedCheck } from "../constructors/remedies.js";
import { goesBy, isHome } from "../homes/newtypes.js";
import { declarationsOfMarker } from "../homes/search.js";
import { isQuantity, staysInUnit } from "../origins/units.js";
import type { Project } from "../project.js";
import type { FileSettings } from "./file-settings.js";
import type { TypeSettings } from "./settings.js";

/** A label tells values apart, and has no check to skip. A unit is a label on a number. */
export type NewtypeKind = "checked" | "label" | "unit";

/** What the settings let one file do. */
export interface Policy {
  /** The file is in the `allow` list for every newtype. */
  readonly allowsAll: () => boolean;
  /** The file is in an `allow` list for this newtype. */
  readonly allows: (brand: TS.Type) => boolean;
  readonly ignores: (brand: TS.Type) => boolean;
  readonly kindOf: (brand: TS.Type) => NewtypeKind;
  /** Whether code at `node` may add a brand unchecked. */
  readonly mayForge: (forgery: Forgery, node: TS.Node) => boolean;
  /** Whether a forgery is left to `strict`: a unit that is made from constants or from itself, or a handle's column. */
  readonly isSlight: (forgery: Forgery) => boolean;
  /** Whether code in `home` may change the inside of a newtype. */
  readonly mayMutate: (brand: TS.Type, home: TS.SourceFile) => boolean;
  readonly hasRestrictions: boolean;
  /** The name and the `construct` list that forbid this file to construct a newtype. */
  readonly restriction: (brand: TS.Type) => { readonly name: string; readonly modules: readonly string[] } | undefined;
}

export function createPolicy(project: Project, file: TS.SourceFile, { values, isAmong }: FileSettings): Policy {
  const { trustHome = true, labels = true } = values;
  const configured = Object.entries(values.types ?? {}).filter(([, own]) => own as TypeSettings | undefined);
  const settingsFor = (brand: TS.Type): TypeSettings[] =>
    configured.filter(([name]) => goesBy(project, brand, name)).map(([, own]) => own);
  const allowsAll = (): boolean => isAmong("allow", values.allow);
  const isAllowed = (brand: TS.Type): boolean =>
    allowsAll() || settingsFor(brand).some(({ allow }) => isAmong("types", allow));
  const isOwnCheck = (brand: TS.Type, node: TS.Node): boolean => labels && isInAdoptedCheck(project, node, brand);

  function kindOf(brand: TS.Type): NewtypeKind {
    const kind =
      settingsFor(brand).find((own) => own.kind)?.kind ?? (!labels || hasCheck(project, brand) ? "checked" : "label");
    return kind === "label" && isQuantity(project, brand) ? "unit" : kind;
  }

  const isArithmetic = ({ brand, value }: Forgery): boolean =>
    value !== undefined && isQuantity(project, brand) && kindOf(brand) === "unit" && staysInUnit(project, value, brand);

  function restriction(brand: TS.Type): ReturnType<Policy["restriction"]> {
    for (const [name, { construct }] of configured) {
      if (!construct || isAmong("types", construct)) continue;
      if (goesBy(project, brand, name)) {
        if (!isHome(project, file, brand)) return { name, modules: construct };
        continue;
      }
      // Making a subtype makes its parent too.
      const parent = markersOf(project, brand)
        .flatMap((marker) => declarationsOfMarker(project, marker))
        .find(
          (declaration) =>
            goesBy(project, declaration.brand, name) &&
            markersOf(project, declaration.brand).every((marker) => markersOf(project, brand).includes(marker)),
        );
      if (parent && !isHome(project, file, parent.brand, parent.introduced)) return { name, modules: construct };
    }
    return undefined;
  }

  return {
    allowsAll,
    allows: isAllowed,
    kindOf,
    restriction,
    ignores: (brand) => settingsFor(brand).some(({ ignore }) => ignore),
    mayForge: ({ brand, missing }, node) =>
      isAllowed(brand) || (trustHome && (isHome(project, file, brand, missing) || isOwnCheck(brand, node))),
    isSlight: (forgery) => isArithmetic(forgery) || (labels && isOfTables(project, forgery)),
    mayMutate: (brand, home) => isHome(project, home, brand) && (trustHome || home !== file || isAllowed(brand)),
    hasRestrictions: configured.some(([, { construct }]) => construct),
  };
}
