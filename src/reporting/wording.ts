import type TS from "typescript";
import { isBranded } from "../analysis/brands/markers.js";
import type { Forgery } from "../analysis/compare/forgeries.js";
import { constructorsOf, showConstructor } from "../analysis/homes/constructors.js";
import { newtypeOf } from "../analysis/homes/newtypes.js";
import type { Project } from "../analysis/project.js";
import { showType } from "../analysis/types/shapes.js";
import type { Lint } from "./rule.js";

export const nameOf = (project: Project, brand: TS.Type): string => newtypeOf(project, brand).name;

/** " at `user.contact`", or nothing for the value itself. */
export const placeOf = (path: string): string => (path ? ` at \`${path.replace(/^\./, "")}\`` : "");

export function constructorOf(project: Project, brand: TS.Type): string {
  const constructor = constructorsOf(project, brand).at(0);
  return constructor ? `\`${showConstructor(constructor)}\`` : `a checked constructor of ${nameOf(project, brand)}`;
}

/** What every message about a forgery can say: the newtype, the path to it, what arrived and the remedy. */
export const describeForgery = (project: Project, { brand, source, path }: Forgery): Record<string, string> => ({
  newtype: nameOf(project, brand),
  place: placeOf(path),
  source: isBranded(project, source) ? nameOf(project, source) : `\`${showType(project, source)}\``,
  constructor: constructorOf(project, brand),
});

export const firstUnignored = ({ policy }: Lint, forgeries: readonly Forgery[]): Forgery | undefined =>
  forgeries.find(({ brand }) => !policy.ignores(brand));

export const firstForbidden = ({ policy }: Lint, forgeries: readonly Forgery[]): Forgery | undefined =>
  forgeries.find((forgery) => !policy.ignores(forgery.brand) && !policy.mayForge(forgery));
