import { dirname, resolve, sep } from "node:path";
import type TS from "typescript";
import type { Compiler } from "../analysis/compiler.js";
import type { Tsconfig } from "./engine.js";
import type { Siblings } from "./siblings.js";

type Resolver = NonNullable<TS.CompilerHost["resolveModuleNameLiterals"]>;

/** Makes resolvers that find modules as the compiler does, but that lead into a workspace's packages by their source. */
export function createResolvers(
  ts: Compiler,
  siblings: Siblings,
): (
  host: TS.CompilerHost,
  config: Tsconfig,
) => Pick<TS.CompilerHost, "resolveModuleNameLiterals" | "getModuleResolutionCache"> {
  const canonical = (name: string): string => (ts.sys.useCaseSensitiveFileNames ? name : name.toLowerCase());
  const manifests = ts.createModuleResolutionCache(process.cwd(), canonical).getPackageJsonInfoCache();

  return (host, config) => {
    const caches = new Map<TS.CompilerOptions, TS.ModuleResolutionCache>();
    const cacheFor = (options: TS.CompilerOptions): TS.ModuleResolutionCache => {
      const cache = caches.get(options) ?? ts.createModuleResolutionCache(process.cwd(), canonical, options, manifests);
      caches.set(options, cache);
      return cache;
    };
    const asIfBuilt: TS.ModuleResolutionHost = {
      readFile: (path) => host.readFile(path),
      fileExists: (path) => host.fileExists(path) || siblings.sourceOf(path) !== undefined,
      directoryExists: (path) => (host.directoryExists?.(path) ?? true) || siblings.isOutputFolder(path),
      realpath: (path) => host.realpath?.(path) ?? path,
    };
    const unresolved = new Set<string>();

    const resolveModuleNameLiterals: Resolver = (literals, from, reference, options, file) => {
      // A sibling's source may use aliases that only its own tsconfig has.
      const isOwn = resolve(from).startsWith(dirname(config.path) + sep);
      const own = isOwn || reference ? undefined : siblings.configAround(from)?.options;
      const used = own && (own.paths ?? own.rootDirs ?? (own as { baseUrl?: string }).baseUrl) ? own : options;
      return literals.map((literal) => {
        const { text } = literal;
        const mode = ts.getModeForUsageLocation(file, literal, reference?.commandLine.options ?? used);
        const found = ts.resolveModuleName(text, from, used, host, cacheFor(used), reference, mode);
        if (text.startsWith(".")) return found;
        let built = found.resolvedModule;
        const key = `${dirname(from)} ${text} ${String(mode)}`;
        if (!built && !text.includes(":") && !unresolved.has(key)) {
          built = ts.resolveModuleName(text, from, used, asIfBuilt, undefined, reference, mode).resolvedModule;
          if (!built) unresolved.add(key);
        }
        const source = built && siblings.sourceOf(built.resolvedFileName);
        if (source === undefined) return found;
        return { resolvedModule: { resolvedFileName: source, extension: source.slice(source.lastIndexOf(".")) } };
      });
    };
    return { resolveModuleNameLiterals, getModuleResolutionCache: () => cacheFor(config.options) };
  };
}
