import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

export const ROOT = resolve(import.meta.dirname, "../..");

/** Inside the checkout, so that a project here finds `newtypes` and every library by its name. */
export const SCRATCH = join(ROOT, ".scratch", "projects");

export function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof text === "string" ? text : JSON.stringify(text));
  }
  return folder;
}

export function scratchFolder(files = {}, parent = SCRATCH) {
  mkdirSync(parent, { recursive: true });
  return writeFiles(mkdtempSync(join(parent, "newtypes-")), files);
}
