import { rmSync } from "node:fs";
import { pack } from "./commands.js";
import { SCRATCH, scratchFolder } from "./files.js";

export function setup({ provide }) {
  provide("tarball", pack(scratchFolder()));
}

export function teardown() {
  rmSync(SCRATCH, { recursive: true, force: true });
}
