import type { Node, ObjectNode, Rule } from "../core/node.js";
import { HEX_COLOR, ULID, UUID } from "../steps/formats.js";
import { MAC_ADDRESS } from "../steps/network.js";
import { wireNames } from "../steps/wire-names.js";
import type { Dialect, JsonSchema } from "./dialects.js";

/** Says a check in JSON Schema, exactly or not at all. Exactness is what makes it safe to negate. */
type Translate = (step: Rule, node: Node, dialect: Dialect) => JsonSchema | undefined;

const onText =
  (translate: Translate): Translate =>
  (step, node, dialect) =>
    node.kind === "string" ? translate(step, node, dialect) : undefined;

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
const keys: Translate = (step, node, dialect) =>
  (node.kind === "map" ? sized("Items", ["map"]) : sized("Properties", ["record", "object"]))(step, node, dialect);

const isNumeric = ({ kind }: Node): boolean => kind === "number" || kind === "integer";

/** A limit that a JSON number says exactly. */
const exactly = (limit: unknown): number | undefined => {
  const value = Number(limit);
  return Number.isFinite(value) && (typeof limit !== "bigint" || BigInt(value) === limit) ? value : undefined;
};

const bound =
  (side: "Minimum" | "Maximum", isExclusive: boolean): Translate =>
  ({ issue }, node, dialect) => {
    const limit = isNumeric(node) ? exactly(issue?.[side === "Minimum" ? "min" : "max"]) : undefined;
    if (limit === undefined) return undefined;
    return isExclusive ? dialect.exclusive(side, limit) : { [side.toLowerCase()]: limit };
  };

const width: Translate = ({ issue }, node, dialect) => {
  if (!isNumeric(node) || !issue) return undefined;
  const max = exactly(issue.max);
  const top = max === undefined ? dialect.exclusive("Maximum", Number((issue.max as bigint) + 1n)) : { maximum: max };
  return { type: "integer", minimum: Number(issue.min), ...top };
};

/** JSON Schema reads a pattern with the u flag and no other. */
function patternOf(regex: RegExp, { isLimited }: Dialect): JsonSchema | undefined {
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
  (step, node, dialect) => {
    const parts = (checksOf(step.args) as Rule[]).map((check) => keywordsFor(check, node, dialect));
    return parts.includes(undefined) ? undefined : make(parts as JsonSchema[]);
  };

const onField =
  (make: (name: string, step: Rule, dialect: Dialect, field: Node) => JsonSchema | undefined): Translate =>
  (step, node, dialect) => {
    const index = node.kind === "object" ? (node as ObjectNode).keys.indexOf(step.args[0] as string) : -1;
    return index < 0 ? undefined : make(wireNames(node as ObjectNode)[index], step, dialect, node.parts[index]);
  };

const isGiven = (name: string, { nothing }: Dialect): JsonSchema => ({
  type: "object",
  required: [name],
  properties: { [name]: { not: nothing } },
});

function spelledAs(field: Node, value: unknown): unknown {
  if (field.kind === "optional" || field.kind === "nullable" || field.kind === "default")
    return spelledAs(field.parts[0], value);
  const spelling =
    field.kind === "literal" && value !== null ? wireNames(field)[field.values?.indexOf(value) ?? -1] : value;
  return /^(?:string|number|integer|boolean|literal)$/.test(field.kind) && typeof spelling !== "bigint"
    ? spelling
    : undefined;
}

const TRANSLATIONS: Readonly<Record<string, Translate>> = {
  minLength: lengths,
  maxLength: lengths,
  length: lengths,
  nonEmpty: (step, node, dialect) => lengths(step, node, dialect) ?? items(step, node, dialect),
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
  oneOf: ({ issue }, node) => {
    const values = (issue?.values as unknown[]).map((value) => spelledAs(node, value));
    return values.includes(undefined) ? undefined : { enum: [...new Set(values)] };
  },
  pattern: onText(({ args: [regex] }, _node, dialect) => patternOf(new RegExp(regex as RegExp), dialect)),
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
  email: fixed({ format: "email" }),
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
  required: onField((name, _step, dialect) => isGiven(name, dialect)),
  prohibited: onField((name, _step, dialect) => ({ not: isGiven(name, dialect) })),
  fieldIs: onField((name, { args: [, value] }, _dialect, field) => {
    const spelling = spelledAs(field, value);
    return spelling === undefined
      ? undefined
      : { type: "object", required: [name], properties: { [name]: { enum: [spelling] } } };
  }),
  // A validator may take `format` as a mere note that always passes, and its negation would then never pass.
  not: (step, node, dialect) => {
    const schema = combine(
      ([inner]) => ({ not: inner }),
      ([check]) => [check],
    )(step, node, dialect);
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
  when: (step, node, dialect) =>
    hasFormat(step.args[0] as Rule)
      ? undefined
      : combine(
          ([condition, then]) => ({ anyOf: [{ not: condition }, then] }),
          (args) => args.slice(0, 2),
        )(step, node, dialect),
};

const hasFormat = ({ kind, args }: Rule): boolean =>
  /^(?:email|ipv4|ipv6|ip|isoDate|isoDateTime)$/.test(kind) ||
  args.flat().some((inner) => Array.isArray((inner as Partial<Rule> | undefined)?.args) && hasFormat(inner as Rule));

export const keywordsFor: Translate = (step, node, dialect) =>
  Object.hasOwn(TRANSLATIONS, step.kind) ? TRANSLATIONS[step.kind](step, node, dialect) : undefined;
