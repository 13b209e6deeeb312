// This file compiles without an error. Each line marked "hole" lets a bad value through, or a secret out.
import type { Config } from "./config.js";
import type { Email, Order, Quantity } from "./domain.js";
import { discounted, Percent, type Cents } from "./money.js";

export const outbox: { to: Email; total: Cents }[] = [];

export function resendReceipt(body: string, total: Cents): void {
  outbox.push({ to: JSON.parse(body).email, total }); // hole
}

export function refund(total: Cents, fee: Cents): Cents {
  return (total - fee) as Cents; // hole
}

export function addOne(line: { quantity: Quantity }): void {
  line.quantity++; // hole
}

export function postpone(order: Order): void {
  order.placedAt.setFullYear(2100); // hole
}

export function staffPrice(order: Order, config: Config): Cents {
  console.log("approved by", config.ADMIN_TOKEN); // hole
  return discounted(order.total, Percent.from(150)); // hole
}
