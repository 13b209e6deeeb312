import { sValidator } from "@hono/standard-validator";
import { reactive, ref } from "@vue/reactivity";
import { Hono } from "hono";
import { hc } from "hono/client";
import { produce } from "immer";
import * as n from "newtypes";
import { wire, type JsonOf } from "newtypes/json";
import { standardJsonSchema } from "newtypes/json-schema";
import type {} from "newtypes/vue";
import { assertType, expectTypeOf, test } from "vitest";

const Pence = n.newtype("Pence", n.integer(n.nonNegative()));
type Pence = n.Infer<typeof Pence>;
const Rows = n.newtype("Rows", n.array(n.object({ text: n.string() })));
const Bill = n.newtype(
  "Bill",
  n.object({
    total: Pence,
    rows: Rows,
    due: n.date(),
    scan: n.bytes(),
    link: n.instance(URL),
    file: n.instance(Blob),
    tags: n.set(n.string()),
  }),
);
type Bill = n.Infer<typeof Bill>;
declare const bill: Bill;

test("dates, bytes and instances go where the platform's types are wanted", () => {
  assertType<{ due: Date; scan: Uint8Array; link: URL; file: Blob }>(bill);
  assertType<Date>(n.newtype("Day", n.date()).parse(0));
  assertType<n.ReadonlyDate>(bill.due);
  assertType<n.ReadonlyBytes>(bill.scan);
  // @ts-expect-error -- readonly
  bill.link.href = "";
  class Amount {
    private constructor(readonly value: number) {}
  }
  expectTypeOf(n.instance(Amount).parse(0)).toEqualTypeOf<Amount>();
  expectTypeOf(n.instance(Map<string, number>).parse(0)).toEqualTypeOf<Map<string, number>>();
});

test("update takes a patch of raw values, and a draft of immer's", () => {
  expectTypeOf(
    n.update(Bill, bill, { total: bill.total + 1, rows: [...bill.rows, { text: "x" }] }),
  ).toEqualTypeOf<Bill>();
  produce({ bill }, (state) => void n.update(Bill, state.bill, (draft) => (draft.total = Pence.from(1))));
  // @ts-expect-error -- no such field
  n.update(Bill, bill, { totl: 1 });
  // @ts-expect-error -- the wrong type
  n.update(Bill, bill, { total: "1" });
  // @ts-expect-error -- the value's own primitives keep their brands
  n.update(Bill, { ...bill, total: 1 }, {});
  // @ts-expect-error -- a raw number is no Pence
  n.update(Pence, 1, (pence) => pence);
});

test("Vue keeps a brand", () => {
  assertType<Bill>(ref(bill).value);
  assertType<Bill>(reactive({ bill }).bill);
});

test("the schemas that are built from others", () => {
  expectTypeOf(n.record(Pence, n.string()).parse(0)).toEqualTypeOf<Record<Pence, string>>();
  expectTypeOf(n.record(n.integer(), n.string()).parse(0)).toEqualTypeOf<Record<number, string>>();
  expectTypeOf(n.nonEmptyArray(Pence).parse(0)).toEqualTypeOf<[Pence, ...Pence[]]>();
  expectTypeOf(
    n.narrow(n.string(), (text): text is `a${string}` => text.startsWith("a")).parse(0),
  ).toEqualTypeOf<`a${string}`>();
  expectTypeOf(
    n.extend(n.object({ a: Pence, b: Pence }), { b: n.string(), c: n.optional(Pence) }).parse(0),
  ).toEqualTypeOf<{
    a: Pence;
    b: string;
    c?: Pence | undefined;
  }>();
  expectTypeOf(n.fieldsOf(Bill).total).toEqualTypeOf<typeof Pence>();
  expectTypeOf(n.valuesOf(n.enumeration(["a", "b"]))).toEqualTypeOf<readonly ("a" | "b")[]>();
  // @ts-expect-error -- no enumeration
  n.valuesOf(Pence);
});

test("a catalogue is typed by the schema's own codes", () => {
  const { issues = [] } = n.string(n.minLength(2)).tryParse(0);
  n.translate(issues, { minLength: ({ min }) => min.toFixed(), type: ({ expected }) => expected, required: "fehlt" });
  // @ts-expect-error -- the schema has no such code
  n.translate(issues, { maxLength: "zu lang" });
  const catalogue: n.Catalogue<(typeof issues)[number]> = { minLength: ({ min }) => min.toFixed() };
  n.translate([] as n.Issue[], catalogue);
});

test("a client sees the JSON form", () => {
  const Visit = n.newtype(
    "Visit",
    n.object(
      {
        userId: n.bigint(),
        _rawHTMLData2Go: n.optional(n.bytes()),
        seenAt: n.codec(n.integer(), n.date(), { decode: (time) => new Date(time), encode: (date) => date.getTime() }),
        state: n.withDefault(n.enumeration(["open", "shut"], n.aliases({ open: "OPEN" })), "open"),
        gaps: n.set(n.optional(Pence)),
      },
      n.renameKeys("snake_case"),
      n.aliases({ userId: "id" }),
    ),
  );
  expectTypeOf<JsonOf<typeof Visit>>().toEqualTypeOf<{
    id: string | number;
    _raw_html_data2_go?: string | undefined;
    seen_at: number;
    state?: "OPEN" | "shut" | undefined;
    gaps: readonly (number | null)[];
  }>();
  const Picked = standardJsonSchema(n.pick(Visit, ["seenAt"]));
  void Picked;
  expectTypeOf<n.Input<typeof Picked>>().toEqualTypeOf<{ seen_at: number }>();

  interface Tree {
    at: Date;
    kids: Tree[];
  }
  const Tree: n.Schema<Tree> = n.object({ at: n.date(), kids: n.array(n.lazy(() => Tree)) });
  const app = new Hono().post("/", sValidator("json", wire(n.object({ tree: Tree }))), (c) => c.text(""));
  void app;
  void hc<typeof app>("/").index.$post({ json: { tree: { at: "", kids: [{ at: "", kids: [] }] } } });
  // @ts-expect-error -- a date is text
  void hc<typeof app>("/").index.$post({ json: { tree: { at: new Date(), kids: [] } } });
});
