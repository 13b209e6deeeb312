import { Cents, type Sku } from "./domain.js";

const prices = new Map([
  ["TEA-001", 450],
  ["MUG-002", 1200],
]);

export function priceOf(sku: Sku): Cents {
  const stored = prices.get(sku);
  if (stored === undefined) throw new Error(`${sku} is not for sale`);
  return Cents.unchecked(stored);
}
