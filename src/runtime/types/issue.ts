/** The way from the root of the input to one value: `["addresses", 1, "zip"]`. */
export type Path = readonly (string | number)[];

/** One reason why a value was refused. It also carries the parameters of its rule, and never the value. */
export interface Issue<Code extends string = string> {
  readonly code: Code;
  readonly path: Path;
  readonly message: string;
  /** The display name given by `label()`. */
  readonly label?: string;
}

/** A fixed message, or one computed from the issue. */
export type Message<Parameters = unknown> = string | ((issue: Omit<Issue, "message"> & Parameters) => string);

interface Min<Bound = number> {
  readonly min: Bound;
}
interface Max<Bound = number> {
  readonly max: Bound;
}
type Bound = number | bigint | Date;
interface Measured {
  /** Absent for code points. */
  readonly unit?: "utf8" | "utf16" | "graphemes";
}

/** The parameters that each kind of check puts in its issues. Kinds that have none are left out. */
export interface IssueParameters {
  minLength: Min & Measured;
  maxLength: Max & Measured;
  length: Min & Max & Measured;
  min: Min<Bound>;
  max: Max<Bound>;
  greaterThan: Min<Bound>;
  lessThan: Max<Bound>;
  signed: Min<bigint> & Max<bigint>;
  unsigned: Min<bigint> & Max<bigint>;
  multipleOf: { readonly divisor: number | bigint };
  floatClass: { readonly classes: readonly string[] };
  digits: Min & Max;
  decimalPlaces: Min & Max;
  minItems: Min;
  maxItems: Max;
  itemCount: Min & Max;
  minKeys: Min;
  maxKeys: Max;
  oneOf: { readonly values: readonly unknown[] };
  pattern: { readonly pattern: string };
  startsWith: { readonly text: string };
  endsWith: { readonly text: string };
  includes: { readonly text: string };
  readsAs: { readonly type: string };
  url: { readonly schemes?: readonly string[] };
  compare: { readonly operator: string; readonly other: string | number };
}

export type ParametersOf<Kind> = Kind extends keyof IssueParameters ? IssueParameters[Kind] : unknown;
