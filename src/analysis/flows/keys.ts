import type TS from "typescript";
import { brandedMembers, carries, markersOf, type Marker } from "../brands/markers.js";
import type { Forgery } from "../compare/forgeries.js";
import { ts } from "../compiler.js";
import type { Project } from "../project.js";
import { isAssertion } from "../syntax/nodes.js";
import { builtInCall } from "../tracer/built-ins.js";
import { either, from, type Value } from "../tracer/sources.js";
import { ALIASES, trace, typesOf, type Spot } from "../tracer/trace.js";
import { isVariable } from "../tracer/variables.js";
import { contentsIn } from "../types/containers.js";
import { ITEM, MAP_KEY } from "../types/paths.js";
import { isAny, isErrorType, primitiveOf, valuesOf } from "../types/shapes.js";

// The compiler types every key that is read as `string`, lets any key be written, and forgets the brand of a value
// that is widened. Only the tracer knows better.

const hasMarkers = (project: Project, types: readonly TS.Type[], markers: readonly Marker[]): boolean =>
  types.length > 0 &&
  types.every((type) =>
    valuesOf(project, type).every((one) => markers.every((marker) => carries(project, one, marker))),
  );

/** Whether a value is always a key of some dictionary whose keys have the markers. It then only gets its brand back. */
export function isOwnKey(project: Project, value: Value, markers: readonly Marker[]): boolean {
  let isKey = false;
  const { ends } = trace(project, value, {
    links: [...ALIASES, "number"],
    visit(spot) {
      if (spot.path.at(-1) !== MAP_KEY || !hasMarkers(project, typesOf(project, spot), markers)) return undefined;
      isKey = true;
      return "stop";
    },
  });
  return (isKey as boolean) && ends.every(({ nature }) => nature === "nothing");
}

/** The types of a value, or of each one that a spread gives. */
const typesOfRead = (project: Project, { node }: Value): readonly TS.Type[] =>
  typesOf(project, ts.isSpreadElement(node) ? { node: node.expression, path: [ITEM] } : { node, path: [] });

/** Whether a value is always one that had the markers, until a wider variable or `Math.max` hid them. */
export function hadMarkers(project: Project, value: Value, markers: readonly Marker[]): boolean {
  let isMet = false;
  const { ends } = trace(project, value, {
    links: ALIASES,
    visit(spot) {
      // An assertion proves nothing, and an object's type does not say what has been written to it since.
      const isRead = spot.path.length === 0 && !isVariable(spot.node);
      if (isRead && !isAssertion(spot.node) && hasMarkers(project, typesOfRead(project, spot), markers)) {
        isMet = true;
        return "stop";
      }
      const call = builtInCall(project, spot.node);
      const choices = call?.compares && call.gives === "arithmetic" && call.subject ? [call.subject, ...call.args] : [];
      return choices.length > 0 ? either(choices.map((node) => from("maybe", node))) : undefined;
    },
  });
  return (isMet as boolean) && ends.every(({ nature, path }) => nature === "nothing" && path.length > 0);
}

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
