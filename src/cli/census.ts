import { relative } from "node:path";
import type { ESLint, Rule } from "eslint";
import type TS from "typescript";
import { declarationsIn, isBareMarker } from "../analysis/homes/declarations.js";
import { homeOf, newtypeOf } from "../analysis/homes/newtypes.js";
import { ownFilesOf, projectOf, type Project } from "../analysis/project.js";
import { forgingPlaces } from "../analysis/unchecked/places.js";
import { lintOf } from "../reporting/rule.js";

export interface Row {
  readonly name: string;
  /** Relative to the current folder. It is null for a newtype of a dependency, and for one that no alias names. */
  readonly home: string | null;
  /** The findings, by rule. */
  readonly holes: Record<string, number>;
  /** The unchecked constructions in its home and in allowed modules. */
  allowed: number;
}

/** Counts findings and allowed constructions by newtype. It keeps no type, so each program can go when it is done. */
export class Census {
  readonly #rows = new Map<string, Row>();
  readonly #rowsByPlace = new Map<string, Row>();

  /** A rule that reports nothing. It has to run last, to see what the others reported. */
  readonly rule: Rule.RuleModule = {
    create: (context) => ({
      "Program:exit": () => {
        const lint = lintOf(context as never);
        if (!lint) return;
        const { project, file, policy, reported } = lint;
        for (const { rule, node, brand } of reported) {
          const { line, column } = node.loc.start;
          if (brand)
            this.#rowsByPlace.set(
              `${context.filename}:${line}:${column + 1}:newtypes/${rule}`,
              this.#rowOf(project, brand),
            );
        }
        for (const { forgeries } of forgingPlaces(project, file)) {
          if (forgeries.length > 0 && forgeries.every(policy.mayForge))
            this.#rowOf(project, forgeries[0].brand).allowed++;
        }
      },
    }),
  };

  #rowOf(project: Project, brand: TS.Type): Row {
    const { name } = newtypeOf(project, brand);
    const file = homeOf(project, brand);
    const home = file ? relative(".", file.fileName).replaceAll("\\", "/") : null;
    const row = this.#rows.get(`${name} ${home}`) ?? { name, home, holes: {}, allowed: 0 };
    this.#rows.set(`${name} ${home}`, row);
    return row;
  }

  addDeclarations(program: TS.Program): void {
    const project = projectOf(program);
    for (const { brand, introduced } of ownFilesOf(project).flatMap((file) => declarationsIn(project, file))) {
      const isHelper =
        introduced.some(({ generic }) => generic) || (isBareMarker(project, brand) && !brand.getProperty("_A"));
      if (!isHelper) this.#rowOf(project, brand);
    }
  }

  /** The rows, most holes first. Findings are taken from the results, where disabled ones are gone. */
  rows(results: readonly ESLint.LintResult[]): Row[] {
    for (const { filePath, messages } of results) {
      for (const { line, column, ruleId } of messages) {
        const holes = this.#rowsByPlace.get(`${filePath}:${line}:${column}:${ruleId}`)?.holes;
        const rule = ruleId?.replace("newtypes/", "") ?? "";
        if (holes) holes[rule] = ((holes[rule] as number | undefined) ?? 0) + 1;
      }
    }
    const total = ({ holes }: Row): number => Object.values(holes).reduce((sum, count) => sum + count, 0);
    return [...this.#rows.values()].sort(
      (left, right) => total(right) - total(left) || left.name.localeCompare(right.name, "en"),
    );
  }
}
