import { resolve } from "node:path";
import type TS from "typescript";
import type { Compiler } from "../analysis/compiler.js";
import { refuseUnusable, type Engine, type Tsconfig } from "./engine.js";
import { completeChecker } from "./older.js";
import { shareParsedFiles } from "./parsed-files.js";
import { createResolvers } from "./resolution.js";
import { findSiblings } from "./siblings.js";

/** TypeScript 5 and 6, which are libraries. */
export function inProcessEngine(ts: Compiler): Engine {
  const bases = new Map<string, TS.ExtendedConfigCacheEntry>();
  const configs = new Map<string, { parsed: TS.ParsedCommandLine | undefined; problems: readonly TS.Diagnostic[] }>();

  function parse(given: string): NonNullable<ReturnType<typeof configs.get>> {
    const path = resolve(given);
    let known = configs.get(path);
    if (!known) {
      const problems: TS.Diagnostic[] = [];
      const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: (one: TS.Diagnostic) => problems.push(one) };
      const parsed = ts.getParsedCommandLineOfConfigFile(path, undefined, host, bases);
      if (parsed) problems.push(...ts.getConfigFileParsingDiagnostics(parsed));
      // The cache keeps a broken base and forgets its errors, which the next config that extends it has too.
      if (problems.length > 0) bases.clear();
      configs.set(path, (known = { parsed, problems }));
    }
    return known;
  }

  function readConfig(path: string): Tsconfig {
    const { parsed, problems } = parse(path);
    refuseUnusable(
      path,
      problems.map(({ code, messageText, file, start }) => ({
        code,
        text: ts.flattenDiagnosticMessageText(messageText, " "),
        file: file?.fileName,
        position: start,
      })),
    );
    const { fileNames, options, projectReferences = [] } = parsed as TS.ParsedCommandLine;
    return {
      path,
      fileNames: fileNames.map((name) => resolve(name)),
      options,
      references: projectReferences.map((reference) => resolve(ts.resolveProjectReferencePath(reference))),
    };
  }

  const shared = shareParsedFiles();
  const resolverFor = createResolvers(ts, findSiblings(readConfig));

  return {
    version: ts.version,
    readConfig,
    open(config, roots) {
      const { options } = config;
      const host = ts.createCompilerHost(options);
      // Comments matter only where they hold types. Before 5.3 all of them are parsed.
      host.jsDocParsingMode = (ts as Partial<Compiler>).JSDocParsingMode?.ParseForTypeInfo;
      Object.assign(host, resolverFor(host, config), {
        getSourceFile: shared(host.getSourceFile.bind(host), options),
        getParsedCommandLine: (path: string) => parse(path).parsed,
        // Referenced projects are read from their sources, as the editor does, so nothing has to be built first.
        useSourceOfProjectReferenceRedirect: () => true,
      });
      const { projectReferences } = parse(config.path).parsed as TS.ParsedCommandLine;
      const program = ts.createProgram({ rootNames: roots, options, projectReferences, host });
      completeChecker(ts, program.getTypeChecker());
      return { compiler: ts, program };
    },
    close: () => undefined,
  };
}
