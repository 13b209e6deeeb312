import { expect, test } from "vitest";
import { expectMarkedFindings, lint } from "../support/lint.js";
import { pinMessages } from "../support/pins.js";
import { STYLES, using } from "../support/styles.js";

test("names the newtype and the path into it", () => {
  const found = lint(
    using("span.notes[0] = text;\nconst reset = (it: { to: number }) => { it.to = 0; };\nreset(span);", "zod 4"),
  );
  expect(found.map(({ id, marked, message }) => [id, marked, message])).toEqual([
    [
      "no-inner-mutation/write",
      "span.notes[0] = text",
      "This changes Span at `notes[0]` after it was made. Pass a changed copy through `Span.parse`.",
    ],
    [
      "no-inner-mutation/call",
      "reset(span)",
      "The function that is called here changes Span at `to` after it was made, at line 4. Pass a changed copy through `Span.parse`.",
    ],
  ]);
});

test("the home is exempt, and so are its functions, unless it is not trusted", () => {
  const files = (mark) => ({
    ...using('import { widen } from "./domain.js";\nwiden(span);', "zod 4"),
    "domain.ts": `${STYLES["zod 4"]}\nexport function widen(span: Span) { span.to++; } ${mark}`,
  });
  expectMarkedFindings(files(""));
  expectMarkedFindings(files("//> no-inner-mutation/write"), { settings: { trustHome: false } });
  expectMarkedFindings(files(""), { settings: { trustHome: false, allow: ["domain.ts"] } });
});

test("guards the dates, maps, sets and bytes that cannot be frozen, and leaves `update` and `unwrap` alone", () => {
  expectMarkedFindings({
    "domain.ts": `
      import * as n from "newtypes";
      export const Log = n.newtype("Log", n.object({ at: n.date(), seen: n.set(n.string()), raw: n.bytes(), count: n.number() }));
      export type Log = n.Infer<typeof Log>;`,
    "use.ts": `
      import { unwrap, update } from "newtypes";
      import { Log } from "./domain.js";
      declare const log: Log;
      (log.at as Date).setUTCHours(0); //> no-inner-mutation/write
      (log.seen as Set<string>).clear(); //> no-inner-mutation/write
      (log.raw as Uint8Array).subarray(1).fill(0); //> no-inner-mutation/write
      update(Log, log, (draft) => { draft.count++; draft.seen.add("a"); });
      unwrap(log).seen.clear();
      Log.from({ ...log, count: 1 });`,
  });
});

test("a method that only shares a built-in's name is no write", () => {
  expectMarkedFindings({
    "list.ts": 'export type Stack = { push(item: string): Stack; size: number } & { __brand: "Stack" };',
    "use.ts": 'import type { Stack } from "./list.js";\nexport const grow = (stack: Stack) => stack.push("a");',
  });
});

test("a parameter is followed to a function that only shares a built-in's name, and not past a primitive", () => {
  expectMarkedFindings(
    using(`
      const inspect = (target: { to: number }) => void target.to++;
      const show = (label: string, target: { to: number }) => [label, inspect(target)];
      const seal = (target: { to: number }) => Object.freeze(target);
      const count = (to: number) => inspect({ to });
      show("a", span); //> no-inner-mutation/call
      seal(span);
      count(span.to);`),
  );
});

test("a write is followed past a fallback, through an object of options, and into a member that is passed on", () => {
  expectMarkedFindings(
    using(`
      type Wide = { to: number };
      const steps = { reset: (target: Wide) => void (target.to = 0) };
      const orNew = (target?: Wide) => { target ??= { to: 1 }; target.to++; };
      const onCopy = (target: Wide) => { target = { ...target }; target.to++; };
      const withOptions = (options: { target: Wide; other: Wide }) => options.target.to++;
      const wrapped = (target: Wide) => withOptions({ target, other: { to: 1 } });
      const beside = (other: Wide) => withOptions({ target: { ...other }, other });
      orNew(span); //> no-inner-mutation/call
      onCopy(span);
      wrapped(span); //> no-inner-mutation/call
      beside(span);
      [span].forEach(steps.reset); //> no-inner-mutation/call`),
  );
});

pinMessages("no-inner-mutation", {
  valid: ["export const copy = { ...span };"],
  invalid: [
    {
      code: "«span.to = 0»;",
      id: "write",
      says: "This changes Span at `to` after it was made. Pass a changed copy through `toSpan`.",
    },
    {
      code: "const reset = (it: { to: number }) => {\n  it.to = 0;\n};\n«reset(span)»;",
      id: "call",
      says: "The function that is called here changes Span at `to` after it was made, at line 3. Pass a changed copy through `toSpan`.",
    },
    {
      code: "let own = load;\n«own++»;",
      id: "step",
      says: "This steps Percent past its checks. Pass the next value through `Percent.parse`.",
    },
    {
      code: "export const edited: Span = «{ ...span, to: 0 }»;",
      id: "spread",
      says: "An edited copy keeps the brand of Span unchecked. Pass the copy through `toSpan`.",
    },
  ],
});
