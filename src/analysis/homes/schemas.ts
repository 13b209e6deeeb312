import type TS from "typescript";
import type { Marker } from "../brands/markers.js";
import { markersIn } from "../brands/reach.js";
import { memoize, type Project } from "../project.js";
import { argumentsOf, callSignaturesOf, isReference, isStructured, propertyType } from "../types/shapes.js";

/** The members in which libraries that we do not know keep the type that a schema makes. */
const OUTPUT_MEMBERS = ["Output", "Type", "TYPE", "_type", "__outputType"];

/** The type that a value makes, if it is a schema or a constructor object of a library we know, or a Standard Schema. */
export const outputOf = memoize((project, type: TS.Type): TS.Type | undefined => {
  if (!isStructured(type)) return undefined;
  const member = (name: string): TS.Type | undefined => propertyType(project, type, name);
  const has = (name: string): boolean => type.getProperty(name) !== undefined;
  if (has("~output") && has("~issue")) return member("~output");
  if (has("_zod")) return propertyType(project, member("_zod"), "output");
  if (has("Type") && has("ast")) return member("Type");
  if (has("_A") && has("decode")) return member("_A");
  if (has("infer") && has("assert")) return member("infer");
  if (has("_output") && has("parse")) return member("_output");
  if (has("static") && has("params")) return member("static");
  if (has("is") && has("option")) return type.getCallSignatures().at(0)?.getReturnType();
  if (has("getOption") && isReference(type)) return argumentsOf(project, type).at(1);
  const types = propertyType(project, member("~standard"), "types");
  if (types) return propertyType(project, types.getNonNullableType(), "output");
  const output = OUTPUT_MEMBERS.find(has);
  const hasMethod = (): boolean =>
    type
      .getProperties()
      .some(({ name }) => name !== output && callSignaturesOf(project, member(name) ?? type).length > 0);
  return output !== undefined && hasMethod() ? member(output) : undefined;
});

/** The markers of what a schema makes, or else those that a value holds or returns. */
export const markersMentionedBy = (project: Project, type: TS.Type): ReadonlySet<Marker> =>
  markersIn(project, outputOf(project, type) ?? type);
