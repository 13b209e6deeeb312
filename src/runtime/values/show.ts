import type { IssueTemplate } from "../core/context.js";
import { typeIssue } from "../core/define.js";
import { MAX_KEY_LENGTH, MAX_LISTED_VALUES } from "../core/limits.js";
import { serializable } from "./serializable.js";

/** Writes a parameter of a definition for a message. Input never comes here. */
export const show = (value: unknown): string => {
  if (value instanceof Date) return value.toISOString();
  return typeof value === "string" ? JSON.stringify(value) : String(value);
};

export const listValues = (values: readonly unknown[]): string => {
  if (values.length === 1) return show(values[0]);
  return values.length > MAX_LISTED_VALUES
    ? `one of the ${values.length} allowed values`
    : `one of ${values.map(show).join(", ")}`;
};

/** The issue for a value that is none of a closed set. */
export const literalIssue = (values: readonly unknown[]): IssueTemplate =>
  serializable({ ...typeIssue("literal", listValues(values)), values: Object.freeze([...values]) });

/** Text of a bounded length. An ellipsis stands for the middle of a longer one. */
export const shorten = (text: string, most = MAX_KEY_LENGTH): string =>
  text.length > most ? `${text.slice(0, most / 2)}…${text.slice(1 - most / 2)}` : text;
