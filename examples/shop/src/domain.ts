import * as n from "newtypes";

export const Email = n.newtype("Email", n.string(n.trim(), n.lowercase(), n.email()));
export type Email = n.Infer<typeof Email>;

export const Sku = n.newtype("Sku", n.string(n.trim(), n.uppercase(), n.pattern(/^[A-Z]{3}-\d{3}$/)));
export type Sku = n.Infer<typeof Sku>;

export const Quantity = n.newtype("Quantity", n.integer(n.min(1), n.max(99)));
export type Quantity = n.Infer<typeof Quantity>;

export const Cents = n.newtype("Cents", n.integer(n.min(0)));
export type Cents = n.Infer<typeof Cents>;

export const Percent = n.newtype("Percent", n.integer(n.min(0), n.max(100)));
export type Percent = n.Infer<typeof Percent>;

export const CardToken = n.secret(n.newtype("CardToken", n.string(n.startsWith("tok_"))));
export type CardToken = n.Infer<typeof CardToken>;

export const Order = n.newtype(
  "Order",
  n.object({
    buyer: Email,
    card: CardToken,
    lines: n.array(n.object({ sku: Sku, quantity: Quantity }), n.minItems(1)),
  }),
);
export type Order = n.Infer<typeof Order>;
