import { ownField, setField } from "../core/container.js";
import { formatPath } from "../core/error.js";
import { MAX_PATH_LENGTH } from "../core/limits.js";
import type { Issue } from "../types/issue.js";
import { shorten } from "./show.js";

/**
 * Messages by field: `{ "addresses[1].zip": ["must …"] }`, or with `dotted`, `addresses.1.zip`. Issues of the whole
 * value are under "".
 */
export const groupIssues = (
  issues: readonly Issue[],
  options?: { readonly dotted?: boolean },
): Record<string, string[]> => {
  const groups: Record<string, string[]> = {};
  for (const { path, message } of issues) {
    const key = shorten(options?.dotted ? path.join(".") : formatPath(path), MAX_PATH_LENGTH);
    setField(groups, key, [...((ownField(groups, key) as string[] | undefined) ?? []), message]);
  }
  return groups;
};
