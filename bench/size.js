import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

/** Bundles a module for the browser, minified. */
export const bundle = (options) =>
  buildSync({ bundle: true, minify: true, format: "esm", write: false, ...options }).outputFiles[0].text;

/** The gzipped bytes of one of the definitions in bundles/. */
export function bundleSize(library, workload) {
  const entry = fileURLToPath(new URL(`bundles/${library}-${workload}.js`, import.meta.url));
  return gzipSync(bundle({ entryPoints: [entry] }), { level: 9 }).length;
}
