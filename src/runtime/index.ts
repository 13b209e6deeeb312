export { formatPath, NewtypeError } from "./core/error.js";

export { array, tuple } from "./schemas/array.js";
export { bytes, date, unknown } from "./schemas/builtins.js";
export { codec } from "./schemas/codec.js";
export { coerce, fromText, tryFromText } from "./schemas/coerce.js";
export { map, record, set } from "./schemas/collections.js";
export { withDefault } from "./schemas/default.js";
export { omit, partial, pick } from "./schemas/derive.js";
export { extend } from "./schemas/extend.js";
export { lazy } from "./schemas/lazy.js";
export { enumeration, literal } from "./schemas/literals.js";
export { narrow } from "./schemas/narrow.js";
export { newtype } from "./schemas/newtype.js";
export { nonEmptyArray } from "./schemas/non-empty-array.js";
export { object } from "./schemas/object.js";
export { nullable, optional } from "./schemas/optional.js";
export { fieldsOf, valuesOf } from "./schemas/parts.js";
export { absent, bigint, boolean, float, instance, integer, number, string } from "./schemas/primitives.js";
export { refine } from "./schemas/refine.js";
export { secret } from "./schemas/secret.js";
export { fromStandard } from "./schemas/standard.js";
export { union, variant } from "./schemas/union.js";

export { greaterThan, lessThan, max, min, negative, nonNegative, nonPositive, positive } from "./steps/bounds.js";
export { check, sanitize, trySanitize, validate } from "./steps/custom.js";
export { describe } from "./steps/describe.js";
export { compare, fieldIs, filled, prohibited, required } from "./steps/fields.js";
export { hexColor, isoDate, isoDateTime, jsonText, timeZone, ulid, uuid } from "./steps/formats.js";
export { length, maxLength, minLength } from "./steps/length.js";
export { allOf, anyOf, computed, not, when } from "./steps/logic.js";
export { firstIssue, label, message, strict } from "./steps/modifiers.js";
export { email, ip, ipv4, ipv6, macAddress, url } from "./steps/network.js";
export { decimalPlaces, digits, floatClass, multipleOf, signed, unsigned } from "./steps/numbers.js";
export { oneOf } from "./steps/one-of.js";
export { clamp, lowercase, normalize, trim, truncate, uppercase } from "./steps/sanitizers.js";
export { itemCount, maxItems, maxKeys, minItems, minKeys, nonEmpty, unique } from "./steps/size.js";
export {
  accepted,
  allLowercase,
  allUppercase,
  alphaDash,
  alphanumeric,
  ascii,
  declined,
  endsWith,
  includes,
  letters,
  pattern,
  readsAs,
  startsWith,
} from "./steps/text.js";
export { graphemes, utf16, utf8 } from "./steps/units.js";
export { aliases, renameKeys } from "./steps/wire-names.js";

export { assume } from "./values/assume.js";
export { constant } from "./values/constant.js";
export { groupIssues } from "./values/group-issues.js";
export { keyedHash } from "./values/keyed-hash.js";
export { equals, order } from "./values/order.js";
export { redact } from "./values/redact.js";
export { translate } from "./values/translate.js";
export { tryUpdate, unwrap, update } from "./values/update.js";

export type { Unit } from "./steps/units.js";
export type { Brand, Frozen, Marked, Newtype, ReadonlyBytes, ReadonlyDate, Secret } from "./types/brand.js";
export type { Inner, IsNewtype, NamesOf, Unbranded } from "./types/helpers.js";
export type { Issue } from "./types/issue.js";
export type {
  Infer,
  Input,
  IssueOf,
  NewtypeSchema,
  ObjectOf,
  ParseOptions,
  RecordOf,
  Result,
  Schema,
  SchemaOf,
  TupleOf,
} from "./types/schema.js";
export type { Bound, Check, CheckOptions, ListStep, Sanitizer, Step, TextStep } from "./types/step.js";
export type { Catalogue } from "./values/translate.js";
