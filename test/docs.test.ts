import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { ruleTable } from "../scripts/rule-table.js";
import { withSection } from "../scripts/markdown.js";
import plugin from "../src/plugin.js";
import * as runtime from "../src/runtime/index.js";
import { ROOT, scratchFolder } from "./support/files.js";
import { compileErrors, lint } from "./support/lint.js";
import { blocksOf, PAGES, readPage } from "./support/pages.js";

// A page's `ts` blocks are one module, apart from those that name a file. A line may end in a comment that says what
// holds of it: `// => value`, `// throws: text`, or `// reported` for a finding of the linter.

function modulesOf(page) {
  const blocks = blocksOf(page).filter(({ language }) => language === "ts");
  const unnamed = blocks.filter(({ name }) => !name).map(({ code }) => code);
  return {
    ...Object.fromEntries(blocks.flatMap(({ name, code }) => (name ? [[name, code]] : []))),
    ...(unnamed.length > 0 && { "page.ts": unnamed.join("\n") }),
  };
}

const withAssertions = (code) =>
  `import { expect } from "vitest";\n${code}`
    .replace(/^(\S.*); \/\/ => (.*)$/gm, "expect($1).toEqual($2);")
    .replace(
      /^(\S.*); \/\/ (?:reported, and )?throws: (.*)$/gm,
      (_, call, text) => `expect(() => ${call}).toThrow(${JSON.stringify(text)});`,
    );

/** The page's `js` block that is a piece of ESLint config. */
async function configOf(page) {
  const block = blocksOf(page).find(({ language, name }) => language === "js" && !name);
  return block ? (await import(join(scratchFolder({ "config.js": block.code }), "config.js"))).default : {};
}

test.for(PAGES.filter((page) => blocksOf(page).some(({ language }) => language === "ts")))(
  "the examples of %s compile, lint and run as they say",
  async (page) => {
    const files = modulesOf(page);
    // The last two are what `tsc --init` adds.
    const compilerOptions = { types: ["node"], noUncheckedIndexedAccess: true, exactOptionalPropertyTypes: true };
    expect(compileErrors(files, compilerOptions)).toEqual([]);

    const rule = /^docs\/rules\/(.*)\.md$/.exec(page)?.[1];
    const { settings, rules } = await configOf(page);
    const found = lint(files, {
      compilerOptions,
      settings: settings?.newtypes,
      rules: { ...plugin.configs.recommended.rules, ...(rule && { [`newtypes/${rule}`]: "error" }), ...rules },
    });
    const marked = Object.entries(files).flatMap(([name, code]) =>
      code.split("\n").flatMap((line, index) => (line.includes("// reported") ? [`${name}:${index + 1}`] : [])),
    );
    expect(found.map(({ file, line }) => `${file}:${line}`)).toEqual(marked);
    if (rule) expect([...new Set(found.map(({ ruleId }) => ruleId))]).toEqual([`newtypes/${rule}`]);

    if (rule || !files["page.ts"]) return;
    await import(join(scratchFolder({ ...files, "page.ts": withAssertions(files["page.ts"]) }), "page.ts"));
  },
);

test("every link leads to a file", () => {
  const broken = PAGES.flatMap((page) =>
    Array.from(readPage(page).matchAll(/\]\(([^)#:]+)(?:#[^)]*)?\)/g), ([, target]) => join(dirname(page), target)),
  );
  expect(broken.filter((target) => !existsSync(join(ROOT, target)))).toEqual([]);
});

test("every link to a section leads to a heading", () => {
  const anchorsOf = (page) =>
    Array.from(readPage(page).matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = PAGES.flatMap((page) =>
    Array.from(readPage(page).matchAll(/\]\(([^)#:]*)#([^)]*)\)/g))
      .filter(([, target, anchor]) => !anchorsOf(target ? join(dirname(page), target) : page).includes(anchor))
      .map(([link]) => `${page} ${link}`),
  );
  expect(broken).toEqual([]);
});

test("the README's rule table is the generated one", async () => {
  expect(await withSection(join(ROOT, "README.md"), "rules", ruleTable(plugin))).toBe(readPage("README.md"));
});

test.for(Object.keys(plugin.rules))("the page of %s has its options, known misses and false alarms", (rule) => {
  const page = readPage(`docs/rules/${rule}.md`);
  const options = Object.keys(plugin.rules[rule].meta.defaultOptions?.[0] ?? {});
  for (const text of [
    `# ${rule}`,
    "## Why",
    "## Wrong",
    "## Right",
    "## When not to use it",
    "## Known misses",
    "## Known false alarms",
    ...options,
  ])
    expect(page).toContain(text);
});

test("the reference has every export of the runtime", () => {
  const reference = readPage("docs/reference.md");
  expect(Object.keys(runtime).filter((name) => !new RegExp(`\`${name}[(\`]`).test(reference))).toEqual([]);
});
