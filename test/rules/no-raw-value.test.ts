import { expect, test } from "vitest";
import { expectMarkedFindings, lint } from "../support/lint.js";
import { pinMessages } from "../support/pins.js";
import { using } from "../support/styles.js";

test("names the newtype, the path, what arrived and the remedy, at the value", () => {
  const found = lint(
    using(`
      declare function save(user: { contact: Email }): void;
      save({ contact: vague });
      send(text);
      send(userId);
      save(JSON.parse(text));`),
  );
  expect(found.map(({ id, marked, message }) => [id, marked, message])).toEqual([
    [
      "no-raw-value/unchecked",
      "vague",
      "`any` reaches Email at `user.contact` unchecked. Pass it through `Email.parse`.",
    ],
    ["no-raw-value/raw", "text", "A raw `string` reaches Email. Pass it through `Email.parse`."],
    [
      "no-raw-value/otherNewtype",
      "userId",
      "UserId is given where Email is expected. Check that it is the right value. Pass it through `Email.parse`.",
    ],
    [
      "no-raw-value/unchecked",
      "JSON.parse(text)",
      "`any` reaches Email at `user.contact` unchecked. The value comes from outside the program, through `JSON.parse(text)`. Pass it through `Email.parse`.",
    ],
  ]);
});

test("ignoreCompilerErrors leaves only what the compiler is silent about", () => {
  expectMarkedFindings(
    using(`
      send(text);
      send(vague); //> no-raw-value/unchecked
      send(text as never); //> no-raw-value/unchecked
      // @ts-expect-error -- silenced
      send(text); //> no-raw-value/raw`),
    { rules: { "newtypes/no-raw-value": ["error", { ignoreCompilerErrors: true }] } },
  );
});

test("an allowed module may say `as any`, but a stray `any` is reported there too", () => {
  expectMarkedFindings(using("send(text as any);\nsend(vague); //> no-raw-value/unchecked"), {
    settings: { allow: ["use.ts"] },
  });
});

test("a newtype that is ignored does not hide the next one in the same value", () => {
  const [finding] = lint(using("export const copy: User = vague;"), {
    settings: { types: { UserId: { ignore: true } } },
  });
  expect(finding.message).toContain("Email at `copy.email`");
});

test("`any` that only stands in for a service's type argument, or lies deep behind one, is no finding", () => {
  expectMarkedFindings(
    using(`
      declare class Tool<Shape> { make(): Shape; name: string }
      declare const tools: Record<string, Tool<any>>;
      export const typed: Record<string, Tool<User>> = tools;
      declare class Editor { store: { users: User[] }; run(): void }
      export const editor: Editor = vague;
      export const settings: { parts: { tool: { find(): Email } } } = vague;
      export const tool: Tool<User> = vague; //> no-raw-value/unchecked
      declare const untyped: Tool<never>, other: Editor;
      export const erased: Tool<User>[] = [untyped as any, other as any];
      declare class Entity { id: UserId; save(): void }
      export const entity: Entity = vague; //> no-raw-value/unchecked`),
  );
});

test("a variable's written type clears it only if that is what is expected", () => {
  expectMarkedFindings(
    using(`
      declare function reply(message: { to?: Email }): void;
      export function forward(to: Email, either: Email | string, other: UserId) {
        reply({ to });
        reply({ to: either }); //> no-raw-value/raw
        if (isEmail(either)) reply({ to: either });
        reply({ to: other }); //> no-raw-value/otherNewtype
        for (const to of [vague]) reply({ to }); //> no-raw-value/unchecked
      }`),
  );
});

pinMessages("no-raw-value", {
  valid: ["send(email);"],
  invalid: [
    {
      code: "send(«vague»);",
      id: "unchecked",
      says: "`any` reaches Email unchecked. Pass it through `Email.parse`.",
      mended: "send(Email.parse(vague));",
    },
    {
      code: "export const letter: { to: Email } = «JSON.parse(text)»;",
      id: "unchecked",
      says: "`any` reaches Email at `letter.to` unchecked. The value comes from outside the program, through `JSON.parse(text)`. Pass it through `Email.parse`.",
    },
    {
      code: "send(«text»);",
      id: "raw",
      says: "A raw `string` reaches Email. Pass it through `Email.parse`.",
      mended: "send(Email.parse(text));",
    },
    {
      code: "export const seen: Record<Email, number> = «{ [text]: 1 }»;",
      id: "raw",
      says: "A raw `string` reaches Email at `seen.keys()[]`. Pass each key through `Email.parse`.",
    },
    {
      code: "send(«userId»);",
      id: "otherNewtype",
      says: "UserId is given where Email is expected. Check that it is the right value. Pass it through `Email.parse`.",
    },
  ],
});
