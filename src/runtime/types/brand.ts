/**
 * The marker of a newtype. It exists only in types. Because the member is protected, a spread loses it, and `keyof`
 * does not show it.
 */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- The parameter is the brand.
export declare class Brand<Name extends string> {
  protected readonly "~newtype": { readonly [Key in Name]: true };
}

/** The marker of a value made by `secret`. It exists only in types, where the linter looks for it. */
export declare class Secret {
  protected readonly "~secret": true;
}

/** `Value` with the brand `Name`. */
export type Newtype<Value, Name extends string> = Value & Brand<Name>;

export type Primitive = string | number | bigint | boolean | symbol | null | undefined;

type DateSetter = Extract<keyof Date, `set${string}`>;

/** A `Date` without its setters. */
export interface ReadonlyDate extends Omit<Date, DateSetter> {
  readonly [Symbol.toPrimitive]: Date[typeof Symbol.toPrimitive];
}

/** A `Uint8Array` without the methods that write. */
export interface ReadonlyBytes extends Omit<Uint8Array, "copyWithin" | "fill" | "reverse" | "set" | "sort" | number> {
  readonly [index: number]: number;
}

type Method = (...args: never) => unknown;

/** Whether a type is a class, or an interface that describes one, and not plain data. */
type IsInstance<Value> = Value extends Readonly<Record<string, unknown>> | readonly unknown[]
  ? false
  : true extends {
        [Key in keyof Value]: 0 extends 1 & Value[Key] ? false : Value[Key] extends Method ? true : false;
      }[keyof Value]
    ? true
    : false;

/**
 * What a value is inside a newtype: readonly at every depth. Dates, bytes and instances keep their methods, so that they
 * go wherever the platform's types are wanted. The linter guards those against change.
 */
export type Frozen<Value> = Value extends Primitive | Brand<never> | Secret | Method
  ? Value
  : Value extends ReadonlyMap<infer Key, infer Item>
    ? ReadonlyMap<Frozen<Key>, Frozen<Item>>
    : Value extends ReadonlySet<infer Item>
      ? ReadonlySet<Frozen<Item>>
      : // A mapped type would lose the private members of a class.
        { [Key in keyof Value]: Value[Key] } extends Value
        ? IsInstance<Value> extends true
          ? Readonly<Value>
          : { readonly [Key in keyof Value]: Frozen<Value[Key]> }
        : Value;

/** Null and undefined cannot carry a marker, so they stay as they are. */
export type Marked<Value, Marker> = unknown extends Value
  ? Marker
  : Value extends null | undefined
    ? Value
    : Frozen<Value> & Marker;
