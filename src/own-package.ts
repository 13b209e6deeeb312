import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

// This module lies one folder below the package's root, in the source and in the build.
const ROOT = new URL("../", import.meta.url);

/** From here, a peer of this package is found. */
export const OWN_FOLDER = fileURLToPath(ROOT);

export const MANIFEST = JSON.parse(readFileSync(new URL("package.json", ROOT), "utf8")) as {
  readonly name: string;
  readonly version: string;
};

/** The pages ship with the package, so the link shows the installed version's, and works offline. */
export const urlOfPage = (path: string): string => new URL(`docs/${path}`, ROOT).href;
