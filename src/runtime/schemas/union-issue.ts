import { finishIssue, type IssueTemplate, type PendingIssue } from "../core/context.js";
import { formatPath } from "../core/error.js";
import { MAX_CLOSEST_OPTIONS, MAX_LISTED_VALUES, MAX_PATH_LENGTH } from "../core/limits.js";
import { serializable } from "../values/serializable.js";
import { listValues, shorten } from "../values/show.js";

/** Whether an option refused the value outright, as opposed to finding fault with something in it. */
export const isWrongKind = ({ code, path }: PendingIssue): boolean =>
  path.length === 0 && (code === "type" || code === "required" || code === "union");

const listIn = (issue: PendingIssue, name: string): unknown[] => [issue[name] ?? []].flat();

/** A deeper fault is closer. A missing field or another tag suggests that another option was meant. */
const closeness = (issue: PendingIssue): number =>
  issue.path.length * 2 - (issue.code === "required" || issue.expected === "literal" ? 1 : 0);

/** A finished copy, of a bounded size, that quotes no input. */
const summary = (issue: PendingIssue): PendingIssue => {
  const isAboutKey = issue.inKey === true || issue.code === "duplicateKey";
  const made: PendingIssue = { ...issue, path: issue.path.slice(0, isAboutKey ? -1 : undefined) };
  if (made.closest) made.closest = [];
  finishIssue(made);
  const message = issue.code === "standard" ? "must be valid" : shorten(made.message as string);
  made.message = isAboutKey ? `has an entry that ${message}` : message;
  return made;
};

const reasonOf = ({ path, message, label }: PendingIssue): string =>
  path.length === 0 || label
    ? (message as string)
    : `${shorten(formatPath(path), MAX_PATH_LENGTH)} ${message as string}`;

/** What an option asks for, in its own words if they fit the sentence. */
const wantOf = (issue: PendingIssue): string =>
  typeof issue.message === "string" && issue.message.startsWith("must be ")
    ? issue.message.slice("must be ".length)
    : listIn(issue, "expected").join(" or ");

/** The issue of a union, from the first issue of each of its options. */
export const unionIssue = (failures: readonly PendingIssue[]): IssueTemplate => {
  const wrong = failures.filter(isWrongKind);
  const near = failures.flatMap((issue) =>
    isWrongKind(issue) ? (listIn(issue, "closest") as PendingIssue[]) : [issue],
  );
  const closest = near
    .sort((left, right) => closeness(right) - closeness(left))
    .slice(0, MAX_CLOSEST_OPTIONS)
    .map(summary);
  const expected = [...new Set(wrong.flatMap((issue) => listIn(issue, "expected")))];
  const values = [...new Set(wrong.flatMap((issue) => listIn(issue, "values")))];
  const isListed = (issue: PendingIssue): boolean =>
    listIn(issue, "values").length > 0 && listIn(issue, "expected").every((kind) => kind === "literal");
  const listed = [...new Set(wrong.filter(isListed).flatMap((issue) => listIn(issue, "values")))];
  const wants = new Set([
    ...(listed.length > 0 ? [listValues(listed)] : []),
    ...wrong.filter((issue) => !isListed(issue)).map(wantOf),
  ]);
  wants.delete("");

  let message = "must match one of the options";
  if (closest.length > 0) message += `: ${[...new Set(closest.map(reasonOf))].join(", or ")}`;
  else if (wants.size > 0) message = shorten(`must be ${[...wants].join(" or ")}`, 2 * MAX_PATH_LENGTH);
  return serializable({
    code: "union",
    path: [],
    message,
    expected,
    values: values.length > MAX_LISTED_VALUES ? [] : values,
    closest,
  });
};
