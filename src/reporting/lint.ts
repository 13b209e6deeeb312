import type TS from "typescript";
import { useCompiler, type Compiler } from "../analysis/compiler.js";
import { beginFile, projectOf, type Project } from "../analysis/project.js";
import type { FileSettings } from "../analysis/settings/file-settings.js";
import { createPolicy, type Policy } from "../analysis/settings/policy.js";

/** One file, as a rule sees it. */
export interface Lint {
  readonly project: Project;
  readonly file: TS.SourceFile;
  readonly policy: Policy;
}

/** Starts on a file. Run its rules before starting on the next, and `no-incomplete-check` last among them. */
export function openFile(compiler: Compiler, program: TS.Program, file: TS.SourceFile, settings: FileSettings): Lint {
  useCompiler(compiler);
  const project = projectOf(compiler, program, settings.values.constructors);
  beginFile(project);
  return { project, file, policy: createPolicy(project, file, settings) };
}
