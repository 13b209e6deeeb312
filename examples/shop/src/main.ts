import { serve } from "@hono/node-server";
import { createApp } from "./app.js";
import { Config } from "./config.js";
import { openStore } from "./store.js";

const config = Config.parse(process.env);
const app = createApp(config, await openStore());

serve({ fetch: app.fetch, hostname: "127.0.0.1", port: config.PORT }, ({ port }) => {
  console.log(`The shop is at http://127.0.0.1:${port}/openapi.json`);
});
