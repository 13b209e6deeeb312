import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { foldersUpFrom, isInside, repositoryAround, shown } from "../files/paths.js";
import { counted } from "../formats/text.js";
import type { CheckedFile, Located } from "../report.js";

const NAME = "eslint-suppressions.json";
const PREFIX = "newtypes/";

/** One file of ESLint's bulk suppressions: for each file and rule, how many findings are known. */
interface Ledger {
  readonly folder: string;
  readonly text: string | undefined;
  readonly files: Map<string, Map<string, { count: number }>>;
  isChanged: boolean;
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function readLedger(folder: string): Ledger {
  const path = join(folder, NAME);
  const text = existsSync(path) ? readFileSync(path, "utf8") : undefined;
  const refuse = (problem: string): never => {
    throw new Error(`${shown(path)} cannot be used: ${problem}`);
  };
  let json: unknown;
  try {
    json = JSON.parse(text?.replace(/^\uFEFF/, "") ?? "{}");
  } catch (error) {
    refuse((error as Error).message);
  }
  const entries = Object.entries(isObject(json) ? json : refuse("it must hold an object.")).map(([file, rules]) => {
    if (!isObject(rules) || !Object.values(rules).every((one) => isObject(one) && typeof one.count === "number"))
      refuse(`the entry for ${JSON.stringify(file)} must give each rule a count, as in { "rule": { "count": 1 } }.`);
    return [file, new Map(Object.entries(rules as Record<string, { count: number }>))] as const;
  });
  return { folder, text, files: new Map(entries), isChanged: false };
}

/** Writes what ESLint would, and through another file, so that an interruption loses nothing. */
function writeLedger({ folder, text, files }: Ledger): void {
  const sorted = <Value>(map: Map<string, Value>): [string, Value][] => [...map].sort(([a], [b]) => (a < b ? -1 : 1));
  const entries = sorted(files).flatMap(([file, rules]) =>
    rules.size > 0 ? [[file, Object.fromEntries(sorted(rules))]] : [],
  );
  const path = join(folder, NAME);
  const draft = `${path}.${String(process.pid)}`;
  writeFileSync(draft, JSON.stringify(Object.fromEntries(entries), undefined, 2) + (text?.endsWith("\n") ? "\n" : ""));
  renameSync(draft, path);
}

function errorsByRule({ findings }: CheckedFile): Map<string, Located[]> {
  const errors = new Map<string, Located[]>();
  for (const finding of findings) {
    if (finding.rule === null || finding.severity !== 2 || finding.suppression) continue;
    const list = errors.get(PREFIX + finding.rule) ?? [];
    errors.set(PREFIX + finding.rule, list);
    list.push(finding);
  }
  return errors;
}

/** Reads and changes only the entries of our own rules. */
export class Suppressions {
  readonly #ledgers = new Map<string, Ledger>();
  readonly #top = repositoryAround(process.cwd());

  /** Reads the current folder's file at once, so that a broken one fails before the slow part. */
  constructor() {
    this.#at(process.cwd());
  }

  #at(folder: string): Ledger {
    const ledger = this.#ledgers.get(folder) ?? readLedger(folder);
    this.#ledgers.set(folder, ledger);
    return ledger;
  }

  /** ESLint keeps the file where it is started, which in a workspace is the root or a package. */
  #ledgerOf(path: string): Ledger {
    const above = foldersUpFrom(dirname(path))
      .filter((folder) => this.#top === undefined || isInside(this.#top, folder))
      .map((folder) => this.#at(folder))
      .filter(({ text }) => text !== undefined);
    const hasOurs = ({ files, folder }: Ledger): boolean =>
      [...(files.get(shown(path, folder))?.keys() ?? [])].some((rule) => rule.startsWith(PREFIX));
    return above.find(hasOurs) ?? above.at(0) ?? this.#at(process.cwd());
  }

  /** Marks the findings that are known, after any change that is asked for. Returns what the user should be told. */
  apply(
    files: readonly CheckedFile[],
    leftAlone: readonly string[],
    change: "suppress" | "prune" | undefined,
  ): string[] {
    let stale = 0;
    const outgrown: string[] = [];
    const lower = (ledger: Ledger, name: string, countOf: (rule: string) => number | undefined): void => {
      const rules = ledger.files.get(name);
      for (const [rule, entry] of rules ?? []) {
        const count = rule.startsWith(PREFIX) ? countOf(rule) : undefined;
        if (count === undefined || count >= entry.count) continue;
        stale += entry.count - count;
        if (!change) continue;
        ledger.isChanged = true;
        if (count > 0) entry.count = count;
        else rules?.delete(rule);
      }
    };

    for (const file of files) {
      const ledger = this.#ledgerOf(file.path);
      const name = shown(file.path, ledger.folder);
      const errors = errorsByRule(file);
      lower(ledger, name, (rule) => (file.rules.includes(rule) ? (errors.get(rule)?.length ?? 0) : undefined));
      for (const [rule, findings] of errors) {
        if (change === "suppress") {
          ledger.files.set(
            name,
            (ledger.files.get(name) ?? new Map<string, { count: number }>()).set(rule, { count: findings.length }),
          );
          ledger.isChanged = true;
        }
        // As in ESLint, one finding too many shows them all, since there is no telling which is new.
        const known = ledger.files.get(name)?.get(rule)?.count ?? 0;
        if (findings.length <= known)
          for (const finding of findings) finding.suppression = { kind: "file", justification: "" };
        else if (known > 0)
          outgrown.push(
            `${shown(file.path)} has ${counted(findings.length - known, "finding")} of ${rule} more than the ${String(known)} in ${NAME}. ` +
              "All are shown, since that file has only counts.",
          );
      }
    }
    for (const path of leftAlone) {
      const ledger = this.#ledgerOf(path);
      lower(ledger, shown(path, ledger.folder), () => 0);
    }
    for (const ledger of this.#ledgers.values()) {
      for (const name of ledger.files.keys())
        if (!existsSync(resolve(ledger.folder, name))) lower(ledger, name, () => 0);
    }

    const changed = [...this.#ledgers.values()].filter(({ isChanged }) => isChanged);
    changed.forEach(writeLedger);
    if (change) return changed.map(({ folder }) => `Wrote ${shown(join(folder, NAME))}. Commit it.`);
    if (stale === 0) return outgrown;
    return [
      ...outgrown,
      `${NAME} has room for ${counted(stale, "finding")} more than there are. Lower it with --prune-suppressions.`,
    ];
  }
}
