// What `aliases` and `renameKeys` do, in types. steps/wire-names.ts does the same to values.

type Digit = "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9";
type IsUpper<Letter extends string> = Letter extends Lowercase<Letter> ? false : true;
type IsLower<Letter extends string> = Letter extends Uppercase<Letter> ? false : true;

type StartsWord<Before extends string, Letter extends string, Rest> =
  IsUpper<Letter> extends false
    ? false
    : Before extends Digit
      ? true
      : IsLower<Before> extends true
        ? true
        : [IsUpper<Before>, Rest] extends [true, `${infer Next}${string}`]
          ? IsLower<Next>
          : false;

type WithWord<Found extends string[], Word extends string> = Word extends "" ? Found : [...Found, Lowercase<Word>];

type Words<
  Text,
  Before extends string = "",
  Word extends string = "",
  Found extends string[] = [],
> = Text extends `${infer Letter}${infer Rest}`
  ? Letter extends " " | "_" | "-"
    ? Words<Rest, "", "", WithWord<Found, Word>>
    : StartsWord<Before, Letter, Rest> extends true
      ? Words<Rest, Letter, Letter, WithWord<Found, Word>>
      : Words<Rest, Letter, `${Word}${Letter}`, Found>
  : WithWord<Found, Word>;

type Joined<List, Joint extends string> = List extends [infer First extends string, ...infer Rest]
  ? Rest extends []
    ? First
    : `${First}${Joint}${Joint extends "" ? Capitalize<Joined<Rest, Joint>> : Joined<Rest, Joint>}`
  : "";

interface Conventions<List> {
  camelCase: Joined<List, "">;
  PascalCase: Capitalize<Joined<List, "">>;
  snake_case: Joined<List, "_">;
  SCREAMING_SNAKE_CASE: Uppercase<Joined<List, "_">>;
  "kebab-case": Joined<List, "-">;
}

export type Convention = keyof Conventions<never>;

type Renamed<Name, By extends Convention> = Name extends `_${infer Rest}`
  ? `_${Renamed<Rest, By>}`
  : Conventions<Words<Name>>[By];

/** The steps that give wire names, of all those in a list. */
export type NamingSteps<Steps> = Steps extends [...infer Rest, infer Last]
  ? [...NamingSteps<Rest>, ...(Last extends { kind: "aliases" | "renameKeys" } ? [Last] : [])]
  : Steps extends [infer First, ...infer Rest]
    ? [...(First extends { kind: "aliases" | "renameKeys" } ? [First] : []), ...NamingSteps<Rest>]
    : [];

/** What a field or a value is called outside the program. The last alias counts, or else the last convention. */
export type WireName<Name extends string, Steps, By = never> = Steps extends [...infer Rest, infer Last]
  ? Last extends { kind: "aliases"; args: [Record<Name, infer Alias extends string>] }
    ? Alias
    : WireName<Name, Rest, [By, Last] extends [never, { kind: "renameKeys"; args: [infer Own] }] ? Own : By>
  : [By] extends [never]
    ? Name
    : Renamed<Name, By & Convention>;
