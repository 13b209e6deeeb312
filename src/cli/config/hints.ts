import { dirname } from "node:path";
import type TS from "typescript";
import { isAmong } from "../../analysis/settings/globs.js";
import type { Settings } from "../../analysis/settings/settings.js";
import { isInside, shown } from "../files/paths.js";
import type { Selection } from "../files/selection.js";
import type { FileConfig } from "./file-config.js";

/** One glob or name in the settings. */
interface Mention {
  readonly kind: "glob" | "newtype" | "function";
  readonly text: string;
  readonly setting: string;
  readonly key: keyof Settings;
}

function mentionsIn({ allow, tests, constructors, types = {} }: Settings): Mention[] {
  const each = (
    kind: Mention["kind"],
    key: keyof Settings,
    setting: string,
    texts: readonly string[] = [],
  ): Mention[] => texts.map((text) => ({ kind, text, setting, key }));
  return [
    ...each("glob", "allow", "allow", allow),
    ...each("glob", "tests", "tests", tests),
    ...each("function", "constructors", "constructors.trusted", constructors?.trusted),
    ...each("function", "constructors", "constructors.unchecked", constructors?.unchecked),
    ...each("newtype", "types", "types", Object.keys(types)),
    ...Object.entries<(typeof types)[string] | undefined>(types).flatMap(([name, own]) => [
      ...each("glob", "types", `types.${name}.allow`, own?.allow),
      ...each("glob", "types", `types.${name}.construct`, own?.construct),
    ]),
  ];
}

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

/** Finds the settings that match nothing, which are most often misspelt. */
export class Hints {
  readonly #unmatched = new Map<string, Mention & { readonly folder: string; readonly source: string }>();

  constructor(configs: ReadonlyMap<string, FileConfig>, selections: readonly Selection[]) {
    for (const { settings, fromEslint } of configs.values()) {
      for (const mention of mentionsIn(settings.values)) {
        const isEslints = fromEslint?.keys.includes(mention.key) === true;
        const manifest = settings.manifests.get(mention.key) ?? "";
        const folder = isEslints ? fromEslint.folder : dirname(manifest);
        const source = isEslints ? "the ESLint config" : shown(manifest);
        this.#unmatched.set(JSON.stringify([folder, mention]), { ...mention, folder, source });
      }
    }
    const files = [...new Set([...configs.keys(), ...selections.flatMap(({ listed }) => listed)])];
    for (const [id, { kind, text, folder }] of this.#unmatched) {
      // What a part of the project lacks, the rest may have.
      const seesAll = selections.some((one) => one.isWhole && isInside(one.folder, folder));
      const roots = [folder, process.cwd()];
      if (!seesAll || (kind === "glob" && files.some((file) => isAmong(file, roots, [text.replace(/^!/, "")]))))
        this.#unmatched.delete(id);
    }
  }

  get wantsNewtypes(): boolean {
    return [...this.#unmatched.values()].some(({ kind }) => kind === "newtype");
  }

  /** Functions, and the newtypes of dependencies, are in no inventory. So they are looked for in the text. */
  search(program: TS.Program): void {
    for (const [id, { kind, text }] of this.#unmatched) {
      if (kind === "glob") continue;
      const name = escaped(text.split(".").at(-1) ?? text);
      const pattern = new RegExp(
        kind === "function" ? `(?<![\\w$])${name}(?![\\w$])` : `\\b(?:type|interface) ${name}\\b|["']${name}["']`,
      );
      const has = (file: TS.SourceFile): boolean =>
        (kind === "function" || file.isDeclarationFile) &&
        !program.isSourceFileDefaultLibrary(file) &&
        pattern.test(file.text);
      if (program.getSourceFiles().some(has)) this.#unmatched.delete(id);
    }
  }

  list(newtypes: ReadonlySet<string>): string[] {
    const hints = [...this.#unmatched.values()]
      .filter(({ kind, text }) => kind !== "newtype" || !newtypes.has(text))
      .map(
        ({ kind, text, setting, source }) =>
          `${JSON.stringify(text)} in the setting \`${setting}\` of ${source} matches no ${kind === "glob" ? "file" : kind}.`,
      );
    return [...new Set(hints)];
  }
}
