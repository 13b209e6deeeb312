import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

/** Loads the first installed of some optional peers, or says what to install. */
export function loadPeer(names: readonly string[], install: string): unknown {
  for (const name of names) {
    try {
      require.resolve(name);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "MODULE_NOT_FOUND") continue;
    }
    return require(name);
  }
  throw new Error(
    `newtypes needs the package "${names[0].replace("/package.json", "")}" for linting. Install it: npm install --save-dev ${install}`,
  );
}
