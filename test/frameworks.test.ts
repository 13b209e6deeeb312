import { once } from "node:events";
import { join } from "node:path";
import { serve } from "@hono/node-server";
import { createTRPCClient, httpLink } from "@trpc/client";
import { createHTTPServer } from "@trpc/server/adapters/standalone";
import { computed } from "@vue/reactivity";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "./support/files.js";
import { compileErrors } from "./support/lint.js";
import { filesOf } from "./support/pages.js";

// The handlers are the recipes themselves. docs.test.ts compiles and lints them.
const folder = scratchFolder(filesOf("docs/frameworks.md"));
const recipe = (name) => import(join(folder, name));

const GOOD = { email: " Ada@Example.com ", age: 36 };
const CLEAN = { email: "ada@example.com", age: 36 };
const BAD = { email: "hunter2", age: 36 };

async function addressOf(server) {
  onTestFinished(() => void server.close().closeAllConnections());
  if (!server.listening) await once(server, "listening");
  return `http://127.0.0.1:${server.address().port}`;
}

async function expectSignups(url, refusal) {
  const post = (body) =>
    fetch(url, { method: "POST", body: JSON.stringify(body), headers: { "content-type": "application/json" } });
  expect(await (await post(GOOD)).json()).toEqual(CLEAN);
  const response = await post(BAD);
  expect([response.status, await response.text()]).toEqual([
    refusal,
    expect.stringContaining("must be an email address"),
  ]);
}

test("Hono, by our reader and by its own validator", async () => {
  const { app } = await recipe("hono.ts");
  const address = await addressOf(serve({ fetch: app.fetch, port: 0, hostname: "127.0.0.1" }));
  await expectSignups(`${address}/signups`, 422);
  await expectSignups(`${address}/standard`, 400);
  expect(await (await fetch(`${address}/form`, { method: "POST", body: new URLSearchParams(GOOD) })).json()).toEqual(
    CLEAN,
  );
  expect((await fetch(`${address}/signups`, { method: "POST", body: "text" })).status).toBe(415);
});

test("Express", async () => {
  await expectSignups(`${await addressOf((await recipe("express.ts")).app.listen(0, "127.0.0.1"))}/signups`, 422);
});

test("Fastify", async () => {
  const { app } = await recipe("fastify.ts");
  await app.listen({ port: 0, host: "127.0.0.1" });
  await expectSignups(`${await addressOf(app.server)}/signups`, 400);
});

test("tRPC", async () => {
  const url = await addressOf(createHTTPServer({ router: (await recipe("trpc.ts")).router }).listen(0, "127.0.0.1"));
  const client = createTRPCClient({ links: [httpLink({ url })] });
  expect(await client.signUp.mutate(GOOD)).toEqual(CLEAN);
  await expect(client.signUp.mutate(BAD)).rejects.toMatchObject({
    data: { code: "BAD_REQUEST" },
    message: "Signup.email must be an email address",
  });
});

test("react-hook-form's resolver", async () => {
  const { resolver } = await recipe("form.ts");
  const options = { fields: {}, shouldUseNativeValidation: false };
  expect(await resolver(GOOD, undefined, options)).toEqual({ values: CLEAN, errors: {} });
  expect((await resolver(BAD, undefined, options)).errors).toMatchObject({
    email: { message: "must be an email address" },
  });
});

test("Redux Toolkit", async () => {
  const { reducer, actions } = (await recipe("redux.ts")).slice;
  expect(reducer(undefined, actions.aged(37))).toEqual({ ...CLEAN, age: 37 });
  expect(() => reducer(undefined, actions.aged(1))).toThrow("Signup.age must be at least 13");
});

test("Vue", async () => {
  const { signup, birthday } = await recipe("vue.ts");
  const age = computed(() => signup.value.age);
  expect([age.value, birthday(), age.value]).toEqual([36, { ...CLEAN, age: 37 }, 37]);
});

test("isolatedDeclarations", () => {
  const files = { "isolated.ts": filesOf("docs/frameworks.md")["isolated.ts"] };
  expect(compileErrors(files, { isolatedDeclarations: true, declaration: true })).toEqual([]);
});
