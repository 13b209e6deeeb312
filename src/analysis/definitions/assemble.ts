import type { Node, Rule } from "../../runtime/core/node.js";
import { stage } from "../../runtime/core/sanitizers.js";
import * as runtime from "../../runtime/index.js";
import { isKnown, openObjects, UNKNOWN } from "./constants.js";
import { withTimeout } from "./timeout.js";

// Calls the runtime's own constructors with whatever is known of their arguments. What comes out accepts everything that
// the user's definition accepts, and perhaps more, so each issue it raises is a real one.

/** A definition that the runtime refuses, with the runtime's own words. */
export class Refusal {
  constructor(readonly message: string) {}
}

const exported = runtime as unknown as Readonly<Record<string, unknown>>;
const call = (name: string, args: readonly unknown[]): unknown =>
  (exported[name] as (...given: readonly unknown[]) => unknown)(...args);

export const isSchema = (value: unknown): value is Node =>
  typeof (value as Partial<Node> | null | undefined)?.run === "function";
const isStep = (value: unknown): value is Rule =>
  Array.isArray((value as Partial<Rule> | null | undefined)?.args) && steps.has(value as object);

const steps = new WeakSet<object>();
/** Steps whose work is not known. They keep their place only so that the order of steps can be checked. */
const placeholders = new WeakSet<Rule>();
/** Schemas whose results may differ from the user's, so that nothing may be judged by those results. */
const inexact = new WeakSet<Node>();

export type Role = "check" | "sanitizer" | "modifier" | "unknown";

export function placeholder(kind: string, role: Role): Rule {
  const work = {
    check: { test: () => true, issue: { code: kind, path: [], message: "" } },
    sanitizer: { apply: (value: unknown) => value, stage },
    modifier: { review: (_: unknown, valid: boolean) => valid },
    unknown: {},
  };
  const step: Rule = { kind, args: [], ...work[role] };
  steps.add(step);
  placeholders.add(step);
  return step;
}

function loose(node: Node): Node {
  inexact.add(node);
  return node;
}

export const anySchema = (): Node => loose(runtime.unknown() as unknown as Node);

/** Every step and unit in `value` is one whose work is known. */
const isUsable = (value: unknown): boolean =>
  isKnown(value, (part) => (isStep(part) ? !placeholders.has(part) : undefined));

/** Wording changes no verdict, and the linter quotes the default, so it need not be known. */
function withoutWording(argument: unknown): unknown {
  if (typeof argument !== "object" || argument === null || Object.getPrototypeOf(argument) !== Object.prototype)
    return argument;
  if (isStep(argument) || openObjects.has(argument)) return argument;
  return Object.fromEntries(Object.entries(argument).filter(([key]) => key !== "message" && key !== "code"));
}

function attempt(make: () => unknown): unknown {
  try {
    return make();
  } catch (error) {
    return new Refusal((error as Error).message);
  }
}

/** These change only wording, or how many issues there are. */
const IDLE_STEPS = new Set(["message", "label", "firstIssue"]);
const CUSTOM_STEPS = new Set(["check", "validate", "computed", "sanitize", "trySanitize"]);

export function assembleStep(kind: string, role: Role, given: readonly unknown[] | typeof UNKNOWN): Rule | Refusal {
  const args =
    given === UNKNOWN ? [UNKNOWN] : given.map((argument) => (kind === "aliases" ? argument : withoutWording(argument)));
  if (!Object.hasOwn(exported, kind)) return placeholder(kind, role === "modifier" ? "unknown" : role);
  if (IDLE_STEPS.has(kind) || CUSTOM_STEPS.has(kind) || !args.every(isUsable)) return placeholder(kind, role);
  const made = attempt(() => call(kind, args)) as Rule | Refusal;
  steps.add(made);
  return made;
}

/** How many arguments each schema takes before its steps. */
const LEADING: Readonly<Record<string, number | undefined>> = {
  ...Object.fromEntries(
    ["string", "number", "integer", "float", "bigint", "boolean", "date", "bytes", "unknown", "absent"].map((name) => [
      name,
      0,
    ]),
  ),
  ...Object.fromEntries(
    [
      "literal",
      "enumeration",
      "object",
      "array",
      "nonEmptyArray",
      "tuple",
      "set",
      "union",
      "refine",
      "optional",
      "nullable",
      "coerce",
    ].map((name) => [name, 1]),
  ),
  ...Object.fromEntries(["record", "map", "variant", "newtype", "withDefault"].map((name) => [name, 2])),
  ...{ extend: 3, pick: 3, omit: 3, partial: 2 },
};

/** These hold however the parts of a container were sanitised. */
const SHAPE_STEPS = new Set(["minItems", "maxItems", "itemCount", "strict"]);

function partsIn(value: unknown): Node[] {
  if (isSchema(value)) return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(partsIn) : [];
}

const isComplete = (value: unknown): boolean => isKnown(value, (part) => isSchema(part) || undefined);

export function assembleSchema(name: string, args: readonly unknown[]): Node | Refusal {
  const [first, second] = args;
  if (name === "secret" || name === "narrow") return isSchema(first) ? first : anySchema();
  // Which of its two forms is read depends on the way in, and the user's `decode` is never run.
  if (name === "codec") return assembleSchema("union", [[second, first]]);
  if (name === "newtype" && second !== UNKNOWN && typeof first !== "string")
    return assembleSchema(name, ["value", second]);
  if (name === "withDefault" && isSchema(first) && !isKnown(second)) return loose(call("optional", [first]) as Node);
  const count = Object.hasOwn(LEADING, name) ? LEADING[name] : undefined;
  const leading = args.slice(0, count);
  if (count === undefined || !leading.every(isComplete)) return anySchema();

  const given = args.slice(count).map((step) => (isStep(step) ? step : placeholder("step", "unknown")));
  const parts = partsIn(leading);
  const hasLoosePart = parts.some((part) => inexact.has(part)) || name === "union";
  const changesUnseen = given.some((step) => placeholders.has(step) && !step.test && !step.review);
  const result = withTimeout(() => {
    const whole = attempt(() => call(name, [...leading, ...given]));
    if (whole instanceof Refusal) return whole;
    // A child's sanitisers run before its parent's checks.
    if (changesUnseen) return name === "refine" ? anySchema() : attempt(() => call(name, leading));
    const isSound = (step: Rule): boolean =>
      !placeholders.has(step) &&
      (!hasLoosePart || (SHAPE_STEPS.has(step.kind) && !given.some((other) => other.apply) && name !== "refine"));
    return attempt(() => call(name, [...leading, ...given.filter(isSound)]));
  }) as Node | Refusal;
  // These need to see inside their parts, and may refuse a stand-in for one.
  if (result instanceof Refusal && hasLoosePart && /^(?:variant|extend|pick|omit|partial|refine)$/.test(name))
    return anySchema();
  return isSchema(result) && (hasLoosePart || changesUnseen) ? loose(result) : result;
}

export const unitNamed = (name: unknown): unknown =>
  name === "utf8" || name === "utf16" || name === "graphemes" ? exported[name] : UNKNOWN;
