import { hasFields, setField, type Fields } from "../core/container.js";
import { MAX_DEPTH } from "../core/limits.js";
import { nodeOf } from "../core/define.js";
import type { Definition } from "../core/node.js";
import { holdsSecret } from "../core/walk.js";
import type { Redacted } from "../types/helpers.js";
import type { SchemaLike } from "../types/schema.js";
import { copy } from "./copy.js";
import { isMap, isSet } from "./kinds.js";

/** The method that the consoles of Node, Bun and Deno ask what to print. */
export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");

export const MASK = "[secret]";

/** Masks what the node marks as secret. The value may have been changed since it was parsed, so nothing is assumed. */
export const maskSecrets = (node: Definition, value: unknown, depth = 0): unknown => {
  if (value === undefined || value === null || !holdsSecret(node)) return copy(value);
  if (node.mask) return node.mask(value as never);
  if (depth > MAX_DEPTH) return "[too deep]";
  const { kind, parts, keys = [] } = node;
  const inner = (index: number, part: unknown): unknown => maskSecrets(parts[index], part, depth + 1);

  if (node.resolve) return maskSecrets(node.resolve(), value, depth);
  if (kind === "codec") return holdsSecret(parts[1]) ? MASK : maskSecrets(parts[0], value, depth);
  if (kind === "optional" || kind === "nullable" || kind === "default") return maskSecrets(parts[0], value, depth);
  if (kind === "union" || kind === "variant") {
    const fitting = parts.filter((option) => option.is(value));
    const option = fitting.find(holdsSecret) ?? fitting.at(0);
    return option ? maskSecrets(option, value, depth) : MASK;
  }
  if (Array.isArray(value) && (kind === "array" || kind === "tuple")) {
    return value.map((item, index) => inner(index % parts.length, item));
  }
  if (isSet(value) && kind === "set") return new Set(Array.from(value, (item) => inner(0, item)));
  if (isMap(value) && kind === "map")
    return new Map(Array.from(value, ([key, item]) => [inner(0, key), inner(1, item)]));
  if (!hasFields(value)) return MASK;
  const fields: Fields = {};
  for (const key of Object.keys(value)) {
    const item = value[key];
    if (kind === "record") setField(fields, inner(0, key) as string, inner(1, item));
    else setField(fields, key, keys.includes(key) ? inner(keys.indexOf(key), item) : copy(item));
  }
  return fields;
};

/** A deep copy with each secret replaced by its mask, for loggers that serialise. */
export const redact = <Given extends SchemaLike>(schema: Given, value: Given["~output"]): Redacted<Given["~output"]> =>
  maskSecrets(nodeOf(schema), value) as Redacted<Given["~output"]>;
