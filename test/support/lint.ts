import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import ts from "typescript";
import { expect } from "vitest";
import plugin from "../../src/plugin.js";
import { scratchFolder } from "./files.js";

export const COMPILER_OPTIONS = {
  strict: true,
  target: "es2023",
  lib: ["es2023", "dom"],
  module: "nodenext",
  jsx: "preserve",
  noEmit: true,
  skipLibCheck: true,
  types: [],
};

const parsed = new Map();

export function createProgram(folder, names, compilerOptions = {}) {
  const { options } = ts.convertCompilerOptionsFromJson({ ...COMPILER_OPTIONS, ...compilerOptions }, folder);
  const host = ts.createCompilerHost(options, true);
  const { getSourceFile } = host;
  // Parsing the libraries again would take most of each test's time.
  host.getSourceFile = (name, ...rest) => {
    if (name.startsWith(folder)) return getSourceFile(name, ...rest);
    if (!parsed.has(name)) parsed.set(name, getSourceFile(name, ...rest));
    return parsed.get(name);
  };
  return ts.createProgram(
    names.map((name) => join(folder, name)),
    { ...options, pathsBasePath: folder },
    host,
  );
}

const isSource = (name) => /\.[cm]?[jt]sx?$/.test(name) && !/node_modules|eslint\.config/.test(name);

export function compileErrors(files, compilerOptions) {
  const folder = scratchFolder(files);
  const program = createProgram(folder, Object.keys(files).filter(isSource), compilerOptions);
  return ts.getPreEmitDiagnostics(program).map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " "));
}

/** Lints some files with the real compiler and the real ESLint. */
export function lint(files, { settings, rules, config = "recommended", compilerOptions, cwd = ".", prepare } = {}) {
  const folder = scratchFolder({ "eslint.config.js": "", ...files });
  prepare?.(folder);
  const names = Object.keys(files).filter(isSource);
  const program = createProgram(folder, names, compilerOptions);
  const configs = [
    rules ? { plugins: { newtypes: plugin }, rules } : plugin.configs[config],
    {
      files: ["**/*.{ts,tsx,mts,cts,js,mjs}"],
      languageOptions: { parser, parserOptions: { programs: [program], tsconfigRootDir: folder } },
      settings: settings ? { newtypes: settings } : {},
    },
  ];
  const linter = new Linter({ cwd: join(folder, cwd) });
  return names
    .filter((name) => !relative(cwd, name).startsWith(".."))
    .flatMap((file) => {
      const text = readFileSync(join(folder, file), "utf8");
      return linter.verify(text, configs, join(folder, file)).map((message) => {
        if (message.fatal) throw new Error(`${file}: ${message.message}`);
        const line = text.replace(/^\uFEFF/, "").split(/\r?\n/)[message.line - 1];
        const marked = line.slice(
          message.column - 1,
          message.endLine === message.line ? message.endColumn - 1 : undefined,
        );
        return { ...message, file, marked, id: `${message.ruleId.replace("newtypes/", "")}/${message.messageId}` };
      });
    });
}

/** Expects exactly the findings that lines ask for, with a comment such as `//> no-raw-value/raw`. */
export function expectMarkedFindings(files, options) {
  const found = lint(files, options);
  const lineOf = (file, line) => files[file].split("\n")[line - 1];
  const show = (file, line, id) =>
    `${file}:${line} ${id}: ${lineOf(file, line)
      .replace(/\/\/>.*/, "")
      .trim()}`;
  const wanted = Object.keys(files)
    .filter(isSource)
    .flatMap((file) =>
      files[file]
        .split("\n")
        .flatMap((text, index) =>
          (/\/\/> (.*)/.exec(text)?.[1].trim().split(" ") ?? []).map((id) => show(file, index + 1, id)),
        ),
    );
  expect(found.map(({ file, line, id }) => show(file, line, id)).sort()).toEqual(wanted.sort());
  return found;
}

export function applySuggestion(text, { suggestions }) {
  const { range, text: replacement } = suggestions[0].fix;
  return text.slice(0, range[0]) + replacement + text.slice(range[1]);
}
