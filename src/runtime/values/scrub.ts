import type { PendingIssue } from "../core/context.js";
import type { Definition } from "../core/node.js";
import { nodesIn } from "../core/walk.js";
import { givenMessages } from "../steps/modifiers.js";
import type { Path } from "../types/issue.js";
import { partsOf } from "./draft.js";
import { isMap, isPlainObject, isSet } from "./kinds.js";
import { MASK } from "./redact.js";

// Takes out of issues whatever could tell a secret: the input, its keys, and the values that would have been accepted.

/** The parameters that spell out allowed values, or parts of them, and what stands in their place. */
const BLANKS: Readonly<Record<string, unknown>> = { values: [], closest: [], checks: [], text: MASK, pattern: MASK };

/** Whether an issue, or a check that it was combined from, has such a parameter. */
export const tellsValues = (issue: Readonly<Record<string, unknown>>): boolean =>
  Array.isArray(issue.checks)
    ? (issue.checks as Record<string, unknown>[]).some(tellsValues)
    : Object.keys(BLANKS).some((name) => name in issue);

/** Makes a function that masks each key of a path that is not the name of a field. Any other came from the input. */
export const createPathMasker = (root: Definition): ((path: Path) => Path[number][]) => {
  const fields = new Set(nodesIn(root).flatMap(({ keys = [], sources = [] }) => [...keys, ...sources]));
  return (path) => path.map((key) => (typeof key === "number" || fields.has(key) ? key : MASK));
};

/** Makes a function that scrubs an issue raised under `root`. A message that the definition gives is kept. */
export const createScrubber = (root: Definition): ((issue: PendingIssue) => void) => {
  const maskPath = createPathMasker(root);
  const steps = nodesIn(root).flatMap((node) => node.steps);
  const texts = steps.filter(({ kind }) => kind === "message").map(({ args }) => args[0]);
  const given = new Set([...givenMessages(steps), ...texts]);
  return (issue) => {
    issue.path = maskPath(issue.path);
    if (issue.code !== "standard" && !tellsValues(issue)) return;
    const wording = issue.values && !issue.closest ? "must be one of the allowed values" : "must be valid";
    for (const [name, blank] of Object.entries(BLANKS))
      if (name in issue) issue[name] = Array.isArray(blank) ? [] : blank;
    if (typeof issue.message === "string" && !given.has(issue.message))
      issue.message = typeof issue.label === "string" ? `${issue.label} ${wording}` : wording;
  };
};

/** Shorter text is in too many messages by chance. */
const SHORTEST_QUOTE = 3;

/** The text of every primitive in a value, in lower case. */
const textsIn = (value: unknown, withKeys: boolean): string[] =>
  [...partsOf([value])]
    .flatMap((part): unknown[] => {
      if (isMap(part) || isSet(part)) return [...part.entries()].flat();
      if (withKeys && isPlainObject(part)) return Object.entries(part).flat();
      return part instanceof Error ? [part.message] : Object.values(part as object);
    })
    .filter((leaf) => typeof leaf === "string" || typeof leaf === "number" || typeof leaf === "bigint")
    .map((leaf) => String(leaf).trim().toLowerCase());

/** An error of the user's, without the message and the parameters that quote the value. */
export const censor = <Error extends object>(error: Error, value: unknown): Error => {
  const secrets = [...new Set(textsIn(value, false))].filter((text) => text.length >= SHORTEST_QUOTE);
  const quotes = (part: unknown): boolean =>
    part === value || textsIn(part, true).some((text) => secrets.some((secret) => text.includes(secret)));
  const entries = Object.entries(error).map(([name, part]: [string, unknown]) =>
    name === "code" || name === "path" || !quotes(part)
      ? [name, part]
      : [name, name === "message" ? "must be valid" : MASK],
  );
  return Object.fromEntries(entries) as Error;
};
