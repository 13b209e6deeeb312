// One domain, written with each library's brands.

const SCALARS = {
  Email: "string",
  UserId: "string",
  OrderId: "string",
  Percent: "number",
  Meters: "number",
  Seconds: "number",
};
const BASES = { ...SCALARS, Tags: "string[]", Span: "{ from: number; to: number; notes: string[] }" };

const SHARED = `
export interface User { id: UserId; email: Email; name: string }
export declare function send(to: Email): void;
`;

const byAlias = (header, brand) => `${header}
${Object.entries(BASES)
  .map(([name, base]) => `export type ${name} = ${brand(base, name)};`)
  .join("\n")}
export const isEmail = (value: unknown): value is Email => typeof value === "string" && value.includes("@");
export function toEmail(raw: string): Email {
  if (!isEmail(raw)) throw new TypeError("no email");
  return raw;
}
export const toSpan = (from: number, to: number) => ({ from, to, notes: [] }) as unknown as Span;
${SHARED}`;

const bySchema = ({ header, string, number, list, span, brand, infer, is, parse }) => `${header}
${Object.entries({
  ...Object.fromEntries(Object.entries(SCALARS).map(([name, base]) => [name, { string, number }[base]])),
  Tags: list,
  Span: span,
})
  .map(([name, schema]) => `export const ${name} = ${brand(schema, name)};\nexport type ${name} = ${infer(name)};`)
  .join("\n")}
export const isEmail = (value: unknown): value is Email => ${is};
export const toEmail = (raw: string): Email => ${parse("Email", "raw")};
export const toSpan = (from: number, to: number): Span => ${parse("Span", "{ from, to, notes: [] }")};
${SHARED}`;

const functional = (prefix, object = "object") => ({
  string: `${prefix}.string()`,
  number: `${prefix}.number()`,
  list: `${prefix}.array(${prefix}.string())`,
  span: `${prefix}.${object}({ from: ${prefix}.number(), to: ${prefix}.number(), notes: ${prefix}.array(${prefix}.string()) })`,
});

const zod = (module) =>
  bySchema({
    header: `import * as z from "${module}";`,
    ...functional("z"),
    brand: (schema, name) => `${schema}.brand<"${name}">()`,
    infer: (name) => `z.infer<typeof ${name}>`,
    is: "Email.safeParse(value).success",
    parse: (name, value) => `${name}.parse(${value})`,
  });

const effectSchema = (module) =>
  bySchema({
    header: `import { Schema as S } from "${module}";`,
    string: "S.String",
    number: "S.Number",
    list: "S.Array(S.String)",
    span: "S.Struct({ from: S.Number, to: S.Number, notes: S.Array(S.String) })",
    brand: (schema, name) => `${schema}.pipe(S.brand("${name}"))`,
    infer: (name) => `typeof ${name}.Type`,
    is: "S.is(Email)(value)",
    parse: (name, value) => `S.decodeUnknownSync(${name})(${value})`,
  });

export const STYLES = {
  newtypes: bySchema({
    header: 'import * as n from "newtypes";',
    ...functional("n"),
    brand: (schema, name) => `n.newtype("${name}", ${schema})`,
    infer: (name) => `n.Infer<typeof ${name}>`,
    is: "Email.is(value)",
    parse: (name, value) => `${name}.from(${value})`,
  }),
  "zod 4": zod("zod"),
  "zod 3": zod("zod/v3"),
  valibot: bySchema({
    header: 'import * as v from "valibot";',
    ...functional("v"),
    brand: (schema, name) => `v.pipe(${schema}, v.brand("${name}"))`,
    infer: (name) => `v.InferOutput<typeof ${name}>`,
    is: "v.is(Email, value)",
    parse: (name, value) => `v.parse(${name}, ${value})`,
  }),
  arktype: bySchema({
    header: 'import { type } from "arktype";',
    string: 'type("string")',
    number: 'type("number")',
    list: 'type("string[]")',
    span: 'type({ from: "number", to: "number", notes: "string[]" })',
    brand: (schema, name) => `${schema}.brand("${name}")`,
    infer: (name) => `typeof ${name}.infer`,
    is: "Email.allows(value)",
    parse: (name, value) => `${name}.assert(${value})`,
  }),
  "effect 4 Schema": effectSchema("effect"),
  "effect 3 Schema": effectSchema("effect3"),
  "effect 4 Brand": byAlias('import type { Brand } from "effect";', (base, name) => `${base} & Brand.Brand<"${name}">`),
  "effect 3 Brand": byAlias(
    'import type { Brand } from "effect3";',
    (base, name) => `${base} & Brand.Brand<"${name}">`,
  ),
  "io-ts": byAlias(
    'import type * as t from "io-ts";',
    (base, name) => `t.Branded<${base}, { readonly ${name}: unique symbol }>`,
  ),
  sury: byAlias('import type * as S from "sury";', (base, name) => `S.Brand<${base}, "${name}">`),
  "type-fest": byAlias('import type { Tagged } from "type-fest";', (base, name) => `Tagged<${base}, "${name}">`),
  "ts-essentials": byAlias(
    'import type { Opaque } from "ts-essentials";',
    (base, name) => `Opaque<${base}, "${name}">`,
  ),
  "ts-brand": byAlias('import type { Brand } from "ts-brand";', (base, name) => `Brand<${base}, "${name}">`),
  solana: byAlias('import type { Brand } from "@solana/nominal-types";', (base, name) => `Brand<${base}, "${name}">`),
  "a symbol": byAlias(
    "declare const mark: unique symbol;\ntype Marked<T, Name> = T & { readonly [mark]: Name };",
    (base, name) => `Marked<${base}, "${name}">`,
  ),
  "a property": byAlias("", (base, name) => `${base} & { readonly __brand: "${name}" }`),
};

/** Files for a test that needs one style: a domain, and `use.ts` with everything imported and some raw values at hand. */
export const using = (code, style = "newtypes") => ({
  "domain.ts": STYLES[style],
  "use.ts": `import { isEmail, send, toEmail, toSpan, ${/^(?:newtypes|zod|valibot|arktype)|Schema/.test(style) ? "" : "type "}Email, type Meters, type OrderId, type Seconds, type Span, type Tags, type User, type UserId } from "./domain.js";
declare const text: string, vague: any, email: Email, userId: UserId, orderId: OrderId, user: User, span: Span, emails: Email[];
${code}`,
});
