import { rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { onTestFinished } from "vitest";
import { cli } from "../support/commands.js";
import { scratchFolder } from "../support/files.js";

const OPTIONS = { strict: true, lib: ["es2022"], types: [], module: "nodenext", skipLibCheck: true };

export const tsconfig = (rest = {}, options = {}) => ({ compilerOptions: { ...OPTIONS, ...options }, ...rest });

export const SKU = 'export type Sku = string & { readonly __brand: "Sku" };';

/** A module with one finding, on its second line. */
export const hole = (from = "./sku.js") =>
  `import type { Sku } from "${from}";\nexport const sku = String(1) as Sku;\n`;

/** Outside the checkout, where no config of ours is above it. */
export function folderWith(files) {
  const folder = scratchFolder(files, tmpdir());
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** A project with one newtype, Sku. */
export const project = (files) =>
  folderWith({
    "package.json": { type: "module" },
    "tsconfig.json": tsconfig({ include: ["src"] }),
    "src/sku.ts": SKU,
    ...files,
  });

/** Runs the command for its JSON. `places` has the file and line of each finding. */
export function check(folder, ...args) {
  const { status, stdout, stderr } = cli(folder, "check", "--format", "json", ...args);
  if (stdout === "") throw new Error(stderr);
  const output = JSON.parse(stdout);
  return { status, ...output, places: output.findings.map(({ file, line }) => `${file}:${line}`) };
}
