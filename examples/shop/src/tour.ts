// Sends a few requests straight to the app, with no server, and prints the answers.
import { randomUUID } from "node:crypto";
import { createApp } from "./app.js";
import { Config } from "./config.js";
import { openStore } from "./store.js";

const token = randomUUID();
const store = await openStore();
const app = createApp(Config.parse({ ADMIN_TOKEN: token, DISCOUNT: "10" }), store);

async function post(path: string, data: unknown): Promise<void> {
  const headers = { "content-type": "application/json", authorization: `Bearer ${token}` };
  const body = JSON.stringify(data);
  const response = await app.request(path, { method: "POST", headers, body });
  console.log(`POST ${path} ${body}\n  ${response.status} ${await response.text()}\n`);
}

await post("/products", { sku: "tea-001", name: " Green tea ", price: "4.50" });
await post("/orders", { buyer: " Ada@Example.com ", lines: [{ sku: "TEA-001", quantity: 2 }] });
await post("/orders", { buyer: "ada@gmail", lines: [{ sku: "TEA-001", quantity: 0 }] });
await store.close();
