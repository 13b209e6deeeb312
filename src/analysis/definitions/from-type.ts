import type TS from "typescript";
import { nested } from "../budget.js";
import { ts } from "../compiler.js";
import { projectTable, type Project } from "../project.js";
import { isOurs } from "../syntax/packages.js";
import { contentsOf } from "../types/containers.js";
import { hasObjectFlag, isBuiltIn, isOptional, membersOf, propertyType } from "../types/shapes.js";
import { anySchema, assembleSchema, assembleStep, placeholder, Refusal, unitNamed, type Role } from "./assemble.js";
import { literalOf, UNKNOWN } from "./constants.js";

const hasOurMember = (project: Project, type: TS.Type, name: string): boolean =>
  isOurs(project, type.getProperty(name)?.declarations?.[0]);

export const isOurSchema = (project: Project, type: TS.Type): boolean => hasOurMember(project, type, "~output");
export const isOurStep = (project: Project, type: TS.Type): boolean => hasOurMember(project, type, "~accepts");

function literalAt(project: Project, type: TS.Type, name: string): unknown {
  const member = propertyType(project, type, name);
  return member ? literalOf(project, member) : UNKNOWN;
}

export function roleOf(project: Project, step: TS.Type): Role {
  const role = literalAt(project, step, "~role");
  if (role === "check" || role === "sanitizer") return role;
  return typeof literalAt(project, step, "kind") === "string" ? "modifier" : "unknown";
}

/** The positions of a tuple that has neither optional nor rest ones. */
function fixedPositions(project: Project, type: TS.Type | undefined): readonly TS.Type[] | undefined {
  if (!type || !project.checker.isTupleType(type)) return undefined;
  return (type as TS.TupleTypeReference).target.combinedFlags & ts.ElementFlags.NonRequired
    ? undefined
    : contentsOf(project, type)?.positions;
}

function stepFrom(project: Project, type: TS.Type): unknown {
  const kind = literalAt(project, type, "kind");
  const role = roleOf(project, type);
  if (typeof kind !== "string") return placeholder("step", role);
  const argsType = propertyType(project, type, "args");
  const args = /^(?:trim|lowercase|uppercase)$/.test(kind)
    ? []
    : fixedPositions(project, argsType)?.map((arg) => valueFrom(project, arg));
  const step = assembleStep(kind, role, args ?? UNKNOWN);
  return step instanceof Refusal ? placeholder(kind, role) : step;
}

function schemaFrom(project: Project, type: TS.Type): unknown {
  const kind = literalAt(project, type, "~kind");
  const partsType = propertyType(project, type, "~parts");
  if (typeof kind !== "string" || !partsType || /^(?:lazy|standard|instance)$/.test(kind)) return anySchema();
  const steps = fixedPositions(project, propertyType(project, type, "~steps"))?.map((step) =>
    valueFrom(project, step),
  ) ?? [UNKNOWN];
  const parts = (): unknown => valueFrom(project, partsType);
  let name = kind;
  let leading: unknown[] = [];
  if (kind === "literal")
    [name, leading] = ["enumeration", [membersOf(partsType).map((member) => literalOf(project, member))]];
  else if (kind === "newtype") leading = [literalAt(project, type, "name"), parts()];
  else if (kind === "default") [name, leading] = ["withDefault", [parts(), UNKNOWN]];
  else if (kind === "record" || kind === "map" || kind === "narrow") leading = [parts()].flat();
  else if (kind === "codec") leading = [parts()].flat().reverse();
  else if (!(partsType.flags & ts.TypeFlags.Never)) leading = [parts()];
  const schema = assembleSchema(name, [...leading, ...steps]);
  return schema instanceof Refusal ? anySchema() : schema;
}

const valuesByType = projectTable<TS.Type, unknown>();

/** The value that a type spells out: a literal, a step, a schema, or a list or an object of those. */
export function valueFrom(project: Project, type: TS.Type): unknown {
  const table = valuesByType(project);
  if (!table.has(type)) {
    table.set(type, UNKNOWN);
    try {
      table.set(
        type,
        nested(() => computeValue(project, type)),
      );
    } catch (error) {
      table.delete(type);
      throw error;
    }
  }
  return table.get(type);
}

function computeValue(project: Project, type: TS.Type): unknown {
  if (!(type.flags & ts.TypeFlags.Object)) return literalOf(project, type);
  if (isOurSchema(project, type)) return schemaFrom(project, type);
  if (isOurStep(project, type)) return stepFrom(project, type);
  if (hasOurMember(project, type, "check")) return unitNamed(literalAt(project, type, "name"));
  if (isBuiltIn(project, type))
    return fixedPositions(project, type)?.map((position) => valueFrom(project, position)) ?? UNKNOWN;
  const properties = type.getProperties();
  const isClosed =
    hasObjectFlag(type, ts.ObjectFlags.Anonymous | ts.ObjectFlags.Mapped) &&
    project.checker.getIndexInfosOfType(type).length === 0;
  if (!isClosed || type.getCallSignatures().length > 0 || properties.some(isOptional)) return UNKNOWN;
  return Object.fromEntries(
    properties.map((property) => [property.name, valueFrom(project, project.checker.getTypeOfSymbol(property))]),
  );
}
