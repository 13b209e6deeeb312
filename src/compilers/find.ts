import type TS from "typescript";
import type { Compiler } from "../analysis/compiler.js";
import { loadPeer } from "./peers.js";

let installed: Compiler | undefined;

/** The compiler that made a program. It is required, not imported: an import would scan its 9 MB for export names. */
export const compilerOf: (program: TS.Program | undefined) => Compiler = () =>
  (installed ??= { ...(loadPeer(["typescript"], "typescript@6") as Compiler) });
