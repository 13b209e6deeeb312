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

type Limit = number | bigint | Date;
type UnitName = "utf8" | "utf16" | "graphemes";

/** The parameters that each kind of check puts in its issues. Each is written out, so that a user's declaration file can spell it. */
interface IssueParameters {
  minLength: { readonly min: number; readonly unit?: UnitName };
  maxLength: { readonly max: number; readonly unit?: UnitName };
  length: { readonly min: number; readonly max: number; readonly unit?: UnitName };
  min: { readonly min: Limit };
  max: { readonly max: Limit };
  greaterThan: { readonly min: Limit };
  lessThan: { readonly max: Limit };
  signed: { readonly min: bigint; readonly max: bigint };
  unsigned: { readonly min: bigint; readonly max: bigint };
  multipleOf: { readonly divisor: number | bigint };
  floatClass: { readonly classes: readonly string[] };
  digits: { readonly min: number; readonly max: number };
  decimalPlaces: { readonly min: number; readonly max: number };
  minItems: { readonly min: number };
  maxItems: { readonly max: number };
  itemCount: { readonly min: number; readonly max: number };
  minKeys: { readonly min: number };
  maxKeys: { readonly max: number };
  oneOf: { readonly values: readonly unknown[] };
  pattern: { readonly pattern: string };
  startsWith: { readonly text: string };
  endsWith: { readonly text: string };
  includes: { readonly text: string };
  readsAs: { readonly type: string };
  url: { readonly schemes?: readonly string[] };
  compare: { readonly operator: string; readonly other: string | number; readonly otherLabel?: string };
  fieldIs: { readonly values: readonly unknown[] };
  not: { readonly checks: readonly { readonly code: string }[] };
  anyOf: { readonly checks: readonly { readonly code: string }[] };
  allOf: { readonly checks: readonly { readonly code: string }[] };
}

export type ParametersOf<Kind> = Kind extends keyof IssueParameters ? IssueParameters[Kind] : unknown;
