// Joins the linter's compiled modules into a few files. ESLint and the command start sooner for it, and a call from one
// module to another costs less. The declarations stay as the compiler wrote them.
import { rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

export async function bundleLinter() {
  const { metafile, outputFiles } = await build({
    entryPoints: ["dist/plugin.js", "dist/cli/bin.js"],
    outbase: "dist",
    outdir: "dist",
    // The shared files lie straight in dist/, as src/own-package.ts expects.
    chunkNames: "linter-[hash]",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "es2023",
    packages: "external",
    external: ["./dist/runtime/*"],
    allowOverwrite: true,
    metafile: true,
    write: false,
  });
  for (const path of Object.keys(metafile.inputs)) rmSync(path);
  for (const { path, text } of outputFiles) writeFileSync(path, text);
}
