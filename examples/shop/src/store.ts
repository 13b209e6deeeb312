import { PGlite } from "@electric-sql/pglite";
import { eq } from "drizzle-orm";
import { bigint, integer, jsonb, pgTable, text, timestamp, uuid } from "drizzle-orm/pg-core";
import { drizzle } from "drizzle-orm/pglite";
import { Order, Product, type OrderId } from "./domain.js";

// The columns have plain types. A newtype goes into one as it is, and a row is parsed on its way out.

const products = pgTable("products", {
  sku: text().primaryKey(),
  name: text().notNull(),
  price: integer().notNull(),
});

const orders = pgTable("orders", {
  id: uuid().primaryKey(),
  buyer: text().notNull(),
  lines: jsonb().notNull(),
  total: bigint({ mode: "number" }).notNull(),
  status: text().notNull(),
  placedAt: timestamp("placed_at", { withTimezone: true }).notNull(),
  shippedAt: timestamp("shipped_at", { withTimezone: true }),
});

const TABLES = `
  create table products (sku text primary key, name text not null, price integer not null);
  create table orders (
    id uuid primary key, buyer text not null, lines jsonb not null, total bigint not null, status text not null,
    placed_at timestamptz not null, shipped_at timestamptz
  );`;

export async function openStore() {
  const client = new PGlite();
  await client.exec(TABLES);
  const db = drizzle(client);
  return {
    async saveProduct(product: Product): Promise<void> {
      await db.insert(products).values(product).onConflictDoUpdate({ target: products.sku, set: product });
    },
    async listProducts(): Promise<Product[]> {
      const rows = await db.select().from(products).orderBy(products.sku);
      return rows.map((row) => Product.from(row));
    },
    async saveOrder(order: Order): Promise<void> {
      await db.insert(orders).values(order).onConflictDoUpdate({ target: orders.id, set: order });
    },
    async findOrder(id: OrderId): Promise<Order | undefined> {
      const row = (await db.select().from(orders).where(eq(orders.id, id))).at(0);
      return row && Order.parse({ ...row, shippedAt: row.shippedAt ?? undefined });
    },
    close: (): Promise<void> => client.close(),
  };
}

export type Store = Awaited<ReturnType<typeof openStore>>;
