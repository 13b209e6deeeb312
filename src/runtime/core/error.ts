import type { Issue, Path } from "../types/issue.js";

export const accessors = (path: Path): string =>
  path.map((key) => (typeof key === "number" ? `[${key}]` : `.${key}`)).join("");

/** Writes a path as code would: `addresses[1].zip`. */
export const formatPath = (path: Path): string => accessors(path).replace(/^\./, "");

/** What `parse` and `from` throw. The message names the type and the first cause, and `issues` has them all. */
export class NewtypeError extends Error {
  declare readonly issues: readonly Issue[];

  constructor(issues: readonly Issue[], typeName = "value") {
    super(`${typeName}${accessors(issues[0].path)} ${issues[0].message}`);
    this.name = "NewtypeError";
    this.issues = issues;
  }
}
