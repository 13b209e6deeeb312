// Runs a schema's steps on a literal type. Every answer is true, false or `boolean`, which stands for "types cannot
// tell", and only false is an error: a valid literal is never refused.

type Digit = "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9";
type CharactersOf<Text, Found = never> = Text extends `${infer Head}${infer Tail}`
  ? CharactersOf<Tail, Found | Head>
  : Found;
type Letter = CharactersOf<"abcdefghijklmnopqrstuvwxyz">;
type Ascii = Letter | Uppercase<Letter> | Digit | CharactersOf<" \t\n\r!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~">;

/** What `String.prototype.trim` removes. */
type Space =
  CharactersOf<" \t\n\v\f\r\u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000\ufeff">;

/** False for `string`, for a template with holes, and for a branded value. */
type IsLiteral<Value> = Value extends string | number | bigint
  ? Value extends object
    ? false
    : Partial<Record<`${Value}`, 0>> extends Record<`${Value}`, 0 | undefined>
      ? false
      : true
  : false;

/**
 * The length of ASCII text, on which all units and all compilers agree. Other text, and text long enough to reach the
 * compiler's recursion limit, gives `number`.
 */
type AsciiLength<Text, Seen extends 0[] = []> = Text extends ""
  ? Seen["length"]
  : Seen["length"] extends 400
    ? number
    : Text extends `${infer Head}${infer Tail}`
      ? Head extends Exclude<Ascii, "\r">
        ? AsciiLength<Tail, [...Seen, 0]>
        : number
      : number;

type TrimStart<Text, Seen extends 0[] = []> = Seen["length"] extends 400
  ? string
  : Text extends `${Space}${infer Rest}`
    ? TrimStart<Rest, [...Seen, 0]>
    : Text;
type TrimEnd<Text, Seen extends 0[] = []> = Seen["length"] extends 400
  ? string
  : Text extends `${infer Rest}${Space}`
    ? TrimEnd<Rest, [...Seen, 0]>
    : Text;

type Order = "<" | "=" | ">";
type Flip<Given> = Given extends "<" ? ">" : Given extends ">" ? "<" : Given;

type CompareDigit<Left extends string, Right extends string> = Left extends Right
  ? "="
  : "0123456789" extends `${string}${Left}${string}${Right}${string}`
    ? "<"
    : ">";

/** The longer is greater; of two equally long, the first digit that differs decides. */
type CompareWhole<Left, Right, SoFar = "="> = Left extends `${infer A}${infer LeftRest}`
  ? Right extends `${infer B}${infer RightRest}`
    ? CompareWhole<LeftRest, RightRest, SoFar extends "=" ? CompareDigit<A, B> : SoFar>
    : ">"
  : Right extends ""
    ? SoFar
    : "<";

type CompareFraction<Left, Right> = Left extends `${infer A}${infer LeftRest}`
  ? Right extends `${infer B}${infer RightRest}`
    ? A extends B
      ? CompareFraction<LeftRest, RightRest>
      : CompareDigit<A, B>
    : ">"
  : Right extends ""
    ? "="
    : "<";

type Split<Text> = Text extends `${infer Whole}.${infer Fraction}` ? [Whole, Fraction] : [Text, ""];

type CompareSize<Left, Right> = `${Left & string}${Right & string}` extends `${string}${"e" | "I"}${string}`
  ? Left extends "0"
    ? "<"
    : Right extends "0"
      ? ">"
      : Order
  : CompareWhole<Split<Left>[0], Split<Right>[0]> extends infer Whole extends "<" | ">"
    ? Whole
    : CompareFraction<Split<Left>[1], Split<Right>[1]>;

type CompareText<Left, Right> = Left extends `-${infer LeftSize}`
  ? Right extends `-${infer RightSize}`
    ? Flip<CompareSize<LeftSize, RightSize>>
    : "<"
  : Right extends `-${string}`
    ? ">"
    : CompareSize<Left, Right>;

/** A number beyond 2^53 prints as another whole number than it is, so it is not compared with a bigint. */
type Compare<Left, Right> = [IsLiteral<Left>, IsLiteral<Right>] extends [true, true]
  ? [Left, Right] extends [number, number] | [bigint, bigint]
    ? CompareText<`${Left & (number | bigint)}`, `${Right & (number | bigint)}`>
    : CompareWhole<`${Extract<Left | Right, number>}`, "999999999999999"> extends ">"
      ? Order
      : CompareText<`${Left & (number | bigint)}`, `${Right & (number | bigint)}`>
  : Order;

type Is<Found, Wanted> = Found extends Wanted ? true : false;

type Fits<Value, Template> = Value extends Template ? true : false;

type Show<Value> = Value extends string | number | bigint ? `${Value}` : "…";

interface Ranges {
  signed: {
    8: [-128, 127];
    16: [-32768, 32767];
    32: [-2147483648, 2147483647];
    64: [-9223372036854775808n, 9223372036854775807n];
    128: [-170141183460469231731687303715884105728n, 170141183460469231731687303715884105727n];
  };
  unsigned: {
    8: [0, 255];
    16: [0, 65535];
    32: [0, 4294967295];
    64: [0, 18446744073709551615n];
    128: [0, 340282366920938463463374607431768211455n];
  };
}

type Within<Value, Range> = Range extends [infer Low, infer High]
  ? Compare<Value, Low> extends "<"
    ? false
    : Is<Compare<Value, High>, "<" | "=">
  : boolean;

/** For each kind of check that types can decide, whether `Value` passes it with the argument `Arg`. */
interface Verdicts<Value, Arg> {
  minLength: Is<Compare<AsciiLength<Value>, Arg>, ">" | "=">;
  maxLength: Is<Compare<AsciiLength<Value>, Arg>, "<" | "=">;
  length: Is<Compare<AsciiLength<Value>, Arg>, "=">;
  nonEmpty: Value extends "" ? false : true;
  startsWith: Fits<Value, `${Arg & string}${string}`>;
  endsWith: Fits<Value, `${string}${Arg & string}`>;
  includes: Fits<Value, `${string}${Arg & string}${string}`>;
  oneOf: Arg extends readonly (infer Choice)[] ? ([Choice] extends [object] ? boolean : Fits<Value, Choice>) : boolean;
  min: Is<Compare<Value, Arg>, ">" | "=">;
  max: Is<Compare<Value, Arg>, "<" | "=">;
  greaterThan: Is<Compare<Value, Arg>, ">">;
  lessThan: Is<Compare<Value, Arg>, "<">;
  positive: Is<Compare<Value, 0>, ">">;
  negative: Is<Compare<Value, 0>, "<">;
  nonNegative: Is<Compare<Value, 0>, ">" | "=">;
  nonPositive: Is<Compare<Value, 0>, "<" | "=">;
  signed: Within<Value, Ranges["signed"][Arg & keyof Ranges["signed"]]>;
  unsigned: Within<Value, Ranges["unsigned"][Arg & keyof Ranges["unsigned"]]>;
}

/** Compilers differ in how they change the case of text beyond ASCII. */
type Recased<Value, Result> = number extends AsciiLength<Value> ? string : Result;

/** The value after the sanitisers among `Steps`, or `unknown` after one that types cannot follow. */
type Sanitized<Value, Steps> = Steps extends []
  ? Value
  : Steps extends [infer Head, ...infer Rest]
    ? Head extends { "~role": "sanitizer"; kind: infer Kind }
      ? [Kind] extends ["trim"]
        ? Sanitized<TrimEnd<TrimStart<Value>>, Rest>
        : [Kind] extends ["lowercase"]
          ? Sanitized<Recased<Value, Lowercase<Value & string>>, Rest>
          : [Kind] extends ["uppercase"]
            ? Sanitized<Recased<Value, Uppercase<Value & string>>, Rest>
            : unknown
      : Head extends { "~role": "check" } | { kind: "message" | "label" | "firstIssue" }
        ? Sanitized<Value, Rest>
        : unknown
    : unknown;

type IsOneArgument<Arg, Whole = Arg> = Arg extends readonly unknown[]
  ? true
  : Arg extends string | number | bigint
    ? [Whole] extends [Arg]
      ? IsLiteral<Arg>
      : false
    : true;

type BrokenCheck<Value, Step> = [Step] extends [
  { kind: infer Kind extends keyof Verdicts<0, 0>; args: infer Args extends unknown[] },
]
  ? [IsOneArgument<Args[0]>, Verdicts<Value, Args[0]>[Kind]] extends [true, false]
    ? `${Kind}(${Args[0] extends object | undefined ? "" : Show<Args[0]>})`
    : never
  : never;

type BrokenChecks<Value, Steps> = { [Index in keyof Steps]: BrokenCheck<Value, Steps[Index]> }[number & keyof Steps];

type BrokenKind<Value, Kind> = [Kind, Value] extends ["integer", number]
  ? `${Value & number}` extends `${string}${"." | "e"}${string}`
    ? "integer()"
    : Within<Value, [-9007199254740991, 9007199254740991]> extends false
      ? "integer()"
      : never
  : never;

/** A schema's kind and all its steps, its parents' first. */
type Flatten<Given, Later extends unknown[] = []> = Given extends {
  "~kind": infer Kind;
  "~steps": infer Steps extends unknown[];
  "~parts": infer Parts;
}
  ? Kind extends "newtype" | "refine" | "secret"
    ? Flatten<Parts, [...Steps, ...Later]>
    : [Kind, [...Steps, ...Later]]
  : [];

type Broken<Given, Value> =
  IsLiteral<Value> extends true
    ? Flatten<Given> extends [infer Kind extends "string" | "number" | "integer" | "float" | "bigint", infer Steps]
      ? Sanitized<Value, Steps> extends infer Clean
        ? IsLiteral<Clean> extends true
          ? BrokenKind<Value, Kind> | BrokenChecks<Clean, Steps>
          : never
        : never
      : never
    : never;

type NameOf<Given> = Given extends { name: infer Name extends string } ? Name : "value";

/** `Value` if types find nothing wrong with it, and otherwise a sentence that says which rule it breaks. */
export type Checked<Given, Value> = [Broken<Given, Value>] extends [never]
  ? Value
  : `Invalid ${NameOf<Given>}: breaks ${Broken<Given, Value> & string}`;
