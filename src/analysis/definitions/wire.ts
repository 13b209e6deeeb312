import type TS from "typescript";
import { positionsOf, search } from "../brands/positions.js";
import type { Constructor } from "../constructors/remedies.js";
import type { Project } from "../project.js";
import { partsOf, primitiveOf } from "../types/shapes.js";
import { isOurSchema } from "./from-type.js";

/** Dates, bytes, maps and sets are told by a member, since a newtype has a readonly type for each. */
const NOT_IN_JSON = ["toISOString", "byteLength", "has"];

/** Whether one of our schemas would refuse parsed JSON, since its values have something that JSON lacks. */
export const needsWireForm = (project: Project, { symbol }: Constructor, brand: TS.Type): boolean =>
  isOurSchema(project, project.checker.getTypeOfSymbol(symbol)) &&
  search(project, brand, ({ type }) => {
    const isMethod = (name: string): boolean => {
      const declaration = type.getProperty(name)?.declarations?.[0];
      return declaration !== undefined && project.program.isSourceFileDefaultLibrary(declaration.getSourceFile());
    };
    const fields = partsOf(type).flatMap((part) => (primitiveOf(part) ? [] : part.getProperties()));
    const hasBigint = [
      type,
      ...fields.map((field) => project.checker.getTypeOfSymbol(field).getNonNullableType()),
    ].some((one) => primitiveOf(one) === "bigint");
    return hasBigint || (!primitiveOf(type) && NOT_IN_JSON.some(isMethod)) ? "stop" : positionsOf(project, type);
  });
