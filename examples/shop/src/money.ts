import * as n from "newtypes";

/** Whole cents in the program and the database, and text such as "12.50" on the wire. No float ever holds a price. */
export const Cents = n.newtype(
  "Cents",
  n.refine(
    n.codec(n.string(n.pattern(/^\d{1,13}\.\d\d$/)), n.integer(n.min(0), n.lessThan(1e15)), {
      decode: (text) => Number(text.replace(".", "")),
      encode: (cents) => String(cents).padStart(3, "0").replace(/\d\d$/, ".$&"),
    }),
    n.describe({ description: "An amount in euros", examples: [1250] }),
  ),
);
export type Cents = n.Infer<typeof Cents>;

export const Percent = n.newtype("Percent", n.integer(n.min(0), n.max(100)));
export type Percent = n.Infer<typeof Percent>;

export const discounted = (price: Cents, discount: Percent): Cents =>
  Cents.from(Math.round((price * (100 - discount)) / 100));
