import { nodeOf } from "../core/define.js";
import type { Definition, Node, Rule } from "../core/node.js";
import { createNode } from "../core/pipeline.js";
import { defineModifier } from "../core/step.js";
import { holdsSecret } from "../core/walk.js";
import type { NewtypeSchema, SchemaLike, SchemaOf } from "../types/schema.js";
import { INSPECT, MASK, maskSecrets } from "../values/redact.js";
import { censor, createScrubber } from "../values/scrub.js";
import { shallowCopy } from "../values/share.js";

export interface SecretOptions<Value> {
  /** What to show instead: fixed text, or a function such as `keyedHash(key)`. The default is "[secret]". */
  readonly mask?: string | ((value: Value) => string);
}

/** Teaches the consoles of Node, Bun and Deno to show the container with its secrets masked. */
const conceal = (container: object, definition: Definition): void => {
  if (!holdsSecret(definition)) return;
  Object.defineProperty(container, INSPECT, {
    value(this: unknown) {
      return maskSecrets(definition, this);
    },
  });
};

/** These kinds make their own container, which is concealed as it is finished. */
const CONTAINERS = /^(?:object|array|tuple|record|map|set)$/;

/** What any other kind returns may be frozen already, or shared, so a copy of it is concealed. */
const concealed = (value: object, definition: Definition): object => {
  const made = shallowCopy(value);
  if (!made) return value;
  conceal(made, definition);
  return Object.isFrozen(value) ? Object.freeze(made) : made;
};

const keepSecret: Required<Rule>["wrap"] = (run, definition) => {
  const isContainer = CONTAINERS.test(definition.kind);
  // Made at the first issue, since a `lazy` inside cannot be looked into yet.
  let scrub: ReturnType<typeof createScrubber> | undefined;
  return (input, context, depth, frozen) => {
    const { issues, censor: outerCensor } = context;
    const start = issues.length;
    context.conceal = conceal;
    context.censor = censor;
    const value = run(input, context, depth, frozen);
    context.censor = outerCensor;
    for (let index = start; index < issues.length; index++) (scrub ??= createScrubber(definition))(issues[index]);
    return typeof value !== "object" || value === null || isContainer || context.guarding
      ? value
      : concealed(value, definition);
  };
};

/**
 * Marks a value as one that must not be logged. A parsed object that holds it prints a mask, `redact` makes a masked
 * copy, issues tell nothing of it, and the rule `no-secret-leak` reports log calls.
 */
export function secret<Name extends string, Base extends SchemaLike>(
  schema: NewtypeSchema<Name, Base>,
  options?: SecretOptions<Base["~output"]>,
): NewtypeSchema<Name, SchemaOf<"secret", [], Base>>;
export function secret<Inner extends SchemaLike>(
  schema: Inner,
  options?: SecretOptions<Inner["~output"]>,
): SchemaOf<"secret", [], Inner>;
export function secret(schema: SchemaLike, { mask = MASK }: SecretOptions<never> = {}): SchemaLike {
  const node = nodeOf(schema, "the first argument of secret()");
  return createNode({
    ...node,
    steps: [...node.steps, defineModifier("secret", [], { wrap: keepSecret })],
    mask: typeof mask === "string" ? () => mask : mask,
  }) as Node & SchemaLike;
}
