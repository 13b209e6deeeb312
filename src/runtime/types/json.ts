import type { Primitive, ReadonlyBytes, ReadonlyDate } from "./brand.js";
import type { Inner } from "./helpers.js";
import type { StepsOf } from "./schema.js";
import type { NamingSteps, WireName } from "./wire-name.js";

type At<Parts, Index> = Parts[Index & keyof Parts];

/** JSON can leave out a field, but not an item. */
type Item<Json> = undefined extends Json ? Exclude<Json, undefined> | null : Json;

type Flat<Fields> = { [Key in keyof Fields]: Fields[Key] } & {};

type Named<Key, Names> = Key extends string ? WireName<Key, Names> : Key;

type JsonObject<Fields, Names> = Flat<
  {
    -readonly [Key in keyof Fields as undefined extends JsonOf<Fields[Key]> ? never : Named<Key, Names>]: JsonOf<
      Fields[Key]
    >;
  } & {
    -readonly [Key in keyof Fields as undefined extends JsonOf<Fields[Key]> ? Named<Key, Names> : never]?: JsonOf<
      Fields[Key]
    >;
  }
>;

type JsonRecord<Key, Value> = string extends Key
  ? Record<string, Value>
  : [Key] extends [string]
    ? Partial<Record<Key, Value>>
    : Record<string, Value>;

type JsonOfEach<Options> = Options extends unknown ? JsonOf<Options> : never;

interface JsonForms<Parts, Names> {
  string: string;
  number: number;
  integer: number;
  float: number | "NaN" | "Infinity" | "-Infinity";
  bigint: string | number;
  boolean: boolean;
  date: string;
  bytes: string;
  unknown: unknown;
  absent: undefined;
  instance: never;
  literal: Parts extends bigint ? `${Parts}` : Named<Parts, Names>;
  standard: At<Parts, 0>;
  object: JsonObject<Parts, Names>;
  array: readonly Item<JsonOf<Parts>>[];
  nonEmptyArray: readonly Item<JsonOf<Parts>>[];
  set: readonly Item<JsonOf<Parts>>[];
  tuple: { readonly [Index in keyof Parts]: Item<JsonOf<Parts[Index]>> };
  record: JsonRecord<JsonOf<At<Parts, 0>>, Item<JsonOf<At<Parts, 1>>>>;
  map: readonly (readonly [Item<JsonOf<At<Parts, 0>>>, Item<JsonOf<At<Parts, 1>>>])[];
  optional: JsonOf<Parts> | undefined;
  default: JsonOf<Parts> | undefined;
  nullable: JsonOf<Parts> | null;
  union: JsonOfEach<At<Parts, number>>;
  lazy: JsonOf<Parts>;
  narrow: JsonOf<At<Parts, 0>>;
  codec: JsonOf<At<Parts, 1>>;
  coerce: JsonOf<Parts> | ([JsonOf<Parts>] extends [Primitive] ? string : unknown);
}

/** For a schema that is annotated as `Schema<Out>`, where only the values' types are known. */
type JsonOfValue<Value> = unknown extends Value
  ? unknown
  : Value extends bigint
    ? string | number
    : Value extends Primitive
      ? Inner<Value>
      : Value extends ReadonlyDate | ReadonlyBytes
        ? string
        : Value extends ReadonlyMap<infer Key, infer Part>
          ? readonly (readonly [JsonOfValue<Key>, JsonOfValue<Part>])[]
          : Value extends ReadonlySet<infer Part> | readonly (infer Part)[]
            ? readonly JsonOfValue<Part>[]
            : { [Key in keyof Value]: JsonOfValue<Value[Key]> };

/** The JSON that a schema reads: with wire names, text for dates, and the wire form of each codec. */
export type JsonOf<Given> = JsonWithNames<Given, NamingSteps<StepsOf<Given>>>;

type JsonWithNames<Given, Names> = Given extends { "~kind": infer Kind; "~parts": infer Parts }
  ? Kind extends "newtype" | "refine" | "secret"
    ? JsonWithNames<Parts, Names>
    : At<JsonForms<Parts, Names>, Kind>
  : JsonOfValue<unknown extends At<Given, "~input"> ? At<Given, "~output"> : At<Given, "~input">>;
