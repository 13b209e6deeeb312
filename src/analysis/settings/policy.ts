import type TS from "typescript";
import { markersOf, type Marker } from "../brands/markers.js";
import { declarationsOfMarker, isHome, newtypeOf } from "../homes/newtypes.js";
import type { Project } from "../project.js";
import type { Settings, TypeSettings } from "./settings.js";

interface Gain {
  readonly brand: TS.Type;
  readonly missing: readonly Marker[];
}

/** What the settings let one file do. */
export interface Policy {
  /** The file is in the `allow` list for every newtype. */
  readonly allowsAll: () => boolean;
  readonly ignores: (brand: TS.Type) => boolean;
  readonly mayForge: (gain: Gain) => boolean;
  /** Whether code in `home` may change the inside of a newtype. */
  readonly mayMutate: (brand: TS.Type, home: TS.SourceFile) => boolean;
  readonly hasRestrictions: boolean;
  /** The name and the `construct` list that forbid this file to construct a newtype. */
  readonly restriction: (brand: TS.Type) => { readonly name: string; readonly modules: readonly string[] } | undefined;
}

export function createPolicy(
  project: Project,
  file: TS.SourceFile,
  settings: Settings,
  isAmong: (globs: readonly string[] | undefined) => boolean,
): Policy {
  const { trustHome = true } = settings;
  const configured = Object.entries(settings.types ?? {}).filter(([, own]) => own as TypeSettings | undefined);
  const settingsFor = (brand: TS.Type): TypeSettings[] =>
    configured.filter(([name]) => newtypeOf(project, brand).names.includes(name)).map(([, own]) => own);
  const allowsAll = (): boolean => isAmong(settings.allow);
  const isAllowed = (brand: TS.Type): boolean => allowsAll() || settingsFor(brand).some(({ allow }) => isAmong(allow));

  return {
    allowsAll,
    ignores: (brand) => settingsFor(brand).some(({ ignore }) => ignore),
    mayForge: ({ brand, missing }) => isAllowed(brand) || (trustHome && isHome(project, file, brand, missing)),
    mayMutate: (brand, home) => isHome(project, home, brand) && (trustHome || home !== file || isAllowed(brand)),
    hasRestrictions: configured.some(([, { construct }]) => construct),
    restriction(brand) {
      for (const [name, { construct }] of configured) {
        if (!construct || isAmong(construct)) continue;
        if (newtypeOf(project, brand).names.includes(name)) {
          if (!isHome(project, file, brand)) return { name, modules: construct };
          continue;
        }
        // Making a subtype makes its parent too.
        const parent = markersOf(project, brand)
          .flatMap((marker) => declarationsOfMarker(project, marker))
          .find(
            (declaration) =>
              newtypeOf(project, declaration.brand).names.includes(name) &&
              markersOf(project, declaration.brand).every((marker) => markersOf(project, brand).includes(marker)),
          );
        if (parent && !isHome(project, file, parent.brand, parent.introduced)) return { name, modules: construct };
      }
      return undefined;
    },
  };
}
