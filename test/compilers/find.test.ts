import { cpSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { Linter } from "eslint";
import ts from "typescript";
import { expect, test } from "vitest";
import { compilerOf } from "../../src/compilers/find.js";
import { completeChecker } from "../../src/compilers/older.js";
import plugin from "../../src/plugin.js";
import { ROOT, scratchFolder } from "../support/files.js";

// The real versions from 5.0 to 7.1, and other linters, are in test/matrix.

function programBy(compiler) {
  const name = join(scratchFolder({ "a.ts": "export let a: unknown;" }), "a.ts");
  const program = compiler.createProgram([name], { noLib: true, types: [] });
  return [program, program.getSourceFile(name)];
}

test("of two copies of the compiler, each program gets the one that made it", () => {
  const copy = join(scratchFolder({ "package.json": {} }), "typescript.js");
  cpSync(join(ROOT, "node_modules/typescript/lib/typescript.js"), copy);
  const other = createRequire(import.meta.url)(copy);
  for (const compiler of [other, ts])
    expect(compilerOf(...programBy(compiler)).createProgram).toBe(compiler.createProgram);
});

test("a checker without getUnknownType gets one that gives the same type", () => {
  const checker = programBy(ts)[0].getTypeChecker();
  const older = { ...checker, getUnknownType: undefined };
  completeChecker(ts, older);
  expect(older.getUnknownType()).toBe(checker.getUnknownType());
});

test("an ESLint that is too old is named", () => {
  expect(() => plugin.rules["no-raw-value"].create({ getSourceCode: () => ({}) })).toThrow("ESLint 8.57 or later");
});

test("with TypeScript 7 alone, the plugin points to the command and to the side-by-side install", () => {
  const cwd = scratchFolder({ "eslint.config.js": "", "node_modules/typescript/package.json": { version: "7.0.2" } });
  const lint = () =>
    new Linter({ cwd }).verify("", [{ ...plugin.configs.recommended, files: ["*.ts"] }], join(cwd, "a.ts"));
  expect(lint).toThrow(/npx newtypes check.*@typescript\/native/);
});
