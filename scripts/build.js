// Builds dist/ from nothing, so that a removed source file leaves no output behind.
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { bundleLinter } from "./bundle-linter.js";
import { bundleRuntime } from "./bundle-runtime.js";

rmSync("dist", { recursive: true, force: true });
const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
process.exitCode = spawnSync(process.execPath, [tsc], { stdio: "inherit" }).status ?? 1;
if (process.exitCode === 0) {
  await bundleRuntime();
  await bundleLinter();
}
