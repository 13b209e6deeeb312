import type TS from "typescript";
import { markersOf } from "../brands/markers.js";
import { newtypeOf } from "../homes/newtypes.js";
import { memoize } from "../project.js";
import { isFromPackage } from "../syntax/packages.js";
import { VALIDATORS } from "./libraries.js";
import { constructorsOf, isCheck } from "./remedies.js";

/** Whether a newtype has a schema, or a function that checks it. Any other is a label. */
export const hasCheck = memoize((project, brand: TS.Type): boolean => {
  if (
    newtypeOf(project, brand).declarations.some(
      ({ isSchema, node }) => isSchema && !node.getSourceFile().isDeclarationFile,
    )
  )
    return true;
  const { all } = constructorsOf(project, brand);
  if (all.some(isCheck)) return true;
  // A validation library's brand is meant to be checked, unless it is made by that library's word for a label.
  const isValidators = markersOf(project, brand).some(({ property, type }) =>
    [property, type.aliasSymbol, type.getSymbol()].some((symbol) =>
      isFromPackage(project, symbol?.declarations?.[0], ...VALIDATORS),
    ),
  );
  return isValidators && !all.some(({ role }) => role === "casts");
});
