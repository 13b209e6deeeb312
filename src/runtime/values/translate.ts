import type { Issue } from "../types/issue.js";

type WithCode<Problem extends Issue, Code> = string extends Problem["code"]
  ? Problem
  : Extract<Problem, { readonly code: Code }>;

/** Declared as a method, so that a catalogue for known codes also serves issues that are typed only as `Issue`. */
interface Wording<Problem> {
  of(issue: Problem): string;
}

/** A message for each code, fixed or made from the issue: `Catalogue<IssueOf<typeof Signup>>`. */
export type Catalogue<Problem extends Issue = Issue> = {
  readonly [Code in Problem["code"]]?: string | Wording<WithCode<Problem, Code>>["of"];
};

/** The issues with their messages from a catalogue. An issue whose code is not in it keeps its own. */
export const translate = <Problem extends Issue>(
  issues: readonly Problem[],
  catalogue: NoInfer<Catalogue<Problem>>,
): Problem[] =>
  issues.map((issue) => {
    // By descriptors, which keeps a hidden `toJSON` hidden.
    const worded = Object.defineProperties({}, Object.getOwnPropertyDescriptors(issue)) as Issue & {
      closest?: unknown;
    };
    const words = catalogue as Catalogue;
    const closest = issue.code === "union" &&
      Array.isArray(worded.closest) && { closest: translate(worded.closest as Issue[], words) };
    const wording = Object.hasOwn(words, issue.code) ? words[issue.code] : undefined;
    const message = typeof wording === "function" ? wording({ ...worded, ...closest }) : (wording ?? issue.message);
    return Object.assign(worded, closest, { message }) as Issue as Problem;
  });
