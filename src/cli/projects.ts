import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import picomatch from "picomatch";
import type TS from "typescript";
import { ts } from "../analysis/compiler.js";

/** A tsconfig file, and the files to lint with it. */
export interface TypeScriptProject {
  readonly configPath: string;
  readonly config: TS.ParsedCommandLine;
  readonly files: readonly string[];
}

interface Selection {
  readonly given: string;
  readonly folder: string;
  readonly includes: (file: string) => boolean;
}

export const isInside = (folder: string, path: string): boolean =>
  path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);

function select(given: string): Selection {
  if (existsSync(given)) {
    const path = realpathSync(given);
    return {
      given,
      folder: statSync(path).isDirectory() ? path : dirname(path),
      includes: (file) => isInside(path, file),
    };
  }
  const { base, glob, isGlob } = picomatch.scan(given.replaceAll("\\", "/"));
  if (!isGlob || !existsSync(base || ".")) throw new Error(`No file or folder is named ${JSON.stringify(given)}.`);
  const folder = realpathSync(base || ".");
  const matches = picomatch(glob, { dot: true });
  return {
    given,
    folder,
    includes: (file) => isInside(folder, file) && matches(relative(folder, file).replaceAll(sep, "/")),
  };
}

function configsBelow(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory())
      return entry.name === "node_modules" || entry.name.startsWith(".") ? [] : configsBelow(path);
    return entry.name === "tsconfig.json" || entry.name === "jsconfig.json" ? [path] : [];
  });
}

/** A config with no inputs is fine, as a solution's is. An option that this compiler does not know does no harm here. */
const HARMLESS_CODES = new Set([18002, 18003, 5023, 5025]);

function readConfig(path: string): TS.ParsedCommandLine {
  const refuse = ({ messageText }: TS.Diagnostic): never => {
    throw new Error(`${relative(".", path)} cannot be used: ${ts.flattenDiagnosticMessageText(messageText, " ")}`);
  };
  const config = ts.getParsedCommandLineOfConfigFile(path, undefined, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic: refuse,
  }) as TS.ParsedCommandLine;
  for (const diagnostic of ts.getConfigFileParsingDiagnostics(config))
    if (!HARMLESS_CODES.has(diagnostic.code)) refuse(diagnostic);
  return config;
}

const isLintable = (file: string): boolean =>
  /\.[cm]?[jt]sx?$/.test(file) && !/\.d\.[cm]?ts$/.test(file) && !file.includes(`${sep}node_modules${sep}`);

/** Finds the configs above and below some paths, and those they refer to. Each file goes to the nearest that has it. */
export function findProjects(paths: readonly string[]): TypeScriptProject[] {
  const selections = paths.map(select);
  const configPaths = new Set(
    selections.flatMap(({ folder }) =>
      [...configsBelow(folder), ts.findConfigFile(folder, existsSync) ?? []].flat().map((path) => resolve(path)),
    ),
  );
  if (configPaths.size === 0) {
    throw new Error(
      `No tsconfig.json was found in or above ${selections[0].folder}. The check needs one for types. To make one: npx tsc --init`,
    );
  }
  const configs = new Map<string, TS.ParsedCommandLine>();
  for (const path of configPaths) {
    const config = readConfig(path);
    configs.set(path, config);
    for (const reference of config.projectReferences ?? [])
      configPaths.add(resolve(ts.resolveProjectReferencePath(reference)));
  }

  const taken = new Set<string>();
  const depthOf = (path: string): number => path.split(sep).length;
  const projects = [...configs]
    .sort(([left], [right]) => depthOf(right) - depthOf(left))
    .map(([configPath, config]) => {
      const files = config.fileNames
        .map((file) => resolve(file))
        .filter(
          (file) =>
            !taken.has(file) &&
            isLintable(file) &&
            existsSync(file) &&
            selections.some(({ includes }) => includes(file)),
        );
      for (const file of files) taken.add(file);
      return { configPath, config, files };
    });
  const unused = selections.find(({ includes }) => ![...taken].some(includes));
  if (unused)
    throw new Error(
      `No tsconfig.json includes a source file in ${JSON.stringify(unused.given)}. Check "include" and "files".`,
    );
  return projects.filter(({ files }) => files.length > 0);
}

export function createProgram({ config }: TypeScriptProject): TS.Program {
  // Referenced projects are read from their sources, as the editor does, so nothing has to be built first.
  const host = Object.assign(ts.createCompilerHost(config.options, true), {
    useSourceOfProjectReferenceRedirect: () => true,
  });
  return ts.createProgram({
    rootNames: config.fileNames,
    options: config.options,
    projectReferences: config.projectReferences,
    host,
  });
}
