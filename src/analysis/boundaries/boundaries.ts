import type TS from "typescript";
import { relevantNodes } from "../brands/relevance.js";
import { everyBrand, under, type Forgery } from "../compare/forgeries.js";
import { ts } from "../compiler.js";
import { areProven } from "../constructors/consulting.js";
import { atEach } from "../places.js";
import { memoizeForFile, type Project } from "../project.js";
import type { Call } from "../syntax/nodes.js";
import { isKey } from "../types/paths.js";
import { FRAMEWORKS, type Delivery, type Framework } from "./frameworks.js";
import { isUsedUnchecked } from "./uses.js";
import { consultedByMiddleware } from "./middleware.js";

/** A type that promises newtypes for data which a framework delivers from outside. */
export interface Boundary {
  readonly node: TS.ParameterDeclaration | Call;
  readonly framework: Framework;
  readonly forgeries: readonly Forgery[];
}

function promisedIn(project: Project, { type, path = [], validators = [] }: Delivery): readonly Forgery[] {
  const found = type ? under(path, everyBrand(project, project.checker.getUnknownType(), type)) : [];
  if (found.length === 0) return [];
  const consulted = consultedByMiddleware(project, validators);
  return found.filter((forgery) => forgery.path.every(isKey) && !areProven(project, forgery.missing, consulted));
}

function inspect(project: Project, node: Boundary["node"]): Boundary[] {
  const found: Boundary[] = [];
  for (const framework of FRAMEWORKS) {
    const deliveries = ts.isParameter(node) ? framework.parameter?.(project, node) : framework.call?.(project, node);
    if (!deliveries?.length) continue;
    const forgeries = deliveries
      .flatMap((delivery) => promisedIn(project, delivery))
      .filter(
        ({ path, missing }) => !ts.isParameter(node) || isUsedUnchecked(project, node, path.filter(isKey), missing),
      );
    if (forgeries.length > 0) found.push({ node, framework, forgeries });
  }
  return found;
}

export const boundariesIn = memoizeForFile((project, file: TS.SourceFile): readonly Boundary[] => {
  const { parameters, calls } = relevantNodes(project, file);
  return atEach(project, [...parameters, ...calls.filter(({ typeArguments }) => typeArguments)], inspect);
});
