import { nodeOf } from "../core/define.js";
import type { Node } from "../core/node.js";
import { createNode } from "../core/pipeline.js";
import { defineModifier } from "../core/step.js";
import type { NewtypeSchema, SchemaLike, SchemaOf } from "../types/schema.js";
import { holdsSecret, maskSecrets } from "../values/redact.js";

export interface SecretOptions<Value> {
  /** What to show instead: fixed text, or a function such as `keyedHash(key)`. The default is "[secret]". */
  readonly mask?: string | ((value: Value) => string);
}

/** Teaches the consoles of Node, Bun and Deno to show the container with its secrets masked. */
const conceal = (container: object, node: Node): void => {
  if (!holdsSecret(node)) return;
  Object.defineProperty(container, Symbol.for("nodejs.util.inspect.custom"), {
    value(this: unknown) {
      return maskSecrets(node, this);
    },
  });
};

/**
 * Marks a value as one that must not be logged. A parsed object that holds it prints a mask, `redact` makes a masked
 * copy, and the rule `no-secret-leak` reports log calls.
 */
export function secret<Name extends string, Base extends SchemaLike>(
  schema: NewtypeSchema<Name, Base>,
  options?: SecretOptions<Base["~output"]>,
): NewtypeSchema<Name, SchemaOf<"secret", [], Base>>;
export function secret<Inner extends SchemaLike>(
  schema: Inner,
  options?: SecretOptions<Inner["~output"]>,
): SchemaOf<"secret", [], Inner>;
export function secret(schema: SchemaLike, { mask = "[secret]" }: SecretOptions<never> = {}): SchemaLike {
  const node = nodeOf(schema);
  const announce = defineModifier("secret", [], {
    wrap: (run) => (input, context, depth, frozen) => {
      context.conceal = conceal;
      return run(input, context, depth, frozen);
    },
  });
  return createNode({
    ...node,
    steps: [...node.steps, announce],
    mask: typeof mask === "string" ? () => mask : mask,
  }) as never;
}
