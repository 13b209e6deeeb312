import type { Linter } from "eslint";
import type { OriginKind } from "../analysis/origins/origins.js";
import type { NewtypeKind } from "../analysis/settings/policy.js";

// What a run found. It holds no node and no type, so each program can go when it is done.

export interface Row {
  readonly name: string;
  /** Relative to the current folder. It is null for a newtype of a dependency, and for one that no alias names. */
  readonly home: string | null;
  readonly kind: NewtypeKind;
  /** The findings, by rule. */
  readonly holes: Record<string, number>;
  /** The unchecked constructions in its home and in allowed modules. */
  allowed: number;
}

/** Lines and columns count from 1, and the end is the first column after it. */
export interface Span {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface Located extends Span {
  /** The absolute path. */
  readonly path: string;
  /** The rule's name without the plugin's, or null for a file that does not parse. */
  readonly rule: string | null;
  readonly severity: 1 | 2;
  readonly messageId?: string;
  readonly message: string;
  /** The sentence of the message that says what to do. */
  readonly remedy?: string | undefined;
  readonly cause: string;
  readonly origin?: OriginKind | undefined;
  readonly newtype?: Row | undefined;
  readonly suggestions?: readonly Linter.LintSuggestion[];
  /** What silences it, in ESLint's words. */
  suppression?: { readonly kind: "directive" | "file"; readonly justification: string } | undefined;
}

export interface CheckedFile {
  readonly path: string;
  /** It is kept only for a file with findings. */
  readonly source: string | undefined;
  /** The rules that ran. */
  readonly rules: readonly string[];
  /** With the suppressed ones, in the order of the text. */
  readonly findings: readonly Located[];
  readonly unresolved: readonly { readonly module: string; readonly line: number }[];
}

/** A config that could not be used. */
export interface Skipped {
  readonly file: string;
  readonly line: number | null;
  readonly reason: string;
}

export interface Report {
  readonly files: readonly CheckedFile[];
  /** How many tests, and files that the ESLint config ignores, were left alone. */
  readonly leftAlone: number;
  /** The most holes first. */
  readonly newtypes: readonly Row[];
  readonly skipped: readonly Skipped[];
  /** An ESLint config among those fails to load. */
  readonly hasBrokenConfig: boolean;
  readonly hints: readonly string[];
  /** The versions of TypeScript that were used. */
  readonly compilers: readonly string[];
}

export const GAVE_UP = "no-incomplete-check";

export const standing = (files: readonly CheckedFile[]): Located[] =>
  files.flatMap(({ findings }) => findings.filter(({ suppression }) => !suppression));

export const isIncomplete = ({ files, skipped }: Report): boolean =>
  skipped.length > 0 ||
  files.some(({ unresolved }) => unresolved.length > 0) ||
  standing(files).some(({ rule }) => rule === GAVE_UP);
