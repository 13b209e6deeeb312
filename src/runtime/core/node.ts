import type { ParseOptions, Result } from "../types/schema.js";
import type { Context, INVALID, IssueTemplate } from "./context.js";

/** Reads one value. `depth` counts the containers around it, and `frozen` is true inside a newtype. */
export type Run = (input: unknown, context: Context, depth: number, frozen?: boolean) => unknown;

/** The first stage of the pipeline: checks the type, reads the parts and makes the copy. */
export type Reader = (
  input: unknown,
  context: Context,
  depth: number,
  frozen: boolean | undefined,
  node: Definition,
) => unknown;

/** A step as the runtime sees it. A sanitiser has `apply`, a check has `test`, and a modifier has neither. */
export interface Rule {
  readonly kind: string;
  /** The arguments that the step was made with: calling its function with them makes it again. */
  readonly args: readonly unknown[];
  readonly issue?: IssueTemplate;
  /** False has `issue` reported. `INVALID` says that the check has reported for itself. */
  readonly test?: (value: unknown, context: Context, definition: Definition) => boolean | typeof INVALID;
  /** On a check that uses the context or the definition. Any other is a function of the value alone. */
  readonly reports?: boolean;
  readonly apply?: (value: unknown, context: Context, sanitizers: readonly Rule[]) => unknown;
  /** On every sanitiser: makes the reader that runs all of a definition's sanitisers. */
  readonly stage?: (definition: Definition) => Reader;
  /** On a sanitiser of the user's. `stage` gives way to this one, which can deal with objects. */
  readonly customStage?: (definition: Definition) => Reader;
  /** Throws if the step does not suit the schema that it is given to. */
  readonly verify?: (node: Node) => void;
  /** Surrounds the whole pipeline. */
  readonly wrap?: (run: Run, definition: Definition) => Run;
  /** On a check of size: no container with more parts than this passes. */
  readonly mostParts?: number;
  /** Sees a container once its parts are read, even if some failed. Returns whether it is still valid. */
  readonly review?: (output: unknown, valid: boolean, context: Context, input: object, node: Definition) => boolean;
  /** The fields that a cross-field rule reads. */
  readonly fields?: readonly (string | number)[];
}

export type Kind =
  | "string"
  | "number"
  | "integer"
  | "float"
  | "bigint"
  | "boolean"
  | "date"
  | "bytes"
  | "instance"
  | "unknown"
  | "literal"
  | "absent"
  | "standard"
  | "object"
  | "array"
  | "tuple"
  | "record"
  | "map"
  | "set"
  | "optional"
  | "nullable"
  | "default"
  | "union"
  | "variant"
  | "lazy"
  | "codec";

/** How input may be spelled, other than as the program's own values. */
export type Form = "text" | "json" | "form";

/** The one description of a schema, which parsing, JSON, JSON Schema, arbitraries and `compile` all read. */
export interface Definition {
  readonly kind: Kind;
  readonly read: Reader;
  /** Where `read` takes another form of input, such as text or JSON, this reads what is already converted. */
  readonly reread?: Reader;
  /** That form. */
  readonly form?: Form;
  /** The node that this one was adapted from. */
  readonly origin?: Node;
  readonly steps: readonly Rule[];
  readonly parts: readonly Node[];
  readonly name?: string;
  readonly frozen?: boolean;
  /** An object's field names, in the order of `parts`; a variant's tag. */
  readonly keys?: readonly string[];
  /** What the input calls those fields, where that differs. */
  readonly sources?: readonly string[];
  /** The values of a literal or an enumeration; a fixed default. */
  readonly values?: readonly unknown[];
  readonly resolve?: () => Node;
  /** A codec's conversions. Its parts are the value's schema and the wire's. */
  readonly decode?: (wire: unknown) => unknown;
  readonly encode?: (value: unknown) => unknown;
  readonly mask?: (value: never) => string;
  readonly coerced?: boolean;
}

export interface Node extends Definition {
  readonly run: Run;

  readonly parse: (input: unknown, options?: ParseOptions) => unknown;
  readonly tryParse: (input: unknown, options?: ParseOptions) => Result<unknown>;
  readonly is: (input: unknown) => boolean;
  readonly from: Node["parse"];
  readonly unchecked: (value: unknown) => unknown;
  readonly "~standard": object;
}

export interface ObjectNode extends Node {
  readonly keys: readonly string[];
}
