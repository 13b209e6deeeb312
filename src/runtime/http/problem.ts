import { groupIssues } from "../values/group-issues.js";
import type { Issue } from "../types/issue.js";

const TITLES = {
  400: "Bad Request",
  413: "Content Too Large",
  415: "Unsupported Media Type",
  422: "Unprocessable Content",
} as const;

export type Status = keyof typeof TITLES;

/** The body of an error response, by RFC 9457. */
export interface Problem {
  readonly type: "about:blank";
  readonly title: string;
  readonly status: Status;
  readonly detail: string;
  /** For status 422, the messages by field: `{ "addresses[1].zip": ["…"] }`. */
  readonly errors?: Readonly<Record<string, readonly string[]>>;
}

/** A path may hold a record's rejected key, and another library's message may quote the value. */
function withoutInput(issues: readonly Issue[]): Issue[] {
  const rejectedKeys = issues
    .filter((issue) => "inKey" in issue || issue.code === "duplicateKey")
    .map(({ path }) => path);
  return issues.map((issue) => {
    const key = rejectedKeys.find((path) => path.every((step, index) => step === issue.path[index]));
    const message = issue.code === "standard" ? "must be valid" : issue.message;
    return key ? { ...issue, path: key.slice(0, -1), message: `has an entry that ${message}` } : { ...issue, message };
  });
}

export function toProblem(status: Status, issues: readonly Issue[]): Problem {
  const head = { type: "about:blank", title: TITLES[status], status } as const;
  if (status !== 422) return { ...head, detail: `The request ${issues[0].message}.` };
  return { ...head, detail: "The request has invalid fields.", errors: groupIssues(withoutInput(issues)) };
}

export const toResponse = (problem: Problem): Response =>
  new Response(JSON.stringify(problem), {
    status: problem.status,
    headers: { "content-type": "application/problem+json" },
  });
