import type TS from "typescript";
import { areRelated, brandedMembers } from "../brands/markers.js";
import { ts } from "../compiler.js";
import type { Project } from "../project.js";
import { isAssertion } from "../syntax/nodes.js";
import type { Link, Value } from "../tracer/sources.js";
import { trace, typesOf, type Spot } from "../tracer/trace.js";
import { contentsIn, typesAt } from "../types/containers.js";
import { partsOf, primitiveOf, typeAt } from "../types/shapes.js";
import { typeOfNode } from "../tracer/trace.js";
import { isIndex } from "../types/paths.js";

const isNumeric = (type: TS.Type): boolean => primitiveOf(type) === "number" || primitiveOf(type) === "bigint";

/** A number, a bigint or a tuple of numbers: what a label makes a unit of. */
export const isQuantity = (project: Project, brand: TS.Type): boolean =>
  isNumeric(brand) ||
  (partsOf(brand).some((part) => contentsIn(project, part)?.positions) &&
    isNumeric(contentsIn(project, brand)?.item ?? brand));

const SUMS: readonly Link[] = ["same", "maybe", "arithmetic", "holds"];

/** The quantities that a value is, or is a coordinate of. */
function quantitiesOf(project: Project, spot: Spot): TS.Type[] {
  const whole = isIndex(spot.path.at(-1))
    ? typesAt(project, typeOfNode(project, spot.node), spot.path.slice(0, -1))
    : [];
  return [...typesOf(project, spot), ...whole]
    .flatMap((type) => brandedMembers(project, type))
    .filter((brand) => isQuantity(project, brand));
}

/** Whether a value is made from constants, or by arithmetic on a unit and plain numbers, with no other unit in it. */
export function staysInUnit(project: Project, value: Value, unit: TS.Type): boolean {
  const met: TS.Type[] = [];
  const { ends } = trace(project, value, {
    links: SUMS,
    visit(spot) {
      // What is asserted, or asked of a call, is the very claim that is in doubt.
      const isClaim =
        !spot.previous &&
        (isAssertion(spot.node) ||
          (spot.path.length === 0 && ts.isCallExpression(spot.node) && typeAt(project, spot.node) === unit));
      const quantities = isClaim ? [] : quantitiesOf(project, spot);
      met.push(...quantities);
      return quantities.length > 0 ? "stop" : undefined;
    },
  });
  if (met.length > 0) return met.every((other) => areRelated(project, other, unit));
  return ends.every(({ nature }) => nature === "constant" || nature === "nothing");
}
