import { readField } from "../core/container.js";
import { guardContext, INVALID } from "../core/context.js";
import { accessors } from "../core/error.js";
import { MAX_DEPTH } from "../core/limits.js";
import type { Node, ObjectNode } from "../core/node.js";
import { synchronous } from "../core/step.js";
import { holdsSecret, nodesIn } from "../core/walk.js";
import { recordKey } from "../schemas/collections.js";
import { wireNames } from "../steps/wire-names.js";
import type { Path } from "../types/issue.js";
import { isBytes, isDate, isMap, isPlainObject, isSet } from "../values/kinds.js";
import { equals } from "../values/order.js";
import { createPathMasker } from "../values/scrub.js";
import { readJson } from "./read.js";
import { wireValues } from "./wire.js";

function toBase64(bytes: Uint8Array): string {
  let binary = "";
  for (let at = 0; at < bytes.length; at += 8192) binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return btoa(binary);
}

const spellings = /* @__PURE__ */ new WeakMap<Node, unknown[]>();

function spellingsOf(node: Node): unknown[] {
  let known = spellings.get(node);
  if (!known) spellings.set(node, (known = node.kind === "object" ? wireNames(node) : wireValues(node)));
  return known;
}

/** A value with each instance replaced by its class. A codec makes a new instance, and only the class could compare two. */
function withoutInstances(value: unknown): unknown {
  if (typeof value !== "object" || value === null || isDate(value) || isBytes(value)) return value;
  if (Array.isArray(value)) return value.map(withoutInstances);
  if (isSet(value)) return new Set(Array.from(value, (item) => [withoutInstances(item)]));
  if (isMap(value)) return new Set(Array.from(value, withoutInstances));
  if (!isPlainObject(value)) return value.constructor;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withoutInstances(item)]));
}

/** Writes a valid value. It throws rather than write what would be read back as something else. */
export function writeJson(root: Node, rootValue: unknown, indent = 0): string {
  const path: (string | number)[] = [];
  // One context for every union, so that a recursive type's parts are each tested once.
  const context = guardContext();
  // The first place whose JSON might be read back as something else.
  let doubt: Path | undefined;
  const place = (where: Path = path): string =>
    `${root.name ?? "value"}${accessors(holdsSecret(root) ? createPathMasker(root)(where) : where)}`;

  const refuse = (what: string): never => {
    throw new TypeError(`${place()} is ${what}, which has no JSON form. Describe it with a schema that has one.`);
  };

  function list(open: string, entries: readonly string[], close: string): string {
    if (indent === 0 || entries.length === 0) return open + entries.join() + close;
    const margin = `\n${" ".repeat(indent * path.length)}`;
    const inner = margin + " ".repeat(indent);
    return open + inner + entries.join(`,${inner}`) + margin + close;
  }

  function at(key: string | number, make: () => string): string {
    path.push(key);
    const text = make();
    path.pop();
    return text;
  }

  const items = <Item>(values: Iterable<Item>, each: (item: Item, index: number) => string): string =>
    list(
      "[",
      Array.from(values, (item, index) => at(index, () => each(item, index))),
      "]",
    );

  const field = (name: string, key: string, make: () => string): string =>
    `${name}:${indent ? " " : ""}${at(key, make)}`;

  function data(value: unknown): string {
    if (typeof value === "number")
      return Number.isFinite(value) ? (Object.is(value, -0) ? "-0" : String(value)) : refuse(String(value));
    if (value === null || typeof value === "string" || typeof value === "boolean") return JSON.stringify(value);
    if (typeof value === "bigint") return doubtful(String(value));
    if (path.length >= MAX_DEPTH) return refuse(`cyclic, or nested more than ${MAX_DEPTH} levels deep`);
    if (Array.isArray(value)) return items(value, data);
    if (!isPlainObject(value)) return refuse(typeof value === "object" ? "an instance of a class" : typeof value);
    return list(
      "{",
      Object.entries(value).flatMap(([key, item]) =>
        item === undefined ? [] : field(JSON.stringify(key), key, () => data(item)),
      ),
      "}",
    );
  }

  function doubtful(text: string): string {
    doubt ??= [...path];
    return text;
  }

  function encoded({ parts: [, wire], encode }: Node, value: unknown): unknown {
    const result = wire.tryParse(synchronous(encode?.(value)));
    if (result.ok) return result.value;
    const [{ path: inner, message }] = result.issues;
    throw new TypeError(`The codec of ${place()} encoded it wrongly: the wire form${accessors(inner)} ${message}.`);
  }

  /** A key is text, so a number is quoted. */
  const quoted = (text: string): string => (text.startsWith('"') ? text : JSON.stringify(text));

  function write(node: Node, value: unknown): string {
    const { parts } = node;
    if (value === undefined) return doubtful("null");
    switch (node.kind) {
      case "float":
        return Number.isFinite(value) ? data(value) : `"${value as number}"`;
      case "bigint":
        return `"${value as bigint}"`;
      case "date":
        return JSON.stringify(value);
      case "bytes":
        return `"${toBase64(value as Uint8Array)}"`;
      case "literal": {
        const spelling = spellingsOf(node)[node.values?.findIndex((one) => equals(one, value)) ?? 0];
        return spelling === value ? data(value) : doubtful(data(spelling));
      }
      case "object": {
        const entries = (node as ObjectNode).keys.flatMap((key, index) => {
          const item = readField(value as object, key);
          if (item === undefined && parts[index].kind === "codec") doubtful("");
          return item === undefined
            ? []
            : field(JSON.stringify(spellingsOf(node)[index]), key, () => write(parts[index], item));
        });
        return list("{", entries, "}");
      }
      case "record":
        return list(
          "{",
          Object.entries(value as object).map(([key, item]) =>
            field(quoted(write(parts[0], recordKey(parts[0], key))), key, () => write(parts[1], item)),
          ),
          "}",
        );
      case "array":
      case "tuple":
      case "set":
        return items(value as Iterable<unknown>, (item, index) => write(parts[index % parts.length], item));
      case "map":
        return items(value as Map<unknown, unknown>, (pair) => items(pair, (item, index) => write(parts[index], item)));
      case "nullable":
        return value === null ? "null" : write(parts[0], value);
      case "optional":
      case "default":
        return write(parts[0], value);
      case "lazy":
        return write((node.resolve as () => Node)(), value);
      case "union":
      case "variant": {
        const text = write(
          parts.find((option) => option.run(value, context, path.length) !== INVALID) ?? parts[0],
          value,
        );
        return node.kind === "union" ? doubtful(text) : text;
      }
      case "standard":
        return doubtful(data(value));
      case "codec":
        return doubtful(write(parts[1], encoded(node, value)));
      default:
        return data(value);
    }
  }

  const text = write(root, rootValue);
  if (!doubt) return text;
  const back = readJson(root, text, { maxBytes: Infinity, maxDepth: 1000 });
  const hasCodec = (): boolean => nodesIn(root).some(({ kind }) => kind === "codec");
  if (
    back.ok &&
    (equals(back.value, rootValue) || (hasCodec() && equals(withoutInstances(back.value), withoutInstances(rootValue))))
  )
    return text;
  const remedy = hasCodec()
    ? `A codec does not decode what it encoded, or two options have the same JSON form, first perhaps at ${place(doubt)}.`
    : `Two options of a schema have the same JSON form, first perhaps at ${place(doubt)}: tell them apart with variant().`;
  throw new TypeError(`The JSON of ${root.name ?? "this value"} would be read back as another value. ${remedy}`);
}
