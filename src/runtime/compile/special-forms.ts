import type { CheckRule } from "../core/pipeline.js";
import type { Writer } from "./writer.js";

/** `^[a-z0-9_]+$` or `^\d{5}$`: one class of characters, repeated over the whole text. */
const RUN_OF_ONE_CLASS = /^\^(\\[dw]|\[(?:\\.|[^\]\\[])+\])(?:([*+])|\{(\d+)(,(\d*))?\})\$$/;

/** Tests such a pattern by a table, for short ASCII text, since calling a regular expression costs more than that loop. */
function tableTest(step: CheckRule): ((text: string) => unknown) | undefined {
  const { source, flags } = new RegExp(step.args[0] as RegExp);
  const match = RUN_OF_ONE_CLASS.exec(source) as (string | undefined)[] | null;
  if (!match || /[mv]/.test(flags)) return undefined;
  const [, oneCharacter, repeat, least, comma, most] = match;
  const min = repeat ? Number(repeat === "+") : Number(least);
  const max = repeat || most === "" ? Infinity : Number(comma ? most : least);
  const inClass = new RegExp(`^${oneCharacter ?? ""}$`, flags.replace(/[gy]/g, ""));
  const table = Uint8Array.from({ length: 128 }, (_, code) => Number(inClass.test(String.fromCharCode(code))));
  const test = step.test as (text: string) => boolean;
  return (text) => {
    if (text.length > 64) return test(text);
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code > 127) return test(text);
      if (table[code] === 0) return false;
    }
    return text.length >= min && text.length <= max;
  };
}

/** The expression that says whether `value` passes a check. A check with no special form is simply called. */
export function testOf(writer: Writer, step: CheckRule, value: string): string {
  const [first] = step.args;
  const call = (test: unknown): string => `${writer.constant(test)}(${value})`;
  switch (step.issue.unit ? "" : step.kind) {
    case "min":
      return `${value} >= ${writer.constant(first)}`;
    case "max":
      return `${value} <= ${writer.constant(first)}`;
    // Only where the length in UTF-16 units leaves doubt are the code points counted.
    case "minLength":
      return `${value}.length >= ${writer.constant(2 * (first as number))} || ${value}.length >= ${writer.constant(first)} && ${call(step.test)}`;
    case "maxLength":
      return `${value}.length <= ${writer.constant(first)} || ${call(step.test)}`;
    case "pattern": {
      const regex = new RegExp(first as RegExp);
      const byTable = tableTest(step);
      return (byTable ?? (regex.global || regex.sticky))
        ? call(byTable ?? step.test)
        : `${writer.constant(regex)}.test(${value})`;
    }
    default:
      return call(step.test);
  }
}
