import { expect, test } from "vitest";
import { expectMarkedFindings, lint } from "../support/lint.js";

// Small behaviours that the larger cases do not reach.

const DOMAIN = `
export type Sku = string & { readonly __brand: "Sku" };
export type Meters = number & { readonly __brand: "Meters" };
export type Feet = number & { readonly __brand: "Feet" };
export type Span = { from: number; notes: string[] } & { readonly __brand: "Span" };
export declare const sku: Sku, skus: Sku[], vague: any, text: string, far: Meters, tall: Feet, span: Span;`;
const HEADER = 'import { far, sku, skus, span, tall, text, vague, type Meters, type Sku } from "./domain.js";';
const RAW = "//> no-raw-value/unchecked";
const CAST = "//> no-newtype-assertion/forged";

const expectIn = (code, options, more) =>
  expectMarkedFindings({ "domain.ts": DOMAIN, "use.ts": `${HEADER}\n${code}`, ...more }, options);

test("a field that is surely overridden forges nothing, and one that may be does", () => {
  expectIn(`
    declare const sure: { sku: Sku }, maybe: { sku?: Sku };
    export const a: { sku: Sku } = { sku: vague, ...sure };
    export const twice: { sku: Sku } = Object.assign({}, { sku: vague }, { sku });
    export const b: { sku: Sku } = { sku: vague, ...maybe }; ${RAW}`);
});

test("`yield*` gives the items of its operand", () => {
  expectIn(`
    export function* a(): Generator<Sku> { yield* skus; }
    export function* b(): Generator<Sku> { yield* [vague]; } ${RAW}
    export function* c(): Generator<Sku[]> { yield* [vague] as any[][]; } ${RAW}`);
});

test("a static member does not stand in for an instance's", () => {
  expectIn(`
    interface Item { code?: Sku }
    export class Fine implements Item { static code: any; code?: Sku; }
    export class Loose implements Item { code: any; } ${RAW}`);
});

test("an argument that is kept out of inference still flows into the newtype", () => {
  expectIn(`
    declare function fill<T>(read: () => T, fallback: NoInfer<T>): T;
    fill(() => sku, vague); ${RAW}`);
});

test("the rest of a tuple is compared too", () => {
  expectIn(`export const a = [text, text] as string[] as [string, ...Sku[]]; ${CAST}
    declare const pair: [unknown, Sku];
    export const b = pair as [string, ...Sku[]];`);
});

test("members of a union are told apart by every tag, not only by the best one", () => {
  expectIn(`
    type Event = { kind: "a"; mode: 1; id: Sku } | { kind: "a"; mode: 2; id: string } | { kind: "b"; mode: 1 } | { kind: "c"; mode: 1 };
    declare const first: { kind: "a"; mode: 1; id: string }, second: { kind: "a"; mode: 2; id: string };
    export const a = first as Event; ${CAST}
    export const b = second as Event;`);
});

test("a brand that is added to a global is found behind the platform's names", () => {
  const files = {
    "domain.ts": `${DOMAIN}\ndeclare global { interface Document { sku: Sku } }`,
    "use.ts": `export {};\ndocument.sku = JSON.parse(""); ${RAW}`,
  };
  expectMarkedFindings(files);
});

test.for(["<", "<=", ">", ">=", "===", "!=", "+", "-", "%", "+=", "-=", "%="])("%s mixes two units", (operator) => {
  const found = lint({ "domain.ts": DOMAIN, "use.ts": `${HEADER}\nlet total = far; total ${operator} tall;` });
  expect(found.map(({ ruleId }) => ruleId)).toContain("newtypes/no-mixed-newtypes");
});

test("a sum of two units is in neither", () => {
  expectIn(`export const a = (far * tall) as Meters; ${CAST}\nexport const b = (far * far) as Meters;`);
});

test("to swap the items of a list through a wider view stores nothing new", () => {
  expectIn(`
    const wide: string[] = skus;
    function swap(list: string[]) { const first = list[0]; list[0] = list[1]; list[1] = first; }
    swap(skus);
    wide[0] = wide[1];`);
});

test("a switch is a test of the input, so its function checks", () => {
  const size = `
    export type Size = string & { readonly __brand: "Size" };
    export function toSize(text: string): Size | undefined {
      switch (text) { case "S": case "M": return text as Size; default: return undefined; }
    }`;
  const [{ message }] = lint({ "size.ts": size, "use.ts": 'export const a = "S" as import("./size.js").Size;' });
  expect(message).toContain("Decode it with `toSize`");
});

test("a rejected promise, and what Vue's compiler declares, conjure nothing", () => {
  expectIn(
    `
    import { defineProps } from "@vue/runtime-core";
    declare const Task: { reject<T>(reason: unknown): Promise<T> };
    export const a = Task.reject<Sku>(new Error());
    export const b = defineProps<{ sku: Sku }>(1);`,
    undefined,
    {
      "node_modules/@vue/runtime-core/package.json": JSON.stringify({ name: "@vue/runtime-core", types: "index.d.ts" }),
      "node_modules/@vue/runtime-core/index.d.ts": "export declare function defineProps<T>(unused: number): T;",
    },
  );
});

test("the data of a message comes from outside", () => {
  const [{ message }] = expectIn(`export const a = (event: MessageEvent) => event.data as Sku; ${CAST}`);
  expect(message).toContain("outside the program");
});

test("the condition of console.assert is not printed", () => {
  expectMarkedFindings({
    "use.ts": `
      import * as n from "newtypes";
      const key = n.secret(n.newtype("Key", n.string())).parse("");
      console.assert(key, "no key");
      console.assert(false, key); //> no-secret-leak/leak`,
  });
});

test("a function that cuts a value out of something longer is no remedy, and one that puts it together again is", () => {
  const remedyBeside = (made) =>
    lint({
      "domain.ts": DOMAIN,
      "read.ts": `import type { Sku } from "./domain.js";
        export function read(url: string): Sku { if (!url.includes(":")) throw new Error(); return ${made} as Sku; }`,
      "use.ts": `${HEADER}\nexport const a = text as Sku;`,
    }).find(({ file }) => file === "use.ts").message;
  for (const made of ["url.slice(4)", 'url.split(":")[1]']) expect(remedyBeside(made)).not.toContain("`read`");
  for (const made of ["url.slice(0, 8)", 'url.split(":").join("-")']) expect(remedyBeside(made)).toContain("`read`");
});

test("a newtype whose type arguments all have defaults goes by its bare name", () => {
  const [{ message }] = expectIn(
    `import type { Held } from "./held.js";\nexport const a = new Date() as Held; ${CAST}`,
    undefined,
    {
      "held.ts": 'export type Held<Base = Date> = Base & { __brand: "Held" };',
    },
  );
  expect(message).toContain("into Held unchecked");
});

test("a schema whose newtype has two bases is asked by `parse`", () => {
  const [{ message }] = expectIn(
    `import type { Column } from "./column.js";\nexport const a = text as Column; ${CAST}`,
    undefined,
    {
      "column.ts": `import { z } from "zod";
      export type Column = (string | number) & { __brand: "Column" };
      export const column = z.string().or(z.number()).transform((value) => value as Column);`,
    },
  );
  expect(message).toContain("`column.parse`");
});

test("a conditional type that is still generic is not taken for the newtype among its branches", () => {
  expectIn(`
    import type { Span } from "./domain.js";
    type Draft<Value> = Value extends Span ? Value : { from: number };
    export function a<Value>(draft: Draft<Value>, key: keyof Draft<Value>) { draft[key] = vague; }
    export function b<Value extends Span>(known: Value) { known.from = 1; } //> no-inner-mutation/write
    type Late = Span & { to: number };
    export function c<Value>(either: Value extends 1 ? Span : Late) { either.from = 1; } //> no-inner-mutation/write`);
});

test("a handle that is nothing but its brand has no inside to change", () => {
  expectIn(
    `import type { Handle } from "./handles.js";
    declare const handle: Handle;
    (handle as unknown as { onclose: null }).onclose = null;
    (span as unknown as { onclose: null }).onclose = null; //> no-inner-mutation/write`,
    {},
    { "handles.ts": 'export type Handle = { readonly __brand: "Handle" };' },
  );
});

test("a cast that is handed back in a library's own kind of promise is still a cast", () => {
  expectIn(
    `import { asCode } from "./codes.js";
    export const a = asCode(text); //> no-unchecked-constructor/unchecked`,
    {},
    {
      "codes.ts": `export type Code = string & { readonly __brand: "Code" };
        interface Later<Value> { then(done: (value: Value) => void): void }
        export const isCode = (text: string): text is Code => text.length > 2;
        export const asCode = (text: string) => Promise.resolve(text) as unknown as Later<Code>;`,
    },
  );
});

test("a name is judged as it is narrowed, where that adds a field", () => {
  expectIn(`
    export const a = (row: { kind: string }) => "sku" in row && (row as { kind: string; sku: Sku }); ${CAST}`);
});

test("a declared function that is left to its default type conjures nothing, and one that reads data does", () => {
  expectIn(`
    declare function save<Row = { sku: Sku }>(): Promise<Row>;
    const read = async <Row = { sku: Sku }>(): Promise<Row> => JSON.parse(text);
    export const a = save();
    export const b: Promise<Meters> = save(); //> no-unchecked-constructor/conjured
    export const c = read(); //> no-unchecked-constructor/conjured`);
});

test("a method's default that is a type argument of its object conjures nothing", () => {
  expectIn(`
    declare const cell: Cell<Sku>;
    interface Cell<Value> { read<Picked = Value>(): Picked }
    export const a = cell.read();
    export const b: Meters = cell.read(); //> no-unchecked-constructor/conjured`);
});

test("a cast that only gives a value its own brand back forges nothing", () => {
  expectIn(
    `
    const wide: string = sku;
    export const a = wide as Sku;
    const rows: { id: string }[] = [];
    rows.push({ id: sku });
    export const b = rows.map((row) => row.id as Sku);
    export const c = Math.max(far, ...[far]) as Meters;
    let changed: string = sku;
    changed = text;
    export const d = changed as Sku; ${CAST}
    const mixed: string[] = [sku, text];
    export const e = mixed[1] as Sku; ${CAST}
    export const f = Math.max(far, text.length) as Meters; ${CAST}
    export const g = (far + 1) as Meters; ${CAST}`,
    { settings: { labels: false } },
  );
});

test("a value that is one of several newtypes is named as that", () => {
  const [{ message }] = expectIn(`export const a = [far, tall][text.length] as Meters; ${CAST}`);
  expect(message).toContain("turns Feet or Meters into Meters");
});

test("a private function that asks only `typeof` is nobody's check", () => {
  const remedyBeside = (test) =>
    lint({
      "domain.ts": DOMAIN,
      "view.ts": `import type { Sku } from "./domain.js";
        function toSku(id: string | number): Sku | null { return ${test} ? (id as Sku) : null; }`,
      "use.ts": `${HEADER}\nexport const a = text as Sku;`,
    }).find(({ file }) => file === "use.ts").message;
  expect(remedyBeside('typeof id === "string"')).not.toContain("toSku");
  expect(remedyBeside('typeof id === "string" && id.length === 8')).toContain("toSku");
});
