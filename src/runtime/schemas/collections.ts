import { finishContainer, hasFields, nest, readPart, setField, type Fields } from "../core/container.js";
import { INVALID, isFull, report, type Context, type IssueTemplate } from "../core/context.js";
import { define, nodeOf, typeIssue, wrongType } from "../core/define.js";
import type { Definition, Reader } from "../core/node.js";
import type { RecordOf, SchemaLike, SchemaOf } from "../types/schema.js";
import type { Step } from "../types/step.js";
import { entriesOf, isMap, isSet, itemsOf } from "../values/kinds.js";
import { NOT_AN_OBJECT } from "./object.js";

export const DUPLICATE_KEY: IssueTemplate = {
  code: "duplicateKey",
  path: [],
  message: "must not repeat an earlier key",
};

/** An entry's place is its key where that is text, and otherwise its position. */
const placeOf = (key: unknown, index: number): string | number => (typeof key === "string" ? key : index);

/** Reads keys and values into a map. An entry that fails is kept under a key of its own, so that sizes stay true. */
const readEntries = (
  entries: Iterable<readonly [unknown, unknown]>,
  context: Context,
  depth: number,
  frozen: boolean | undefined,
  { kind, parts: [keyPart, valuePart] }: Definition,
): { output: Map<unknown, unknown>; valid: boolean } => {
  const output = new Map<unknown, unknown>();
  let valid = true;
  for (const [givenKey, givenValue] of entries) {
    const place = kind === "set" ? output.size : placeOf(givenKey, output.size);
    const start = context.issues.length;
    let key = readPart(keyPart, givenKey, context, depth, frozen);
    if (key === INVALID && kind !== "set") for (const issue of context.issues.slice(start)) issue.inKey = true;
    if (output.has(key)) key = report(context, DUPLICATE_KEY);
    const value = kind === "set" ? key : readPart(valuePart, givenValue, context, depth, frozen);
    if (key === INVALID || value === INVALID) {
      nest(context, start, place);
      valid = false;
      if (isFull(context)) break;
    }
    output.set(key === INVALID ? `\0${output.size}` : key, value);
  }
  return { output, valid };
};

const readRecord: Reader = (input, context, depth, frozen, node) => {
  if (!hasFields(input)) return wrongType(context, input, NOT_AN_OBJECT);
  const { output, valid } = readEntries(Object.entries(input), context, depth, frozen, node);
  const fields: Fields = {};
  for (const [key, value] of output) setField(fields, String(key), value);
  return finishContainer(fields, valid, input, context, frozen, node);
};

const readMap: Reader = (input, context, depth, frozen, node) => {
  if (!isMap(input)) return wrongType(context, input, typeIssue("a Map"));
  const { output, valid } = readEntries(entriesOf(input), context, depth, frozen, node);
  return finishContainer(output, valid, input, context, frozen, node);
};

const readSet: Reader = (input, context, depth, frozen, node) => {
  if (!isSet(input)) return wrongType(context, input, typeIssue("a Set"));
  const entries = Array.from(itemsOf(input), (item) => [item, item] as const);
  const { output, valid } = readEntries(entries, context, depth, frozen, node);
  return finishContainer(new Set(output.keys()), valid, input, context, frozen, node);
};

/** An object with any keys of one schema. Keys keep their brand, and two that become one are an issue. */
export const record = <
  Key extends SchemaLike & { "~output": string },
  Item extends SchemaLike,
  const Steps extends Step<RecordOf<Key["~output"], Item["~output"]>>[] = [],
>(
  key: Key,
  item: Item,
  ...steps: Steps | Step<NoInfer<RecordOf<Key["~output"], Item["~output"]>>>[]
): SchemaOf<"record", Steps, [Key, Item]> => define("record", readRecord, steps, [nodeOf(key), nodeOf(item)]);

/** A `Map`. The result is a copy, and two keys that become one are an issue. */
export const map = <
  Key extends SchemaLike,
  Item extends SchemaLike,
  const Steps extends Step<Map<Key["~output"], Item["~output"]>>[] = [],
>(
  key: Key,
  item: Item,
  ...steps: Steps | Step<NoInfer<Map<Key["~output"], Item["~output"]>>>[]
): SchemaOf<"map", Steps, [Key, Item]> => define("map", readMap, steps, [nodeOf(key), nodeOf(item)]);

/** A `Set`. The result is a copy, and two items that become one are an issue. */
export const set = <Item extends SchemaLike, const Steps extends Step<Set<Item["~output"]>>[] = []>(
  item: Item,
  ...steps: Steps | Step<NoInfer<Set<Item["~output"]>>>[]
): SchemaOf<"set", Steps, Item> => define("set", readSet, steps, [nodeOf(item)]);
