// Joins the runtime's compiled modules into a few files, since Node's cold import costs time for each file. The
// declarations stay as the compiler wrote them.
//
// All that the main entry reaches goes into one file, the kernel. Each of those modules is left as a list of re-exports
// from it, so the other entries and the linter share its one copy of every class, symbol and table.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const RUNTIME = resolve("dist/runtime");
const KERNEL = join(RUNTIME, "kernel.js");
const MAIN = join(RUNTIME, "index.js");
const TYPES_ONLY = "vue.js";
const OPTIONS = { bundle: true, format: "esm", platform: "neutral", target: "es2023", write: false };

const specifier = (folder, file) => `./${relative(folder, file).replaceAll("\\", "/")}`;

/** The modules that the main entry reaches, each with the names that it exports. */
async function kernelModules() {
  const reached = await build({ ...OPTIONS, entryPoints: [MAIN], packages: "external", metafile: true });
  const entryPoints = Object.keys(reached.metafile.inputs);
  const { metafile } = await build({ ...OPTIONS, entryPoints, bundle: false, outdir: "unused", metafile: true });
  return new Map(Object.values(metafile.outputs).map(({ entryPoint, exports }) => [resolve(entryPoint), exports]));
}

/** Two modules may export the same name, so in the kernel each has its module's name in front. */
const aliasOf = (file, name) => `${relative(RUNTIME, file).slice(0, -".js".length).replace(/\W/g, "_")}_${name}`;

const licenseOf = (name) => readFileSync(join(dirname(fileURLToPath(import.meta.resolve(name))), "LICENSE"), "utf8");

const reExports = (names, rename, from) => `export { ${names.map(rename).join(", ")} } from "${from}";\n`;

/**
 * The engine treats a module's private constants as constants, but loads a `var` or an export anew at each use, which
 * costs parsing about 8%. So an internal name is exported through a constant of its own, and the `const` that esbuild
 * writes as `var` is put back. Reading the result again fails the build if one of those is ever assigned.
 */
async function buildKernel(modules) {
  const publicNames = new Set(modules.get(MAIN));
  const lines = Array.from(modules).flatMap(([file, names]) =>
    names.map((name) => {
      const [alias, from] = [aliasOf(file, name), specifier(RUNTIME, file)];
      return publicNames.has(name)
        ? `export { ${name} as ${alias} } from "${from}";`
        : `import { ${name} as ${alias}_ } from "${from}"; export const ${alias} = ${alias}_;`;
    }),
  );
  const { outputFiles } = await build({
    ...OPTIONS,
    stdin: { contents: lines.join("\n"), resolveDir: RUNTIME },
    // The five files of this dependency would otherwise take longer to load than all of ours.
    banner: { js: `/*\nThis file includes parts of @noble/hashes.\n\n${licenseOf("@noble/hashes")}*/` },
    legalComments: "none",
  });
  const text = outputFiles[0].text
    .split(/^(?=\/\/ \S+\.js$|\/\/ <stdin>$)/m)
    .map((part) => (/^\/\/ \S*node_modules/.test(part) ? part : part.replace(/^var (?=\w+ = )/gm, "const ")))
    .join("");
  await build({ ...OPTIONS, stdin: { contents: text } });
  return { path: KERNEL, text };
}

export async function bundleRuntime() {
  const modules = await kernelModules();
  const kernel = await buildKernel(modules);

  const stubOf = (file, from) => reExports(modules.get(file), (name) => `${aliasOf(file, name)} as ${name}`, from);
  const fromKernel = {
    name: "from-kernel",
    setup({ onLoad, onResolve }) {
      onLoad({ filter: /\.js$/ }, ({ path }) => (modules.has(path) ? { contents: stubOf(path, "kernel") } : undefined));
      onResolve({ filter: /^kernel$/ }, () => ({ path: "../kernel.js", external: true, sideEffects: false }));
    },
  };
  // These entries, and the chunks that they share, all lie one folder below the kernel.
  const entryPoints = Object.values(JSON.parse(readFileSync("package.json", "utf8")).exports)
    .map((target) => resolve(target.default ?? target))
    .filter((file) => dirname(dirname(file)) === RUNTIME);
  const others = await build({
    ...OPTIONS,
    entryPoints,
    outbase: RUNTIME,
    outdir: RUNTIME,
    allowOverwrite: true,
    splitting: true,
    chunkNames: "json/shared-[hash]",
    packages: "external",
    plugins: [fromKernel],
  });

  for (const name of readdirSync(RUNTIME, { recursive: true }))
    if (name.endsWith(".js") && name !== TYPES_ONLY) rmSync(join(RUNTIME, name));
  for (const file of modules.keys()) writeFileSync(file, stubOf(file, specifier(dirname(file), KERNEL)));
  // No chunk has side effects, and users' bundlers would warn of an import that is only for those.
  for (const { path, text } of [kernel, ...others.outputFiles])
    writeFileSync(path, text.replace(/^import "[^"]+";\n/gm, ""));
}
