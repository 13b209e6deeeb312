import { ownField } from "../core/container.js";
import type { Definition, ObjectNode, Rule } from "../core/node.js";
import { definitionError } from "../core/pipeline.js";
import { defineModifier } from "../core/step.js";
import type { Step } from "../types/step.js";
import type { Convention } from "../types/wire-name.js";

const capitalize = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

const CONVENTIONS: Readonly<Record<Convention, (words: string[]) => string>> = {
  camelCase: (words) => words.map((word, index) => (index > 0 ? capitalize(word) : word)).join(""),
  PascalCase: (words) => words.map(capitalize).join(""),
  snake_case: (words) => words.join("_"),
  SCREAMING_SNAKE_CASE: (words) => words.join("_").toUpperCase(),
  "kebab-case": (words) => words.join("-"),
};

/** Leading underscores stay, and a run of capitals is one word: `_userHTMLId` has the words user, html and id. */
const rename = (key: string, convention: Convention): string => {
  const body = key.replace(/^_+/, "");
  const words = body.split(/[\s_-]+|(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/u).filter(Boolean);
  return key.slice(0, key.length - body.length) + CONVENTIONS[convention](words.map((word) => word.toLowerCase()));
};

const wireName = (name: string, steps: readonly Rule[]): string => {
  for (const step of steps.toReversed()) {
    const alias = step.kind === "aliases" ? ownField(step.args[0], name) : undefined;
    if (typeof alias === "string") return alias;
  }
  const convention = steps.findLast((step) => step.kind === "renameKeys")?.args[0] as Convention | undefined;
  return convention ? rename(name, convention) : name;
};

/** What an object's fields, or an enumeration's values, are called outside the program. */
export function wireNames(node: ObjectNode): string[];
export function wireNames(node: Definition): unknown[];
export function wireNames({ keys, values = [], steps }: Definition): unknown[] {
  const names = (keys ?? values).map((name) => (typeof name === "string" ? wireName(name, steps) : name));
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (typeof repeated === "string")
    definitionError(`Two fields or values have the wire name "${repeated}": change an alias`);
  return names;
}

const naming = <Kind extends string, Args extends readonly unknown[]>(
  kind: Kind,
  args: Args,
): Step<unknown, Kind, Args> =>
  defineModifier(kind, args, {
    verify: (node) => {
      if (node.kind !== "object" && node.kind !== "literal") {
        definitionError(`${kind}() belongs on an object() or an enumeration()`);
      }
      wireNames(node);
    },
  });

type Nameable<Value> = Value extends string ? Value : keyof Value & string;

/**
 * Names for fields, or for the values of an enumeration, in JSON, forms and JSON Schema: `aliases({ id: "_id" })`.
 * `parse` and the values in your program use the declared names.
 */
export const aliases = <Value, const Names = unknown>(
  names: Names &
    Readonly<Partial<Record<Nameable<NoInfer<Value>>, string>>> &
    NoInfer<Record<Exclude<keyof Names, Nameable<Value>>, never>>,
): Step<Value, "aliases", [Names]> => naming<"aliases", [Names]>("aliases", [{ ...names }]);

/** Like `aliases`, for all of an object's fields by a case convention. An alias overrides it. */
export const renameKeys = <By extends Convention>(
  convention: By,
): Step<Readonly<Record<string, unknown>>, "renameKeys", [By]> =>
  Object.hasOwn(CONVENTIONS, convention)
    ? naming<"renameKeys", [By]>("renameKeys", [convention])
    : definitionError(`renameKeys() needs one of ${Object.keys(CONVENTIONS).join(", ")}`);
