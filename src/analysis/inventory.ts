import type TS from "typescript";
import { declarationsIn, isBareMarker } from "./homes/declarations.js";
import { homeOf, newtypeOf } from "./homes/newtypes.js";
import { atPlace } from "./places.js";
import type { Project } from "./project.js";
import type { NewtypeKind, Policy } from "./settings/policy.js";
import { forgingPlaces } from "./unchecked/places.js";

/** A newtype as a summary shows it. It holds no type, so it keeps no program alive. */
export interface Summary {
  readonly name: string;
  /** Every name that settings may use for it. */
  readonly names: readonly string[];
  /** The path of its home. A dependency's newtype has none. */
  readonly home: string | undefined;
  readonly kind: NewtypeKind;
}

export function summaryOf(project: Project, policy: Policy, brand: TS.Type): Summary {
  const { name, names } = newtypeOf(project, brand);
  return { name, names, home: homeOf(project, brand)?.fileName, kind: policy.kindOf(brand) };
}

/** The newtypes that a file declares, without helpers such as `Brand<T, Name>`. It works out the file's every alias. */
export const newtypesDeclaredIn = (project: Project, file: TS.SourceFile): readonly TS.Type[] =>
  atPlace(project, file, () =>
    declarationsIn(project, file).flatMap(({ brand, introduced }) =>
      introduced.some(({ generic }) => generic) || (isBareMarker(project, brand) && !brand.getProperty("_A"))
        ? []
        : [brand],
    ),
  );

/** A newtype for each unchecked construction that a file is allowed to make. */
export const allowedConstructionsIn = (project: Project, file: TS.SourceFile, policy: Policy): TS.Type[] =>
  forgingPlaces(project, file).flatMap(({ node, forgeries }) =>
    atPlace(project, node, () =>
      forgeries.length > 0 && forgeries.every((forgery) => policy.mayForge(forgery, node)) ? [forgeries[0].brand] : [],
    ),
  );
