import { basename, dirname } from "node:path";
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type TS from "typescript";
import { ts } from "../analysis/compiler.js";
import { settingsFor } from "../analysis/settings/file-settings.js";
import { createFolders, type Folders } from "../analysis/settings/folders.js";
import { compilerOf } from "../compilers/find.js";
import { findPackage } from "../compilers/packages.js";
import { isAtLeast, SIDE_BY_SIDE } from "../compilers/versions.js";
import type { Edit, Finding } from "./finding.js";
import { openFile, type Lint } from "./lint.js";
import type { Rule } from "./rule.js";

type Context = Readonly<TSESLint.RuleContext<string, readonly unknown[]>>;

const NO_TYPE_INFORMATION =
  "The newtypes rules need type information, and this file was linted without it. In eslint.config.js, give " +
  "TypeScript files `languageOptions: { parser: tseslint.parser, parserOptions: { projectService: true } }`. " +
  "Or run `npx newtypes check`, which needs no set-up.";

const OTHER_LINTER =
  "The newtypes rules need type information, which this linter does not give to plugins. Take them out of its config, " +
  "and run the same rules with `npx newtypes check`.";

const OLD_ESLINT =
  "The newtypes rules need ESLint 8.57 or later. With an older one, run the same rules with `npx newtypes check`.";

const NATIVE_COMPILER =
  "The newtypes rules need type information, which ESLint's parser cannot get from TypeScript 7 alone. Run the same " +
  `rules with \`npx newtypes check\`, or install both compilers: ${SIDE_BY_SIDE}`;

/** oxlint and rslint run ESLint's plugins in their own process, on their own parser. */
function isOtherLinter({ languageOptions }: Partial<Context>): boolean {
  const parser = languageOptions?.parser as { name?: string } | undefined;
  return [parser?.name, basename(process.argv.at(1) ?? "")].some((name) => /^(?:oxlint|rslint)\b/.test(name ?? ""));
}

function whyNoTypes(context: Context): string {
  if (isOtherLinter(context)) return OTHER_LINTER;
  const version = findPackage("typescript", dirname(context.filename))?.version;
  return version !== undefined && isAtLeast(version, 7) ? NATIVE_COMPILER : NO_TYPE_INFORMATION;
}

/** Undefined for a file that is left alone. */
const lints = new WeakMap<object, Lint | undefined>();

const foldersByProgram = new WeakMap<object, WeakMap<object, Folders>>();

/** An editor lives long. The disk is read again after an edit, which makes a new program, and for a reloaded config. */
function foldersFor(program: object, config: object): Folders {
  const byConfig = foldersByProgram.get(program) ?? new WeakMap<object, Folders>();
  const folders = byConfig.get(config) ?? createFolders();
  foldersByProgram.set(program, byConfig.set(config, folders));
  return folders;
}

/** A wrong set-up throws. A report would be silenced by a comment, and would make other comments look unused. */
function prepare(context: Context): Lint | undefined {
  const { sourceCode, filename, cwd } = context;
  const { languageOptions } = context as Partial<Context>;
  const parserOptions = languageOptions?.parserOptions;
  const { program, esTreeNodeToTSNodeMap } = sourceCode.parserServices ?? {};
  const folders = foldersFor(program ?? context, languageOptions ?? context);
  // ESLint 10 looks for the config from the file, and earlier ones from where they were started.
  const roots = [
    folders.withConfig(dirname(filename)) ?? parserOptions?.tsconfigRootDir ?? cwd,
    folders.withConfig(cwd) ?? cwd,
  ];
  const settings = settingsFor(context.physicalFilename, context.settings.newtypes, roots, folders);
  if (settings.isTest) return undefined;
  const file = program && (esTreeNodeToTSNodeMap?.get(sourceCode.ast) ?? program.getSourceFile(filename));
  if (file) return openFile(compilerOf(program, file), program, file, settings);
  // JavaScript outside the program, such as eslint.config.js, is normal. So is a block of code in Markdown.
  if (/\.[cm]?tsx?$/.test(filename) && context.physicalFilename === filename) throw new Error(whyNoTypes(context));
  return undefined;
}

/** The node in the linted text. There is none for code that a parser made up, such as for a Svelte template. */
function locate({ sourceCode }: Context, start: TS.Node): TSESTree.Node | undefined {
  const nodes = sourceCode.parserServices?.tsNodeToESTreeNodeMap;
  let inner = start;
  // Parentheses, and the types in a comment, have no node of their own.
  while (ts.isParenthesizedExpression(inner)) inner = inner.expression;
  const node = ts.findAncestor(inner, (candidate) => nodes?.has(candidate) ?? false);
  const found = node && nodes?.get(node);
  return found?.parent && found.range[1] <= sourceCode.text.length ? found : undefined;
}

/** In a Vue or Svelte file, the compiler's positions are not those of the linted text. */
function toFix(context: Context, { anchor, start, end, text }: Edit): TSESLint.RuleFix | undefined {
  const node = locate(context, anchor);
  const shift = node && node.range[1] - anchor.end;
  return shift === undefined ? undefined : { range: [start + shift, end + shift], text };
}

function report(context: Context, { node: place, messageId, data, suggest: suggestions = [] }: Finding): void {
  const suggest = suggestions.flatMap((suggestion) => {
    const fixes = suggestion.edits.flatMap((edit) => toFix(context, edit) ?? []);
    return fixes.length === suggestion.edits.length
      ? [{ messageId: suggestion.messageId, data: suggestion.data, fix: () => fixes }]
      : [];
  });
  if (ts.isSourceFile(place)) context.report({ loc: { line: 1, column: 0 }, messageId, data });
  const node = ts.isSourceFile(place) ? undefined : locate(context, place);
  if (node) context.report({ node, messageId, data, suggest });
}

/** `runsLast` is for the rule that tells where the others gave up. */
export const forEslint = ({ meta, find }: Rule, runsLast: boolean): TSESLint.LooseRuleDefinition => ({
  meta,
  create(context: Context) {
    if (!(context as Partial<Context>).sourceCode) throw new Error(OLD_ESLINT);
    if (!lints.has(context.sourceCode)) lints.set(context.sourceCode, prepare(context));
    const lint = lints.get(context.sourceCode);
    const run = (): void => {
      if (lint) for (const finding of find(lint, context.options[0] as object | undefined)) report(context, finding);
    };
    return runsLast ? { "Program:exit": run } : { Program: run };
  },
});
