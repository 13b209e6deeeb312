import fc from "fast-check";
import ts from "typescript";
import { expect, test } from "vitest";
import * as n from "../../src/runtime/index.js";
import { scratchFolder } from "../support/files.js";
import { createProgram, expectMarkedFindings, lint } from "../support/lint.js";
import { pinMessages } from "../support/pins.js";

const DOMAIN = `
  import * as n from "newtypes";
  const LONGEST = 4 * 5;
  const name = [n.trim(), n.lowercase(), n.minLength(3, { message: () => "short" })] as const;
  export const Username = n.newtype("Username", n.string(...name, n.maxLength(LONGEST), n.pattern(/^[a-z]+$/)));
  export type Username = n.Infer<typeof Username>;
  export const Percent = n.newtype("Percent", n.integer(n.min(0), n.max(100)));
  export type Percent = n.Infer<typeof Percent>;
  export const Email = n.newtype("Email", n.string(n.email(), n.check((text) => text !== "a@b.c")));
  export const Code = n.newtype("Code", n.string(n.maxLength(2, { unit: n.utf8 }), n.not(n.oneOf(["no"]))));
  export const Small = n.newtype("Small", n.refine(Percent, n.lessThan(10)));
  export const Padded = n.newtype("Padded", n.string(n.sanitize((text) => text.padEnd(5)), n.minLength(5)));
  export const Team = n.newtype("Team", n.object({ lead: Username, scores: n.array(Percent, n.maxItems(2)) }));
  export const Band = n.newtype("Band", n.object({ low: Percent, high: Percent }, n.compare("low", "<=", "high")));`;

const C = "//> no-invalid-literal/construction";
const IMPORTS = "{ Band, Code, Email, Padded, Percent, Small, Team, Username }";

test("reports a constant with the rule that it breaks, wherever it is given to a newtype", () => {
  const found = expectMarkedFindings({
    "domain.ts": DOMAIN,
    "use.ts": `
      import { constant, fromText } from "newtypes";
      import ${IMPORTS} from "./domain.js";
      declare const text: string, count: number, name: Username, load: Percent, rest: { high: number }, expect: (task: () => void) => void;
      enum Level { High = 250 }
      const HALF = 60, SHORT = "x";
      Username.from("x"); ${C}
      Percent.from(250); ${C}
      Email.from("nobody"); ${C}
      Team.from({ lead: text, scores: [count, 101] }); ${C}
      Username.parse("a".repeat(21)); ${C}
      Username.parse(\`\${SHORT}y\`); ${C}
      Username.parse("a b c"); ${C}
      Username.unchecked("Ada"); ${C} no-unchecked-constructor/unchecked
      constant(Email, "nobody"); ${C}
      fromText(Percent, "101"); ${C}
      Percent.parse(HALF * 2); ${C}
      Percent.parse(-1); ${C}
      Percent.parse(Level.High); ${C}
      Small.parse(10); ${C}
      Code.parse("é1"); ${C}
      Code.parse("no"); ${C}
      Team.parse({ lead: text, scores: [count, count, count] }); ${C}
      Band.from({ low: 9, high: 1 }); ${C}
      export const cast = 250 as Percent; ${C} no-newtype-assertion/forged
      if (name === "Ada") name.trim(); //> no-invalid-literal/comparison
      switch (load) { case 101: break; case 100: } //> no-invalid-literal/comparison

      Username.from(" Ada ");
      Username.tryParse("x");
      Email.from("a@b.c");
      Padded.from("a");
      Band.from({ low: count, high: 1 });
      Band.from({ low: 9, ...rest });
      const changing = { low: 9, high: 1 };
      changing.high = 10;
      Band.from(changing);
      if (name === "ada" || load > 250) name.trim();
      expect(() => Percent.from(250));`,
  });
  expect(found.slice(0, 4).map(({ marked, message }) => [marked, message])).toEqual([
    ['"x"', "Username rejects this constant: it must have at least 3 characters (minLength). Change the constant."],
    ["250", "Percent rejects this constant: it must be at most 100 (max). Change the constant."],
    ['"nobody"', "Email rejects this constant: it must be an email address (email). Change the constant."],
    ["101", "Team rejects this constant: `scores[1]` must be at most 100 (max). Change the constant."],
  ]);
});

test("reads a definition from the .d.ts file of a built package", () => {
  let declarations;
  const options = { noEmit: false, declaration: true, emitDeclarationOnly: true };
  createProgram(scratchFolder({ "index.ts": DOMAIN }), ["index.ts"], options).emit(
    undefined,
    (_name, text) => (declarations = text),
  );
  expectMarkedFindings({
    "node_modules/domain/package.json": { name: "domain", type: "module", types: "index.d.ts" },
    "node_modules/domain/index.d.ts": declarations.replace('"newtypes"', '"../../../../../dist/runtime/index.js"'),
    "use.ts": `
      import ${IMPORTS} from "domain";
      Username.from("x"); ${C}
      Percent.from(250); ${C}
      Email.from("nobody"); ${C}
      Small.from(10); ${C}
      Code.from("é1"); ${C}
      Code.from("no"); ${C}
      Team.from({ lead: "ada", scores: [101] }); ${C}
      Band.from({ low: 9, high: 1 }); ${C}
      export const same = Username.from(" Ada ") === "Ada"; //> no-invalid-literal/comparison
      Padded.from("a");`,
  });
});

test("runs none of the user's code, and warns of a pattern that never ends, at that constant only", () => {
  expectMarkedFindings({
    "use.ts": `
      import * as n from "newtypes";
      const Trap = n.newtype("Trap", n.string(n.check(() => ((globalThis as any).ran = true))));
      const Slow = n.newtype("Slow", n.string(n.pattern(/^(a+)+$/)));
      const Both = n.withDefault(Slow, "a".repeat(64) + "!"); //> no-incomplete-check/gaveUp
      Trap.from("a");
      Slow.from("b"); ${C}
      Slow.from("a".repeat(64) + "!"); //> no-incomplete-check/gaveUp
      Slow.from("c"); ${C}`,
  });
  expect(globalThis.ran).toBeUndefined();
});

test("the linter agrees with the runtime on every literal, and `constant` never refuses a valid one", () => {
  const text = fc.string({ unit: fc.constantFrom(..."abAB -", "\n", "é", "ß", "İ", "😀", "\u00a0"), maxLength: 5 });
  const number = fc.oneof(
    fc.integer({ min: -12, max: 12 }),
    fc.integer({ min: -1200, max: 1200 }).map((value) => value / 100),
    fc.constantFrom(1e21, 1e-7, -1e-7, 2 ** 53, 300),
  );
  const step = (names, ...args) => fc.tuple(fc.constantFrom(...names), ...args);
  const definition = fc.oneof(
    fc.record({
      base: fc.constant("string"),
      sanitizers: fc.array(step(["trim", "lowercase", "uppercase", "normalize"]), { maxLength: 2 }),
      checks: fc.array(
        fc.oneof(
          step(["minLength", "maxLength", "length"], fc.nat(4)),
          step(["startsWith", "endsWith", "includes"], fc.constantFrom("a", "A", "ab", " ", "é")),
          step(["oneOf"], fc.array(text, { minLength: 1, maxLength: 3 })),
          step(["nonEmpty", "letters", "ascii"]),
        ),
        { maxLength: 2 },
      ),
      values: fc.array(text, { minLength: 6, maxLength: 6 }),
    }),
    fc.record({
      base: fc.constantFrom("number", "integer"),
      sanitizers: fc.constantFrom([], [], [["clamp", -5, 5]]),
      checks: fc.array(
        fc.oneof(
          step(["min", "max", "greaterThan", "lessThan"], number),
          step(["positive", "negative", "nonNegative", "nonPositive"]),
          step(["signed", "unsigned"], fc.constantFrom(8, 64)),
        ),
        { maxLength: 2 },
      ),
      values: fc.array(number, { minLength: 6, maxLength: 6 }),
    }),
  );
  const lines = ['import * as n from "newtypes";'];
  const refused = new Set();
  for (const [index, { base, sanitizers, checks, values }] of fc
    .sample(definition, { seed: 5, numRuns: 200 })
    .entries()) {
    const steps = [...sanitizers, ...checks];
    let schema;
    try {
      schema = n[base](...steps.map(([name, ...args]) => n[name](...args)));
    } catch {
      continue;
    }
    const code = steps.map(([name, ...args]) => `n.${name}(${args.map((arg) => JSON.stringify(arg)).join()})`);
    lines.push(`const T${index} = n.newtype("T${index}", n.${base}(${code.join()}));`);
    for (const value of values) {
      lines.push(`n.constant(T${index}, ${JSON.stringify(value)});`);
      if (!schema.tryParse(value).ok) refused.add(lines.length);
    }
  }
  const files = { "use.ts": lines.join("\n") };
  const byLinter = lint(files, { rules: { "newtypes/no-invalid-literal": "error" } }).map(({ line }) => line);
  expect(byLinter).toEqual([...refused]);

  const diagnostics = ts.getPreEmitDiagnostics(createProgram(scratchFolder(files), ["use.ts"]));
  const byTypes = diagnostics.map(({ file, start }) => file.getLineAndCharacterOfPosition(start).line + 1);
  expect(byTypes.filter((line) => !refused.has(line)).map((line) => lines[line - 1])).toEqual([]);
  expect(byTypes.length).toBeGreaterThan(refused.size / 2);
  expect(ts.flattenDiagnosticMessageText(diagnostics[0].messageText, " ")).toMatch(/Invalid T\d+: breaks \w+\(/);
});

pinMessages("no-invalid-literal", {
  valid: ["Percent.from(150 - 50);"],
  invalid: [
    {
      code: "Percent.from(«50 - 51»);",
      id: "construction",
      says: "Percent rejects this constant: it must be at least 0 (min). Change the constant.",
    },
    {
      code: "load === «101»;",
      id: "comparison",
      says: "Percent can never equal this constant: it must be at most 100 (max). Change the constant.",
    },
  ],
});

test("reads extend, nonEmptyArray, narrow and codec, in a definition and in a declaration file", () => {
  const uses = (from) => `
    import * as n from "newtypes";
    import { Code, Lines, Order, Tags } from "./${from}.js";
    Order.parse({ id: 1, total: -1 }); //> no-invalid-literal/construction
    Order.parse({ id: 1, total: 1 });
    Lines.parse([]); //> no-invalid-literal/construction
    Code.parse("a"); //> no-invalid-literal/construction
    Code.parse("inv_1");
    Tags.parse([1]); //> no-invalid-literal/construction
    Tags.parse(["a"]);
    n.fromText(Tags, "a,b");`;
  const schemas = {
    Order: "n.extend(n.object({ id: n.integer() }), { total: n.integer(n.min(0)) })",
    Lines: "n.nonEmptyArray(n.string())",
    Code: 'n.narrow(n.string(n.minLength(2)), (text): text is `inv_${string}` => text.startsWith("inv_"))',
    Tags: 'n.codec(n.string(), n.array(n.string()), { decode: (text) => text.split(","), encode: (list) => list.join() })',
  };
  const each = (make) => Object.entries(schemas).map(make).join("\n");
  expectMarkedFindings({
    "defined.ts": `import * as n from "newtypes";\n${each(([name, code]) => `export const ${name} = ${code};`)}`,
    "typed.ts": `import type * as all from "./defined.js";\n${each(([name]) => `export declare const ${name}: typeof all.${name};`)}`,
    "a.ts": uses("defined"),
    "b.ts": uses("typed"),
  });
});
