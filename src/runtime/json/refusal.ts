import type { Issue } from "../types/issue.js";

/** Why some input could not be read as JSON at all. */
export type JsonIssue =
  | (Issue<"syntax"> & { readonly line: number; readonly column: number })
  | (Issue<"size"> & { readonly max: number })
  | Issue<"encoding">
  | (Issue<"depth"> & { readonly max?: number })
  | Issue<"duplicateKey">;

/** Carries an issue out of the decoder or the parser. It never leaves this package. */
export class Refusal extends Error {
  readonly issue: JsonIssue;

  constructor(issue: JsonIssue) {
    super(issue.message);
    this.issue = issue;
  }
}

export const tooLarge = (max: number): JsonIssue => ({
  code: "size",
  path: [],
  message: `must be at most ${max} bytes long`,
  max,
});

export function verifyLimit(name: string, value: number, most = Infinity): void {
  if (!(value >= 0 && value <= most))
    throw new RangeError(`${name} must be a number from 0${most < Infinity ? ` to ${most}` : ""}`);
}
