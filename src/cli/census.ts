import { resolve } from "node:path";
import type TS from "typescript";
import { allowedConstructionsIn, newtypesDeclaredIn, summaryOf } from "../analysis/inventory.js";
import { atPlace } from "../analysis/places.js";
import { ownFilesOf } from "../analysis/project.js";
import type { Lint } from "../reporting/lint.js";
import { shown } from "./files/paths.js";
import { GAVE_UP, type Located, type Row } from "./report.js";

export const holesOf = ({ holes }: Row): number => Object.values(holes).reduce((sum, count) => sum + count, 0);

/** Counts findings and allowed constructions by newtype. */
export class Census {
  /** Every name that settings may use for the newtypes that were met. */
  readonly names = new Set<string>();
  readonly #rows = new Map<string, Row>();
  readonly #searched = new Set<string>();

  rowOf({ project, policy, file }: Lint, brand: TS.Type): Row | undefined {
    const summary = atPlace(project, file, () => [summaryOf(project, policy, brand)]).at(0);
    if (!summary) return undefined;
    const { name, names, kind } = summary;
    const home = summary.home === undefined ? null : shown(summary.home);
    const key = JSON.stringify([name, home]);
    const row = this.#rows.get(key) ?? { name, home, kind, holes: {}, allowed: 0 };
    this.#rows.set(key, row);
    for (const one of [name, ...names]) this.names.add(one);
    return row;
  }

  addAllowed(lint: Lint): void {
    const { project, file, policy } = lint;
    for (const brand of atPlace(project, file, () => allowedConstructionsIn(project, file, policy))) {
      const row = this.rowOf(lint, brand);
      if (row) row.allowed++;
    }
  }

  /** Adds the newtypes of a program. That takes time, so once there are some, only the wanted files are searched. */
  addDeclarations(lint: Lint, isWanted: (path: string) => boolean): void {
    for (const file of ownFilesOf(lint.project)) {
      if (this.#searched.has(file.fileName) || (this.#rows.size > 0 && !isWanted(resolve(file.fileName)))) continue;
      this.#searched.add(file.fileName);
      for (const brand of newtypesDeclaredIn(lint.project, file)) this.rowOf(lint, brand);
    }
  }

  /** The rows, most holes first. */
  rows(findings: readonly Located[]): Row[] {
    for (const { newtype, rule } of findings) {
      if (newtype && rule !== null && rule !== GAVE_UP)
        newtype.holes[rule] = ((newtype.holes[rule] as number | undefined) ?? 0) + 1;
    }
    return [...this.#rows.values()].sort(
      (left, right) => holesOf(right) - holesOf(left) || left.name.localeCompare(right.name, "en"),
    );
  }
}
