import tseslint from "typescript-eslint";
import { Linter } from "eslint";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as n from "../../src/runtime/index.js";
import { scratchFolder } from "../support/files.js";
import { compileErrors, createProgram } from "../support/lint.js";

const IMPORT = 'import * as n from "newtypes";\n';

test("the compiler's error for another library's check names ours", () => {
  const mistakes = {
    "n.string(n.min(3))": "Use minLength()",
    "n.string(n.trim(), n.max(3))": "Use maxLength()",
    "n.array(n.string(), n.min(1))": "Use minItems()",
    "n.array(n.string(), n.max(2))": "Use maxItems()",
  };
  const errors = compileErrors({ "a.ts": IMPORT + Object.keys(mistakes).join(";\n") });
  expect(errors).toEqual(Object.values(mistakes).map((hint) => expect.stringContaining(hint)));
  expect(errors[0].length).toBeLessThan(330);
});

test("object newtypes pass prefer-readonly-parameter-types", () => {
  const code = `${IMPORT}
    const Name = n.newtype("Name", n.string());
    const Names = n.newtype("Names", n.nonEmptyArray(Name));
    const Row = n.newtype("Row", n.object({ at: n.date(), inner: n.array(n.object({ a: n.number() })) }));
    const Rows = n.secret(n.newtype("Rows", n.array(Row)));
    export const good = (row: n.Infer<typeof Row>, rows: n.Infer<typeof Rows>, name: n.Infer<typeof Name>) => [row, rows, name];
    export const withMethods = (names: n.Infer<typeof Names>) => names;
    export const bad = (row: { a: number }) => row;`;
  const folder = scratchFolder({ "a.ts": code });
  const config = {
    files: ["**/*.ts"],
    plugins: { ts: tseslint.plugin },
    languageOptions: {
      parser: tseslint.parser,
      parserOptions: { programs: [createProgram(folder, ["a.ts"])], tsconfigRootDir: folder },
    },
  };
  const reported = (options) =>
    new Linter({ cwd: folder })
      .verify(
        code,
        [{ ...config, rules: { "ts/prefer-readonly-parameter-types": ["error", options] } }],
        join(folder, "a.ts"),
      )
      .map(({ line }) => /const (\w+)/.exec(code.split("\n")[line - 1])[1]);
  // Inside another type, the rule takes the methods of any branded string for mutable fields.
  expect([reported({}), reported({ treatMethodsAsReadonly: true })]).toEqual([["withMethods", "bad"], ["bad"]]);
});

test("a parsed partial object is a patch, also under exactOptionalPropertyTypes", () => {
  const code = `${IMPORT}
    const Post = n.newtype("Post", n.object({ name: n.string(), tags: n.array(n.string()) }));
    n.update(Post, Post.parse({}), n.partial(Post).parse({}));`;
  expect(compileErrors({ "a.ts": code }, { exactOptionalPropertyTypes: true })).toEqual([]);
});

test("zod's ways to pick and to merge get an error that shows ours", () => {
  const Row = n.object({ id: n.integer() });
  expect(() => n.pick(Row, { id: true })).toThrow('pick(schema, ["id"])');
  expect(() => n.extend(Row, Row)).toThrow("extend(a, fieldsOf(b))");
});
