import type { Message, Path } from "../types/issue.js";

/** What a reader returns in place of a value once it has recorded why. No input can be this symbol. */
export const INVALID: unique symbol = Symbol();

/** For hot loops. Asking for the type first spares the engine a call to compare values of any two types. */
export const failed = (value: unknown): value is typeof INVALID => typeof value === "symbol" && value === INVALID;

export const MAX_ISSUES = 100;
export const MAX_DEPTH = 256;

/** An issue before it has a place. A message that is a function runs last, when the path is whole. */
export interface IssueTemplate {
  readonly code: string;
  /** Always empty. A copy that only overwrites keys is made in one go, and one that adds a key is ten times slower. */
  readonly path: Path;
  readonly message: Message<never>;
  readonly [parameter: string]: unknown;
}

export interface PendingIssue {
  code: string;
  message: Message<never>;
  path: Path[number][];
  [parameter: string]: unknown;
}

/** The state of one call to `parse`, `tryParse` or `is`. */
export interface Context {
  readonly issues: PendingIssue[];
  /** How many issues to collect. Zero means `is`: nothing is copied, and whatever parsing would change fails. */
  limit: number;
  /** Left by a secret, for the containers around it. */
  conceal?: (container: object, node: never) => void;
}

export const isFull = (context: Context): boolean => context.issues.length >= context.limit;

export const report = (context: Context, issue: IssueTemplate): typeof INVALID => {
  if (!isFull(context)) context.issues.push({ ...issue, path: [] });
  return INVALID;
};

export const reportAt = (context: Context, path: Path, issue: IssueTemplate): typeof INVALID => {
  if (isFull(context)) return INVALID;
  report(context, issue);
  context.issues[context.issues.length - 1].path = [...path];
  return INVALID;
};

export const TOO_DEEP: IssueTemplate = {
  code: "depth",
  path: [],
  message: "must not be cyclic or nested more than 256 levels deep",
};
