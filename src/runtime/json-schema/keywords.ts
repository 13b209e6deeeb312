import type { Node, ObjectNode, Rule } from "../core/node.js";
import { HEX_COLOR, ULID, UUID } from "../steps/formats.js";
import { COMMON_EMAIL, MAC_ADDRESS, type EmailOptions } from "../steps/network.js";
import type { CheckOptions } from "../types/step.js";
import type { JsonSchema, Style } from "./dialects.js";

/** Says a check in JSON Schema, exactly or not at all. Exactness is what makes it safe to negate. */
type Translate = (step: Rule, node: Node, style: Style) => JsonSchema | undefined;

const onText =
  (translate: Translate): Translate =>
  (step, node, style) =>
    node.kind === "string" ? translate(step, node, style) : undefined;

const fixed = (schema: JsonSchema): Translate => onText(() => ({ ...schema }));

const unicodePattern = (pattern: string): Translate =>
  onText((_step, _node, { isLimited }) => (isLimited ? undefined : { pattern }));

const sized =
  (suffix: string, kinds: readonly string[]): Translate =>
  ({ issue }, { kind }) =>
    issue && !issue.unit && kinds.includes(kind)
      ? {
          ...(issue.min !== undefined && { [`min${suffix}`]: issue.min }),
          ...(issue.max !== undefined && { [`max${suffix}`]: issue.max }),
        }
      : undefined;

const lengths = sized("Length", ["string"]);
const items = sized("Items", ["array", "tuple", "set"]);
const keys: Translate = (step, node, style) =>
  (node.kind === "map" ? sized("Items", ["map"]) : sized("Properties", ["record", "object"]))(step, node, style);

const isNumeric = ({ kind }: Node): boolean => kind === "number" || kind === "integer";

/** A limit that a JSON number says exactly. */
const exactly = (limit: unknown): number | undefined => {
  const value = Number(limit);
  return Number.isFinite(value) && (typeof limit !== "bigint" || BigInt(value) === limit) ? value : undefined;
};

const bound =
  (side: "Minimum" | "Maximum", isExclusive: boolean): Translate =>
  ({ issue }, node, style) => {
    const limit = isNumeric(node) ? exactly(issue?.[side === "Minimum" ? "min" : "max"]) : undefined;
    if (limit === undefined) return undefined;
    return isExclusive ? style.exclusive(side, limit) : { [side.toLowerCase()]: limit };
  };

const width: Translate = ({ issue }, node, style) => {
  if (!isNumeric(node) || !issue) return undefined;
  const max = exactly(issue.max);
  const top = max === undefined ? style.exclusive("Maximum", Number((issue.max as bigint) + 1n)) : { maximum: max };
  return { type: "integer", minimum: Number(issue.min), ...top };
};

/** JSON Schema reads a pattern with the u flag and no other. */
function patternOf(regex: RegExp, { isLimited }: Style): JsonSchema | undefined {
  const { source } = regex;
  if (/[^dgu]/.test(regex.flags) || (isLimited && /\\[pPk]|\\u\{|\(\?</.test(source))) return undefined;
  if (regex.unicode) return { pattern: source };
  try {
    new RegExp(source, "u");
  } catch {
    return undefined;
  }
  // Without that flag, what matches any one character matches half of an emoji. Only a run of them means the same.
  for (const [token, repeat] of Array.from(source.matchAll(/(\\.|\[(?:\\.|[^\]\\])*\]|.)([*+]?)/gs), (match) =>
    match.slice(1),
  )) {
    if (!repeat && /^\.$|^\[\^|\\[SWD]/.test(token)) return undefined;
  }
  return /\\[pP]|\\u\{|\\u[dD][89a-fA-F]|[\ud800-\udfff]/.test(source) ? undefined : { pattern: source };
}

const affix = (before: string, after: string): Translate =>
  onText(({ args: [text] }) =>
    /[\ud800-\udfff]/u.test(text as string)
      ? undefined
      : { pattern: before + (text as string).replace(/[\\^$.*+?()[\]{}|]/g, "\\$&") + after },
  );

const combine =
  (make: (parts: JsonSchema[]) => JsonSchema, checksOf: (args: readonly unknown[]) => unknown): Translate =>
  (step, node, style) => {
    const parts = (checksOf(step.args) as Rule[]).map((check) => keywordsFor(check, node, style));
    return parts.includes(undefined) ? undefined : make(parts as JsonSchema[]);
  };

const onField =
  (make: (name: string, step: Rule, style: Style, field: Node) => JsonSchema | undefined): Translate =>
  (step, node, style) => {
    const index = node.kind === "object" ? (node as ObjectNode).keys.indexOf(step.args[0] as string) : -1;
    return index < 0 ? undefined : make(style.namesOf(node)[index] as string, step, style, node.parts[index]);
  };

const isGiven = (name: string, { nothing }: Style): JsonSchema => ({
  type: "object",
  required: [name],
  properties: { [name]: { not: nothing } },
});

function spelledAs(field: Node, value: unknown, style: Style): unknown {
  if (field.mask) return undefined;
  if (field.kind === "optional" || field.kind === "nullable" || field.kind === "default")
    return spelledAs(field.parts[0], value, style);
  const spelling =
    field.kind === "literal" && value !== null ? style.namesOf(field)[field.values?.indexOf(value) ?? -1] : value;
  return /^(?:string|number|integer|boolean|literal)$/.test(field.kind) && typeof spelling !== "bigint"
    ? spelling
    : undefined;
}

const TRANSLATIONS: Readonly<Record<string, Translate>> = {
  minLength: lengths,
  maxLength: lengths,
  length: lengths,
  nonEmpty: (step, node, style) => lengths(step, node, style) ?? items(step, node, style),
  minItems: items,
  maxItems: items,
  itemCount: items,
  minKeys: keys,
  maxKeys: keys,
  unique: (_step, { kind }) => (/^(?:array|tuple|set)$/.test(kind) ? { uniqueItems: true } : undefined),
  min: bound("Minimum", false),
  max: bound("Maximum", false),
  nonNegative: bound("Minimum", false),
  nonPositive: bound("Maximum", false),
  greaterThan: bound("Minimum", true),
  lessThan: bound("Maximum", true),
  positive: bound("Minimum", true),
  negative: bound("Maximum", true),
  signed: width,
  unsigned: width,
  multipleOf: ({ args: [divisor] }, node) =>
    isNumeric(node) && exactly(divisor) ? { multipleOf: exactly(divisor) } : undefined,
  oneOf: ({ issue }, node, style) => {
    const values = (issue?.values as unknown[]).map((value) => spelledAs(node, value, style));
    return values.includes(undefined) ? undefined : { enum: [...new Set(values)] };
  },
  pattern: onText(({ args: [regex] }, _node, style) => patternOf(new RegExp(regex as RegExp), style)),
  startsWith: affix("^", ""),
  endsWith: affix("", "$"),
  includes: affix("", ""),
  letters: unicodePattern("^[\\p{L}\\p{M}]+$"),
  alphanumeric: unicodePattern("^[\\p{L}\\p{M}\\p{Nd}]+$"),
  alphaDash: unicodePattern("^[\\p{L}\\p{M}\\p{Nd}_-]+$"),
  ascii: fixed({ pattern: "^[\\x00-\\x7f]*$" }),
  digits: onText(({ args: [min, max] }) => ({
    pattern: `^[0-9]{${Math.max(1, min as number)},${Number.isFinite(max) ? Math.max(1, max as number) : ""}}$`,
  })),
  email: onText(({ args: [options] }) => ({
    format: "email",
    ...((options as EmailOptions | undefined)?.profile === "common" && { pattern: COMMON_EMAIL.source }),
  })),
  uuid: fixed({ format: "uuid", pattern: UUID.source }),
  ipv4: fixed({ format: "ipv4" }),
  ipv6: fixed({ format: "ipv6" }),
  ip: onText(() => ({
    anyOf: [
      { type: "string", format: "ipv4" },
      { type: "string", format: "ipv6" },
    ],
  })),
  isoDate: fixed({ format: "date" }),
  isoDateTime: fixed({ format: "date-time" }),
  ulid: fixed({ pattern: ULID.source }),
  hexColor: fixed({ pattern: HEX_COLOR.source }),
  macAddress: fixed({ pattern: MAC_ADDRESS.source }),
  accepted: (_step, { kind }) => (kind === "boolean" ? { enum: [true] } : undefined),
  declined: (_step, { kind }) => (kind === "boolean" ? { enum: [false] } : undefined),
  required: onField((name, _step, style) => isGiven(name, style)),
  prohibited: onField((name, _step, style) => ({ not: isGiven(name, style) })),
  fieldIs: onField((name, { args: [, value] }, style, field) => {
    const spelling = spelledAs(field, value, style);
    return spelling === undefined
      ? undefined
      : { type: "object", required: [name], properties: { [name]: { enum: [spelling] } } };
  }),
  // A validator may take `format` as a mere note that always passes, and its negation would then never pass.
  not: (step, node, style) => {
    const schema = combine(
      ([inner]) => ({ not: inner }),
      ([check]) => [check],
    )(step, node, style);
    return hasFormat(step.args[0] as Rule) ? undefined : schema;
  },
  anyOf: combine(
    (anyOf) => ({ anyOf }),
    ([checks]) => checks,
  ),
  allOf: combine(
    (allOf) => ({ allOf }),
    ([checks]) => checks,
  ),
  when: (step, node, style) =>
    hasFormat(step.args[0] as Rule)
      ? undefined
      : combine(
          ([condition, then]) => ({ anyOf: [{ not: condition }, then] }),
          (args) => args.slice(0, 2),
        )(step, node, style),
};

/** The keywords that the user gave for a check, in its options. */
const givenKeywords = (args: readonly unknown[]): JsonSchema | undefined =>
  (args.at(-1) as CheckOptions | null | undefined)?.jsonSchema;

const hasFormat = ({ kind, args }: Rule): boolean =>
  givenKeywords(args)?.format !== undefined ||
  /^(?:email|ipv4|ipv6|ip|isoDate|isoDateTime)$/.test(kind) ||
  args.flat().some((inner) => Array.isArray((inner as Partial<Rule> | undefined)?.args) && hasFormat(inner as Rule));

export const keywordsFor: Translate = (step, node, style) =>
  givenKeywords(step.args) ??
  (Object.hasOwn(TRANSLATIONS, step.kind) ? TRANSLATIONS[step.kind](step, node, style) : undefined);
