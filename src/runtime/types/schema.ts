import type { Brand, Marked, ReadonlyBytes, ReadonlyDate, Secret } from "./brand.js";
import type { Issue, Path } from "./issue.js";
import type { StepIssue } from "./step.js";

export interface ParseOptions {
  /** Stop at the first issue. */
  readonly failFast?: boolean;
}

/** What `tryParse` returns. */
export type Result<Value, Problem = Issue> =
  | { readonly ok: true; readonly value: Value; readonly issues?: undefined }
  | { readonly ok: false; readonly issues: readonly Problem[] };

/**
 * What constructors ask of their arguments. These members exist only in types. Each is `unknown`, which lets the
 * compiler accept a schema without working any of them out.
 */
export interface SchemaLike {
  readonly "~output": unknown;
  readonly "~input": unknown;
  readonly "~issue": unknown;
}

export interface StandardProps<In, Out> {
  readonly version: 1;
  readonly vendor: string;
  readonly validate: (
    value: unknown,
  ) =>
    | { readonly value: Out; readonly issues?: undefined }
    | { readonly issues: readonly { readonly message: string; readonly path: Path }[] };
  readonly types?: { readonly input: In; readonly output: Out };
}

interface Methods extends SchemaLike {
  /** Sanitises and checks a value of any type. Throws a `NewtypeError` if it is refused. */
  readonly parse: (value: unknown, options?: ParseOptions) => this["~output"];
  /** Like `parse`, but returns the issues. */
  readonly tryParse: (value: unknown, options?: ParseOptions) => Result<this["~output"], this["~issue"]>;
  /** Whether the value is valid as it stands: parsing would accept it and change nothing. */
  readonly is: (value: unknown) => value is this["~output"];
  readonly "~standard": StandardProps<this["~input"], this["~output"]>;
}

/** Any schema or newtype that yields `Out`. Use it to annotate a recursive schema, or to constrain a generic one. */
export interface Schema<Out = unknown, In = unknown> extends Methods {
  readonly "~output": Out;
  readonly "~input": In;
  readonly "~issue": Issue;
}

export type SchemaKind = keyof Outputs<never>;

/** A schema together with its description, from which its types follow. */
export interface SchemaOf<Kind extends SchemaKind, Steps = [], Parts = never> extends Methods {
  readonly "~kind": Kind;
  readonly "~steps": Steps;
  readonly "~parts": Parts;
  readonly "~output": Outputs<Parts>[Kind];
  readonly "~input": Inputs<Parts>[Kind];
  // Without the condition, the compiler would intersect the issues of every kind when it first compares two schemas.
  readonly "~issue": (Kind extends unknown ? Issues<Parts>[Kind] : never) | StepIssue<Steps[number & keyof Steps]>;
}

/** A schema with a name and a brand. */
export interface NewtypeSchema<Name extends string, Base extends SchemaLike> extends Methods {
  readonly name: Name;
  /** Like `parse`, for an argument that already has the input type. */
  readonly from: (value: Base["~input"], options?: ParseOptions) => this["~output"];
  /** Brands a value with no sanitising, checking or copying. The linter confines it to allowed modules. */
  readonly unchecked: (value: Base["~input"]) => this["~output"];
  readonly "~kind": "newtype";
  readonly "~steps": [];
  readonly "~parts": Base;
  readonly "~output": Marked<Base["~output"], Brand<Name>>;
  readonly "~input": Base["~input"];
  readonly "~issue": Base["~issue"];
}

/** The type that a schema yields. */
export type Infer<Given extends SchemaLike> = Given["~output"];

/** The type that a schema is meant to be given: unbranded, and with defaults optional. */
export type Input<Given extends SchemaLike> = Given["~input"];

/** The issues that a schema can raise, as a union that a `switch` on `code` can exhaust. */
export type IssueOf<Given extends SchemaLike> = Given["~issue"];

/** The schema under any names, refinements and secrecy. */
export type BaseOf<Given> = Given extends { "~kind": "newtype" | "refine" | "secret"; "~parts": infer Base }
  ? BaseOf<Base>
  : Given;

/** The steps of a schema and of all its parents, the parents' first. */
export type StepsOf<Given> = Given extends {
  "~kind": infer Kind;
  "~steps": infer Own extends unknown[];
  "~parts": infer Base;
}
  ? Kind extends "newtype" | "refine" | "secret"
    ? [...StepsOf<Base>, ...Own]
    : Own
  : [];

export type Shape = Readonly<Record<string, SchemaLike>>;

type Side = "~output" | "~input" | "~issue";
type Of<Part, Which extends Side> = Part[Which & keyof Part];
type At<Parts, Index> = Parts[Index & keyof Parts];
type OfEach<Parts, Which extends Side> = Parts extends SchemaLike ? Parts[Which] : never;
type Flat<Fields> = { [Key in keyof Fields]: Fields[Key] } & {};

type OptionalKeys<Fields, Which extends Side> = {
  [Key in keyof Fields]: undefined extends Of<Fields[Key], Which>
    ? // Without strictNullChecks every type admits undefined, so the kind has to decide.
      undefined extends string
      ? Fields[Key] extends { "~kind": "optional" | "absent" | (Which extends "~input" ? "default" : never) }
        ? Key
        : never
      : Key
    : never;
}[keyof Fields];

export type ObjectOf<Fields, Which extends Side, Optional = OptionalKeys<Fields, Which>> = [Optional] extends [never]
  ? { -readonly [Key in keyof Fields]: Of<Fields[Key], Which> }
  : Flat<
      { -readonly [Key in keyof Fields as Key extends Optional ? never : Key]: Of<Fields[Key], Which> } & {
        -readonly [Key in keyof Fields as Key extends Optional ? Key : never]?: Of<Fields[Key], Which>;
      }
    >;

export type TupleOf<Items, Which extends Side> = { -readonly [Index in keyof Items]: Of<Items[Index], Which> };

type KeyOf<Key> = unknown extends Key ? string : Key & (string | number);

/** A record over a closed set of keys need not have them all. */
export type RecordOf<Key, Item> =
  Partial<Record<KeyOf<Key>, 0>> extends Record<KeyOf<Key>, 0 | undefined>
    ? Record<KeyOf<Key>, Item>
    : Partial<Record<KeyOf<Key>, Item>>;

interface Leaves<Parts> {
  string: string;
  number: number;
  integer: number;
  float: number;
  bigint: bigint;
  boolean: boolean;
  unknown: unknown;
  absent: undefined;
  instance: Parts;
  literal: Parts;
}

interface Outputs<Parts> extends Leaves<Parts> {
  date: Date;
  bytes: Uint8Array;
  standard: At<Parts, 1>;
  object: ObjectOf<Parts, "~output">;
  array: Of<Parts, "~output">[];
  tuple: TupleOf<Parts, "~output">;
  record: RecordOf<Of<At<Parts, 0>, "~output">, Of<At<Parts, 1>, "~output">>;
  map: Map<Of<At<Parts, 0>, "~output">, Of<At<Parts, 1>, "~output">>;
  set: Set<Of<Parts, "~output">>;
  optional: Of<Parts, "~output"> | undefined;
  nullable: Of<Parts, "~output"> | null;
  default: Exclude<Of<Parts, "~output">, undefined>;
  union: OfEach<At<Parts, number>, "~output">;
  lazy: Of<Parts, "~output">;
  refine: Of<Parts, "~output">;
  coerce: Of<Parts, "~output">;
  secret: Marked<Of<Parts, "~output">, Secret>;
  nonEmptyArray: [Of<Parts, "~output">, ...Of<Parts, "~output">[]];
  narrow: At<Parts, 1>;
  codec: Of<At<Parts, 0>, "~output">;
}

interface Inputs<Parts> extends Leaves<Parts> {
  date: ReadonlyDate;
  bytes: ReadonlyBytes;
  standard: At<Parts, 0>;
  object: ObjectOf<Parts, "~input">;
  array: readonly Of<Parts, "~input">[];
  tuple: Readonly<TupleOf<Parts, "~input">>;
  record: RecordOf<Of<At<Parts, 0>, "~input">, Of<At<Parts, 1>, "~input">>;
  map: ReadonlyMap<Of<At<Parts, 0>, "~input">, Of<At<Parts, 1>, "~input">>;
  set: ReadonlySet<Of<Parts, "~input">>;
  optional: Of<Parts, "~input"> | undefined;
  nullable: Of<Parts, "~input"> | null;
  default: Of<Parts, "~input"> | undefined;
  union: OfEach<At<Parts, number>, "~input">;
  lazy: Of<Parts, "~input">;
  refine: Of<Parts, "~input">;
  coerce: unknown;
  secret: Of<Parts, "~input">;
  nonEmptyArray: readonly Of<Parts, "~input">[];
  narrow: Of<At<Parts, 0>, "~input">;
  codec: Of<At<Parts, 0>, "~input">;
}

type WrongType = Issue<"type"> & { readonly expected: string; readonly values?: readonly unknown[] };
type NoOption = Issue<"union"> & {
  readonly expected: readonly string[];
  readonly values: readonly unknown[];
  readonly closest: readonly Issue[];
};
type TypeIssue = WrongType | Issue<"required">;
type PartIssues<Parts> = TypeIssue | OfEach<Parts, "~issue">;

interface Issues<Parts> extends Record<Exclude<keyof Leaves<never>, "unknown"> | "date" | "bytes", TypeIssue> {
  unknown: Issue<"depth"> | WrongType;
  standard: Issue<"standard"> | Issue<"depth"> | WrongType;
  object: PartIssues<Parts[keyof Parts]>;
  array: PartIssues<Parts>;
  tuple: PartIssues<At<Parts, number>>;
  record: PartIssues<At<Parts, number>> | Issue<"duplicateKey">;
  map: PartIssues<At<Parts, number>> | Issue<"duplicateKey">;
  set: PartIssues<Parts> | Issue<"duplicateKey">;
  optional: Of<Parts, "~issue">;
  nullable: Of<Parts, "~issue">;
  default: Of<Parts, "~issue">;
  union: PartIssues<At<Parts, number>> | NoOption;
  lazy: Of<Parts, "~issue"> | Issue<"depth">;
  refine: Of<Parts, "~issue">;
  coerce: Of<Parts, "~issue">;
  secret: Of<Parts, "~issue">;
  nonEmptyArray: PartIssues<Parts> | (Issue<"nonEmpty"> & { readonly min: number });
  narrow: Of<At<Parts, 0>, "~issue">;
  codec: OfEach<At<Parts, number>, "~issue"> | Issue<"decode">;
}
