import { ownField } from "../../runtime/core/container.js";
import type { Node } from "../../runtime/core/node.js";
import type { Issue } from "../../runtime/types/issue.js";
import { isKnown, openObjects, UNKNOWN } from "./constants.js";
import { withTimeout } from "./timeout.js";

/** Whether an issue rests only on the known parts of a value. */
function isCertain(value: unknown, { path, code }: Issue): boolean {
  let part = value;
  for (const key of path) {
    if (typeof part !== "object" || part === null) return part !== UNKNOWN;
    if (openObjects.has(part) && (!Object.hasOwn(part, key) || code === "compare")) return false;
    part = ownField(part, key);
  }
  return isKnown(part) || (Array.isArray(part) && /^(?:minItems|maxItems|itemCount)$/.test(code));
}

const hasOpenObject = (value: unknown): boolean =>
  typeof value === "object" && value !== null && (openObjects.has(value) || Object.values(value).some(hasOpenObject));

const UNSANITIZED = "sanitizers";

/**
 * The first certain issue with a constant. With `asIs`, the constant is used without being parsed, so it is also wrong
 * if sanitising would change it.
 */
export function verdictOn(schema: Node, value: unknown, asIs: boolean): Issue | undefined {
  if (value === UNKNOWN) return undefined;
  // The first issue may be found before a pattern that never returns is run.
  const first = withTimeout(() => schema.tryParse(value, { failFast: true }));
  // A rule across fields may turn on a field that a spread supplies.
  const isSafe = (issue: Issue): boolean =>
    isCertain(value, issue) && !(hasOpenObject(value) && (issue.code === "required" || issue.code === "prohibited"));
  if (!first.ok) return first.issues.find(isSafe) ?? withTimeout(() => schema.tryParse(value)).issues?.find(isSafe);
  const isChanged = asIs && (typeof value !== "object" || value === null) && !Object.is(first.value, value);
  return isChanged && value !== undefined
    ? { code: UNSANITIZED, path: [], message: "must be as its sanitisers leave it" }
    : undefined;
}
