import type { ESLint } from "eslint";
import { findPackage } from "../../compilers/packages.js";
import { OWN_FOLDER } from "../../own-package.js";
import { isAtLeast } from "../../compilers/versions.js";

/** The class for flat configs, from the ESLint that a folder has. Throws if there is none that can work. */
export async function loadEslint(folder: string): Promise<typeof ESLint> {
  const installed = findPackage("eslint", folder) ?? findPackage("eslint", OWN_FOLDER);
  if (!installed) throw new Error("ESLint is not installed.");
  if (!isAtLeast(installed.version, 8, 57))
    throw new Error(`newtypes needs ESLint 8.57 or later for that, and version ${installed.version} is installed.`);
  const eslint = installed.load() as { loadESLint: (options: object) => Promise<typeof ESLint> };
  return eslint.loadESLint({ useFlatConfig: true });
}
