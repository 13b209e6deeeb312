import { isDate, isPlainObject, timeOf } from "./kinds.js";

const LEVELS = 8;
const LONGEST_TEXT = 256;

/** A container with more parts than this, at any depth, is remembered, so that sharing it does not multiply the work. */
const FEW_PARTS = 64;

const mix = (digest: number, part: number): number => {
  const product = Math.imul(digest ^ part, 0x9e3779b1) + 1;
  return product ^ (product >>> 15);
};

/** Takes in the low bits, the high bits and the fraction. Zero and minus zero agree. */
const digestNumber = (value: number): number => mix(mix(mix(1, value), value / 2 ** 32), (value % 1) * 2 ** 32);

const digestText = (whole: string): number => {
  const text = whole.length > LONGEST_TEXT ? whole.slice(0, LONGEST_TEXT / 2) + whole.slice(-LONGEST_TEXT / 2) : whole;
  let digest = mix(2, whole.length);
  for (let index = 0; index < text.length; index++) digest = mix(digest, text.charCodeAt(index));
  return digest;
};

/**
 * Makes a function that gives structurally equal values the same 32 bits, and most others different ones. It is a quick
 * first look: it skips the middle of a long text, deep parts, and whatever maps, sets, bytes and instances hold.
 */
export const createDigester = (): ((value: unknown) => number) => {
  // One table a level, since what is skipped of a container depends on how deep it lies.
  const remembered: (Map<object, number> | undefined)[] = [];
  let visits = 0;

  const digestObject = (value: object, level: number): number => {
    let digest = 3;
    if (Array.isArray(value)) {
      for (let index = 0; index < value.length && index in value; index++)
        digest = mix(digest, visit(value[index], level + 1));
    } else if (isPlainObject(value)) {
      // A sum, because the order of keys does not count.
      for (const key of Object.keys(value)) digest = (digest + mix(digestText(key), visit(value[key], level + 1))) | 0;
    } else if (isDate(value)) digest = digestNumber(timeOf(value));
    return digest;
  };

  const visit = (value: unknown, level: number): number => {
    const before = visits++;
    if (typeof value === "string") return digestText(value);
    if (typeof value === "number") return digestNumber(value);
    if (typeof value === "bigint") return mix(4, Number(BigInt.asIntN(32, value)));
    if (typeof value !== "object" || value === null || level === LEVELS) return Number(value === true);
    const digest = remembered[level]?.get(value) ?? digestObject(value, level);
    if (visits - before > FEW_PARTS) (remembered[level] ??= new Map()).set(value, digest);
    return digest;
  };
  return (value) => visit(value, 0);
};
