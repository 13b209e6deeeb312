import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type TS from "typescript";
import { ts } from "../analysis/compiler.js";
import { constructorsOf, showConstructor } from "../analysis/homes/constructors.js";
import { importsOf, planConstructor, planLibraryFunction, type ImportPlan } from "../analysis/homes/imports.js";
import { skipAssertions } from "../analysis/syntax/expressions.js";
import { isAssertion } from "../analysis/syntax/nodes.js";
import { isAssignable, isNullish, membersOf, typeAt } from "../analysis/types/shapes.js";
import type { Finding, Fix, Lint } from "./rule.js";

type Fixer = TSESLint.RuleFixer;

/** Turns `import type { A, B }` into `import { type A, type B }`, leaving `except` a value. */
function spreadTypeModifier(
  { locate, sourceCode }: Lint,
  fixer: Fixer,
  imports: TS.NamedImports,
  except?: TS.ImportSpecifier,
): TSESLint.RuleFix[] {
  const declaration = locate(imports.parent.parent) as TSESTree.ImportDeclaration;
  const removeKeyword = (node: TSESTree.Node, skip: number): TSESLint.RuleFix => {
    const [keyword, next] = sourceCode.getFirstTokens(node, skip + 2).slice(skip);
    return fixer.removeRange([keyword.range[0], next.range[0]]);
  };
  if (declaration.importKind !== "type") return except ? [removeKeyword(locate(except) as TSESTree.Node, 0)] : [];
  const others = imports.elements.filter((element) => element !== except);
  return [
    removeKeyword(declaration, 1),
    ...others.map((element) => fixer.insertTextBefore(locate(element) as TSESTree.Node, "type ")),
  ];
}

function importFixes(lint: Lint, fixer: Fixer, { change }: ImportPlan): TSESLint.RuleFix[] {
  const { locate, file, sourceCode } = lint;
  if (!change) return [];
  if (change.kind === "untype") return spreadTypeModifier(lint, fixer, change.specifier.parent, change.specifier);
  if (change.kind === "extend") {
    const last = locate(change.imports.elements[change.imports.elements.length - 1]) as TSESTree.Node;
    return [...spreadTypeModifier(lint, fixer, change.imports), fixer.insertTextAfter(last, `, ${change.specifier}`)];
  }
  const lineEnd = sourceCode.text.includes("\r\n") ? "\r\n" : "\n";
  const last = importsOf(file).map(locate).findLast(Boolean) as TSESTree.ImportDeclaration | undefined;
  const module = JSON.stringify(change.module);
  const quoted = last?.source.raw.startsWith("'") && !module.includes("'") ? `'${module.slice(1, -1)}'` : module;
  const line = `import { ${change.specifier} } from ${quoted}${last && !sourceCode.getText(last).endsWith(";") ? "" : ";"}`;
  if (last) return [fixer.insertTextAfter(last, lineEnd + line)];
  // A directive, such as "use client", has to stay first.
  const first = file.statements.find((node) => !ts.isExpressionStatement(node) || !ts.isStringLiteral(node.expression));
  const anchor = first && locate(first);
  const statement = anchor?.parent?.type.startsWith("Export") ? anchor.parent : anchor;
  return statement
    ? [
        fixer.insertTextBefore(
          sourceCode.getCommentsBefore(statement).findLast(({ value }) => value.startsWith("*")) ?? statement,
          line + lineEnd,
        ),
      ]
    : [];
}

/** A suggestion to put `value`, passed through a checked constructor of `brand`, in the place of `replaced`. */
export function suggestConstructor(
  lint: Lint,
  replaced: TS.Node,
  given: TS.Expression,
  brand: TS.Type,
): Finding<string>["suggestion"] {
  const { project, locate, sourceCode } = lint;
  const value = skipAssertions(given);
  const [outer, inner] = [locate(replaced), locate(value)];
  const type = typeAt(project, value);
  // A JSDoc cast is partly a comment, an assignment stores its own result, and a constructor refuses a missing value.
  const isJsDocCast = ts.isParenthesizedExpression(replaced) && isAssertion(replaced);
  const isStore = ts.isBinaryExpression(value) && value.operatorToken.kind >= ts.SyntaxKind.FirstAssignment;
  if (!outer || !inner || isJsDocCast || isStore || ts.isSpreadElement(value) || membersOf(type).some(isNullish))
    return undefined;

  for (const constructor of constructorsOf(project, brand)) {
    const { accepts, method, through, symbol } = constructor;
    const isItself = ts.findAncestor(replaced, (node) => node === symbol.valueDeclaration);
    if (isItself ?? (accepts && !isAssignable(project, type, accepts))) continue;
    const own = planConstructor(project, replaced, constructor);
    const helper = through && planLibraryFunction(project, replaced, through);
    if (!own || (through && !helper)) continue;
    const fix: Fix = (fixer) => {
      const text =
        ts.isBinaryExpression(value) && value.operatorToken.kind === ts.SyntaxKind.CommaToken
          ? `(${sourceCode.getText(inner)})`
          : sourceCode.getText(inner);
      let call = helper
        ? `${helper.reference}(${own.reference}, ${text})`
        : `${own.reference}${method ? `.${method}` : ""}(${text})`;
      if (ts.isShorthandPropertyAssignment(replaced.parent)) call = `${text}: ${call}`;
      if (ts.isJsxAttribute(replaced.parent) && ts.isStringLiteral(value))
        call = `{${call.replace(text, () => JSON.stringify(value.text))}}`;
      return [
        ...importFixes(lint, fixer, own),
        ...(helper ? importFixes(lint, fixer, helper) : []),
        fixer.replaceText(outer, call),
      ];
    };
    return { constructor: showConstructor(constructor), fix };
  }
  return undefined;
}
