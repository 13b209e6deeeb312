import type TS from "typescript";
import { ts } from "../compiler.js";
import type { Project } from "../project.js";
import {
  assignedValue,
  dottedName,
  isAssignment,
  lastName,
  literalKey,
  propertyValue,
  receiverOf,
  skipAssertions,
} from "../syntax/expressions.js";
import { isAccess, type NodeIndex } from "../syntax/nodes.js";
import { isStandard, symbolAt, targetsOf } from "../syntax/references.js";
import { ITEM, MAP_KEY, type Key } from "../types/containers.js";

/** A value that a write stores: under a key, or with no key, merged field by field. */
export interface Stored {
  readonly key?: Key;
  readonly value: TS.Expression;
}

/** A change to the object that `container` evaluates to. */
export interface Write {
  readonly node: TS.Node;
  readonly container: TS.Expression;
  readonly stored: readonly Stored[];
  /** The compiler does not compare what is stored with the container's type, as for `Object.assign`. */
  readonly untyped?: boolean;
  /** The method that writes, if it has yet to be shown to be the built-in of that name. */
  readonly method?: TS.Expression;
}

type Args = readonly TS.Expression[];

const items = (values: Args): Stored[] => values.map((value) => ({ key: ITEM, value }));
const nothing = (): Stored[] => [];

const METHODS = new Map<string, (args: Args) => Stored[]>([
  ["push", items],
  ["unshift", items],
  ["add", items],
  ["splice", (args) => items(args.slice(2))],
  ["fill", (args) => items(args.slice(0, 1))],
  ["set", (args) => (args.length === 2 ? [{ key: MAP_KEY, value: args[0] }, ...items(args.slice(1))] : [])],
  ...[
    "pop",
    "shift",
    "sort",
    "reverse",
    "copyWithin",
    "delete",
    "clear",
    "append",
    "getOrInsert",
    "getOrInsertComputed",
  ].map((name) => [name, nothing] as const),
]);

/** The setters of `Date` and `DataView`, and the writers of Node's `Buffer`. */
const SETTER =
  /^set(?:UTC)?(?:FullYear|Year|Month|Date|Hours|Minutes|Seconds|Milliseconds|Time)$|^(?:set|write)(?:Big)?(?:U[iI]nt|Int|Float|Double)\w*$/;

const keyed = (key: TS.Expression | undefined, value: TS.Expression | undefined): Stored[] =>
  key && value ? [{ key: literalKey(key) ?? ITEM, value }] : [];

const described = (args: Args): Stored[] => keyed(args.at(1), propertyValue(args.at(2), "value"));

const FUNCTIONS = new Map<string, (args: Args) => Stored[]>([
  [
    "Object.assign",
    (args) =>
      args
        .slice(1)
        .filter((value) => !ts.isSpreadElement(value))
        .map((value) => ({ value })),
  ],
  ["Object.defineProperty", described],
  ["Reflect.defineProperty", described],
  ["Reflect.set", (args) => keyed(args.at(1), args.at(2))],
  ...[
    "Object.defineProperties",
    "Object.setPrototypeOf",
    "Reflect.setPrototypeOf",
    "Reflect.deleteProperty",
    "crypto.getRandomValues",
  ].map((name) => [name, nothing] as const),
]);

function callWrite(node: TS.CallExpression): Write | undefined {
  const receiver = receiverOf(node);
  if (!receiver) return undefined;
  const name = lastName(node.expression) ?? "";
  const [first, ...rest] = node.arguments as readonly (TS.Expression | undefined)[];
  const builtIn = ts.isIdentifier(receiver) ? FUNCTIONS.get(`${receiver.text}.${name}`) : undefined;
  if (builtIn)
    return first && { node, container: first, stored: builtIn(node.arguments), untyped: true, method: node.expression };
  if ((name === "call" || name === "apply") && first && /^\w+\.prototype\.\w+$/.test(dottedName(receiver) ?? "")) {
    const borrowed = METHODS.get(lastName(receiver) ?? "");
    return (
      borrowed && {
        node,
        container: first,
        stored: name === "call" ? borrowed(rest as Args) : [],
        untyped: true,
        method: receiver,
      }
    );
  }
  const method = METHODS.get(name) ?? (SETTER.test(name) ? nothing : undefined);
  return method && { node, container: receiver, stored: method(node.arguments), method: node.expression };
}

function placeWrites(node: TS.Node, left: TS.Expression, value?: TS.Expression): Write[] {
  const places = targetsOf(left);
  return places.flatMap((target) => {
    const place = skipAssertions(target);
    if (!isAccess(place)) return [];
    const isWhole = value !== undefined && skipAssertions(left) === place;
    return [
      {
        node,
        container: place.expression,
        stored: isWhole ? [{ key: lastName(place) ?? ITEM, value }] : [],
        untyped: place !== target,
      },
    ];
  });
}

/** What looks like a write among some nodes. It costs no type information; `isRealWrite` confirms one. */
export function writesIn({ binaries, updates, deletes, loops, calls }: NodeIndex): Write[] {
  return [
    ...binaries.flatMap((node) => (isAssignment(node) ? placeWrites(node, node.left, assignedValue(node)) : [])),
    ...updates.flatMap((node) => placeWrites(node, node.operand, node)),
    ...deletes.flatMap((node) => placeWrites(node, node.expression)),
    ...loops.flatMap(({ initializer }) =>
      ts.isVariableDeclarationList(initializer) ? [] : placeWrites(initializer, initializer),
    ),
    ...calls.flatMap((node) => (ts.isCallExpression(node) ? (callWrite(node) ?? []) : [])),
  ];
}

/** A method that does not resolve is one that a readonly type, or `any`, has hidden. */
export function isRealWrite(project: Project, { method }: Write): boolean {
  if (!method) return true;
  const symbol = symbolAt(project, method);
  return (
    !symbol ||
    isStandard(project, symbol) ||
    (symbol.valueDeclaration?.getSourceFile().fileName.includes("/@types/node/") ?? false)
  );
}
