import assert from "node:assert/strict";
import { after, test } from "node:test";
import { inspect } from "node:util";
import { Validator } from "@seriousme/openapi-schema-validator";
import fc from "fast-check";
import { parseJson, toJson } from "newtypes/json";
import { arbitrary } from "newtypes/testing";
import { createApp } from "./app.js";
import { Config } from "./config.js";
import { Order, Product } from "./domain.js";
import { Cents } from "./money.js";
import { openStore } from "./store.js";

const TOKEN = "sixteen-characters";
const config = Config.parse({
  ADMIN_TOKEN: TOKEN,
  DISCOUNT: "10",
  PORT: "",
  ORIGINS: "https://a.example, https://b.example",
});
const store = await openStore();
const app = createApp(config, store);
after(() => store.close());

const post = async (path: string, body?: unknown, token = TOKEN): Promise<Response> =>
  app.request(path, {
    method: "POST",
    headers: { "content-type": "application/json", authorization: `Bearer ${token}` },
    body: JSON.stringify(body),
  });

const errorsOf = async (response: Response): Promise<unknown> => [
  response.status,
  ((await response.json()) as { errors: unknown }).errors,
];

test("the config reads text, and prints without its token", () => {
  assert.deepEqual([config.PORT, config.ORIGINS], [3000, ["https://a.example", "https://b.example"]]);
  assert.doesNotMatch(inspect(config), /sixteen/);
});

test("an order is priced, stored, read back and shipped", async () => {
  assert.equal((await post("/products", { sku: " tea-001", name: "Tea", price: "4.50" })).status, 201);
  const placed = await (
    await post("/orders", { buyer: "Ada@Example.com", lines: [{ sku: "tea-001", quantity: 3 }] })
  ).text();
  assert.match(placed, /"buyer":"ada@example.com".*"total":"12.15"/);

  const { id } = parseJson(Order, placed);
  assert.equal(await (await app.request(`/orders/${id}`)).text(), placed);
  assert.equal((await post(`/orders/${id}/shipment`, undefined, "wrong")).status, 401);
  assert.equal((await post(`/orders/${id}/shipment`)).status, 200);
  assert.ok((await store.findOrder(id))?.shippedAt instanceof Date);
  assert.equal((await post(`/orders/${id}/shipment`)).status, 409);
});

test("a bad request gets its issues by field", async () => {
  assert.deepEqual(await errorsOf(await post("/orders", { buyer: "ada@gmail", lines: [] })), [
    422,
    { buyer: ["must be an email address"], lines: ["must not be empty"] },
  ]);
  assert.deepEqual(
    await errorsOf(await post("/orders", { buyer: "ada@example.com", lines: [{ sku: "NOT-000", quantity: 1 }] })),
    [422, { "lines[0].sku": ["is not for sale"] }],
  );
  assert.equal((await app.request("/orders/1")).status, 404);
});

test("every amount survives the wire, and every product the database", async () => {
  fc.assert(
    fc.property(arbitrary(Cents), (cents) => parseJson(Cents, toJson(Cents, cents)) === cents),
    { seed: 1 },
  );
  for (const product of fc.sample(arbitrary(Product), { seed: 1, numRuns: 20 })) {
    await store.saveProduct(product);
    assert.deepEqual(
      (await store.listProducts()).find(({ sku }) => sku === product.sku),
      product,
    );
  }
});

test("the OpenAPI document is valid, and says what an email address is", async () => {
  const text = await (await app.request("/openapi.json")).text();
  const validator = new Validator();
  assert.deepEqual(await validator.validate(JSON.parse(text) as Record<string, unknown>), { valid: true });
  validator.resolveRefs();
  assert.match(text, /"Email":\{"title":"Email","type":"string","format":"email"/);
});
