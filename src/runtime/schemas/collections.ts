import { finishContainer, hasFields, nest, partsToRead, readPart, setField, type Fields } from "../core/container.js";
import { INVALID, isFull, report, type Context, type IssueTemplate } from "../core/context.js";
import { define, nodeOf, typeIssue, wrongType } from "../core/define.js";
import type { Definition, Node, Reader } from "../core/node.js";
import { holdsSecret, readersOf } from "../core/walk.js";
import type { RecordOf, SchemaKind, SchemaLike, SchemaOf } from "../types/schema.js";
import type { Step } from "../types/step.js";
import { entriesOf, isMap, isSet } from "../values/kinds.js";
import { shorten } from "../values/show.js";
import { NOT_AN_OBJECT } from "./object.js";

export const DUPLICATE_KEY: IssueTemplate = {
  code: "duplicateKey",
  path: [],
  message: "must not repeat an earlier key",
};

/** An entry's place is its key where that is text and no secret, and otherwise its position. */
const placeOf = (key: unknown, index: number, keyPart: Node): string | number =>
  typeof key === "string" && !holdsSecret(keyPart) ? shorten(key) : index;

const isNumeric = ({ kind, parts }: Node): boolean =>
  kind === "union" ? parts.every(isNumeric) : /^(?:integer|number|float)$/.test(kind);

/** An object keeps a number key as text. This gives the number back, where the schema of the keys is for numbers. */
export const recordKey = (keyPart: Node, text: string): string | number => {
  if (keyPart.kind === "string" || String(Number(text)) !== text) return text;
  return isNumeric(keyPart) || readersOf(keyPart).some(({ values }) => values?.includes(Number(text)))
    ? Number(text)
    : text;
};

/** The copy that a reader fills. */
interface Sink {
  readonly has: (key: unknown) => boolean;
  readonly set: (key: unknown, value: unknown) => unknown;
}

/** Reads keys and values, and says whether all are valid. One that fails gets a key of its own, so that sizes stay true. */
const readEntries = (
  entries: Iterable<readonly [unknown, unknown]>,
  output: Sink,
  context: Context,
  depth: number,
  frozen: boolean | undefined,
  node: Definition,
): boolean => {
  const [keyPart, valuePart] = node.parts;
  const isSet = node.kind === "set";
  const most = partsToRead(Infinity, node);
  let valid = true;
  let index = 0;
  for (const [givenKey, givenValue] of entries) {
    if (index === most) return false;
    const start = context.issues.length;
    let key = readPart(
      keyPart,
      node.kind === "record" ? recordKey(keyPart, givenKey as string) : givenKey,
      context,
      depth,
      frozen,
    );
    if (key === INVALID && !isSet) for (const issue of context.issues.slice(start)) issue.inKey = true;
    if (key !== INVALID && output.has(key)) key = report(context, DUPLICATE_KEY);
    const value =
      isSet || (key === INVALID && isFull(context)) ? key : readPart(valuePart, givenValue, context, depth, frozen);
    if (key === INVALID || value === INVALID) {
      nest(context, start, isSet ? index : placeOf(givenKey, index, keyPart));
      valid = false;
      if (isFull(context)) break;
    }
    output.set(key === INVALID ? `\0${index}` : key, value);
    index++;
  }
  return valid;
};

function* entriesOfRecord(input: Fields, { disposable }: Context): Generator<[string, unknown]> {
  for (const key of Object.keys(input)) {
    yield [key, input[key]];
    if (disposable) input[key] = 0;
  }
}

const readRecord: Reader = (input, context, depth, frozen, node) => {
  if (!hasFields(input)) return wrongType(context, input, NOT_AN_OBJECT);
  const fields: Fields = {};
  const output: Sink = {
    has: (key) => Object.hasOwn(fields, key as string),
    set: (key, value) => {
      setField(fields, key as string, value);
    },
  };
  const valid = readEntries(entriesOfRecord(input, context), output, context, depth, frozen, node);
  return finishContainer(fields, valid, input, context, frozen, node);
};

const readMap: Reader = (input, context, depth, frozen, node) => {
  if (!isMap(input)) return wrongType(context, input, typeIssue("map", "a Map"));
  const output = new Map<unknown, unknown>();
  const valid = readEntries(entriesOf(input), output, context, depth, frozen, node);
  return finishContainer(output, valid, input, context, frozen, node);
};

const readSet: Reader = (input, context, depth, frozen, node) => {
  if (!isSet(input)) return wrongType(context, input, typeIssue("set", "a Set"));
  const items = new Set<unknown>();
  const output: Sink = { has: (item) => items.has(item), set: (item) => items.add(item) };
  const valid = readEntries(input.entries(), output, context, depth, frozen, node);
  return finishContainer(items, valid, input, context, frozen, node);
};

const partsOf = (caller: string, key: SchemaLike, item: SchemaLike): Node[] => [
  nodeOf(key, `the key of ${caller}(key, value)`),
  nodeOf(item, `the value of ${caller}(key, value)`),
];

type TextKey = { "~output": string };
/** A plain `number()` makes no key: 0.1 + 0.2 would not find 0.3. */
type NumberKey = { "~output": string | number; "~kind": Exclude<SchemaKind, "number" | "float"> | "newtype" };

/** An object with any keys of one schema, of text or of integers. Keys keep their brand, and two that become one are an issue. */
export const record = <
  Key extends SchemaLike & (TextKey | NumberKey),
  Item extends SchemaLike,
  const Steps extends Step<RecordOf<Key["~output"], Item["~output"]>>[] = [],
>(
  key: Key,
  item: Item,
  ...steps: Steps | Step<NoInfer<RecordOf<Key["~output"], Item["~output"]>>>[]
): SchemaOf<"record", Steps, [Key, Item]> => define("record", readRecord, steps, partsOf("record", key, item));

/** A `Map`. The result is a copy, and two keys that become one are an issue. */
export const map = <
  Key extends SchemaLike,
  Item extends SchemaLike,
  const Steps extends Step<Map<Key["~output"], Item["~output"]>>[] = [],
>(
  key: Key,
  item: Item,
  ...steps: Steps | Step<NoInfer<Map<Key["~output"], Item["~output"]>>>[]
): SchemaOf<"map", Steps, [Key, Item]> => define("map", readMap, steps, partsOf("map", key, item));

/** A `Set`. The result is a copy, and two items that become one are an issue. */
export const set = <Item extends SchemaLike, const Steps extends Step<Set<Item["~output"]>>[] = []>(
  item: Item,
  ...steps: Steps | Step<NoInfer<Set<Item["~output"]>>>[]
): SchemaOf<"set", Steps, Item> => define("set", readSet, steps, [nodeOf(item, "the item of set()")]);
