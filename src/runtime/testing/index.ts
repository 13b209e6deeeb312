import type { Arbitrary } from "fast-check";
import { nodeOf } from "../core/define.js";
import type { SchemaLike } from "../types/schema.js";
import { valuesOf } from "./candidates.js";

export interface ArbitraryOptions {
  /** Your own generators of input for the schema, or for schemas inside it. Their values are still parsed. */
  readonly generators?: Iterable<readonly [schema: SchemaLike, generator: Arbitrary<unknown>]>;
}

/** A fast-check generator of valid values, built from the schema's steps. If it cannot satisfy a check, it throws. */
export const arbitrary = <Given extends SchemaLike>(
  schema: Given,
  { generators = [] }: ArbitraryOptions = {},
): Arbitrary<Given["~output"]> =>
  valuesOf(nodeOf(schema), new Map(Array.from(generators, ([inner, generator]) => [nodeOf(inner), generator])));
