import { ownField, setField } from "../core/container.js";
import { formatPath } from "../core/error.js";
import type { Issue } from "../types/issue.js";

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
    const key = options?.dotted ? path.join(".") : formatPath(path);
    setField(groups, key, [...((ownField(groups, key) as string[] | undefined) ?? []), message]);
  }
  return groups;
};
