import { converting, createAdapter, type Adaptation, type Convert } from "../core/adapt.js";
import { setField, type Fields } from "../core/container.js";
import { INVALID, report } from "../core/context.js";
import { typeIssue } from "../core/define.js";
import type { Node, ObjectNode } from "../core/node.js";
import { textConverter } from "../schemas/coerce.js";
import { wireNames } from "../steps/wire-names.js";
import { listValues } from "../values/show.js";

type Value = string | Blob;
export type Pair = readonly [name: string, value: Value];

const FIRST_STEP = /^(?:\[([^\]]*)\]|\.?([^.[]+))/;

/** What was submitted under one name: each value, with the rest of its name. The schema decides what shape that has. */
export class Submitted {
  readonly pairs: Pair[];
  #groups: Map<string, Submitted> | undefined;

  constructor(pairs: Pair[] = []) {
    this.pairs = pairs;
  }

  /** The pairs by the first step of their names: `a.b`, `a[b]` and `a[]` all have the step `a`. */
  get groups(): ReadonlyMap<string, Submitted> {
    if (this.#groups) return this.#groups;
    const groups = new Map<string, Submitted>();
    for (const [name, value] of this.pairs) {
      const match = FIRST_STEP.exec(name) as (string | undefined)[] | null;
      const step = match?.[1] ?? match?.[2] ?? name;
      const group = groups.get(step) ?? new Submitted();
      groups.set(step, group);
      group.pairs.push([name.slice(match?.[0]?.length ?? name.length), value]);
    }
    return (this.#groups = groups);
  }

  /** A browser sends an untouched field as "", and an untouched file input as a file with no name and no content. */
  get isBlank(): boolean {
    return this.pairs.every(([, value]) =>
      typeof value === "string" ? value === "" : value.size === 0 && !("name" in value && value.name),
    );
  }

  /** Repeated values in their order, then numbered ones by their numbers. Gaps close, so a large index costs nothing. */
  get items(): Submitted[] | undefined {
    const numbered = [...this.groups].filter(([step]) => step !== "");
    if (!numbered.every(([step]) => /^\d+$/.test(step))) return undefined;
    const repeated = this.groups.get("")?.pairs.map((pair) => new Submitted([pair])) ?? [];
    return [...repeated, ...numbered.sort(([left], [right]) => Number(left) - Number(right)).map(([, item]) => item)];
  }
}

/** One object for every missing field, which lets `lazy` see that a missing recursive field would never end. */
const MISSING = /* @__PURE__ */ new Submitted();

type Read = (submitted: Submitted, context: Parameters<Convert>[1]) => unknown;

const reading =
  (read: Read): Convert =>
  (input, context) =>
    input instanceof Submitted ? read(input, context) : input;

const single: Read = ({ pairs }, context) =>
  pairs.length > 1 || pairs.at(0)?.[0] ? report(context, typeIssue("given once, as a single value")) : pairs.at(0)?.[1];

function fieldsOf(submitted: Submitted, declared: readonly string[] = []): Fields {
  const fields: Fields = {};
  // A declared name with dots or brackets in it is one name, not a path.
  const whole = declared.filter((name) => /[.[]/.test(name));
  const rest = whole.length > 0 ? new Submitted(submitted.pairs.filter(([name]) => !whole.includes(name))) : submitted;
  for (const name of declared) setField(fields, name, MISSING);
  for (const [step, group] of rest.groups) setField(fields, step, group);
  for (const name of whole)
    setField(
      fields,
      name,
      new Submitted(submitted.pairs.flatMap(([given, value]): Pair[] => (given === name ? [["", value]] : []))),
    );
  return fields;
}

/** A record's keys are the user's, and may have dots in them. They are split only where its values have fields. */
function entriesOf(submitted: Submitted, { parts: [, item] }: Node): Fields {
  if (!/^(?:string|number|integer|float|bigint|boolean|date|literal)$/.test(item.kind)) return fieldsOf(submitted);
  const pairs = submitted.pairs.map(([name, value]): Pair => [
    name.includes("[") ? name : `[${name.replace(/^\./, "")}]`,
    value,
  ]);
  return fieldsOf(new Submitted(pairs));
}

const listOf: Read = (submitted, context) =>
  submitted.isBlank ? [] : (submitted.items ?? report(context, typeIssue("a list")));

function plain({ pairs }: Submitted): unknown {
  if (pairs.every(([name]) => name === ""))
    return pairs.length > 1 ? pairs.map(([, value]) => value) : pairs.at(0)?.[1];
  const byName = new Map<string, Value[]>();
  for (const [name, value] of pairs)
    byName
      .set(name, byName.get(name) ?? [])
      .get(name)
      ?.push(value);
  return Object.fromEntries(
    Array.from(byName, ([name, values]) => [name.replace(/^\./, ""), values.length > 1 ? values : values[0]]),
  );
}

function scalar(node: Node): Read {
  const names = node.kind === "literal" ? wireNames(node) : undefined;
  const fromText = textConverter(names ? { ...node, values: names } : node);
  return (submitted, context) => {
    if (node.kind !== "string" && submitted.isBlank && !names?.includes("")) return undefined;
    const text = single(submitted, context);
    const value = fromText && text !== INVALID ? fromText(text, context) : text;
    if (!names || value === INVALID || value === undefined) return value;
    return names.includes(value) ? node.values?.[names.indexOf(value)] : report(context, typeIssue(listValues(names)));
  };
}

function readerFor(node: Node): Read | undefined {
  switch (node.kind) {
    case "object": {
      const names = wireNames(node as ObjectNode);
      return (submitted) => fieldsOf(submitted, names);
    }
    case "variant": {
      const names = node.parts.flatMap((option) => wireNames(option as ObjectNode));
      // Each option has its own missing fields, so what was submitted goes along, out of sight of `strict`.
      return (submitted) => Object.defineProperty(fieldsOf(submitted, names), SOURCE, { value: submitted });
    }
    case "record":
      return (submitted) => entriesOf(submitted, node);
    case "map":
      return (submitted) => new Map(Object.entries(entriesOf(submitted, node)));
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
    case "boolean": {
      const read = scalar(node);
      // An unticked box sends nothing. A hidden field before it is the usual way to send "off", so the last value wins.
      return (submitted, context) => read(new Submitted(submitted.pairs.slice(-1)), context) ?? false;
    }
    case "unknown":
    case "standard":
      return plain;
    case "union":
    case "lazy":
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
  const asSubmitted: Convert = (key) => new Submitted([["", key as string]]);
  return { convert, adjustPart: (part, index) => (index === 0 ? converting(part, asSubmitted) : part) };
}

/** A node that reads a `Submitted`. */
export const formReader: (node: Node) => Node = /* @__PURE__ */ createAdapter(adaptationOf);
