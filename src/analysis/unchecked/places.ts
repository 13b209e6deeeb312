import type TS from "typescript";
import type { Forgery } from "../compare/forgeries.js";
import type { Project } from "../project.js";
import { forgingAssertions } from "./assertions.js";
import { uncheckedConstructions } from "./constructions.js";
import { unprovenSignatures } from "./guards.js";

/** Every place in a file that adds a brand without a check, whether or not the file may. */
export const forgingPlaces = (
  project: Project,
  file: TS.SourceFile,
): { readonly node: TS.Node; readonly forgeries: readonly Forgery[] }[] => [
  ...forgingAssertions(project, file),
  ...uncheckedConstructions(project, file),
  ...unprovenSignatures(project, file),
];
