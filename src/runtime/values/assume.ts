import { nodeOf, typeIssue } from "../core/define.js";
import { NewtypeError } from "../core/error.js";
import type { Issue } from "../types/issue.js";
import type { SchemaLike } from "../types/schema.js";

declare const process: { readonly env: { readonly NODE_ENV?: string } };

/** Spelled out so that bundlers can replace it. Where there is no `process`, it is not production. */
const isProduction = (): boolean => {
  try {
    return process.env.NODE_ENV === "production";
  } catch {
    return false;
  }
};

/** Throws unless the value is valid as it stands. */
export const insist = (schema: SchemaLike, value: unknown): void => {
  const node = nodeOf(schema);
  if (node.is(value)) return;
  node.parse(value);
  throw new NewtypeError(
    [typeIssue("sanitised", "as parse() returns it: already sanitised, and with no unknown keys") as Issue],
    node.name,
  );
};

/**
 * Brands a value that you know to be valid and sanitised. That is checked, except when `NODE_ENV` is "production".
 * The value is returned as it is either way. The linter confines `assume` to allowed modules.
 */
export const assume = <Given extends SchemaLike>(schema: Given, value: Given["~input"]): Given["~output"] => {
  if (!isProduction()) insist(schema, value);
  return value;
};
