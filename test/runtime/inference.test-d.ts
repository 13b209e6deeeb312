import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import * as n from "newtypes";
import { compile } from "newtypes/compile";
import { standardJsonSchema } from "newtypes/json-schema";
import { assertType, expectTypeOf, test } from "vitest";
import * as z from "zod";

const Username = n.newtype("Username", n.string(n.trim(), n.minLength(3), n.maxLength(20, { code: "long" })));
type Username = n.Infer<typeof Username>;
const Percent = n.newtype("Percent", n.integer(n.min(0), n.max(100)));
type Percent = n.Infer<typeof Percent>;
const Band = n.newtype(
  "Band",
  n.object(
    { low: Percent, high: Percent, notes: n.array(n.string()) },
    n.check((band) => band.low <= band.high),
  ),
);
type Band = n.Infer<typeof Band>;
declare const band: Band;

test("a primitive newtype is its base, and no other newtype", () => {
  expectTypeOf<Username>().toEqualTypeOf<n.Newtype<string, "Username">>();
  expectTypeOf<Username>().toExtend<string>();
  expectTypeOf<string>().not.toExtend<Username>();
  expectTypeOf<n.Newtype<string, "Other">>().not.toExtend<Username>();
  expectTypeOf<n.Input<typeof Username>>().toEqualTypeOf<string>();
  // @ts-expect-error -- `from` takes the input type
  Username.from(1);
});

test("a refinement is a subtype of its parent", () => {
  const Small = n.newtype(
    "Small",
    n.refine(
      Percent,
      n.max(9),
      n.check((value) => value % 2 === 0),
    ),
  );
  expectTypeOf(Small.from(2)).toExtend<Percent>();
  expectTypeOf<Percent>().not.toExtend<n.Infer<typeof Small>>();
});

test("an object newtype is deeply readonly, and a spread loses its brand", () => {
  expectTypeOf<keyof Band>().toEqualTypeOf<"low" | "high" | "notes">();
  expectTypeOf(band.notes).toEqualTypeOf<readonly string[]>();
  expectTypeOf({ ...band }).not.toExtend<Band>();
  // @ts-expect-error -- readonly
  band.low = Percent.from(1);
  const log = n
    .newtype(
      "Log",
      n.object({ at: n.date(), seen: n.set(n.string()), by: n.map(n.string(), n.array(Percent)), raw: n.bytes() }),
    )
    .parse(0);
  expectTypeOf(log.seen).toEqualTypeOf<ReadonlySet<string>>();
  expectTypeOf(log.by).toEqualTypeOf<ReadonlyMap<string, readonly Percent[]>>();
  // @ts-expect-error -- readonly
  log.raw[0] = 1;
  expectTypeOf(new Date(log.at.getTime()) < new Date()).toBeBoolean();
  Band.from(band);
});

test("fields are optional where they may be missing", () => {
  const Form = n.object({
    a: n.optional(n.string()),
    b: n.withDefault(Percent, 5),
    c: n.nullable(n.boolean()),
    d: n.absent(),
  });
  expectTypeOf(Form.parse(0)).toEqualTypeOf<{ a?: string | undefined; b: Percent; c: boolean | null; d?: undefined }>();
  expectTypeOf<n.Input<typeof Form>>().toEqualTypeOf<{
    a?: string | undefined;
    b?: number | undefined;
    c: boolean | null;
    d?: undefined;
  }>();
});

test("containers and unions infer their parts, and record keys keep their brand", () => {
  expectTypeOf(n.tuple([n.string(), Percent]).parse(0)).toEqualTypeOf<[string, Percent]>();
  expectTypeOf(n.record(Username, Percent).parse(0)).toEqualTypeOf<Record<Username, Percent>>();
  expectTypeOf(n.record(n.enumeration(["a", "b"]), n.number()).parse(0)).toEqualTypeOf<{ a?: number; b?: number }>();
  expectTypeOf(n.union([n.literal(null), n.bigint()]).parse(0)).toEqualTypeOf<null | bigint>();
  const options = [n.object({ kind: n.literal("a") }), n.object({ kind: n.literal("b"), size: n.number() })] as const;
  expectTypeOf(n.variant("kind", options).parse(0)).toEqualTypeOf<{ kind: "a" } | { kind: "b"; size: number }>();
  expectTypeOf(
    n
      .instance(
        URL,
        n.check((url) => url.port === ""),
      )
      .parse(0),
  ).toEqualTypeOf<URL>();
  expectTypeOf(n.newtype("Slug", n.fromStandard(z.string())).from("a")).toEqualTypeOf<n.Newtype<string, "Slug">>();
  expectTypeOf(n.newtype("Maybe", n.nullable(n.string())).from(null)).toEqualTypeOf<n.Newtype<
    string,
    "Maybe"
  > | null>();
  // @ts-expect-error -- not every option has this field
  n.variant("size", options);
});

test("recursive schemas and generic families are typed", () => {
  interface Tree {
    children: Tree[];
  }
  const Tree: n.Schema<Tree> = n.object({ children: n.array(n.lazy(() => Tree)) });
  expectTypeOf(n.newtype("Forest", Tree).parse(0).children[0].children).toExtend<readonly unknown[]>();
  const sorted = <Item extends n.Schema>(item: Item) =>
    n.newtype(
      "Sorted",
      n.array(
        item,
        n.sanitize((list) => list.sort(n.order)),
        n.minItems(1),
      ),
    );
  expectTypeOf(sorted(Percent).from([1])).toEqualTypeOf<n.Newtype<readonly Percent[], "Sorted">>();
});

test("an issue's code is the union of the definition's own, with its parameters", () => {
  expectTypeOf<n.IssueOf<typeof Username>["code"]>().toEqualTypeOf<"type" | "required" | "minLength" | "long">();
  expectTypeOf<Extract<n.IssueOf<typeof Username>, { code: "minLength" }>["min"]>().toBeNumber();
  expectTypeOf<n.IssueOf<typeof Band>["code"]>().toEqualTypeOf<"type" | "required" | "min" | "max" | "check">();
  const Even = n.integer(n.validate((value) => (value % 2 ? { code: "odd", nearest: value + 1 } : undefined)));
  const result = Even.tryParse(1);
  if (!result.ok && result.issues[0].code === "odd") expectTypeOf(result.issues[0].nearest).toBeNumber();
  expectTypeOf<n.IssueOf<typeof Even>["code"]>().toEqualTypeOf<"type" | "required" | "odd">();
  n.minLength(1, { message: ({ min, path }) => `${min.toFixed()} ${path.length}` });
});

test("a misplaced step does not compile", () => {
  // @ts-expect-error -- text only
  n.number(n.trim());
  // @ts-expect-error -- numbers only
  n.string(n.min(1));
  // @ts-expect-error -- a date's bound is a date
  n.date(n.min(1));
  // @ts-expect-error -- a number's bound is no date
  n.number(n.max(new Date()));
  // @ts-expect-error -- lists only
  n.string(n.minItems(1));
  // @ts-expect-error -- text only
  n.array(n.string(), n.minLength(1));
  // @ts-expect-error -- also inside a combination
  n.number(n.not(n.email()));
  // @ts-expect-error -- a sanitiser is no check
  n.string(n.not(n.trim()));
  // @ts-expect-error -- the values are numbers
  n.string(n.oneOf([1]));
  // @ts-expect-error -- a promise is no answer
  n.string(n.check(() => Promise.resolve(true)));
  // @ts-expect-error -- a sanitiser keeps the type
  n.string(n.sanitize((text) => text.length));
  // @ts-expect-error -- the default has the input type
  n.withDefault(n.number(), "1");
  // @ts-expect-error -- keys are text
  n.record(n.number(), n.number());
  // @ts-expect-error -- objects only
  n.string(n.strict());
  n.string(
    n.not(n.oneOf(["a"])),
    n.anyOf([n.email(), n.check((text) => text === "")]),
    n.label("a"),
    n.message("b"),
    n.firstIssue(),
  );
  n.date(n.computed(() => n.max(new Date())));
  n.bigint(n.min(0), n.unsigned(64));
  const reusable = n.not(n.oneOf(["root"]));
  n.string(reusable);
});

test("a cross-field rule must name fields", () => {
  const fields = {
    kind: n.enumeration(["person", "company"]),
    vat: n.optional(n.string()),
    low: Percent,
    high: Percent,
  };
  n.object(
    fields,
    n.when(n.fieldIs("kind", "company"), n.required("vat")),
    n.when(n.not(n.anyOf([n.required("vat")])), n.prohibited("vat")),
    n.strict(),
  );
  n.object(
    fields,
    n.compare("low", "<=", "high"),
    n.fieldIs("low", 1),
    n.check((value) => value.low > 0, { path: ["low"] }),
    n.aliases({ vat: "VAT" }),
  );
  n.refine(Band, n.compare("low", "<", "high"));
  n.tuple([n.number(), n.number()], n.compare(0, "<", 1));
  // @ts-expect-error -- no such field
  n.object(fields, n.compare("low", "<=", "top"));
  // @ts-expect-error -- no such field
  n.object(fields, n.when(n.required("vat"), n.required("tax")));
  // @ts-expect-error -- no such value
  n.object(fields, n.fieldIs("kind", "firm"));
  n.object(
    fields,
    // @ts-expect-error -- no such field
    n.check(() => true, { path: ["top"] }),
  );
  // @ts-expect-error -- no such field
  n.object(fields, n.aliases({ top: "TOP" }));
  // @ts-expect-error -- no such position
  n.tuple([n.number(), n.number()], n.compare(0, "<", 2));
});

test("pick, omit and partial reach a newtype's fields, and drop its brand", () => {
  expectTypeOf(n.pick(Band, ["low"], { dropRules: true }).parse(0)).toEqualTypeOf<{ low: Percent }>();
  expectTypeOf(n.omit(Band, ["low", "notes"]).parse(0)).toEqualTypeOf<{ high: Percent }>();
  expectTypeOf(n.partial(n.object({ a: n.withDefault(Percent, 1) })).parse(0)).toEqualTypeOf<{
    a?: Percent | undefined;
  }>();
  // @ts-expect-error -- no such field
  n.pick(Band, ["top"]);
  // @ts-expect-error -- no object
  n.partial(Percent);
});

test("a draft is mutable and keeps inner brands, and an unwrapped value has none", () => {
  n.update(Band, band, (draft) => {
    expectTypeOf(draft).toEqualTypeOf<{ low: Percent; high: Percent; notes: string[] }>();
  });
  expectTypeOf(n.update(Percent, band.low, (value) => value + 1)).toEqualTypeOf<Percent>();
  expectTypeOf(n.unwrap(band)).toEqualTypeOf<{ low: number; high: number; notes: string[] }>();
  const Login = n.object({ pin: n.secret(Percent), name: Username });
  expectTypeOf(Login.parse(0).pin).toExtend<Percent>();
  expectTypeOf(n.redact(Login, Login.parse(0))).toEqualTypeOf<{ pin: string; name: string }>();
});

test("schemas are Standard Schemas, and compile keeps the type", () => {
  expectTypeOf(Band).toExtend<StandardSchemaV1>();
  expectTypeOf<StandardSchemaV1.InferOutput<typeof Band>>().toEqualTypeOf<Band>();
  assertType<StandardJSONSchemaV1<unknown, Band> & StandardSchemaV1<unknown, Band>>(standardJsonSchema(Band));
  expectTypeOf(compile(Band)).toEqualTypeOf<typeof Band>();
});
