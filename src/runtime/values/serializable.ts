import type { IssueTemplate } from "../core/context.js";

// `JSON.stringify` throws on a bigint, and an issue's parameters are promised to keep their types. So such an issue gets
// a `toJSON`, which writes a bigint as its digits.

function toJSON(this: object): unknown {
  const text = JSON.stringify({ ...this, toJSON: undefined }, (_key, value: unknown) =>
    typeof value === "bigint" ? String(value) : value,
  );
  return JSON.parse(text);
}

/** For the parameters of a built-in step, which are primitives, dates or lists of those. */
export const serializable = <Parameters extends object>(parameters: Parameters): Parameters =>
  Object.values(parameters)
    .flat()
    .some((value) => typeof value === "bigint")
    ? { ...parameters, toJSON }
    : parameters;

/** For an error of the user's, which may hold anything. A parameter that JSON cannot hold, such as a cycle, is left out. */
export const serializableError = (issue: IssueTemplate): IssueTemplate => ({
  ...issue,
  toJSON(this: object) {
    const fields = Object.entries(this).flatMap(([key, value]: [string, unknown]) => {
      try {
        return Object.entries(toJSON.call({ [key]: value }) as object);
      } catch {
        return [];
      }
    });
    return Object.fromEntries(fields);
  },
});
