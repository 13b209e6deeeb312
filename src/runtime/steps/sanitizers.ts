import { report, type IssueTemplate } from "../core/context.js";
import { typeIssue } from "../core/define.js";
import { MAX_COMBINING_MARKS } from "../core/limits.js";
import { definitionError } from "../core/pipeline.js";
import { defineSanitizer } from "../core/sanitizers.js";
import { verifyCount } from "../core/step.js";
import type { Rule } from "../core/node.js";
import type { Sanitizer } from "../types/step.js";
import { eachGrapheme, type Unit } from "./units.js";

/** Removes white space from both ends. */
export const trim = (): Sanitizer<string, "trim"> => defineSanitizer("trim", [], (text: string) => text.trim());

/** Makes text lower case, the same in every locale. */
export const lowercase = (): Sanitizer<string, "lowercase"> =>
  defineSanitizer("lowercase", [], (text: string) => text.toLowerCase());

/** Makes text upper case, the same in every locale. */
export const uppercase = (): Sanitizer<string, "uppercase"> =>
  defineSanitizer("uppercase", [], (text: string) => text.toUpperCase());

interface TextRule extends Rule {
  readonly apply: (text: unknown) => string;
  readonly once?: (text: string) => string;
}

const MAX_PASSES = 8;

const isTextRule = (step: Rule | undefined): step is TextRule =>
  step !== undefined && ("once" in step || ["trim", "lowercase", "uppercase"].includes(step.kind));

/**
 * Makes a sanitiser that can undo a neighbour's work, as truncating can expose a space that `trim` would remove. It
 * repeats the built-in sanitisers around it until the text stops changing, so that parsing twice changes nothing.
 */
const settling = <Kind extends string, Args>(
  kind: Kind,
  args: Args,
  once: (text: string) => string,
  faultIn?: (text: string) => IssueTemplate | undefined,
): Sanitizer<string, Kind, Args> => {
  const self: Sanitizer<string, Kind, Args> & Rule = defineSanitizer(
    kind,
    args,
    (value: string, context, sanitizers) => {
      const own = sanitizers.indexOf(self);
      let first = own;
      let end = own;
      while (isTextRule(sanitizers[first - 1])) first--;
      while (isTextRule(sanitizers[end])) end++;
      const pass = (text: string, from: number): string =>
        (sanitizers.slice(from, end) as TextRule[]).reduce((result, step) => (step.once ?? step.apply)(result), text);
      let text = pass(value, own);
      for (let count = 0, previous = ""; count < MAX_PASSES && text !== previous; count++) {
        text = pass((previous = text), first);
      }
      const fault = faultIn?.(text);
      return fault ? report(context, fault) : text;
    },
  );
  return Object.assign(self, { once });
};

/** The last two are the half-width sound marks, which the compatibility forms turn into combining ones. */
const hasTooManyMarks = (text: string): boolean => {
  if (text.length <= MAX_COMBINING_MARKS) return false;
  const marks = new RegExp(`[\\p{M}\\uff9e\\uff9f]{1,${MAX_COMBINING_MARKS + 1}}`, "gu");
  for (const [run] of text.matchAll(marks))
    if (run.length > MAX_COMBINING_MARKS && [...run].length > MAX_COMBINING_MARKS) return true;
  return false;
};

/** Puts text in a Unicode normal form, NFC unless another is given. More than 256 combining marks in a row are refused. */
export const normalize = <const Args extends [form?: "NFC" | "NFD" | "NFKC" | "NFKD"] = []>(
  ...args: Args
): Sanitizer<string, "normalize", Args> => {
  const [form = "NFC"] = args;
  if (!/^NFK?[CD]$/.test(form)) definitionError("normalize() needs NFC, NFD, NFKC or NFKD");
  const issue = {
    ...typeIssue("string", `text with at most ${MAX_COMBINING_MARKS} combining marks in a row`),
    max: MAX_COMBINING_MARKS,
  };
  return settling(
    "normalize",
    args,
    (text) => (hasTooManyMarks(text) ? text : text.normalize(form)),
    (text) => (hasTooManyMarks(text) ? issue : undefined),
  );
};

/** Cuts text to at most `max` code points, or other units. It never splits a character, even one of several code points. */
export const truncate = <const Args extends [max: number, options?: { readonly unit?: Unit }]>(
  ...args: Args
): Sanitizer<string, "truncate", Args> => {
  const [max, { unit } = {}] = args;
  verifyCount("truncate", max);

  return settling("truncate", args, (text) => {
    if (unit?.name !== "utf8" && text.length <= max) return text;
    let size = 0;
    let end = 0;
    for (const character of eachGrapheme(text)) {
      size += unit ? unit.count(character) : [...character].length;
      if (size > max) break;
      end += character.length;
    }
    return text.slice(0, end);
  });
};

/** Moves a number that is out of range to the nearer bound. */
export const clamp = <const Args extends [min: number, max: number] | [min: bigint, max: bigint]>(
  ...args: Args
): Sanitizer<Args[0] extends number ? number : bigint, "clamp", Args> => {
  const [min, max] = args;
  if (!(min <= max)) definitionError("clamp() needs its lower bound first");
  return defineSanitizer("clamp", args, (value: number | bigint) => (value < min ? min : value > max ? max : value));
};
