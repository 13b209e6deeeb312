import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeFiles } from "../support/files.js";
import { expectMarkedFindings, lint } from "../support/lint.js";

const F = "//> no-newtype-assertion/forged";

test("the home is the module of the alias, not of the helper, nor of one that names it again", () => {
  expectMarkedFindings({
    "brand.ts": `
      export type Brand<T, Name> = T & { readonly __brand: Name };
      export const generic = <Name>(text: string) => text as Brand<string, Name>;
      export const stolen = "a" as Brand<string, "Email">; ${F}`,
    "email.ts": `
      import type { Brand } from "./brand.js";
      export type Email = Brand<string, "Email">;
      export interface Letter { to: Email; subject: Brand<string, "Subject"> }
      export const letter = { to: "a", subject: "b" } as Letter;`,
    "use.ts": `
      import type { Email, Letter } from "./email.js";
      export type Again = Email;
      export type Field = Letter["to"];
      export type Maybe = Email | undefined;
      export type Work = Email & { readonly __work: true };
      export const a = "a" as Again; ${F}
      export const b = "a" as Letter["subject"]; ${F}
      export const c = "a" as Work;`,
  });
});

test("is found through z.infer, barrels and path aliases", () => {
  const [finding] = expectMarkedFindings(
    {
      "domain/schemas.ts": `
        import * as z from "zod";
        export const EmailSchema = z.email().brand<"Email">();
        export const Row = z.object({ id: z.string().brand<"RowId">() });
        export const Name = z.string().brand<"Name">();
        export type Name = z.infer<typeof Name>;
        export const made = ["a" as z.infer<typeof EmailSchema>, { id: "a" } as z.infer<typeof Row>];`,
      "domain/types.ts": `
        import type * as z from "zod";
        import type { EmailSchema } from "./schemas.js";
        export type Email = z.infer<typeof EmailSchema>;
        export const email = "a" as Email;`,
      "domain/index.ts": 'export * from "./schemas.js";\nexport type { Email as Address } from "./types.js";',
      "use.ts": `
        import type * as z from "zod";
        import { EmailSchema, Name as NameSchema, Row, type Address } from "@domain";
        type Local = z.infer<typeof EmailSchema>;
        export type Name = z.infer<typeof NameSchema>;
        export const a = "a" as Address; ${F}
        export const b = "a" as Local; ${F}
        export const c = "a" as Name; ${F}
        export const d = { id: "a" } as z.infer<typeof Row>; ${F}`,
    },
    { compilerOptions: { paths: { "@domain": ["./domain/index.ts"] } } },
  );
  expect(finding.message).toBe(
    "This assertion turns `string` into Email unchecked. Pass it through `EmailSchema.parse`.",
  );
});

const built =
  'export type Sku = string & { readonly __brand: "Sku" };\nexport declare function toSku(raw: string): Sku;';
const consumer = `
  import type { Sku } from "catalog";
  export type Mine = Sku;
  export const sku = "a" as Mine; ${F}`;

test("a sibling package's .d.ts file is a home, and names the remedy", () => {
  const [finding] = expectMarkedFindings(
    {
      "catalog/package.json": { name: "catalog", type: "module", types: "dist/index.d.ts" },
      "catalog/dist/index.d.ts": built,
      "use.ts": consumer,
    },
    {
      prepare(folder) {
        mkdirSync(join(folder, "node_modules"));
        symlinkSync(join(folder, "catalog"), join(folder, "node_modules/catalog"), "junction");
      },
    },
  );
  expect(finding.message).toBe("This assertion turns `string` into Sku unchecked. Pass it through `toSku`.");
});

test("a dependency's brand has no home in the project, but can be allowed by name", () => {
  const files = {
    "node_modules/catalog/package.json": { name: "catalog", types: "index.d.ts" },
    "node_modules/catalog/index.d.ts": built,
  };
  expectMarkedFindings({ ...files, "use.ts": consumer });
  expectMarkedFindings(
    { ...files, "use.ts": consumer.replace(F, "") },
    { settings: { types: { Sku: { allow: ["use.ts"] } } } },
  );
});

test("one newtype's home gives no right to another's", () => {
  expectMarkedFindings({
    "email.ts": 'export type Email = string & { __brand: "Email" };',
    "user.ts": `
      import type { Email } from "./email.js";
      export type UserId = string & { __brand: "UserId" };
      export const id = "a" as UserId;
      export const user = JSON.parse("") as { id: UserId; email: Email }; ${F}`,
  });
});

test.for([
  ["beside them", {}],
  ["where their map says", { "catalog/dist/ids.d.ts.map": { sources: ["../code/ids.ts"] } }],
])("a built sibling's functions are judged by their source, %s", ([, map]) => {
  const source = `
    import { mustBeShort } from "./checks.js";
    export type Sku = string & { readonly __brand: "Sku" };
    export const asSku = (text: string) => text as Sku;
    export function toSku(text: string) { mustBeShort(text); return text as Sku; }
    export function force<T extends Sku>(text: string) { return text as T; }
    export function fresh<T extends Sku>() { return crypto.randomUUID() as T; }`;
  const folder = Object.keys(map).length > 0 ? "code" : "src";
  const [finding] = expectMarkedFindings(
    {
      "catalog/package.json": { name: "catalog", type: "module", types: "dist/ids.d.ts" },
      "catalog/dist/ids.d.ts": `
        export type Sku = string & { readonly __brand: "Sku" };
        export declare const asSku: (text: string) => Sku;
        export declare function toSku(text: string): Sku;
        export declare function force<T extends Sku>(text: string): T;
        export declare function fresh<T extends Sku>(): T;`,
      ...map,
      "use.ts": `
        import { asSku, force, fresh, toSku, type Sku } from "catalog";
        asSku("a"); //> no-unchecked-constructor/unchecked
        ["a"].map(force<Sku>); //> no-unchecked-constructor/unchecked
        toSku("a");
        fresh<Sku>();`,
    },
    {
      prepare(root) {
        writeFiles(join(root, "catalog", folder), {
          "ids.ts": source,
          "checks.ts": "export function mustBeShort(text: string) { if (text.length > 9) throw new Error(); }",
        });
        mkdirSync(join(root, "node_modules"));
        symlinkSync(join(root, "catalog"), join(root, "node_modules/catalog"), "junction");
      },
    },
  );
  expect(finding.message).toBe("`asSku` makes Sku without a check. Pass the value through `toSku`.");
});

test("a remedy is never a function of a test, and says so if there is none or it is not exported", () => {
  const found = lint({
    "ids.ts": `
      import * as z from "zod";
      export type Bay = string & { readonly __brand: "Bay" };
      const DockSchema = z.string().brand<"Dock">();
      export type Dock = z.infer<typeof DockSchema>;`,
    "ids.test.ts": 'import type { Bay } from "./ids.js";\nexport const bay = (text: string) => text as Bay;',
    "use.ts": 'import type { Bay, Dock } from "./ids.js";\nexport const all = [String() as Bay, String() as Dock];',
  });
  expect(found.map(({ message }) => message.split("unchecked. ")[1])).toEqual([
    "Give Bay a constructor in ids.ts, and pass it through that.",
    "Export `DockSchema` from ids.ts, and pass it through `DockSchema.parse`.",
  ]);
});
