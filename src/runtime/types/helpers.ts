import type { Brand, Primitive, ReadonlyBytes, ReadonlyDate, Secret } from "./brand.js";

type Base<Value> = Value extends string
  ? string
  : Value extends number
    ? number
    : Value extends bigint
      ? bigint
      : Value extends boolean
        ? boolean
        : symbol;

type WellKnownSymbol = Extract<SymbolConstructor[keyof SymbolConstructor], symbol>;
type MarkerName =
  | `${"_" | "__" | " " | "~" | "$"}${string}${"brand" | "Brand"}${string}`
  | `${"_" | " "}brand`
  | "__type__"
  | "__witness__";

/** The keys by which other libraries brand a value. Ours is protected, so `keyof` does not show it. */
type MarkerKeys<Value> = RequiredKeys<
  Value,
  Value extends Primitive
    ? Exclude<keyof Value, keyof Base<Value>>
    : Exclude<Extract<keyof Value, symbol | MarkerName>, WellKnownSymbol>
>;

type RequiredKeys<Value, Key> = Key extends keyof Value ? (Value extends Record<Key, unknown> ? Key : never) : never;

type OwnNames<Value> = Value extends Brand<never> ? (Value extends Brand<infer Name> ? Name : never) : never;

type NamesIn<Marker> = Marker extends string
  ? Marker
  : Marker extends readonly [unknown, infer Name]
    ? Name & string
    : Marker extends object
      ? keyof Marker & string
      : never;

type NamesAt<Value, Key> = Key extends keyof Value ? NamesIn<Value[Key]> : never;

/** The names of a type's brands, its parents' included. It also reads the brands of zod, valibot, effect and the like. */
export type NamesOf<Value> = Value extends unknown
  ? OwnNames<Value> | NamesAt<Value, Exclude<MarkerKeys<Value>, "__witness__">>
  : never;

/** Whether a type carries a brand, ours or another library's. */
export type IsNewtype<Value> = 0 extends 1 & Value
  ? false
  : Value extends Brand<never>
    ? true
    : [MarkerKeys<Value>] extends [never]
      ? false
      : true;

type Intersect<Union> = (Union extends unknown ? (value: Union) => void : never) extends (value: infer All) => void
  ? All
  : never;
type BrandsOf<Name> = Intersect<Name extends string ? Brand<Name> : never>;
type WithoutSecret<Value> = Value extends Secret ? (Value extends infer Rest & Secret ? Rest : Value) : Value;
type WithoutOwn<Value> =
  Value extends Brand<never> ? (Value extends infer Rest & BrandsOf<OwnNames<Value>> ? Rest : Value) : Value;

type WithoutForeign<Value> = [MarkerKeys<Value>] extends [never]
  ? Value
  : Value extends Primitive
    ? Base<Value>
    : Value extends (infer Item)[]
      ? Item[]
      : Value extends readonly (infer Item)[]
        ? readonly Item[]
        : Value extends Date
          ? Date
          : Value extends Uint8Array
            ? Uint8Array
            : Value extends Map<infer Key, infer Item>
              ? Map<Key, Item>
              : Value extends Set<infer Item>
                ? Set<Item>
                : { [Key in keyof Value as Exclude<Key, MarkerKeys<Value>>]: Value[Key] };

/** A type without its outermost brands. Newtypes inside it keep theirs. */
export type Inner<Value> = Value extends unknown ? WithoutForeign<WithoutOwn<WithoutSecret<Value>>> : never;

type Opaque = Primitive | ((...args: never) => unknown);

type Rebuilt<Value, Mask> = Value extends Opaque
  ? Value
  : Value extends ReadonlyDate
    ? Date
    : Value extends ReadonlyBytes
      ? Uint8Array
      : Value extends ReadonlyMap<infer Key, infer Item>
        ? Map<Plain<Key, Mask>, Plain<Item, Mask>>
        : Value extends ReadonlySet<infer Item>
          ? Set<Plain<Item, Mask>>
          : Value extends readonly unknown[]
            ? { -readonly [Index in keyof Value]: Plain<Value[Index], Mask> }
            : { [Key in keyof Value]: Value[Key] } extends Value
              ? { -readonly [Key in keyof Value as Inner<Key> & PropertyKey]: Plain<Value[Key], Mask> }
              : Value;

type Plain<Value, Mask> = unknown extends Value
  ? Value
  : Value extends Secret & Mask
    ? string
    : Rebuilt<Inner<Value>, Mask>;

/** A type with no brand and no `readonly` at any depth: what `unwrap` returns. */
export type Unbranded<Value> = Plain<Value, never>;

/** What `redact` returns: unbranded, with text in place of each secret. */
export type Redacted<Value> = Plain<Value, unknown>;
