import { randomUUID } from "node:crypto";
import { Hono } from "hono";
import { bearerAuth } from "hono/bearer-auth";
import { cors } from "hono/cors";
import * as n from "newtypes";
import { readJson } from "newtypes/http";
import { toJson } from "newtypes/json";
import type { Config } from "./config.js";
import { Basket, Order, OrderId, Product, ship } from "./domain.js";
import { Cents, discounted } from "./money.js";
import { openApiDocument } from "./openapi.js";
import type { Store } from "./store.js";

const Products = n.array(Product);

/** `toJson` writes the wire form, where `c.json` would write cents as a number. */
const send = <Given extends n.Schema>(schema: Given, value: n.Infer<Given>, status = 200): Response =>
  new Response(toJson(schema, value), { status, headers: { "content-type": "application/json" } });

const problem = (status: number, detail: string, errors?: Record<string, string[]>): Response =>
  Response.json(
    { type: "about:blank", status, detail, errors },
    { status, headers: { "content-type": "application/problem+json" } },
  );

export function createApp(config: Config, store: Store) {
  const admin = bearerAuth({ token: config.ADMIN_TOKEN });
  const document = openApiDocument();

  async function findOrder(text: string): Promise<Order | undefined> {
    const id = OrderId.tryParse(text);
    return id.ok ? store.findOrder(id.value) : undefined;
  }

  return new Hono()
    .use(cors({ origin: [...config.ORIGINS] }))
    .get("/openapi.json", (c) => c.json(document))
    .get("/products", async () => send(Products, await store.listProducts()))
    .post("/products", admin, async (c) => {
      const read = await readJson(Product, c.req.raw);
      if (!read.ok) return read.response;
      await store.saveProduct(read.value);
      return send(Product, read.value, 201);
    })
    .post("/orders", async (c) => {
      const read = await readJson(Basket, c.req.raw);
      if (!read.ok) return read.response;
      const { buyer, lines } = read.value;

      // A check that needs the database comes after parsing, and answers in the same shape.
      const prices = new Map((await store.listProducts()).map(({ sku, price }) => [sku, price]));
      const unknown = lines.flatMap(({ sku }, index) =>
        prices.has(sku) ? [] : [{ code: "unknownSku", path: ["lines", index, "sku"], message: "is not for sale" }],
      );
      if (unknown.length > 0) return problem(422, "The request has invalid fields.", n.groupIssues(unknown));

      const full = Cents.from(lines.reduce((sum, { sku, quantity }) => sum + (prices.get(sku) ?? 0) * quantity, 0));
      const total = discounted(full, config.DISCOUNT);
      const order = Order.from({ id: randomUUID(), buyer, lines, total, status: "open", placedAt: new Date() });
      await store.saveOrder(order);
      return send(Order, order, 201);
    })
    .get("/orders/:id", async (c) => {
      const order = await findOrder(c.req.param("id"));
      return order ? send(Order, order) : problem(404, "There is no such order.");
    })
    .post("/orders/:id/shipment", admin, async (c) => {
      const order = await findOrder(c.req.param("id"));
      if (!order) return problem(404, "There is no such order.");
      if (order.status === "shipped") return problem(409, "The order has been shipped already.");
      const shipped = ship(order, new Date());
      await store.saveOrder(shipped);
      return send(Order, shipped);
    });
}
