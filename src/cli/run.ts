import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { setImmediate } from "node:timers/promises";
import type { OpenProgram } from "../compilers/engine.js";
import { openFile, type Lint } from "../reporting/lint.js";
import { Census } from "./census.js";
import type { FileConfigs } from "./config/file-config.js";
import type { Hints } from "./config/hints.js";
import { isInside, isSource, shown } from "./files/paths.js";
import { isAmbient, nearestFolder, whyUnusable, type Layout, type TypeScriptProject } from "./files/projects.js";
import { inspect } from "./inspect.js";
import type { Progress } from "./progress.js";
import type { CheckedFile, Skipped } from "./report.js";

export interface Plan {
  readonly layout: Layout;
  readonly configs: FileConfigs;
  readonly hints: Hints;
  readonly progress: Progress;
  readonly isSelected: (file: string) => boolean;
  /** Whether the output shows every newtype, and not only those with holes. */
  readonly listsNewtypes: boolean;
}

/** Checks the projects one after the other, so that only one program is alive at a time. */
export class Run {
  readonly census = new Census();
  readonly files = new Map<string, CheckedFile>();
  readonly skipped: Skipped[] = [];
  readonly compilers = new Set<string>();
  readonly #plan: Plan;
  readonly #waiting = new Set<TypeScriptProject>();
  /** Files that are only imported, and are left for a nearer project. Each has one that is known to reach it. */
  readonly #deferred = new Map<string, TypeScriptProject>();
  #total = 0;

  constructor(plan: Plan) {
    this.#plan = plan;
  }

  async checkAll(): Promise<void> {
    const { layout, configs } = this.#plan;
    const needed = new Set<TypeScriptProject | string | undefined>();
    for (const [file, { isLeftAlone }] of configs.all()) {
      if (isLeftAlone) continue;
      // A file that no config lists may be imported.
      const owner = layout.owners.get(file);
      if (owner) this.#total++;
      needed.add(owner ?? (/tsx?$/.test(file) || needed.size === 0 ? nearestFolder(layout, file) : undefined));
    }
    for (const project of layout.projects)
      if (needed.has(project) || needed.has(project.folder)) this.#waiting.add(project);

    for (const project of this.#waiting) {
      this.#waiting.delete(project);
      await this.#check(project);
    }
    for (const [file, project] of [...this.#deferred]) if (!this.files.has(file)) await this.#check(project);
  }

  /** Tests, and packages that have a config of their own, are parsed only if something needs them. */
  #rootsOf(project: TypeScriptProject): string[] {
    const { layout, configs } = this.#plan;
    return project.config.fileNames.filter((file) => {
      const { folder } = layout.owners.get(file) ?? project;
      const isNested = folder !== project.folder && isInside(project.folder, folder);
      return !(isNested || configs.isTest(file)) || isAmbient(file);
    });
  }

  #isFor(project: TypeScriptProject, file: string): boolean {
    const { layout, isSelected } = this.#plan;
    if (this.files.has(file) || !isSource(file) || !isSelected(file) || !existsSync(file)) return false;
    const owner = layout.owners.get(file);
    if (owner) return owner === project;
    const nearest = nearestFolder(layout, file);
    if (nearest === project.folder || ![...this.#waiting].some(({ folder }) => folder === nearest)) return true;
    this.#deferred.set(file, project);
    return false;
  }

  async #check(project: TypeScriptProject): Promise<void> {
    const { layout, configs, hints, progress, listsNewtypes, isSelected } = this.#plan;
    const { config, engine } = project;
    const count = (): string => `${String(this.files.size)} of ${String(this.#total)} files`;
    progress.show(`Loading ${shown(config.path)} (${count()} checked)`);
    // Weakly held files of earlier programs can go only between turns of the event loop.
    await setImmediate();
    const roots = this.#rootsOf(project);
    let opened: OpenProgram;
    try {
      opened = engine.open(config, roots);
    } catch (error) {
      this.skipped.push(whyUnusable(config.path, error));
      return;
    }
    const { compiler, program } = opened;
    this.compilers.add(engine.version);

    let lint: Lint | undefined;
    for (const file of program.getSourceFiles()) {
      const path = resolve(file.fileName);
      if (!this.#isFor(project, path)) continue;
      const fileConfig = await configs.of(path);
      if (fileConfig.isLeftAlone) continue;
      if (!layout.owners.has(path)) this.#total++;
      progress.show(`Checking ${shown(config.path)} (${count()} checked)`);
      lint = openFile(compiler, program, file, fileConfig.settings);
      this.files.set(path, inspect(lint, fileConfig, this.census));
      if (listsNewtypes) this.census.addAllowed(lint);
    }
    // A package that is only imported has its newtypes listed where they have holes.
    const isWanted = (path: string): boolean =>
      hints.wantsNewtypes || (listsNewtypes && (isInside(project.folder, path) || isSelected(path)));
    if (lint) this.census.addDeclarations(lint, isWanted);
    hints.search(program);
  }
}
