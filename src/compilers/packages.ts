import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";

/** An installed package, which is not loaded until it is asked for. */
export interface Installed {
  readonly folder: string;
  readonly version: string;
  /** Loads it, or an entry such as `/sync`. An import would scan the compiler's 9 MB for export names. */
  readonly load: (entry?: string) => unknown;
}

/** The copy of a package that a module in `folder` would get. */
export function findPackage(name: string, folder: string): Installed | undefined {
  const require = createRequire(resolve(folder, "index.js"));
  let manifest: string;
  try {
    manifest = require.resolve(`${name}/package.json`);
  } catch {
    return undefined;
  }
  const { version } = JSON.parse(readFileSync(manifest, "utf8")) as { version: string };
  return { folder: dirname(manifest), version, load: (entry = "") => require(name + entry) as unknown };
}
