import { expect, test } from "vitest";
import { expectMarkedFindings } from "../support/lint.js";
import { pinMessages } from "../support/pins.js";
import { STYLES, using } from "../support/styles.js";

test("finds `unchecked` and `assume` called, passed on, destructured or renamed", () => {
  const found = expectMarkedFindings({
    ...using(`
      import * as n from "newtypes";
      import { assume, assume as trust } from "newtypes";
      import { trustEmail } from "./domain.js";
      Email.unchecked(text); //> no-unchecked-constructor/unchecked
      Email["unchecked"](text); //> no-unchecked-constructor/unchecked
      [text].map(Email.unchecked); //> no-unchecked-constructor/unchecked
      const { unchecked: make } = Email; //> no-unchecked-constructor/unchecked
      make(text);
      const Alias = Email;
      Alias.unchecked(text); //> no-unchecked-constructor/unchecked
      assume(Email, text); //> no-unchecked-constructor/unchecked
      trust(Email, text); //> no-unchecked-constructor/unchecked
      n.assume(Email, text); //> no-unchecked-constructor/unchecked
      const believe = assume; //> no-unchecked-constructor/passedOn
      believe(Email, text);
      export const { assume: again } = n; //> no-unchecked-constructor/passedOn
      trustEmail(text); //> no-unchecked-constructor/unchecked
      ({ unchecked: (value: string) => value }).unchecked(text);
      Email.parse(text);`),
    "domain.ts": `${STYLES.newtypes}\nexport const trustEmail = Email.unchecked;\nn.assume(Email, "a");`,
  });
  expect(found[0]).toMatchObject({
    marked: "Email.unchecked(text)",
    message: "`Email.unchecked` makes Email without a check. Pass the value through `Email.parse`.",
  });
});

test.for([
  ["effect", "Brand.make<Age>((age) => age > 0)", "{ disableChecks: true }"],
  ["effect3", 'Brand.refined<Age>((age) => age > 0, () => Brand.error("young"))', "{ disableValidation: true }"],
])("knows the unchecked constructors of %s", ([module, refined, off]) => {
  expectMarkedFindings(
    {
      "domain.ts": `
      import { Brand, Schema } from "${module}";
      export type Id = string & Brand.Brand<"Id">;
      export const Id = Brand.nominal<Id>();
      export type Age = number & Brand.Brand<"Age">;
      export const Age = ${refined};
      export const Name = Schema.String.pipe(Schema.brand("Name"));
      Id("a");`,
      "use.ts": `
      import { Brand } from "${module}";
      import { Age, Id, Name } from "./domain.js";
      Id("a"); //> no-unchecked-constructor/unchecked
      ["a"].map(Id); //> no-unchecked-constructor/unchecked
      const forge = Brand.nominal<Age>(); //> no-unchecked-constructor/unchecked
      forge(1);
      Name.make("a", ${off}); //> no-unchecked-constructor/disabled
      Name.make("a");
      Age(1);`,
    },
    { settings: { labels: false } },
  );
});

test("knows ts-brand, newtype-ts and effect's Newtype", () => {
  expectMarkedFindings(
    {
      "domain.ts": `
      import { Newtype as E } from "effect";
      import { iso, prism, type Newtype } from "newtype-ts";
      import { make, type Brand } from "ts-brand";
      export type Id = Brand<string, "Id">;
      export const Id = make<Id>();
      export const checkedId = make<Id>((text) => void text);
      export interface Euro extends Newtype<{ readonly Euro: unique symbol }, number> {}
      export const isoEuro = iso<Euro>();
      export const prismEuro = prism<Euro>((amount) => amount > 0);
      export interface Label extends E.Newtype<"Label", string> {}
      export const isoLabel = E.makeIso<Label>();
      isoEuro.wrap(1);
      isoLabel.set("a");`,
      "use.ts": `
      import { iso } from "newtype-ts";
      import { identity, make } from "ts-brand";
      import { checkedId, Id, isoEuro, isoLabel, prismEuro, type Euro, type Label } from "./domain.js";
      declare const euro: Euro, label: Label, vague: any;
      Id("a"); //> no-unchecked-constructor/unchecked
      make<Id>(); //> no-unchecked-constructor/unchecked
      identity<Id>("a"); //> no-unchecked-constructor/unchecked
      isoEuro.wrap(1); //> no-unchecked-constructor/unchecked
      iso<Euro>().wrap(1); //> no-unchecked-constructor/unchecked
      isoLabel.set("a"); //> no-unchecked-constructor/unchecked
      export const cast = 1 as unknown as Euro; //> no-newtype-assertion/forged
      export const loose: Label = vague; //> no-raw-value/unchecked
      checkedId("a");
      prismEuro.getOption(1);
      iso<Euro>().unwrap(euro);
      isoLabel.get(label);`,
    },
    { settings: { labels: false } },
  );
});

test("finds the one generic helper that hides a project's casts", () => {
  expectMarkedFindings(
    {
      "brand.ts": `
      export type Brand<T, Name> = T & { readonly __brand: Name };
      type Base<B> = B extends string ? string : number;
      export const brand = <B extends Brand<unknown, string>>(value: Base<B>): B => value as unknown as B;
      export const named = <Name extends string>(value: string): Brand<string, Name> => value as Brand<string, Name>;
      export const todo = <T>(): T => { throw new Error("to do"); };`,
      "id.ts":
        'import { brand, type Brand } from "./brand.js";\nexport type Id = Brand<string, "Id">;\nbrand<Id>("a");',
      "use.ts": `
      import { brand, named, todo } from "./brand.js";
      import type { Id } from "./id.js";
      export const a: Id = brand("a"); //> no-unchecked-constructor/unchecked
      export const b = named<"Id">("a"); //> no-unchecked-constructor/unchecked
      export const c: Id = todo();`,
    },
    { settings: { labels: false } },
  );
});

pinMessages("no-unchecked-constructor", {
  files: {
    "name.ts": 'import { Schema } from "effect3";\nexport const Name = Schema.String.pipe(Schema.brand("Name"));',
  },
  valid: ["Email.parse(text);", "asUserId(text);"],
  invalid: [
    {
      code: "«Email.unchecked(text)»;",
      id: "unchecked",
      says: "`Email.unchecked` makes Email without a check. Pass the value through `Email.parse`.",
      mended: "Email.parse(text);",
    },
    {
      code: "«asUserId(email)»;",
      id: "relabelled",
      says: "`asUserId` turns Email into UserId, an unrelated newtype. Check that it is the right value.",
    },
    {
      code: "declare function query<Row>(sql: string): Promise<Row[]>;\n«query<{ to: Email }>(text)»;",
      id: "conjured",
      says: "`query` returns whatever type it is asked for, so nothing checks Email at `[].to`. Ask it for the raw type. Pass the result through `Email.parse`.",
    },
    {
      code: 'import * as z from "zod";\n«z.custom<Email>()»;',
      id: "told",
      says: "`z.custom` is only told that its values are Email, and does not ask Email. Have it test the value against `Email`.",
    },
    {
      code: 'import { Name } from "./name.js";\n«Name.make(text, { disableValidation: true })»;',
      id: "disabled",
      says: "`Name.make` makes Name with its checks turned off. Remove that option.",
    },
    {
      code: "export const trust = «n.assume»;",
      id: "passedOn",
      says: "`assume` can make any newtype unchecked, and is passed on here. Use `parse`, or add this module to `allow`.",
    },
  ],
});
