import type { Fields } from "../core/container.js";

/** A number with a fraction that is lost in reading it, as in 4503599627370497.5. It is a number, but no integer. */
export class Rounded {
  readonly value: number;

  constructor(value: number) {
    this.value = value;
  }

  /** Keeps `object()` from taking it for an object with fields. */
  get [Symbol.toStringTag](): string {
    return this.constructor.name;
  }
}

/** What stands for a number that `JSON.parse` would misrepresent: a bigint for an integer beyond the safe range. */
export function inexactNumber(token: string): bigint | Rounded | undefined {
  const value = Number(token);
  if (!/[.eE]/.test(token)) return Number.isSafeInteger(value) ? undefined : BigInt(token);
  if (!Number.isSafeInteger(value)) return undefined;
  const [mantissa, exponent = "0"] = token.split(/e/i);
  const [whole, fraction = ""] = mantissa.split(".");
  const afterPoint = (whole + fraction).slice(Math.max(0, whole.length + Number(exponent)));
  return /[1-9]/.test(afterPoint) ? new Rounded(value) : undefined;
}

/** The number that a large integer stands for, if that loses nothing: it is exact, or is how that number is written. */
export function toExactNumber(wide: bigint): number | undefined {
  const value = Number(wide);
  return Number.isFinite(value) && (BigInt(value) === wide || String(value) === String(wide)) ? value : undefined;
}

/** In data that no schema describes, a large integer stays a bigint only if a number would round it. */
export function withPlainNumbers(input: unknown): unknown {
  if (typeof input === "bigint") return toExactNumber(input) ?? input;
  if (input instanceof Rounded) return input.value;
  if (typeof input !== "object" || input === null) return input;
  // Copied only where something changes, since a union may read the input again.
  let output = input as Fields;
  for (const key of Array.isArray(input) ? input.keys() : Object.keys(input)) {
    const part = withPlainNumbers(output[key]);
    if (Object.is(part, output[key])) continue;
    if (output === input) output = (Array.isArray(input) ? input.slice() : { ...input }) as Fields;
    output[key] = part;
  }
  return output;
}
