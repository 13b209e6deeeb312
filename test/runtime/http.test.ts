import { describe, expect, test } from "vitest";
import { readForm, readJson, readQuery } from "../../src/runtime/http/index.js";
import * as n from "../../src/runtime/index.js";
import { brief } from "../support/issues.js";

// These requests are only objects: none is sent.
const post = (body, type, headers) =>
  new Request("http://localhost/", {
    method: "POST",
    body,
    duplex: "half",
    headers: { ...(type && { "content-type": type }), ...headers },
  });
const query = (schema, text) => readQuery(schema, new Request(`http://localhost/?${text}#a=b`));
const JSON_TYPE = "application/json";
const FORM_TYPE = "application/x-www-form-urlencoded";
const Person = n.object({ name: n.string(n.trim()), age: n.integer(n.min(0)) });

describe("a JSON body", () => {
  test("is read, under any JSON media type", async () => {
    expect(
      await readJson(Person, post('{"name":" a ","age":1}', "Application/Merge-Patch+JSON; charset=UTF-8")),
    ).toEqual({ ok: true, value: { name: "a", age: 1 } });
  });

  test("that is invalid gets an RFC 9457 response with its issues by field", async () => {
    const { response } = await readJson(Person, post('{"age":-1}', JSON_TYPE));
    expect([response.status, response.headers.get("content-type")]).toEqual([422, "application/problem+json"]);
    expect(await response.json()).toEqual({
      type: "about:blank",
      title: "Unprocessable Content",
      status: 422,
      detail: "The request has invalid fields.",
      errors: { name: ["is required"], age: ["must be at least 0"] },
    });
  });

  test.for([
    [400, "{", JSON_TYPE],
    [400, null, JSON_TYPE],
    [415, "{}", "text/plain"],
    [415, "{}", `${JSON_TYPE}; charset=latin1`],
    [415, "{}", JSON_TYPE, { "content-encoding": "gzip" }],
    [413, `"${"a".repeat(2 ** 20)}"`, JSON_TYPE],
    [413, "{}", JSON_TYPE, { "content-length": "9999999" }],
  ])("gets status %i in case %#", async ([status, ...request]) => {
    expect((await readJson(Person, post(...request))).response.status).toBe(status);
  });

  test("is cut off while it streams, and a broken stream is the client's fault", async () => {
    let pulls = 0;
    let cancelled = false;
    const endless = new ReadableStream({
      pull: (controller) => controller.enqueue(new Uint8Array(10, pulls++)),
      cancel: () => void (cancelled = true),
    });
    expect((await readJson(Person, post(endless, JSON_TYPE), { maxBytes: 100 })).problem.status).toBe(413);
    expect([cancelled, pulls < 20]).toEqual([true, true]);
    expect(
      (await readJson(Person, post(new ReadableStream({ pull: (controller) => controller.error() }), JSON_TYPE)))
        .problem.status,
    ).toBe(400);
  });

  test("is never echoed, be it a value, a key, bad syntax or another library's message", async () => {
    const quoting = { "~standard": { validate: (value) => ({ issues: [{ message: `got ${value}` }] }) } };
    const Body = n.object({
      a: n.enumeration(["x"]),
      b: n.record(n.string(n.maxLength(1)), n.number()),
      c: n.fromStandard(quoting),
    });
    for (const body of [
      '{"a":"hunter2","b":{"hunter2":"hunter2"},"c":"hunter2"}',
      '{"a":hunter2}',
      '{"hunter2":1,"hunter2":2}',
    ]) {
      expect(await (await readJson(Body, post(body, JSON_TYPE))).response.text()).not.toContain("hunter2");
    }
  });

  test("can be answered by a response of the user's", async () => {
    const { response } = await readJson(Person, post("{}", JSON_TYPE), {
      respond: ({ status }, issues) => new Response(`${status} ${issues.length}`, { status: 400 }),
    });
    expect([response.status, await response.text()]).toEqual([400, "422 2"]);
  });
});

describe("forms and queries", () => {
  const Form = n.object({
    name: n.string(),
    nick: n.optional(n.string(n.minLength(2))),
    age: n.nullable(n.integer()),
    page: n.withDefault(n.integer(), 1),
    news: n.boolean(),
    sizes: n.array(n.integer()),
  });

  test("empty fields, unticked boxes and unselected lists mean what browsers mean", () => {
    expect(query(Form, "name=&nick=&age=&page=").value).toEqual({
      name: "",
      age: null,
      page: 1,
      news: false,
      sizes: [],
    });
    expect(query(Form, "name=Zo%C3%AB+100%&age=+5&news=on&sizes=1").value).toMatchObject({
      name: "Zoë 100%",
      age: 5,
      news: true,
      sizes: [1],
    });
    expect(query(Form, "name=a&news=0&news=1&sizes[]=1&sizes[]=2").value).toMatchObject({ news: true, sizes: [1, 2] });
    expect(brief(query(Person, "name=a&name=b&age="))).toEqual(["name type", "age required"]);
    expect(query(Person, "name=a&age=1,5").problem.errors.age[0]).toContain("no comma");
    expect(query(Person, "name=Zo%EB&age=1").problem.status).toBe(400);
  });

  test("nested names, aliases, records and variants follow the schema", () => {
    const Order = n.object(
      {
        shipTo: n.optional(n.object({ zip: n.string() })),
        lines: n.array(n.object({ count: n.integer() })),
        "page[size]": n.integer(),
        notes: n.record(n.string(), n.string()),
        tags: n.set(n.enumeration(["new"], n.aliases({ new: "NEW" }))),
        pay: n.variant("by", [
          n.object({ by: n.literal("cash") }, n.strict()),
          n.object({ by: n.literal("card"), save: n.boolean() }),
        ]),
      },
      n.aliases({ shipTo: "ship_to" }),
    );
    const text =
      "ship_to.zip=1&lines[4000000000][count]=2&lines[0].count=1&page[size]=5&notes[a.b]=c&notes[__proto__]=d&tags=NEW&pay.by=cash";
    const { value } = query(Order, text);
    expect(value).toMatchObject({
      shipTo: { zip: "1" },
      lines: [{ count: 1 }, { count: 2 }],
      "page[size]": 5,
      tags: new Set(["new"]),
      pay: { by: "cash" },
    });
    expect(Object.entries(value.notes)).toEqual([
      ["a.b", "c"],
      ["__proto__", "d"],
    ]);
    expect(query(Order, "ship_to.zip=&page[size]=5&pay.by=card").value).toEqual({
      lines: [],
      "page[size]": 5,
      notes: {},
      tags: new Set(),
      pay: { by: "card", save: false },
    });
  });

  test("a name nested without end is an issue", () => {
    const List = n.object({ a: n.optional(n.lazy(() => List)) });
    expect(query(List, `a${".a".repeat(5000)}=1`).issues[0].code).toBe("depth");
  });

  test("a body may be URL-encoded or multipart, with files", async () => {
    expect((await readForm(Person, post("name=a&age=1", FORM_TYPE))).value).toEqual({ name: "a", age: 1 });
    const data = new FormData();
    data.append("photo", new File(["x"], "a.png"));
    data.append("age", "1");
    const { value } = await readForm(
      n.object({ photo: n.instance(Blob), other: n.optional(n.instance(Blob)), age: n.integer() }),
      post(data),
    );
    expect([await value.photo.text(), value.age]).toEqual(["x", 1]);
    const statuses = [
      post("x", "multipart/form-data; boundary=b"),
      post("{}", JSON_TYPE),
      post("name=abcdef", FORM_TYPE),
    ].map(async (request) => (await readForm(Person, request, { maxBytes: 5 })).problem.status);
    expect(await Promise.all(statuses)).toEqual([400, 415, 413]);
  });
});

describe("as WHATWG has it", () => {
  const Any = n.record(n.string(), n.string());

  test("URL-encoded text is decoded as the URL parser decodes it", async () => {
    for (const text of ["a=café%20100%", "?a=1&&b&=c&d==%2", "a=%zz%41+%2B", "%EF%BB%BFa=%EF%BF%BD"]) {
      const { searchParams } = new URL(`http://localhost/?${text}`);
      expect((await readForm(Any, post(text, FORM_TYPE))).value).toEqual(Object.fromEntries(searchParams));
    }
  });

  test("multipart text that is not UTF-8 gets 400, and a file may hold anything", async () => {
    const part = (header, content) => `--B\r\nContent-Disposition: form-data; ${header}\r\n\r\n${content}\r\n`;
    const read = (...parts) =>
      readForm(
        n.object({ a: n.string() }),
        post(Buffer.from(`${parts.join("")}--B--\r\n`, "latin1"), "multipart/form-data; boundary=B"),
      );
    expect((await read(part('name="a"', "café"))).problem.status).toBe(400);
    expect((await read(part('name="a"', "\xef\xbf\xbd"), part('name="f"; filename="f"', "\xff"))).value).toEqual({
      a: "\uFFFD",
    });
  });

  test("an unticked box picks a variant's false option", () => {
    const Gift = n.variant("wrap", [
      n.object({ wrap: n.literal(true), note: n.string() }),
      n.object({ wrap: n.literal(false) }),
    ]);
    expect(["note=", "wrap=0&wrap=on&note=a"].map((text) => query(Gift, text).value)).toEqual([
      { wrap: false },
      { wrap: true, note: "a" },
    ]);
  });
});

test("where no schema of ours gives the shape, the names do", () => {
  const Foreign = n.fromStandard({ "~standard": { validate: (value) => ({ value }) } });
  expect(["", "0=a", "tags[]=a&to[zip]=1&to.city=b&c=1&c=2"].map((text) => query(Foreign, text).value)).toEqual([
    {},
    { 0: "a" },
    { tags: ["a"], to: { zip: "1", city: "b" }, c: ["1", "2"] },
  ]);
  expect(brief(query(Foreign, `a${".a".repeat(5000)}=1`))).toEqual(["depth"]);
});

test.for([
  [n.optional(n.string()), "example.com=1", "1"],
  [n.unknown(), "example.com=1", "1"],
  [n.array(n.integer()), "example.com=1&example.com[]=2", [1, 2]],
  [n.object({ port: n.integer() }), "example.com.port=1", { port: 1 }],
  [n.array(n.object({ port: n.integer() })), "example.com.0.port=1", [{ port: 1 }]],
])("a record's key may have a dot in it (%#)", ([item, text, value]) => {
  expect(query(n.record(n.string(), item), text).value).toEqual({ "example.com": value });
});

test("a lone value is not wrapped in lists without end", () => {
  const Nested = n.union([n.array(n.lazy(() => Nested)), n.string()]);
  expect(query(n.object({ a: Nested }), "a=x&a=y").value).toEqual({ a: ["x", "y"] });
});

test("a response is no multiple of its request", async () => {
  const Deep = n.record(n.string(), n.union([n.array(n.integer()), n.lazy(() => Deep)]));
  const body = JSON.stringify(
    Array.from({ length: 200 }).reduce((inner) => ({ ["k".repeat(300)]: inner }), Array(100).fill("x")),
  );
  expect((await (await readJson(Deep, post(body, JSON_TYPE))).response.text()).length).toBeLessThan(body.length);
});
