import type { Message, Path } from "../types/issue.js";
import type { ParseOptions } from "../types/schema.js";
import { MAX_DEPTH, MAX_ISSUES } from "./limits.js";
import type { Definition } from "./node.js";

/** What a reader returns in place of a value once it has recorded why. No input can be this symbol. */
export const INVALID: unique symbol = Symbol();

/** For hot loops. Asking for the type first spares the engine a call to compare values of any two types. */
export const failed = (value: unknown): value is typeof INVALID => typeof value === "symbol" && value === INVALID;

/** An issue before it has a place. A message that is a function runs last, when the path is whole. */
export interface IssueTemplate {
  readonly code: string;
  /** Always empty. A copy that only overwrites keys is made in one go, and one that adds a key is ten times slower. */
  readonly path: Path;
  readonly message: Message<never>;
  /** On an issue whose parameters JSON cannot hold. It is hidden when the issue is finished. */
  readonly toJSON?: () => unknown;
  readonly [parameter: string]: unknown;
}

export interface PendingIssue {
  code: string;
  message: Message<never>;
  path: Path[number][];
  toJSON?: () => unknown;
  [parameter: string]: unknown;
}

/** The state of one call to `parse`, `tryParse` or `is`. */
export interface Context {
  readonly issues: PendingIssue[];
  /** How many issues to collect. Reading stops at the first failure once there are that many. */
  limit: number;
  /** True for `is`: nothing is copied, and whatever parsing would change fails. */
  guarding?: boolean;
  /** The input is a tree that nobody else holds or will read again, so its parts may be kept, or let go once read. */
  disposable?: boolean;
  /** The input is a JSON document in which the parser has marked numbers that a `number` does not hold exactly. */
  readonly hasInexactNumbers?: boolean;
  /** Left by a secret, for the containers around it. */
  conceal?: (container: object, definition: Definition) => void;
  /** Set inside a secret. Takes `value` out of an error that the user's callback made. */
  censor?: <Error extends object>(error: Error, value: unknown) => Error;
}

export const parseContext = (options?: ParseOptions): Context => ({
  issues: [],
  limit: options?.failFast ? 1 : MAX_ISSUES,
  guarding: false,
});

export const guardContext = (): Context => ({ issues: [], limit: 0, guarding: true });

/** Reads something that is not disposable: a value of the program, or input that will be read again. */
export const keeping = <Value>(context: Context, read: () => Value): Value => {
  if (!context.disposable) return read();
  context.disposable = false;
  const value = read();
  context.disposable = true;
  return value;
};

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
  max: MAX_DEPTH,
};

/** Makes an issue ready for the user, once its path is whole. */
export const finishIssue = (issue: PendingIssue): void => {
  if (typeof issue.message === "function") issue.message = issue.message(issue as never);
  if (issue.toJSON) Object.defineProperty(issue, "toJSON", { enumerable: false });
};
