// Each library does the four workloads by its fastest documented way. A workload returns its result, or REFUSED.

export const REFUSED = Symbol("refused");

const USERNAME = /^[a-z0-9_]+$/;
const EMAIL = /^[^\s@]+@[^\s@]+$/;
const ZIP = /^\d{5}$/;

const guard = (is) => (input) => is(input) || REFUSED;

function copyUser({ id, name, email, age, active, address: { street, city, zip }, tags }) {
  return { id, name, email, age, active, address: { street, city, zip }, tags: tags.slice() };
}

/** For libraries that hand back the input itself. */
const copying = (parse) => (input) => (parse(input) === REFUSED ? REFUSED : copyUser(input));

async function newtypes(prepare = (schema) => schema, frozen = false) {
  const { Username } = await import("./bundles/newtypes-username.js");
  const { User } = await import("./bundles/newtypes-user.js");
  const { integer, max, min, newtype } = await import("newtypes");
  const parser = (schema) => {
    const { tryParse } = prepare(schema);
    return (input) => {
      const result = tryParse(input);
      return result.ok ? result.value : REFUSED;
    };
  };
  const Whole = frozen ? newtype("User", User) : User;
  const objects = { user: parser(Whole), guard: guard(prepare(Whole).is) };
  return frozen
    ? objects
    : { username: parser(Username), percent: parser(newtype("Percent", integer(min(0), max(100)))), ...objects };
}

const compiled = async (frozen) => newtypes((await import("newtypes/compile")).compile, frozen);

function handWritten() {
  const failure = (message) => ({ ok: false, issues: [{ message }] });
  const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
  const faultIn = (user) => {
    if (!isObject(user)) return "user";
    if (!Number.isSafeInteger(user.id) || user.id < 1) return "id";
    if (typeof user.name !== "string" || user.name.length < 1 || user.name.length > 50) return "name";
    if (typeof user.email !== "string" || !EMAIL.test(user.email)) return "email";
    if (!Number.isSafeInteger(user.age) || user.age < 0 || user.age > 150) return "age";
    if (typeof user.active !== "boolean") return "active";
    const { address, tags } = user;
    if (!isObject(address) || typeof address.street !== "string" || typeof address.city !== "string") return "address";
    if (typeof address.zip !== "string" || !ZIP.test(address.zip)) return "zip";
    if (!Array.isArray(tags) || tags.length > 10) return "tags";
    for (const tag of tags) if (typeof tag !== "string") return "tag";
    return undefined;
  };
  const unwrap = (parse) => (input) => {
    const result = parse(input);
    return result.ok ? result.value : REFUSED;
  };
  return {
    username: unwrap((input) => {
      if (typeof input !== "string") return failure("type");
      const value = input.trim().toLowerCase();
      if (value.length < 3 || value.length > 20) return failure("length");
      return USERNAME.test(value) ? { ok: true, value } : failure("pattern");
    }),
    percent: unwrap((value) =>
      Number.isSafeInteger(value) && value >= 0 && value <= 100 ? { ok: true, value } : failure("range"),
    ),
    user: unwrap((user) => {
      const fault = faultIn(user);
      if (fault) return failure(fault);
      return { ok: true, value: copyUser(user) };
    }),
    guard: guard((user) => faultIn(user) === undefined),
  };
}

async function zod(compiles) {
  const z = await import("zod");
  const { Username } = await import("./bundles/zod-username.js");
  const { User } = await import("./bundles/zod-user.js");
  const prepare = (schema) => (compiles ? z.compile(schema) : schema);
  const parser = (schema) => (input) => {
    const result = schema.safeParse(input);
    return result.success ? result.data : REFUSED;
  };
  const user = prepare(User);
  return {
    username: parser(prepare(Username)),
    percent: parser(prepare(z.int().min(0).max(100).brand("Percent"))),
    user: parser(user),
    guard: guard((input) => z.validate(user, input)),
  };
}

async function valibot() {
  const v = await import("valibot");
  const { Username } = await import("./bundles/valibot-username.js");
  const { User } = await import("./bundles/valibot-user.js");
  const parser = (schema) => (input) => {
    const result = v.safeParse(schema, input);
    return result.success ? result.output : REFUSED;
  };
  return {
    username: parser(Username),
    percent: parser(v.pipe(v.number(), v.safeInteger(), v.minValue(0), v.maxValue(100), v.brand("Percent"))),
    user: parser(User),
    guard: guard((input) => v.is(User, input)),
  };
}

async function arktype() {
  const { type } = await import("arktype");
  const { Username } = await import("./bundles/arktype-username.js");
  const { User } = await import("./bundles/arktype-user.js");
  const parser = (schema) => (input) => {
    const result = schema(input);
    return result instanceof type.errors ? REFUSED : result;
  };
  return {
    username: parser(Username),
    percent: parser(type("0 <= number.integer <= 100")),
    user: copying(parser(User)),
    guard: guard(User.allows),
  };
}

async function effect() {
  await import("effect/schema/SchemaJITCompiler/enable");
  const { Exit, Schema: S, SchemaTransformation: T } = await import("effect");
  const text = (min, max) => S.String.check(S.isMinLength(min), S.isMaxLength(max));
  const whole = (minimum, maximum) => S.Int.check(S.isBetween({ minimum, maximum }));
  const User = S.Struct({
    id: whole(1, Number.MAX_SAFE_INTEGER),
    name: text(1, 50),
    email: S.String.check(S.isPattern(EMAIL)),
    age: whole(0, 150),
    active: S.Boolean,
    address: S.Struct({ street: S.String, city: S.String, zip: S.String.check(S.isPattern(ZIP)) }),
    tags: S.Array(S.String).check(S.isMaxLength(10)),
  });
  const parser = (schema) => {
    const decode = S.decodeUnknownExit(schema);
    return (input) => {
      const result = decode(input);
      return Exit.isSuccess(result) ? result.value : REFUSED;
    };
  };
  const clean = T.transform({ decode: (value) => value.trim().toLowerCase(), encode: (value) => value });
  return {
    username: parser(S.String.pipe(S.decodeTo(text(3, 20).check(S.isPattern(USERNAME)), clean))),
    percent: parser(whole(0, 100)),
    user: parser(User),
    guard: guard(S.is(User)),
  };
}

const JSON_SCHEMAS = {
  username: { type: "string", minLength: 3, maxLength: 20, pattern: USERNAME.source },
  percent: { type: "integer", minimum: 0, maximum: 100 },
  user: {
    type: "object",
    required: ["id", "name", "email", "age", "active", "address", "tags"],
    properties: {
      id: { type: "integer", minimum: 1 },
      name: { type: "string", minLength: 1, maxLength: 50 },
      email: { type: "string", pattern: EMAIL.source },
      age: { type: "integer", minimum: 0, maximum: 150 },
      active: { type: "boolean" },
      address: {
        type: "object",
        required: ["street", "city", "zip"],
        properties: {
          street: { type: "string" },
          city: { type: "string" },
          zip: { type: "string", pattern: ZIP.source },
        },
      },
      tags: { type: "array", maxItems: 10, items: { type: "string" } },
    },
  },
};

/** These neither sanitise nor copy, so hand-written code does that for them. `explain` gets the errors of a refusal. */
function jsonSchemaLibrary(compile) {
  const [username, percent, user] = Object.values(JSON_SCHEMAS).map(compile);
  const parse = ({ is, explain }, value) => (is(value) ? value : (explain(value), REFUSED));
  return {
    username: (input) => parse(username, typeof input === "string" ? input.trim().toLowerCase() : input),
    percent: (input) => parse(percent, input),
    user: copying((input) => parse(user, input)),
    guard: guard(user.is),
  };
}

async function typebox() {
  const { Compile } = await import("typebox/compile");
  return jsonSchemaLibrary((schema) => {
    const validator = Compile(schema);
    return { is: (value) => validator.Check(value), explain: (value) => validator.Errors(value) };
  });
}

async function ajv() {
  const { Ajv } = await import("ajv");
  return jsonSchemaLibrary((schema) => {
    const is = new Ajv().compile(schema);
    return { is, explain: () => is.errors };
  });
}

export const LIBRARIES = {
  "hand-written": handWritten,
  newtypes: () => newtypes(),
  "newtypes, frozen": () => newtypes(undefined, true),
  "newtypes compiled": () => compiled(false),
  "newtypes compiled, frozen": () => compiled(true),
  valibot,
  zod: () => zod(false),
  "zod compiled": () => zod(true),
  arktype,
  effect,
  typebox,
  ajv,
};
