// This file compiles without an error. Each line marked "hole" lets a bad value through, or a secret out.
import { Cents, Order, Percent, type Email, type Quantity } from "./domain.js";
import { priceOf } from "./store.js";

export const outbox: { to: Email; text: string }[] = [];

function sendReceipt(to: Email, total: Cents): void {
  outbox.push({ to, text: `You paid ${(total / 100).toFixed(2)}.` });
}

export function totalOf(order: Order, discount: Percent): Cents {
  const full = order.lines.reduce((sum, { sku, quantity }) => sum + priceOf(sku) * quantity, 0);
  return Cents.from(Math.round((full * (100 - discount)) / 100));
}

export function checkOut(body: string): Cents {
  const order = Order.parse(JSON.parse(body));
  const total = totalOf(order, Percent.from(10));
  sendReceipt(order.buyer, total);
  return total;
}

export function resendReceipt(body: string, total: Cents): void {
  sendReceipt(JSON.parse(body).email, total); // hole
}

export function refund(total: Cents, fee: Cents): Cents {
  return (total - fee) as Cents; // hole
}

export function addOne(line: { quantity: Quantity }): void {
  line.quantity++; // hole
}

export function staffPrice(order: Order): Cents {
  console.log("staff order", order.card); // hole
  return totalOf(order, Percent.from(150)); // hole
}
