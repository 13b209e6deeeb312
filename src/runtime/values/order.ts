import { createFingerprinter } from "./fingerprint.js";
import { isBytes, isDate, isMap, isPlainObject, isSet } from "./kinds.js";

/**
 * Structural equality of arrays, objects, maps, sets, dates and bytes. The order of keys and of set items does not
 * count, NaN equals NaN, and class instances are compared by identity.
 */
export const equals = <Value>(left: Value, right: NoInfer<Value>): boolean => {
  if (left === right) return true;
  if (typeof left !== "object" || typeof right !== "object") return Object.is(left, right);
  const fingerprint = createFingerprinter();
  return fingerprint(left) === fingerprint(right);
};

const KINDS = ["undefined", "null", "boolean", "number", "string", "date", "bytes", "array", "set", "map", "object"];

/** A value's kind, and what orders it within that kind: a primitive, or a list of parts. */
const sortKey = (value: unknown): [kind: string, key: unknown] => {
  if (value === null) return ["null", 0];
  if (value === undefined) return ["undefined", 0];
  if (typeof value === "bigint") return ["number", value];
  if (typeof value === "string" || typeof value === "number" || typeof value === "boolean")
    return [typeof value, value];
  if (Array.isArray(value)) return ["array", value];
  if (isDate(value)) return ["date", value.getTime()];
  if (isBytes(value)) return ["bytes", [...value]];
  if (isSet(value)) return ["set", [...value].sort(order)];
  if (isMap(value)) return ["map", [...value].sort(order)];
  if (isPlainObject(value)) return ["object", Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))];
  throw new TypeError("order() compares data, not class instances, functions or symbols: write a comparator for those");
};

/**
 * A total order on data, for `sort`: negative, zero or positive. Lists compare item by item, and objects field by field
 * in the alphabetical order of their keys. NaN comes after every number.
 */
export const order = <Value>(left: Value, right: NoInfer<Value>): number => {
  if (left === right) return 0;
  const [leftKind, a] = sortKey(left);
  const [rightKind, b] = sortKey(right);
  if (leftKind !== rightKind) return Math.sign(KINDS.indexOf(leftKind) - KINDS.indexOf(rightKind));
  if (Array.isArray(a) && Array.isArray(b)) {
    for (let index = 0; index < a.length && index < b.length; index++) {
      const result = order<unknown>(a[index], b[index]);
      if (result !== 0) return result;
    }
    return Math.sign(a.length - b.length);
  }
  if ((a as number) < (b as number)) return -1;
  return (a as number) > (b as number) ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
};
