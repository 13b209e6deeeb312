import type TS from "typescript";
import { brandedMembers, markersOf } from "../brands/markers.js";
import type { Forgery } from "../compare/forgeries.js";
import { ts } from "../compiler.js";
import type { Project } from "../project.js";
import { ALIASES, trace, typesOf, type Spot } from "../tracer/trace.js";
import { contentsIn } from "../types/containers.js";
import { MAP_KEY } from "../types/paths.js";
import { isAny, isErrorType, primitiveOf, valuesOf } from "../types/shapes.js";
import { hasMarkers, isOwnKey } from "./regained.js";

// The compiler lets any key be written into a dictionary whose keys are branded.

/** The newtype that all the keys of a dictionary are. */
export function keyBrandOf(project: Project, target: TS.Type): TS.Type | undefined {
  const [dictionary, other] = valuesOf(project, target) as readonly (TS.Type | undefined)[];
  if (!dictionary || other || primitiveOf(dictionary) || contentsIn(project, dictionary)) return undefined;
  const keys = project.checker.getIndexInfosOfType(dictionary).map(({ keyType }) => keyType);
  return keys.length === 1 && dictionary.getProperties().length === 0
    ? brandedMembers(project, keys[0]).at(0)
    : undefined;
}

/** The first key without the brand that goes into a new dictionary. One that is copied from another is `wholesale`. */
export function rawKeyIn(project: Project, node: TS.Expression, brand: TS.Type): Forgery | undefined {
  const missing = markersOf(project, brand);
  let raw: Forgery | undefined;
  const visit = (spot: Spot): "stop" | undefined => {
    const types = typesOf(project, spot);
    if (raw ?? (hasMarkers(project, types, missing) || types.some(isErrorType))) return "stop";
    if (spot.path.length > 0 || isOwnKey(project, spot, missing)) return spot.path.length > 0 ? undefined : "stop";
    // The name of `{ a: 1 }` is no expression, and the compiler objects to it.
    const isName =
      (spot.node.parent as TS.NamedDeclaration).name === spot.node && ts.isObjectLiteralElement(spot.node.parent);
    if (!isName) raw = { brand, missing, source: types[0], path: [MAP_KEY], value: spot };
    return "stop";
  };
  const { ends } = trace(project, { node, path: [MAP_KEY] }, { links: ALIASES, visit });
  if (raw) return raw;
  for (const value of ends) {
    const source = value.nature === "nothing" ? undefined : typesOf(project, value).at(0);
    if (source && !isAny(source))
      return { brand, missing, source, path: [MAP_KEY], value, wholesale: value.path.at(-1) === MAP_KEY };
  }
  return undefined;
}
