import type TS from "typescript";
import { loadPeer } from "./peers.js";

function loadCompiler(): typeof TS {
  let found: { createProgram?: unknown } | undefined;
  try {
    found = loadPeer(["typescript"], "typescript@6") as typeof found;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_PACKAGE_PATH_NOT_EXPORTED") throw error;
  }
  if (found?.createProgram) return found as typeof TS;
  throw new Error(
    "newtypes lints through the API of TypeScript 5.9 or 6. To keep TypeScript 7 as your compiler, install both: " +
      "npm install --save-dev @typescript/native@npm:typescript@7 typescript@npm:@typescript/typescript6@6",
  );
}

/** The user's compiler. It is required, not imported: an import would scan its 9 MB for export names. */
export const ts: typeof TS = { ...loadCompiler() };
