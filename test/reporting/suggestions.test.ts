import { expect, test } from "vitest";
import { applySuggestion, compileErrors, lint } from "../support/lint.js";
import { STYLES } from "../support/styles.js";

/** Applies the one suggestion, and checks that the result compiles and has no finding left. */
function mend(code, style = "newtypes", more = {}, name = "use.ts") {
  const files = { "domain.ts": STYLES[style], ...more, [name]: code };
  const found = lint(files);
  expect(found).toHaveLength(1);
  expect(found[0].fix).toBeUndefined();
  const mended = { ...files, [name]: applySuggestion(code, found[0]) };
  expect(compileErrors(mended, { verbatimModuleSyntax: true })).toEqual([]);
  expect(lint(mended)).toEqual([]);
  return mended[name];
}

test.for([
  ['import { Email } from "./domain.js";', 'import { Email } from "./domain.js";'],
  ['import type { Email } from "./domain.js";', 'import { Email } from "./domain.js";'],
  [
    'import type { User, Email, Span } from "./domain.js";',
    'import { type User, Email, type Span } from "./domain.js";',
  ],
  ['import { send, type Email } from "./domain.js";', 'import { send, Email } from "./domain.js";'],
])("turns %s into %s", ([before, after]) => {
  expect(mend(`${before}\nexport const a = String() as Email;`)).toBe(
    `${after}\nexport const a = Email.parse(String());`,
  );
});

test.for([
  ["zod 4", 'import { send, Email } from "./domain.js";', "Email.parse"],
  ["arktype", 'import { send, Email } from "./domain.js";', "Email.assert"],
  ["effect 4 Schema", 'import { send, Email } from "./domain.js";', "Email.make"],
  ["valibot", 'import { send, toEmail } from "./domain.js";', "toEmail"],
  ["a symbol", 'import { send, toEmail } from "./domain.js";', "toEmail"],
])("for %s, uses what the home exports", ([style, imports, constructor]) => {
  expect(mend('import { send } from "./domain.js";\nsend(JSON.parse(""));', style)).toBe(
    `${imports}\nsend(${constructor}(JSON.parse("")));`,
  );
});

test("brings in valibot's parse where the home has only a schema", () => {
  const code = "import type { UserId } from './domain.js'\r\nexport const a = '' as UserId\r\n";
  expect(mend(code, "valibot")).toBe(
    "import { UserId } from './domain.js'\r\nimport { parse } from 'valibot'\r\nexport const a = parse(UserId, '')\r\n",
  );
});

test("adds an import of the home, under another name if that one is taken", () => {
  const mail = { "mail.ts": 'export { send } from "./domain.js";\nexport type { Email } from "./domain.js";' };
  expect(mend('import { send } from "../mail.js";\nsend(JSON.parse(""));', "newtypes", mail, "app/use.ts")).toBe(
    'import { send } from "../mail.js";\nimport { Email } from "../domain.js";\nsend(Email.parse(JSON.parse("")));',
  );
  expect(mend('import type { Email } from "./mail.js";\nexport const a = "" as Email;', "newtypes", mail)).toContain(
    'import { Email as EmailSchema } from "./domain.js";\nexport const a = EmailSchema.parse("");',
  );
});

test("uses a namespace or a renamed import that is already there", () => {
  expect(mend('import * as d from "./domain.js";\nd.send(JSON.parse(""));')).toContain(
    'd.send(d.Email.parse(JSON.parse("")))',
  );
  expect(mend('import { Email as E } from "./domain.js";\nE.unchecked("a");')).toContain('\nE.parse("a");');
});

test("keeps shorthand properties and JSX attributes well formed, and drops the assertions", () => {
  expect(
    mend('import type { Email } from "./domain.js";\nexport const f = (to: any): { to: Email } => ({ to });'),
  ).toContain("({ to: Email.parse(to) })");
  expect(mend('import { send } from "./domain.js";\nsend((1, "a") as any);'.replace("1,", "String(),"))).toContain(
    'send(Email.parse((String(), "a")));',
  );
  const jsx =
    'import type { Email } from "./domain.js";\ndeclare const To: (props: { to: Email }) => null;\nexport const a = <To to="a\\b" />;';
  expect(mend(jsx, "newtypes", {}, "use.tsx")).toContain('<To to={Email.parse("a\\\\b")} />');
});

test("offers nothing that would not compile, would not check, or would throw on a missing value", () => {
  const found = lint({
    "domain.ts": `${STYLES["a property"]}\nexport const toUserId = (raw: string) => raw as UserId;\nexport declare function isUserId(raw: string): raw is UserId;`,
    "use.ts": `
      import type { Email, User, UserId } from "./domain.js";
      declare const mystery: unknown, maybe: string | undefined;
      export const all = [mystery as Email, "a" as UserId, maybe as Email | undefined, mystery as User];`,
  });
  expect(found.map(({ suggestions = [] }) => suggestions.length)).toEqual([0, 0, 0, 0]);
});

test("reads JSON by its wire form where the newtype has a date", () => {
  const bill = {
    "bill.ts": `
      import * as n from "newtypes";
      export const Bill = n.newtype("Bill", n.object({ due: n.date() }));
      export type Bill = n.Infer<typeof Bill>;`,
  };
  expect(
    mend('import type { Bill } from "./bill.js";\nexport const bill = JSON.parse("") as Bill;', "newtypes", bill),
  ).toBe(
    'import { Bill } from "./bill.js";\nimport { wire } from "newtypes/json";\nexport const bill = wire(Bill).parse(JSON.parse(""));',
  );
});

test("checks a server action's parameter first, through a namespace that was imported as a type", () => {
  const head = '"use server";\nimport type { Mail } from "./index.js";\n';
  const action = "export async function invite({ to }: { to?: Mail.Email }) {\n  // why\n  return [to];\n}";
  expect(mend(head + action, "effect 3 Schema", { "index.ts": 'export * as Mail from "./domain.js";' })).toBe(
    head.replace("type ", "") + action.replace("return", "if (to != null) to = Mail.Email.make(to);\n  return"),
  );
});
