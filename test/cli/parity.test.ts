import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import parser from "@typescript-eslint/parser";
import { ESLint } from "eslint";
import { expect, test } from "vitest";
import plugin from "../../src/plugin.js";
import { cli } from "../support/commands.js";
import { ROOT, scratchFolder } from "../support/files.js";
import { COMPILER_OPTIONS, createProgram } from "../support/lint.js";
import { STYLES } from "../support/styles.js";
import { check, SKU } from "./projects.js";

const FIXTURES = join(ROOT, "test/fixtures");

const filesIn = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true })
      .filter((name) => /\.[cm]?[jt]sx?$/.test(name))
      .map((name) => [name, readFileSync(join(folder, name), "utf8")]),
  );

/** Writes projects side by side, and has the command and the plugin check them all. */
async function checkWithBoth(projects, preset) {
  const compilerOptions = { ...COMPILER_OPTIONS, allowJs: true };
  const folder = scratchFolder({
    "eslint.config.js": "export default [{}];",
    ...Object.fromEntries(
      Object.entries(projects).flatMap(([project, files]) =>
        Object.entries({ ...files, "tsconfig.json": { compilerOptions } }).map(([name, text]) => [
          join(project, name),
          text,
        ]),
      ),
    ),
  });
  const byPlugin = [];
  for (const [project, files] of Object.entries(projects)) {
    const programs = [createProgram(join(folder, project), Object.keys(files), compilerOptions)];
    const overrideConfig = [
      plugin.configs[preset],
      {
        files: ["**/*.{ts,tsx,mts,cts,js}"],
        languageOptions: { parser, parserOptions: { programs, tsconfigRootDir: folder } },
        linterOptions: { reportUnusedDisableDirectives: "off" },
      },
    ];
    const eslint = new ESLint({ cwd: folder, overrideConfigFile: true, overrideConfig, globInputPaths: false });
    byPlugin.push(...(await eslint.lintFiles(Object.keys(files).map((name) => join(project, name)))));
  }
  const comparable = (results) =>
    Object.fromEntries(
      results
        .filter(({ messages, suppressedMessages }) => messages.length + suppressedMessages.length > 0)
        .map(({ filePath, messages, suppressedMessages }) => [
          filePath.slice(folder.length),
          { messages, suppressedMessages },
        ]),
    );
  const { results, findings } = check(folder, ...(preset === "strict" ? ["--strict"] : []));
  expect(comparable(results)).toEqual(comparable(byPlugin));
  return { folder, byPlugin, findings };
}

const CASES = filesIn(join(FIXTURES, "cases"));

test.for([["recommended", "newtypes"], ...Object.keys(STYLES).map((style) => ["strict", style])])(
  "with %s and the brands of %s, the command and the plugin agree on the cases",
  async ([preset, style]) => {
    const { findings } = await checkWithBoth({ src: { ...CASES, "domain.ts": STYLES[style] } }, preset);
    expect(findings.length).toBeGreaterThan(100);
  },
);

const COMMENTS = `import type { Sku } from "./sku.js";
declare const text: string;
text as Sku; // eslint-disable-line
text as Sku; // eslint-disable-line newtypes/no-raw-value
// eslint-disable-next-line "newtypes/no-raw-value", newtypes/no-newtype-assertion -- the database checks it
text as Sku;
/* eslint-disable-next-line
   newtypes/no-newtype-assertion */
text as Sku;
["// eslint-disable-line", \`/* eslint-disable */ \${text} /* eslint-disable */\`, /[/* eslint-disable */]/, text as Sku];
/* // eslint-disable-next-line */
text as Sku;
// eslint-disable
[text as Sku, /* eslint-disable */ text as Sku, /* eslint-enable newtypes/no-newtype-assertion */ text as Sku];
export const raw: Sku = JSON.parse(text);
/* eslint-enable */
<p>// eslint-disable-next-line
{text as Sku}</p>;
[
  text as Sku, // eslint-disable-line -- last in a list
];
text as Sku; // eslint-disable-line`;

test("they agree on comments, and stylish is laid out as ESLint's", async () => {
  const configured = `/* eslint newtypes/no-newtype-assertion: warn, newtypes/no-raw-value: 0 */\n${COMMENTS}`;
  const files = { "sku.ts": SKU, "a.tsx": COMMENTS, "b.tsx": `\uFEFF${configured.replaceAll("\n", "\r\n")}` };
  const { folder, byPlugin, findings } = await checkWithBoth({ src: files }, "recommended");
  expect(findings.filter(({ file }) => file === "src/a.tsx").map(({ line }) => line)).toEqual([4, 10, 12, 14, 14, 18]);
  const stylish = await (
    await new ESLint({ overrideConfigFile: true }).loadFormatter("stylish")
  ).format(byPlugin, { color: false });
  expect(cli(folder, "check", "--format", "stylish").stdout).toContain(stylish);
});
