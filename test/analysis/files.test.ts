import { join } from "node:path";
import parser from "@typescript-eslint/parser";
import { ESLint, Linter } from "eslint";
import svelteParser from "svelte-eslint-parser";
import { expect, test } from "vitest";
import vueParser from "vue-eslint-parser";
import plugin from "../../src/plugin.js";
import { scratchFolder } from "../support/files.js";
import { applySuggestion, COMPILER_OPTIONS, expectMarkedFindings, lint } from "../support/lint.js";
import { STYLES, using } from "../support/styles.js";

const domain = { "domain.ts": STYLES["a property"] };
const U = "//> no-raw-value/unchecked";

test("reads .mts, .cts and JavaScript with JSDoc", () => {
  const code = `import { send } from "./domain.js";\nsend(JSON.parse("")); ${U}`;
  expectMarkedFindings(
    {
      ...domain,
      "a.mts": code,
      "b.cts": code,
      "c.js": `
        import { send, toEmail } from "./domain.js";
        /** @typedef {import("./domain.js").Email} Email */
        /** @typedef {string & { __brand: "Own" }} Own */
        export const cast = /** @type {Email} */ ("a"); //> no-newtype-assertion/forged
        export const own = /** @type {Own} */ ("a");
        /** @type {Email} */
        export const variable = (JSON.parse("")); ${U}
        /** @returns {Email} */
        export function result() { return JSON.parse(""); } ${U}
        /** @param {string} text
         * @returns {text is Email} */
        export function guard(text) { return text !== ""; } //> no-unproven-guard/predicate
        send(toEmail("a"));`,
    },
    { compilerOptions: { allowJs: true, checkJs: true } },
  );
});

test("marks the right text in a file with a byte-order mark and CRLF", () => {
  const [finding] = lint({
    ...domain,
    "use.ts": '\uFEFFimport type { Email } from "./domain.js";\r\n\r\nexport const email = "a" as Email;\r\n',
  });
  expect(finding).toMatchObject({ line: 3, marked: '"a" as Email' });
});

test("with strict off, a variable that starts empty is no `any` flow", () => {
  expectMarkedFindings(
    using(`
      export function collect(): Email[] { const all = []; all.push(email); return all; }
      export function find(): Email { let found = null; found = email; return found; }
      export function later(): Email { let found; found = email; return found; }
      export const nothing: Email = null;
      send(vague); ${U}`),
    { compilerOptions: { strict: false } },
  );
});

test("unresolved imports and half-typed code raise nothing and break nothing", () => {
  expectMarkedFindings(
    using(`
      import { missing, type Missing } from "./nowhere.js";
      declare const broken: Missing, list: Missing[];
      send(missing); send(missing.deep()); send(broken); send(undeclared); send(user.nope); send();
      export const a: Email[] = list, b: User = { ...missing }, c = missing as Email, d = text as Missing;
      export const e: User = { id: userId, email: missing };
      export const f: Email = missing ? email : missing[0];
      for (const item of missing) send(item);
      const self: Email = self, loop: any[] = [loop];
      type Cycle = Cycle & { __brand: "Cycle" };
      export const g = text as Cycle;
      export class Half extends Nowhere implements Missing { take(value: Email) {} }
      new (class {})(vague); span(); Email.parse(); [] = vague; ({} = vague);`),
    { config: "strict" },
  );
});

async function lintComponent(name, text, outerParser) {
  const cwd = scratchFolder({
    ...domain,
    [name]: text,
    "tsconfig.json": { compilerOptions: COMPILER_OPTIONS, include: ["*.ts", name] },
  });
  const parserOptions = {
    parser,
    project: "./tsconfig.json",
    tsconfigRootDir: cwd,
    extraFileExtensions: [".vue", ".svelte"],
  };
  const overrideConfig = [
    plugin.configs.recommended,
    { files: [name], languageOptions: { parser: outerParser, parserOptions } },
  ];
  const [{ messages }] = await new ESLint({ cwd, overrideConfigFile: true, overrideConfig }).lintFiles(join(cwd, name));
  return messages;
}

test.for([
  ["App.vue", vueParser, "<template><p>{{ email }}</p></template>"],
  ["App.svelte", svelteParser, "<p>{email}</p>"],
])("reads the script of %s, and its suggestion lands in the right place", async ([name, outerParser, markup]) => {
  const text = `${markup}\n<script lang="ts">\nimport type { Email } from "./domain.js";\nconst email = "a" as Email;\n</script>\n`;
  const messages = await lintComponent(name, text, outerParser);
  expect(messages).toMatchObject([{ ruleId: "newtypes/no-newtype-assertion", line: 4, column: 15 }]);
  expect(applySuggestion(text, messages[0])).toContain(
    'import { type Email, toEmail } from "./domain.js";\nconst email = toEmail("a");',
  );
});

test("TypeScript without type information throws, and JavaScript and tests stay quiet", () => {
  const configs = [plugin.configs.strict, { files: ["**/*.ts"], languageOptions: { parser } }];
  expect(() => new Linter().verify("export const a: number = 1;", configs, "a.ts")).toThrow("projectService: true");
  expect(new Linter().verify("export const a: number = 1;", configs, "a.test.ts")).toEqual([]);
  expect(new Linter().verify("export default [];", configs, "eslint.config.js")).toEqual([]);
});
