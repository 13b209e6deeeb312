import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type TS from "typescript";
import { memoize, once, type Project } from "../project.js";

interface Package {
  readonly name: string;
  readonly folder: string;
}

const packageAround: (project: Project, folder: string) => Package | undefined = memoize((project, folder: string) => {
  try {
    const { name } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8").replace(/^\uFEFF/, "")) as {
      name?: unknown;
    };
    if (typeof name === "string") return { name, folder };
  } catch {
    // No manifest here, or one that says nothing: the package's is further up.
  }
  return dirname(folder) === folder ? undefined : packageAround(project, dirname(folder));
});

const packageOfFile = memoize((project, file: TS.SourceFile) => packageAround(project, dirname(file.fileName)));

/** The package that a file is in. Its manifest is asked, since a link or an alias gives its folder another name. */
export const packageOf = (project: Project, node: TS.Node): Package | undefined =>
  packageOfFile(project, node.getSourceFile());

export const isFromPackage = (project: Project, node: TS.Node | undefined, ...names: readonly string[]): boolean =>
  node !== undefined && names.includes(packageOf(project, node)?.name ?? "");

/** Whether a declaration belongs to this package's runtime. */
export const isOurs = (project: Project, node: TS.Node | undefined): boolean =>
  node !== undefined && node.getSourceFile().fileName.includes("/runtime/") && isFromPackage(project, node, "newtypes");

/** Whether the program has our runtime in it at all. If not, the rules about our own definitions have nothing to do. */
export const usesRuntime = once((project): boolean =>
  project.program.getSourceFiles().some((file) => isOurs(project, file)),
);
