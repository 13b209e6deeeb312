import { define, wrongType } from "../core/define.js";
import { definitionError } from "../core/pipeline.js";
import type { SchemaOf } from "../types/schema.js";
import type { Step } from "../types/step.js";
import { literalIssue } from "../values/show.js";

export type Literal = string | number | bigint | boolean | null;

/** One of a closed set of values, typed as their union. */
export const enumeration = <const Value extends Literal, const Steps extends Step<Value>[] = []>(
  values: readonly Value[],
  ...steps: Steps | Step<NoInfer<Value>>[]
): SchemaOf<"literal", Steps, Value> => {
  if (!Array.isArray(values) || values.length === 0)
    definitionError("enumeration() needs an array of one value or more: enumeration([a, b])");
  const allowed = new Set<unknown>(values);
  const issue = literalIssue(values);
  return define(
    "literal",
    (input, context) => (allowed.has(input) ? input : wrongType(context, input, issue)),
    steps,
    [],
    {
      values: [...allowed],
    },
  );
};

/** Exactly one value. */
export const literal = <const Value extends Literal, const Steps extends Step<Value>[] = []>(
  value: Value,
  ...steps: Steps | Step<NoInfer<Value>>[]
): SchemaOf<"literal", Steps, Value> => enumeration<Value, Steps>([value], ...(steps as Steps));
