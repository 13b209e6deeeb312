import { INVALID, isFull, keeping, report, reportAt } from "../core/context.js";
import { define } from "../core/define.js";
import type { Reader } from "../core/node.js";
import { definitionError } from "../core/pipeline.js";
import { synchronous } from "../core/step.js";
import type { SchemaOf } from "../types/schema.js";
import type { Step } from "../types/step.js";
import { readCopy } from "../values/copy.js";
import { equals } from "../values/order.js";
import { shorten } from "../values/show.js";

interface ForeignSchema<In, Out> {
  readonly "~standard": {
    readonly validate: (value: unknown) => unknown;
    readonly types?: { readonly input: In; readonly output: Out } | undefined;
  };
}

interface ForeignResult {
  readonly value?: unknown;
  readonly issues?: readonly {
    readonly message: string;
    readonly path?: readonly (PropertyKey | { readonly key: unknown })[];
  }[];
}

/** Makes any synchronous Standard Schema (zod, valibot, arktype) one of ours, for use as the base of a newtype. */
export const fromStandard = <In, Out, const Steps extends Step<Out>[] = []>(
  schema: ForeignSchema<In, Out>,
  ...steps: Steps | Step<NoInfer<Out>>[]
): SchemaOf<"standard", Steps, [In, Out]> => {
  const standard =
    (schema as Partial<typeof schema> | undefined)?.["~standard"] ??
    definitionError('fromStandard() needs a schema with a "~standard" property');

  const read: Reader = (input, context, depth, frozen) => {
    // The other library gets a copy: it may change or keep what it is given, and may not survive a cycle.
    const given = readCopy(input, context, depth, false);
    if (given === INVALID) return given;
    const { value, issues } = synchronous(standard.validate(given)) as ForeignResult;
    if (!issues) {
      if (context.guarding) return equals(value, input) ? input : INVALID;
      return frozen ? keeping(context, () => readCopy(value, context, depth, true)) : value;
    }
    if (issues.length === 0) return report(context, { code: "standard", path: [], message: "must be valid" });
    for (const { message, path = [] } of issues) {
      if (isFull(context)) break;
      const keys = Array.from(path, (segment) => (typeof segment === "object" ? segment.key : segment));
      reportAt(
        context,
        keys.map((key) => (typeof key === "number" ? key : shorten(String(key)))),
        { code: "standard", path: [], message },
      );
    }
    return INVALID;
  };
  return define("standard", read, steps);
};
