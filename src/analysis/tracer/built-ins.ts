import type TS from "typescript";
import { ts } from "../compiler.js";
import type { Project } from "../project.js";
import { lastName, literalKey, namesOf, propertyValue, receiverOf, skipWrappers } from "../syntax/expressions.js";
import type { Call } from "../syntax/nodes.js";
import { isPlatform, symbolAt } from "../syntax/references.js";
import { ITEM, MAP_KEY, type Key } from "../types/paths.js";

// The one table of what the built-ins do. The subject of a method is its receiver, and of a function its first argument.

/** A value that a write stores: under a key, or with no key, merged field by field. */
export interface Stored {
  readonly key?: Key;
  readonly value: TS.Expression;
}

type Args = readonly TS.Expression[];

/** What a built-in returns. */
type Gives =
  | "subject"
  | "item"
  /** A new container with the subject's items, and any that the arguments bring. */
  | "items"
  | "keys"
  | "entries"
  | "fromEntries"
  /** A new list of what the callback returns. */
  | "mapped"
  | "flatMapped"
  | "callbackResult"
  /** Its first value, or what the callback has made of that. */
  | "accumulated"
  /** The subject, with the fields of the arguments. */
  | "merged"
  | "empty"
  /** Text that has the whole of the subject and the arguments in it. */
  | "text"
  /** The subject, read as a number. */
  | "number"
  /** A number in the unit of its operands. */
  | "arithmetic"
  | "derived";

export interface BuiltIn {
  readonly gives?: Gives;
  /** The parameters of its callback that are given the subject's items, or for a promise its value. */
  readonly visits?: readonly number[];
  /** It changes the subject, and stores these in it. */
  readonly stores?: (args: Args) => Stored[];
  /** It compares its operands with each other. */
  readonly compares?: true;
  /** What it gives is in a promise. */
  readonly isAsync?: true;
  /** It reads JSON. */
  readonly readsJson?: true;
  /** It gives pieces of its subject. That is all of its start if the first argument is 0. */
  readonly cuts?: true;
}

const items = (values: Args): Stored[] => values.map((value) => ({ key: ITEM, value }));
const nothing = (): Stored[] => [];
const keyed = (key: TS.Expression | undefined, value: TS.Expression | undefined): Stored[] =>
  key && value ? [{ key: literalKey(key) ?? ITEM, value }] : [];
const described = (args: Args): Stored[] => keyed(args.at(0), propertyValue(args.at(1), "value"));
const entry = (args: Args): Stored[] =>
  args.length === 2 ? [{ key: MAP_KEY, value: args[0] }, ...items(args.slice(1))] : [];

const table = (...rows: readonly (readonly [names: string, BuiltIn])[]): ReadonlyMap<string, BuiltIn> =>
  new Map(rows.flatMap(([names, builtIn]) => names.split(" ").map((name) => [name, builtIn] as const)));

const METHODS = table(
  ["push unshift", { stores: items }],
  ["add", { gives: "subject", stores: items }],
  ["set", { gives: "subject", stores: entry }],
  ["fill", { gives: "subject", stores: (args) => items(args.slice(0, 1)) }],
  ["splice", { gives: "items", stores: (args) => items(args.slice(2)) }],
  ["pop shift getOrInsertComputed", { gives: "item", stores: nothing }],
  ["getOrInsert", { gives: "item", stores: entry }],
  ["sort", { gives: "subject", visits: [0, 1], stores: nothing }],
  ["reverse copyWithin", { gives: "subject", stores: nothing }],
  ["delete clear append", { stores: nothing }],
  ["at get", { gives: "item" }],
  ["find findLast", { gives: "item", visits: [0] }],
  ["slice", { gives: "items", cuts: true }],
  ["concat toReversed toSpliced with values toArray take drop union", { gives: "items" }],
  ["filter", { gives: "items", visits: [0] }],
  ["toSorted", { gives: "items", visits: [0, 1] }],
  ["forEach findIndex findLastIndex some every", { visits: [0] }],
  ["reduce reduceRight", { gives: "accumulated", visits: [1] }],
  ["map", { gives: "mapped", visits: [0] }],
  ["flatMap", { gives: "flatMapped", visits: [0] }],
  ["then", { gives: "callbackResult", visits: [0] }],
  ["keys", { gives: "keys" }],
  ["entries", { gives: "entries" }],
  ["subarray valueOf finally", { gives: "subject" }],
  ["toString trim trimStart trimEnd toLowerCase toUpperCase normalize join padStart padEnd repeat", { gives: "text" }],
  ["toLocaleLowerCase toLocaleUpperCase toWellFormed", { gives: "text" }],
  ["substring substr split", { gives: "derived", cuts: true }],
  ["replace replaceAll match matchAll charAt toFixed flat", { gives: "derived" }],
);

/** The setters of `Date` and `DataView`, and the writers of Node's `Buffer`. */
const SETTER =
  /^set(?:UTC)?(?:FullYear|Year|Month|Date|Hours|Minutes|Seconds|Milliseconds|Time)$|^(?:set|write)(?:Big)?(?:U[iI]nt|Int|Float|Double)\w*$/;

const FUNCTIONS = table(
  [
    "Object.assign",
    { gives: "merged", stores: (args) => args.flatMap((value) => (ts.isSpreadElement(value) ? [] : [{ value }])) },
  ],
  ["Object.defineProperty Reflect.defineProperty", { stores: described }],
  ["Reflect.set", { stores: (args) => keyed(args.at(0), args.at(1)) }],
  ["Object.defineProperties Object.setPrototypeOf Reflect.setPrototypeOf Reflect.deleteProperty", { stores: nothing }],
  ["crypto.getRandomValues", { gives: "subject", stores: nothing }],
  ["Object.freeze Object.seal", { gives: "subject" }],
  ["Promise.resolve Promise.all", { gives: "subject", isAsync: true }],
  ["Array.from Object.values Set WeakSet", { gives: "items" }],
  ["Object.keys Object.getOwnPropertyNames Reflect.ownKeys", { gives: "keys" }],
  ["Object.entries", { gives: "entries" }],
  ["Object.fromEntries Map WeakMap", { gives: "fromEntries" }],
  ["Object.create Array", { gives: "empty" }],
  ["String JSON.stringify util.inspect inspect util.format format", { gives: "text" }],
  ["Number BigInt parseInt parseFloat Number.parseInt Number.parseFloat", { gives: "number" }],
  ["Math.abs Math.round Math.floor Math.ceil Math.trunc Math.fround", { gives: "arithmetic" }],
  ["Math.min Math.max", { gives: "arithmetic", compares: true }],
  ["Object.is", { compares: true }],
  ["JSON.parse", { gives: "derived", readsJson: true }],
  ["structuredClone atob decodeURI decodeURIComponent encodeURIComponent Buffer.from Date", { gives: "derived" }],
);

export interface BuiltInCall extends BuiltIn {
  readonly subject: TS.Expression | undefined;
  /** The arguments but the subject. */
  readonly args: Args;
  /** What names the built-in. */
  readonly callee: TS.Expression;
  /** The compiler does not compare what is stored with the subject's type, as for `Object.assign`. */
  readonly untyped: boolean;
}

/** The built-in that a call seems to call, by its name. That costs no type information; `isReal` confirms it. */
export function looksBuiltIn(call: Call): BuiltInCall | undefined {
  const callee = skipWrappers(call.expression);
  const name = lastName(callee);
  if (name === undefined) return undefined;
  const given = call.arguments ?? [];
  const receiver = receiverOf(call);
  const asFunction =
    receiver && !ts.isIdentifier(receiver) ? undefined : FUNCTIONS.get(receiver ? `${receiver.text}.${name}` : name);
  if (asFunction) return { subject: given.at(0), args: given.slice(1), callee, untyped: true, ...asFunction };
  if (!receiver) return undefined;
  // `Array.prototype.push.call(list, item)`
  const borrowed = name === "call" || name === "apply" ? namesOf(receiver) : undefined;
  const method = borrowed?.length === 3 && borrowed[1] === "prototype" ? METHODS.get(borrowed[2]) : undefined;
  if (method)
    return {
      ...method,
      subject: given.at(0),
      args: name === "call" ? given.slice(1) : [],
      callee: receiver,
      untyped: true,
    };
  const builtIn = METHODS.get(name) ?? (SETTER.test(name) ? { stores: nothing } : undefined);
  return builtIn && { subject: receiver, args: given, callee, untyped: false, ...builtIn };
}

/** A method that does not resolve is one that a readonly type, or `any`, has hidden. */
export function isReal(project: Project, callee: TS.Expression): boolean {
  const symbol = symbolAt(project, callee);
  return symbol ? isPlatform(project, symbol) : true;
}

/** To confirm a method makes the compiler work out its receiver's type, so `isWanted` is asked first. */
export function builtInCall(
  project: Project,
  node: TS.Node,
  isWanted?: (call: BuiltInCall) => boolean,
): BuiltInCall | undefined {
  const found = ts.isCallExpression(node) || ts.isNewExpression(node) ? looksBuiltIn(node) : undefined;
  return found && isWanted?.(found) !== false && isReal(project, found.callee) ? found : undefined;
}

/** What a built-in function gives when it is passed on, as in `keys.map(Number)`. */
export function builtInFunction(project: Project, node: TS.Expression): BuiltIn | undefined {
  const builtIn = FUNCTIONS.get(namesOf(node)?.join(".") ?? "");
  return builtIn && isReal(project, node) ? builtIn : undefined;
}
