import { Ajv } from "ajv";
import addFormats from "ajv-formats";
import { Ajv2020 } from "ajv/dist/2020.js";
import { expect, test } from "vitest";
import * as n from "../../src/runtime/index.js";
import { standardJsonSchema, toJsonSchema } from "../../src/runtime/json-schema/index.js";
import { toJson, tryParseJson } from "../../src/runtime/json/index.js";
import { forEachDefinition } from "../support/definitions.js";

const AJVS = { "draft-2020-12": Ajv2020, "draft-07": Ajv };
// Without `allErrors`, Ajv overlooks a required property whose name is empty.
const validatorFor = (target) =>
  addFormats(new AJVS[target]({ strict: false, allErrors: true, ownProperties: true, addUsedSchema: false }));
const asJson = (schema, value) => JSON.parse(toJson(schema, value));

test.for(["draft-2020-12", "draft-07"])("Ajv agrees with us on valid and invalid input, for %s", (target) => {
  const ajv = validatorFor(target);
  const seen = new Set();
  forEachDefinition({ seed: 6, plain: true, prepare: asJson }, ({ schema, inputs }) => {
    const document = toJsonSchema(schema, { target, io: "input" });
    const accepts = ajv.compile(document);
    for (const text of inputs.map((input) => JSON.stringify(input ?? null))) {
      const { ok } = tryParseJson(schema, text);
      seen.add(ok);
      expect(accepts(JSON.parse(text)), `${text} against ${JSON.stringify(document)}`).toBe(ok);
    }
  });
  expect(seen.size).toBe(2);
});

test("nothing is misstated: whatever we accept or write, the schema accepts", () => {
  const ajv = validatorFor("draft-2020-12");
  forEachDefinition({ seed: 7, prepare: asJson }, ({ schema, values, inputs }) => {
    const [input, output] = ["input", "output"].map((io) => toJsonSchema(schema, { io }));
    // Ajv cannot describe a property named `__proto__`, and its date-time has no years past 9999.
    if (JSON.stringify(output).includes("__proto__")) return;
    const isFair = (text) => !/"[+-]\d{6}-/.test(text);
    const [accepts, writes] = [ajv.compile(input), ajv.compile(output)];
    for (const text of values.map((value) => toJson(schema, value)).filter(isFair))
      expect(writes(JSON.parse(text)), text).toBe(true);
    for (const text of inputs
      .map((value) => JSON.stringify(value ?? null, (_, item) => (typeof item === "bigint" ? 5 : item)))
      .filter(isFair)) {
      if (tryParseJson(schema, text).ok)
        expect(accepts(JSON.parse(text)), `${text} against ${JSON.stringify(input)}`).toBe(true);
    }
  });
});

const Name = n.newtype("Name", n.string(n.trim(), n.minLength(3)));
const Folder = n.newtype(
  "Folder",
  n.object(
    { ownerName: Name, size: n.withDefault(n.number(n.positive()), 1), parent: n.nullable(n.lazy(() => Folder)) },
    n.renameKeys("snake_case"),
  ),
);

test("newtypes are named, titled definitions, and may be recursive", () => {
  const body = {
    title: "Folder",
    type: "object",
    properties: {
      owner_name: { $ref: "#/$defs/Name" },
      size: { type: "number", exclusiveMinimum: 0, default: 1 },
      parent: { anyOf: [{ $ref: "#/$defs/Folder" }, { type: "null" }] },
    },
    required: ["owner_name", "size", "parent"],
    additionalProperties: false,
  };
  expect(toJsonSchema(Folder)).toEqual({
    $schema: "https://json-schema.org/draft/2020-12/schema",
    ...body,
    $defs: { Name: { title: "Name", type: "string", minLength: 3 }, Folder: body },
  });
});

test("the input side has defaults optional, and no check that follows a sanitiser", () => {
  const { required, additionalProperties, $defs } = toJsonSchema(Folder, { io: "input" });
  expect([required, additionalProperties, $defs.Name]).toEqual([
    ["owner_name", "parent"],
    undefined,
    { title: "Name", type: "string" },
  ]);
});

test("OpenAPI 3.0 gets its own spellings", () => {
  const schema = toJsonSchema(n.object({ folder: Folder, note: n.nullable(n.string()) }), { target: "openapi-3.0" });
  expect(schema.properties).toEqual({
    folder: { $ref: "#/components/schemas/Folder" },
    note: { type: "string", nullable: true },
  });
  expect(schema.components.schemas.Folder.properties.size).toEqual({
    type: "number",
    minimum: 0,
    exclusiveMinimum: true,
    default: 1,
  });
  expect(JSON.stringify(schema)).not.toMatch(/\$schema|"null"|prefixItems|"const"/);
});

test("two different newtypes of one name get two definitions", () => {
  const list = (item) => n.newtype("List", n.array(item));
  expect(Object.keys(toJsonSchema(n.tuple([list(n.string()), list(n.number()), list(n.string())])).$defs)).toEqual([
    "List",
    "List2",
  ]);
});

test.for([
  n.check(() => true),
  n.maxLength(3, { unit: n.utf8 }),
  n.pattern(/a/i),
  n.pattern(/^.{3}$/),
  n.url(),
  n.not(n.email()),
  n.anyOf([n.length(1), n.timeZone()]),
])("what cannot be said of $kind is left out, or an error on request", (step) => {
  const schema = n.object({ a: n.string(step) });
  expect(toJsonSchema(schema).properties.a).toEqual({ type: "string" });
  expect(() => toJsonSchema(schema, { unrepresentable: "throw" })).toThrow(
    `JSON Schema cannot say ${step.kind}(), at value.a`,
  );
});

test("the Standard JSON Schema wrapper describes what it validates, and refuses an unknown target", () => {
  const { validate, jsonSchema } = standardJsonSchema(Folder)["~standard"];
  expect(validate({ owner_name: " ada ", parent: null }).value).toEqual({ ownerName: "ada", size: 1, parent: null });
  expect(jsonSchema.input({ target: "draft-07" })).toEqual(toJsonSchema(Folder, { target: "draft-07", io: "input" }));
  expect(() => jsonSchema.output({ target: "draft-04" })).toThrow('"target" must be one of');
});

test("the wrapper's output side describes the value that validate returns", () => {
  const Row = n.object(
    {
      userId: n.bigint(),
      state: n.enumeration(["open"], n.aliases({ open: "OPEN" })),
      seenAt: n.date(),
      tags: n.set(n.string()),
    },
    n.renameKeys("snake_case"),
    n.fieldIs("state", "open"),
  );
  const { validate, jsonSchema } = standardJsonSchema(Row)["~standard"];
  const { value } = validate({ user_id: "1", state: "OPEN", seen_at: "2026-01-01T00:00:00Z", tags: [] });
  const accepts = validatorFor("draft-07").compile(jsonSchema.output({ target: "draft-07" }));
  expect([accepts(value), accepts({ ...value, state: "OPEN" })]).toEqual([true, false]);
});

test("the input side of coerce accepts what parseJson does", () => {
  const option = (kind) => n.object({ kind: n.literal(kind), home: n.optional(n.string(n.nonEmpty())) });
  const Shape = n.coerce(n.variant("kind", [option("a"), option("b")]));
  const input = { kind: "a", home: "" };
  expect(tryParseJson(Shape, JSON.stringify(input)).ok).toBe(true);
  expect(validatorFor("draft-2020-12").validate(toJsonSchema(Shape, { io: "input" }), input)).toBe(true);
});

const Mail = n.newtype(
  "Mail",
  n.string(n.trim(), n.email(), n.describe({ description: "Where bills go", examples: [" a@b.org"] })),
);

test("a schema can be published: described, canonical, and with OpenAPI's references", () => {
  expect(toJsonSchema(n.array(Mail), { target: "openapi-3.1", io: "input", canonical: true })).toEqual({
    type: "array",
    items: { $ref: "#/components/schemas/Mail" },
    components: {
      schemas: {
        Mail: { title: "Mail", type: "string", format: "email", description: "Where bills go", examples: ["a@b.org"] },
      },
    },
  });
  expect(toJsonSchema(Mail, { target: "openapi-3.0" }).example).toBe("a@b.org");
});

test("examples are validated, shown in their JSON form, and not forced on what is derived", () => {
  expect(() => n.integer(n.min(1), n.describe({ examples: [1, 0] }))).toThrow(
    "example 2 is not valid: must be at least 1",
  );
  const Visit = n.object(
    { seenAt: n.date() },
    n.renameKeys("snake_case"),
    n.describe({ examples: [{ seenAt: new Date(0) }] }),
  );
  expect(toJsonSchema(Visit).examples).toEqual([{ seen_at: "1970-01-01T00:00:00.000Z" }]);
  for (const schema of [n.refine(Mail, n.endsWith(".com")), n.extend(Visit, { by: Mail }), n.secret(Mail)])
    expect(toJsonSchema(schema).examples).toBeUndefined();
  const List = n.object({ next: n.optional(n.lazy(() => List)) }, n.describe({ examples: [{ next: 1 }] }));
  expect(() => toJsonSchema(List)).toThrow("example 1 is not valid");
});

test("a check of one's own may bring its keywords", () => {
  const even = n.check((value) => value % 2 === 0, { jsonSchema: { multipleOf: 2 } });
  const odd = n.validate(() => undefined, { jsonSchema: { not: { multipleOf: 2 } } });
  expect(
    toJsonSchema(n.tuple([n.number(even), n.number(n.not(even)), n.number(odd)]), { unrepresentable: "throw" })
      .prefixItems,
  ).toEqual([
    { type: "number", multipleOf: 2 },
    { type: "number", not: { multipleOf: 2 } },
    { type: "number", not: { multipleOf: 2 } },
  ]);
});
