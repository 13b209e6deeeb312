import { converting, createAdapter, type Adaptation, type Convert } from "../core/adapt.js";
import { setField, type Fields } from "../core/container.js";
import { INVALID, report, TOO_DEEP } from "../core/context.js";
import { typeIssue } from "../core/define.js";
import { MAX_DEPTH } from "../core/limits.js";
import type { Definition, Node, ObjectNode } from "../core/node.js";
import { readersOf } from "../core/walk.js";
import { textConverter } from "../schemas/coerce.js";
import { wireNames } from "../steps/wire-names.js";
import { literalIssue } from "../values/show.js";
import { firstStep, Submitted, type Split } from "./submitted.js";

/** One object for every missing field, which lets `lazy` see that a missing recursive field would never end. */
const MISSING = /* @__PURE__ */ new Submitted();

type Read = (submitted: Submitted, context: Parameters<Convert>[1]) => unknown;

const reading =
  (read: Read): Convert =>
  (input, context) =>
    input instanceof Submitted ? read(input, context) : input;

const NOT_SINGLE = /* @__PURE__ */ typeIssue("single", "given once, as a single value");

const single: Read = ({ pairs }, context) =>
  pairs.length > 1 || pairs.at(0)?.[0] ? report(context, NOT_SINGLE) : pairs.at(0)?.[1];

function toFields(groups: Iterable<readonly [string, unknown]>, declared: readonly string[] = []): Fields {
  const fields: Fields = {};
  for (const name of declared) setField(fields, name, MISSING);
  for (const [step, group] of groups) setField(fields, step, group);
  return fields;
}

function fieldReader(declared: readonly string[]): (submitted: Submitted) => Fields {
  // A declared name with dots or brackets in it is one name, not a path.
  const whole = new Set(declared.filter((name) => /[.[]/.test(name)));
  const split: Split = whole.size > 0 ? (name) => (whole.has(name) ? [name, ""] : firstStep(name)) : firstStep;
  return (submitted) => toFields(submitted.groups(split), declared);
}

const fieldNamesOf = (node: Definition): string[] =>
  readersOf(node).flatMap((reader) => (reader.kind === "object" ? wireNames(reader as ObjectNode) : []));

/** A record's keys are the user's, and may have dots in them. A key ends at a bracket, or where a field of its value begins. */
function keySplitter(item: Node): Split {
  const readers = readersOf(item);
  if (readers.some(({ kind }) => kind === "record" || kind === "map")) return firstStep;
  const fields = new Set(fieldNamesOf(item));
  const isListOfParts = readers.some(
    ({ kind, parts }) => /^(?:array|tuple|set)$/.test(kind) && parts.some((part) => fieldNamesOf(part).length > 0),
  );
  return (name) => {
    if (name.startsWith("[")) return firstStep(name);
    const [head] = name.split("[", 1);
    const start = head.startsWith(".") ? 1 : 0;
    const steps = head.slice(start).split(".");
    const count = steps.findIndex(
      (step, index) => index > 0 && (fields.has(step) || (isListOfParts && /^\d+$/.test(step))),
    );
    const key = (count < 0 ? steps : steps.slice(0, count)).join(".");
    return [key, name.slice(start + key.length)];
  };
}

function entryReader({ parts: [, item] }: Node): (submitted: Submitted) => ReadonlyMap<string, Submitted> {
  // Made at the first use, since a `lazy` in the value cannot be looked into before.
  let split: Split | undefined;
  return (submitted) => submitted.groups((split ??= keySplitter(item)));
}

const listOf: Read = (submitted, context) =>
  submitted.isBlank ? [] : (submitted.items ?? report(context, typeIssue("array", "a list")));

/** Where no schema says what shape to expect, the names do: `a[]` and `a[0]` make lists, and `a.b` and `a[b]` objects. */
const plain: Read = (root, context) => {
  let deepest = 0;
  const build = (submitted: Submitted, depth: number): unknown => {
    const { pairs, isWhole } = submitted;
    if ((deepest = Math.max(deepest, depth)) > MAX_DEPTH) return undefined;
    if (!isWhole && pairs.length < 2 && !pairs.at(0)?.[0]) return pairs.at(0)?.[1];
    const items = isWhole ? undefined : submitted.items;
    return items
      ? items.map((item) => build(item, depth + 1))
      : toFields(Array.from(submitted.groups(), ([step, group]) => [step, build(group, depth + 1)] as const));
  };
  const value = build(root, 0);
  return deepest > MAX_DEPTH ? report(context, TOO_DEEP) : value;
};

function scalar(node: Node): Read {
  const names = node.kind === "literal" ? wireNames(node) : undefined;
  const fromText = textConverter(names ? { ...node, values: names } : node);
  const issue = literalIssue(names ?? []);
  return (submitted, context) => {
    if (node.kind !== "string" && submitted.isBlank && !names?.includes("")) return undefined;
    const text = single(submitted, context);
    const value = fromText && text !== INVALID ? fromText(text, context) : text;
    if (!names || value === INVALID || value === undefined) return value;
    return names.includes(value) ? node.values?.[names.indexOf(value)] : report(context, issue);
  };
}

/** An unticked box sends nothing. A hidden field before it is the usual way to send "off", so the last value wins. */
function checkbox(node: Node): Read {
  const read = scalar(node);
  const unticked = (node.values?.includes(false) ?? true) ? false : undefined;
  return (submitted, context) => read(new Submitted(submitted.pairs.slice(-1)), context) ?? unticked;
}

function readerFor(node: Node): Read | undefined {
  switch (node.kind) {
    case "object":
      return fieldReader(wireNames(node as ObjectNode));
    case "variant": {
      const read = fieldReader(fieldNamesOf(node));
      // Each option has its own missing fields, so what was submitted goes along, out of sight of `strict`.
      return (submitted) => Object.defineProperty(read(submitted), SOURCE, { value: submitted });
    }
    case "record": {
      const read = entryReader(node);
      return (submitted) => toFields(read(submitted));
    }
    case "map":
      return entryReader(node);
    case "array":
      return listOf;
    case "tuple":
      return (submitted, context) => submitted.items ?? listOf(submitted, context);
    case "set":
      return (submitted, context) => {
        const items = listOf(submitted, context);
        return Array.isArray(items) ? new Set(items) : items;
      };
    case "optional":
    case "default":
    case "absent":
      return (submitted) => (submitted.isBlank ? undefined : submitted);
    case "nullable":
      return (submitted) => (submitted.isBlank ? null : submitted);
    case "boolean":
      return checkbox(node);
    case "literal":
      return node.values?.every((value) => typeof value === "boolean") ? checkbox(node) : scalar(node);
    case "unknown":
    case "standard":
      return plain;
    case "union":
    case "lazy":
    case "codec":
      return undefined;
    default:
      return scalar(node);
  }
}

const SOURCE = Symbol();

function adaptationOf(node: Node): Adaptation {
  const read = readerFor(node);
  const convert = read && reading(read);
  if (node.kind === "object" && convert) {
    return {
      sources: wireNames(node as ObjectNode),
      convert: (input, context) => convert((input as { [SOURCE]?: Submitted } | undefined)?.[SOURCE] ?? input, context),
    };
  }
  if (node.kind !== "record" && node.kind !== "map") return { convert };
  // A key arrives as bare text.
  const asSubmitted: Convert = (key) => new Submitted([["", String(key)]]);
  return { convert, adjustPart: (part, index) => (index === 0 ? converting(part, asSubmitted) : part) };
}

/** A node that reads a `Submitted`. */
export const formReader: (node: Node) => Node = /* @__PURE__ */ createAdapter("form", adaptationOf);
