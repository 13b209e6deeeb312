import type { Issue, Message, ParametersOf } from "./issue.js";

/** Anything that can follow a schema of `Value`: a sanitiser, a check or a modifier. */
export interface Step<Value, Kind extends string = string, Args = unknown> {
  /** The name of the function that made the step. */
  readonly kind: Kind;
  /** The arguments that it was given. */
  readonly args: Args;
  readonly "~accepts"?: (value: Value) => void;
}

// Other libraries bound a length with `min` and `max`. These three have members that exist only in types, and that
// clash, so that the compiler's error for that mistake quotes the right check.

/** What `min` and `max` return. */
export interface Bound<Value, Kind extends "min" | "max", Args> extends Check<Value, Kind, Args> {
  readonly "~onText"?: `Use ${Kind}Length()`;
  readonly "~onList"?: `Use ${Kind}Items()`;
}

/** A step of `string`. */
export interface TextStep extends Step<string> {
  readonly "~onText"?: undefined;
}

/** A step of `array`. */
export interface ListStep<List> extends Step<List> {
  readonly "~onList"?: undefined;
}

/** A step that accepts or refuses a value. */
export interface Check<Value, Kind extends string = string, Args = unknown> extends Step<Value, Kind, Args> {
  readonly "~role": "check";
}

/** A step that changes a value. Sanitisers come before checks. */
export interface Sanitizer<Value, Kind extends string = string, Args = unknown> extends Step<Value, Kind, Args> {
  readonly "~role": "sanitizer";
}

/** The last argument of every check. */
export interface CheckOptions<Kind = never> {
  readonly message?: Message<[Kind] extends [never] ? unknown : ParametersOf<Kind>>;
  readonly code?: string;
  /** What the check demands, in JSON Schema's keywords: `{ multipleOf: 2 }`. They replace a built-in check's own. */
  readonly jsonSchema?: Readonly<Record<string, unknown>>;
}

type CodeOf<Kind extends string, Args> = Args extends readonly [
  ...unknown[],
  { readonly code: infer Code extends string },
]
  ? Code
  : Kind;

type OwnError<Error> = Error extends { readonly code: infer Code extends string }
  ? Issue<Code> & Omit<Error, keyof Issue>
  : never;

/** The issues that a step can raise. */
export type StepIssue<Given> = Given extends { kind: infer Kind extends string; args: infer Args }
  ? string extends Kind
    ? Issue
    : Kind extends "validate" | "trySanitize"
      ? OwnError<Args[0 & keyof Args]>
      : Kind extends "when"
        ? Args extends readonly [unknown, ...infer Then]
          ? StepIssue<Then[number]> | OverriddenIssue<Args>
          : Issue
        : Kind extends "computed"
          ? StepIssue<Args[0 & keyof Args]>
          : Kind extends "strict"
            ? Issue<CodeOf<"unknownKey", Args>>
            : Given extends { "~role": "check" }
              ? Issue<CodeOf<Kind, Args>> & ParametersOf<Kind>
              : never
  : never;

type OverriddenIssue<Args> = [CodeOf<never, Args>] extends [never] ? never : Issue<CodeOf<never, Args>>;
