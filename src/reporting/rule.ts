import type { JSONSchema, TSESLint, TSESTree } from "@typescript-eslint/utils";
import type TS from "typescript";
import { ts } from "../analysis/compiler.js";
import { beginFile, projectOf, type Project } from "../analysis/project.js";
import { createFileMatcher } from "../analysis/settings/globs.js";
import { createPolicy, type Policy } from "../analysis/settings/policy.js";
import { settingsProblem } from "../analysis/settings/settings.js";

export type Fix = (fixer: TSESLint.RuleFixer) => TSESLint.RuleFix[];

export interface Finding<MessageId extends string> {
  readonly node: TS.Node;
  readonly messageId: MessageId;
  readonly data: Readonly<Record<string, string | undefined>>;
  /** The newtype that it is about. */
  readonly brand?: TS.Type;
  /** A larger node that stands for the same mistake. */
  readonly covers?: TS.Node;
  readonly suggestion?: { readonly constructor: string; readonly fix: Fix };
}

/** One file, as a rule sees it. */
export interface Lint {
  readonly project: Project;
  readonly file: TS.SourceFile;
  readonly policy: Policy;
  readonly sourceCode: Readonly<TSESLint.SourceCode>;
  /** The node in the linted text. There is none for code that a parser made up, such as for a Svelte template. */
  readonly locate: (node: TS.Node) => TSESTree.Node | undefined;
  /** What has been reported so far, by any rule. */
  readonly reported: { readonly rule: string; readonly node: TSESTree.Node; readonly brand: TS.Type | undefined }[];
  readonly claimed: Set<TS.Node>;
}

interface RuleDefinition<MessageId extends string, Options> {
  readonly name: string;
  readonly description: string;
  readonly type?: "suggestion";
  readonly messages: Readonly<Record<MessageId, string>>;
  readonly suggests?: boolean;
  /** Where two rules see one mistake, the one with the more exact words goes first, and the other stays silent. */
  readonly goesFirst?: boolean;
  readonly options?: { readonly properties: Record<keyof Options, JSONSchema.JSONSchema4>; readonly defaults: Options };
  readonly find: (lint: Lint, options: Options) => Iterable<Finding<MessageId>>;
}

const SHARED_MESSAGES = {
  noTypeInformation:
    "The newtypes rules need type information, and this file was linted without it. In eslint.config.js, give " +
    "TypeScript files `languageOptions: { parser: tseslint.parser, parserOptions: { projectService: true } }`.",
  invalidSettings: "Invalid settings: {{problem}}",
};

type Context = Readonly<TSESLint.RuleContext<string, readonly unknown[]>>;

/** Undefined once a file is known to be one that cannot be linted. */
const lints = new WeakMap<object, Lint | undefined>();

function prepare(context: Context): Lint | undefined {
  const { sourceCode, filename, cwd, settings } = context;
  const complain = (messageId: keyof typeof SHARED_MESSAGES, data?: Record<string, string>): void => {
    context.report({ messageId, data, loc: { line: 1, column: 0 } });
  };
  const { program, esTreeNodeToTSNodeMap, tsNodeToESTreeNodeMap } = sourceCode.parserServices ?? {};
  const problem = settingsProblem(settings.newtypes);
  if (problem) complain("invalidSettings", { problem });
  // JavaScript outside the program, such as eslint.config.js, is normal. So is a block of code in Markdown.
  else if (!program && /\.[cm]?tsx?$/.test(filename) && context.physicalFilename === filename)
    complain("noTypeInformation");
  if (problem || !program || !tsNodeToESTreeNodeMap) return undefined;

  const file = esTreeNodeToTSNodeMap?.get(sourceCode.ast) ?? program.getSourceFile(filename);
  if (!file) return undefined;
  const project = projectOf(program);
  beginFile(project);
  const { parserOptions } = context.languageOptions as Partial<Context["languageOptions"]>;
  const isAmong = createFileMatcher(filename, cwd, parserOptions?.tsconfigRootDir);
  const locate = (start: TS.Node): TSESTree.Node | undefined => {
    let inner = start;
    // Parentheses, and the types in a comment, have no node of their own.
    while (ts.isParenthesizedExpression(inner)) inner = inner.expression;
    const node = ts.findAncestor(inner, (candidate) => tsNodeToESTreeNodeMap.has(candidate));
    const found = node && (tsNodeToESTreeNodeMap.get(node) as TSESTree.Node | undefined);
    return found?.parent && found.range[1] <= sourceCode.text.length ? found : undefined;
  };
  const policy = createPolicy(project, file, settings.newtypes ?? {}, isAmong);
  return { project, file, policy, sourceCode, locate, reported: [], claimed: new Set() };
}

/** The first rule to ask prepares the file, and reports a bad set-up for all of them. */
export function lintOf(context: Context): Lint | undefined {
  if (!lints.has(context.sourceCode)) lints.set(context.sourceCode, prepare(context));
  return lints.get(context.sourceCode);
}

function report(context: Context, lint: Lint, rule: string, finding: Finding<string>): void {
  const { messageId, data, brand, covers = finding.node, suggestion } = finding;
  const node = lint.locate(finding.node);
  if (!node || lint.claimed.has(finding.node) || (brand && lint.policy.ignores(brand))) return;
  lint.claimed.add(finding.node).add(covers);
  lint.reported.push({ rule, node, brand });
  const suggest = suggestion
    ? [{ messageId: "useConstructor", data: { constructor: suggestion.constructor }, fix: suggestion.fix }]
    : [];
  context.report({ node, messageId, data, suggest });
}

export type Rule = TSESLint.RuleModule<string, readonly unknown[]>;

export function createRule<MessageId extends string, Options = undefined>(
  definition: RuleDefinition<MessageId, Options>,
): Rule {
  const { name, description, type = "problem", messages, suggests = false, goesFirst, options, find } = definition;
  return {
    meta: {
      type,
      // The pages ship with the package, so the link shows the installed version's, and works offline.
      docs: { description, url: new URL(`../../docs/rules/${name}.md`, import.meta.url).href },
      hasSuggestions: suggests,
      schema: options ? [{ type: "object", properties: options.properties, additionalProperties: false }] : [],
      defaultOptions: options ? [options.defaults] : [],
      messages: {
        ...messages,
        ...SHARED_MESSAGES,
        ...(suggests && { useConstructor: "Check it with `{{constructor}}`." }),
      },
    },
    create(context) {
      const run = (): void => {
        const lint = lintOf(context);
        if (!lint) return;
        try {
          for (const finding of find(lint, { ...options?.defaults, ...(context.options[0] as Options) }))
            report(context, lint, name, finding);
        } catch (error) {
          // The checker overflows the stack on some recursive types. That ends this rule's look at this file, not the run.
          if (!(error instanceof RangeError && error.message.includes("call stack"))) throw error;
        }
      };
      return goesFirst ? { Program: run } : { "Program:exit": run };
    },
  };
}
