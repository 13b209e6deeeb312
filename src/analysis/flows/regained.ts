import type TS from "typescript";
import { carries, type Marker } from "../brands/markers.js";
import { ts } from "../compiler.js";
import type { Project } from "../project.js";
import { isAssertion } from "../syntax/nodes.js";
import { builtInCall } from "../tracer/built-ins.js";
import { either, from, type Value } from "../tracer/sources.js";
import { ALIASES, trace, typesOf } from "../tracer/trace.js";
import { isVariable } from "../tracer/variables.js";
import { ITEM, MAP_KEY } from "../types/paths.js";
import { valuesOf } from "../types/shapes.js";

// The compiler types every key that is read as `string`, and forgets the brand of a value that is widened. Only the
// tracer knows that a cast of such a value gives it its own brand back.

export const hasMarkers = (project: Project, types: readonly TS.Type[], markers: readonly Marker[]): boolean =>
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
