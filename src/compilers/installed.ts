import type { Compiler } from "../analysis/compiler.js";
import { OWN_FOLDER } from "../own-package.js";
import type { Engine } from "./engine.js";
import { inProcessEngine } from "./in-process.js";
import { nativeEngine } from "./native/engine.js";
import { findPackage, type Installed } from "./packages.js";
import { isAtLeast, requireSupported } from "./versions.js";

const compilerAt = (folder: string): Installed | undefined =>
  findPackage("typescript", folder) ?? findPackage("@typescript/native", folder);

function start(installed: Installed): Engine {
  requireSupported(installed.version, `the one in ${installed.folder}`);
  if (isAtLeast(installed.version, 7)) return nativeEngine(installed);
  return inProcessEngine(installed.load() as Compiler);
}

/** The compilers of a repository. Each is started once, so that its packages share what it has parsed. */
export class Engines {
  readonly #started = new Map<string, Engine>();
  readonly #fallback: Installed;

  /** A folder with no compiler of its own, such as the root of a workspace, gets the first that `folders` have. */
  constructor(folders: readonly string[]) {
    const fallback = [...folders, OWN_FOLDER].reduce<Installed | undefined>(
      (found, folder) => found ?? compilerAt(folder),
      undefined,
    );
    if (!fallback) {
      throw new Error(
        'newtypes needs the package "typescript" to check code. Install the project\'s dependencies, or add it: ' +
          "npm install --save-dev typescript",
      );
    }
    this.#fallback = fallback;
  }

  at(folder: string): Engine {
    const installed = compilerAt(folder) ?? this.#fallback;
    let engine = this.#started.get(installed.folder);
    if (!engine) this.#started.set(installed.folder, (engine = start(installed)));
    return engine;
  }

  close(): void {
    for (const engine of this.#started.values()) engine.close();
  }
}
