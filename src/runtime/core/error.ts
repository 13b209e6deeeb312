import type { Issue, Path } from "../types/issue.js";
import { MAX_NAMED_ISSUES } from "./limits.js";

export const accessors = (path: Path): string =>
  path.map((key) => (typeof key === "number" ? `[${key}]` : `.${key}`)).join("");

/** Writes a path as code would: `addresses[1].zip`. */
export const formatPath = (path: Path): string => accessors(path).replace(/^\./, "");

/** What `parse` and `from` throw. The message names the type and the first five causes, and `issues` has them all. */
export class NewtypeError extends Error {
  declare readonly issues: readonly Issue[];

  constructor(issues: readonly Issue[], typeName = "value") {
    const causes = issues
      .slice(0, MAX_NAMED_ISSUES)
      .map(({ path, message }) => `${typeName}${accessors(path)} ${message}`);
    super(
      causes.join("; ") + (issues.length > MAX_NAMED_ISSUES ? `; and ${issues.length - MAX_NAMED_ISSUES} more` : ""),
    );
    this.name = "NewtypeError";
    this.issues = issues;
  }
}
