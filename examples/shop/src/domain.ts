import * as n from "newtypes";
import { Cents } from "./money.js";

export const Email = n.newtype(
  "Email",
  n.string(n.trim(), n.lowercase(), n.email({ profile: "common" }), n.describe({ examples: ["ada@example.com"] })),
);
export type Email = n.Infer<typeof Email>;

export const Sku = n.newtype(
  "Sku",
  n.string(
    n.trim(),
    n.uppercase(),
    n.pattern(/^[A-Z]{3}-\d{3}$/),
    n.describe({ description: "A product's code", examples: ["TEA-001"] }),
  ),
);
export type Sku = n.Infer<typeof Sku>;

export const Quantity = n.newtype("Quantity", n.integer(n.min(1), n.max(99)));
export type Quantity = n.Infer<typeof Quantity>;

export const OrderId = n.newtype("OrderId", n.string(n.lowercase(), n.uuid()));
export type OrderId = n.Infer<typeof OrderId>;

export const Status = n.newtype("Status", n.enumeration(["open", "shipped"]));
export type Status = n.Infer<typeof Status>;

/** The cap keeps a price within the database's integer column. */
const Price = n.refine(Cents, n.max(100_000_000));

export const Product = n.newtype(
  "Product",
  n.object({
    sku: Sku,
    name: n.string(n.trim(), n.nonEmpty(), n.maxLength(80), n.not(n.includes("\0"))),
    price: Price,
  }),
);
export type Product = n.Infer<typeof Product>;

/** What a buyer sends. */
export const Basket = n.newtype(
  "Basket",
  n.object({ buyer: Email, lines: n.nonEmptyArray(n.object({ sku: Sku, quantity: Quantity }), n.maxItems(50)) }),
);
export type Basket = n.Infer<typeof Basket>;

export const Order = n.newtype(
  "Order",
  n.refine(
    n.extend(Basket, {
      id: OrderId,
      total: Cents,
      status: Status,
      placedAt: n.date(),
      shippedAt: n.optional(n.date()),
    }),
    n.when(n.fieldIs("status", "shipped"), n.required("shippedAt")),
    n.compare("shippedAt", ">=", "placedAt"),
  ),
);
export type Order = n.Infer<typeof Order>;

export const ship = (order: Order, now: Date): Order => n.update(Order, order, { status: "shipped", shippedAt: now });
