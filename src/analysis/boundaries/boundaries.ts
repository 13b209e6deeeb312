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
  return FRAMEWORKS.flatMap((framework) => {
    const deliveries = ts.isParameter(node) ? framework.parameter?.(project, node) : framework.call?.(project, node);
    const forgeries = (deliveries ?? [])
      .flatMap((delivery) => promisedIn(project, delivery))
      .filter(
        ({ path, missing }) => !ts.isParameter(node) || isUsedUnchecked(project, node, path.filter(isKey), missing),
      );
    return forgeries.length > 0 ? [{ node, framework, forgeries }] : [];
  });
}

export const boundariesIn = memoizeForFile((project, file: TS.SourceFile): readonly Boundary[] => {
  const { parameters, calls } = relevantNodes(project, file);
  return atEach(project, [...parameters, ...calls.filter(({ typeArguments }) => typeArguments)], inspect);
});
