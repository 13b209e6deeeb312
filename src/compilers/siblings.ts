import { existsSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join, relative } from "node:path/posix";
import type { Tsconfig } from "./engine.js";

// Paths here have forward slashes, as the compiler's do.

const OUTPUT = /(?:\.d\.([cm]?)ts|\.([cm]?)jsx?)$/;
const DECLARATIONS = [".d.ts", ".d.mts", ".d.cts"];
/** Where bundlers write, which no tsconfig tells. */
const USUAL_OUTPUT_FOLDER = /^(?:dist|build|lib|out|es|esm|cjs|types)(?:[-_.]\w+)?$/;
const LINKED_PACKAGE = /^(.*\/node_modules\/(?:@[^/]+\/)?[^/@][^/]*)(\/.*)?$/;

interface Sibling {
  readonly folder: string;
  readonly config: Tsconfig | undefined;
  /** The files that its manifest exports, without their endings, each with the subpath that it is imported by. */
  readonly entries: ReadonlyMap<string, string>;
  /** The folders that its tsconfig files write to, each with those that it may be built from. */
  readonly builds: readonly { readonly output: string; readonly sources: readonly string[] }[];
}

function cached<Value>(compute: (key: string) => Value): (key: string) => Value {
  const known = new Map<string, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as Value;
  };
}

const isBelow = (folder: string, path: string): boolean => `${path}/`.startsWith(`${folder}/`);

function commonFolder({ path, fileNames }: Tsconfig): string {
  const files = fileNames.filter((name) => !/\.d\.[cm]?ts$/.test(name)).map((name) => name.replaceAll("\\", "/"));
  let folder = dirname(files.at(0) ?? path);
  for (const file of files) while (!isBelow(folder, file) && dirname(folder) !== folder) folder = dirname(folder);
  return folder;
}

type Manifest = Partial<Record<"name" | "exports" | "types" | "module" | "main", unknown>>;

function entriesOf(folder: string, { exports, types, module, main }: Manifest): Map<string, string> {
  const entries = new Map<string, string>();
  const add = (subpath: string, target: unknown): void => {
    if (typeof target === "string") entries.set(join(folder, target).replace(OUTPUT, ""), subpath);
    else if (typeof target === "object" && target !== null)
      for (const [key, inner] of Object.entries(target)) add(key.startsWith(".") ? key : subpath, inner);
  };
  add(".", [exports, types, module, main]);
  return entries;
}

/** Leads from the built files of a workspace's packages to their source, whether or not they have been built. */
export interface Siblings {
  /** The source that a declaration file or a script is built from. The path may go through a link in node_modules. */
  readonly sourceOf: (path: string) => string | undefined;
  /** Whether a build would make this folder. */
  readonly isOutputFolder: (path: string) => boolean;
  /** The tsconfig of the package around a file, if `sourceOf` has led into that package. */
  readonly configAround: (file: string) => Tsconfig | undefined;
}

export function findSiblings(readConfig: (path: string) => Tsconfig): Siblings {
  const entered = new Set<Sibling>();

  const configsIn = (folder: string): Tsconfig[] =>
    ["tsconfig.json", "tsconfig.build.json", "tsconfig.lib.json"].flatMap((name) => {
      try {
        return existsSync(join(folder, name)) ? [readConfig(join(folder, name))] : [];
      } catch {
        // The usual folders are still tried. The config is named when its own files are to be checked.
        return [];
      }
    });

  const siblingAround: (folder: string) => Sibling | undefined = cached((folder) => {
    let manifest: Manifest | null = null;
    try {
      manifest = JSON.parse(
        readFileSync(join(folder, "package.json"), "utf8").replace(/^\uFEFF/, ""),
      ) as Manifest | null;
    } catch {
      // No manifest here: the package's is further up.
    }
    if (manifest?.name === undefined) return dirname(folder) === folder ? undefined : siblingAround(dirname(folder));
    // The analysis knows this package's runtime by its declarations, also where it is linked.
    if (manifest.name === "newtypes") return undefined;
    const configs = configsIn(folder);
    const builds = configs.flatMap((config) => {
      const { outDir, declarationDir, rootDir } = config.options;
      const sources = rootDir === undefined ? [commonFolder(config), folder] : [rootDir];
      return [declarationDir, outDir].flatMap((output) => (output === undefined ? [] : [{ output, sources }]));
    });
    const config = configs.find(({ fileNames }) => fileNames.length > 0);
    return { folder, config, entries: entriesOf(folder, manifest), builds };
  });

  const realFolder = cached((folder) => (existsSync(folder) ? realpathSync(folder).replaceAll("\\", "/") : folder));

  /** The real path, which need not exist. A dependency's file has none here. */
  function ownPath(path: string): string | undefined {
    const link = LINKED_PACKAGE.exec(path);
    const real = link ? realFolder(link[1]) + (link.at(2) ?? "") : path;
    return `${real}/`.includes("/node_modules/") ? undefined : real;
  }

  /** Where the source of a built path may be, the likeliest first. */
  function placesFor({ folder, entries, builds }: Sibling, path: string): string[] {
    const configured = builds.flatMap(({ output, sources }) =>
      isBelow(output, path) ? sources.map((source) => join(source, relative(output, path))) : [],
    );
    const names = relative(folder, path).split("/");
    if (!USUAL_OUTPUT_FOLDER.test(names[0]) && configured.length === 0) return [];
    // `dist/esm/a` may come from `src/esm/a` or from `src/a`.
    const tails = names.slice(1, 4).map((_, index) => names.slice(index + 1).join("/"));
    // A bundler may name `src/rows.ts` anything, such as `dist/db-rows.js`. It is only a guess, so a build is preferred.
    const subpath = entries.get(path);
    if (subpath !== undefined && !DECLARATIONS.some((ending) => existsSync(path + ending))) tails.push(subpath);
    return [...configured, ...tails.flatMap((tail) => ["src", "source"].map((source) => join(folder, source, tail)))];
  }

  return {
    sourceOf: cached((path) => {
      const real = OUTPUT.test(path) ? ownPath(path) : undefined;
      const sibling = real === undefined ? undefined : siblingAround(dirname(real));
      if (real === undefined || !sibling) return undefined;
      const source = placesFor(sibling, real.replace(OUTPUT, ""))
        .flatMap((stem) => [".ts", ".tsx", ".mts", ".cts", "/index.ts", "/index.tsx"].map((ending) => stem + ending))
        .find(existsSync);
      if (source !== undefined) entered.add(sibling);
      return source;
    }),
    isOutputFolder(path) {
      const real = ownPath(path);
      const sibling = real === undefined ? undefined : siblingAround(real);
      if (real === undefined || !sibling) return false;
      return (
        USUAL_OUTPUT_FOLDER.test(relative(sibling.folder, real).split("/")[0]) ||
        sibling.builds.some(({ output }) => isBelow(output, real) || isBelow(real, output))
      );
    },
    configAround(file) {
      const sibling = entered.size === 0 || file.includes("/node_modules/") ? undefined : siblingAround(dirname(file));
      return sibling && entered.has(sibling) ? sibling.config : undefined;
    },
  };
}
