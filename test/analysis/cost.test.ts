import { execFileSync } from "node:child_process";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { mayHoldBrand } from "../../src/analysis/brands/reach.js";
import { relevantNodes } from "../../src/analysis/brands/relevance.js";
import { useCompiler } from "../../src/analysis/compiler.js";
import { projectOf } from "../../src/analysis/project.js";
import { ROOT, scratchFolder } from "../support/files.js";
import { createProgram, expectMarkedFindings } from "../support/lint.js";
import { using } from "../support/styles.js";

const F = "//> no-newtype-assertion/forged";
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

test("recursive and endlessly expanding types end", () => {
  expectMarkedFindings(
    using(`
      interface Tree<T> { value: T; children: Tree<T>[] }
      interface RawTree { value: string; children: RawTree[] }
      type Grows<T> = { left: Grows<[T]>; right: Grows<{ t: T }>; more: Grows<T[]>; value: T };
      type Also<T> = { left: Also<[T]>; right: Also<{ t: T }>; more: Also<T[]>; value: T };
      type Json = string | Json[] | { [key: string]: Json };
      declare const raw: RawTree, grows: Also<string>, json: Json;
      export const a = raw as Tree<Email>; ${F}
      export const b = grows as unknown as Grows<Email>; ${F}
      export const c = vague as Grows<Email>; ${F}
      export const d = vague as Grows<string>;
      export const e = grows as unknown as Grows<string>;
      export const f = json as Json[];`),
  );
});

test("a form's types that are still generic are not unrolled", () => {
  const folder = scratchFolder({
    "use.ts": `import type { FieldValues, FormState } from "react-hook-form";
      export type State<Values extends FieldValues> = FormState<Values>;`,
  });
  const program = createProgram(folder, ["use.ts"]);
  const state = program.getTypeChecker().getTypeAtLocation(program.getSourceFile(join(folder, "use.ts")).statements[1]);
  const before = program.getTypeCount();
  useCompiler(ts);
  expect(mayHoldBrand(projectOf(ts, program), state)).toBe(false);
  expect(program.getTypeCount() - before).toBeLessThan(10_000);
});

test.for([
  "type Shape = { [Code in 1 | 2]: { __code: Code } }",
  "type Shape = { $from: Date; $to: Date }",
  "type Same<A, B> = A extends B ? unknown : never; type Shape<A = Date, B = Date> = B & Same<A, B>",
  "type Shape<Row = Date> = string & keyof Row",
  "type Shape<Target = Node> = EventTarget & Target",
])("the filter skips code that leads only to %s", (shape) => {
  const folder = scratchFolder({
    "use.ts": `${shape};\nexport const read = (text: string) => JSON.parse(text) as Shape;`,
  });
  const program = createProgram(folder, ["use.ts"]);
  useCompiler(ts);
  const { assertions } = relevantNodes(projectOf(ts, program), program.getSourceFile(join(folder, "use.ts")));
  expect(assertions).toHaveLength(0);
});

test("unions of 10,000 members end", () => {
  expectMarkedFindings(
    using(`
      type Wide = ${times(10_000, (index) => `{ kind: ${index}; to: Email }`).join(" | ")};
      type RawWide = ${times(10_000, (index) => `{ kind: ${index}; to: string }`).join(" | ")};
      type Words = ${times(10_000, (index) => `"w${index}"`).join(" | ")};
      declare const wide: Wide, rawWide: RawWide, word: Words;
      export const a = vague as Wide; ${F}
      export const b = rawWide as unknown as Wide; ${F}
      export const c = word as unknown as Email; ${F}
      export const d = wide as Wide | undefined;
      export const e: Words | Email = word;`),
  );
});

test("a brand is found at any depth, and a comparison that is too deep is given up in the open", () => {
  const chain = (name, leaf) =>
    times(1001, (index) => `interface ${name}${index} { next: ${index ? `${name}${index - 1}` : leaf} }`).join("\n");
  expectMarkedFindings(
    using(`${chain("Deep", "Email")}\n${chain("Raw", "string")}
      declare const raw23: Raw23, raw1000: Raw1000;
      export const a = vague as Deep23; ${F}
      export const b = raw23 as unknown as Deep23; ${F}
      export const c = raw23 as unknown as Deep24; ${F}
      export const d = vague as Deep1000; ${F}
      export const e = raw1000 as unknown as Deep1000; //> no-incomplete-check/gaveUp
      export const f = ${times(300, () => "text").join(" + ")} === email;`),
  );
});

test("nothing is kept from a program that is gone", () => {
  const script = `
    import parser from "@typescript-eslint/parser";
    import { Linter } from "eslint";
    import plugin from "newtypes/eslint";
    import ts from "typescript";
    const file = process.cwd() + "/examples/shop/src/holes.ts";
    const paths = { newtypes: [process.cwd() + "/dist/runtime/index.d.ts"] };
    function lintOnce() {
      const program = ts.createProgram([file], { strict: true, module: ts.ModuleKind.NodeNext, types: [], paths });
      const config = { files: ["**/*.ts"], languageOptions: { parser, parserOptions: { programs: [program] } } };
      const count = new Linter().verify(ts.sys.readFile(file), [plugin.configs.strict, config], file).length;
      return [new WeakRef(program.getTypeChecker()), count];
    }
    const [first, count] = lintOnce();
    lintOnce();
    for (let tries = 0; tries < 5; tries++) await new Promise((resolve) => setTimeout(resolve)).then(gc);
    console.log(JSON.stringify([count > 0, first.deref() === undefined]));`;
  const output = execFileSync(
    process.execPath,
    ["--expose-gc", join(scratchFolder({ "collect.js": script }), "collect.js")],
    { cwd: ROOT, encoding: "utf8" },
  );
  expect(JSON.parse(output)).toEqual([true, true]);
});

test("a statement is skipped only if none of its names leads to a brand, however indirectly", () => {
  const U = "//> no-raw-value/unchecked";
  expectMarkedFindings({
    "ids.ts": `
      type Text = \`id:\${string}\`;
      type Of<Name, Base> = Base & { __of: Name };
      export type Id = Of<"Id", Text>;
      export declare function load(id: Id): void;
      export const inferred = () => ({ load });
      export const { load: destructured } = inferred();
      export class Base { take(_id: Id) {} }
      export namespace Inner { export const run = load; }
      export default load;`,
    "barrel.ts": 'export * as ids from "./ids.js";\nexport { default as byDefault } from "./ids.js";',
    "use.ts": `
      import { byDefault, ids } from "./barrel.js";
      import * as all from "./ids.js";
      declare const vague: any, typed: typeof import("./ids.js");
      ids.inferred().load(vague); ${U}
      all.destructured(vague); ${U}
      all["load"](vague); ${U}
      all.Inner.run(vague); ${U}
      byDefault(vague); ${U}
      typed.load(vague); ${U}
      (await import("./ids.js")).load(vague); ${U}
      export class Child extends all.Base { go() { this.take(vague); } } ${U}`,
  });
  expectMarkedFindings({
    "globals.ts": 'export {};\ndeclare global { interface Window { userId: string & { __brand: "UserId" } } }',
    "use.ts": `export {};\nwindow.userId = JSON.parse(""); ${U}`,
  });
});
