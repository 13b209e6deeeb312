import module from "node:module";
import { setFlagsFromString } from "node:v8";

/**
 * Sets Node up for one run of the compiler, whose code is large and has no hot spot. To inline its functions costs the
 * optimiser more time than it saves: about a fifth of the run's CPU time.
 */
export function tuneEngine(): void {
  if ("bun" in process.versions || "deno" in process.versions) return;
  setFlagsFromString("--no-turbo-inlining");
  // Later versions of V8 have another flag for when to optimise, and a cheaper optimiser in between.
  if (parseInt(process.versions.v8) <= 11) setFlagsFromString("--interrupt-budget=400000");
  // As `tsc` does, from Node 22.8.
  (module as { enableCompileCache?: () => unknown }).enableCompileCache?.();
}
