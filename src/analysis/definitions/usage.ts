import { once } from "../project.js";
import { isOurs } from "../syntax/packages.js";

/** Whether the program has our runtime in it at all. If not, the rules about our own definitions have nothing to do. */
export const usesRuntime = once((project): boolean =>
  project.program.getSourceFiles().some((file) => isOurs(project, file)),
);
