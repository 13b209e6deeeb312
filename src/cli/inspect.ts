import { resolve } from "node:path";
import type { Linter } from "eslint";
import type TS from "typescript";
import { ts } from "../analysis/compiler.js";
import { RULES } from "../presets.js";
import { fillMessage, type Finding } from "../reporting/finding.js";
import type { Lint } from "../reporting/lint.js";
import type { Rule } from "../reporting/rule.js";
import type { Census } from "./census.js";
import { readComments } from "./config/comments.js";
import type { FileConfig } from "./config/file-config.js";
import { withEntries } from "./config/rules.js";
import type { CheckedFile, Located } from "./report.js";
import { spanBetween, spanOf } from "./spans.js";

/** ESLint gives a suggestion as one replacement. */
function suggestionsOf({ meta }: Rule, { suggest = [] }: Finding, text: string): Linter.LintSuggestion[] {
  return suggest.map(({ messageId, data, edits }) => {
    const sorted = edits.toSorted((left, right) => left.start - right.start || left.end - right.end);
    const pieces = sorted.map(
      (edit, index) => (index > 0 ? text.slice(sorted[index - 1].end, edit.start) : "") + edit.text,
    );
    const range: [number, number] = [sorted[0].start, sorted[sorted.length - 1].end];
    return {
      messageId,
      data,
      fix: { range, text: pieces.join("") },
      desc: fillMessage(meta.messages[messageId], data),
    };
  });
}

/** A style sheet, an image or a data file holds no newtype. */
const ASSET =
  /\.(?:css|s[ac]ss|less|svg|png|jpe?g|gif|webp|avif|ico|woff2?|[ot]tf|mp[34]|wav|webm|wasm|html|mdx?|json|txt|sql|ya?ml)$|\?/;

/** The imports for which the compiler has no types. In JavaScript that it does not check, those are normal. */
function unresolvedIn({ project, file }: Lint): CheckedFile["unresolved"] {
  if (file.flags & ts.NodeFlags.JavaScriptFile && !project.program.getCompilerOptions().checkJs) return [];
  // Every compiler from 5.0 to 7.1 has this list, which takes in `import()` as well.
  const { imports } = file as unknown as { imports: readonly TS.StringLiteralLike[] };
  return imports.flatMap((name) => {
    const bindsNothing = name.pos < 0 || (ts.isImportDeclaration(name.parent) && !name.parent.importClause);
    if (bindsNothing || ASSET.test(name.text) || project.checker.getSymbolAtLocation(name)) return [];
    return [{ module: name.text, line: spanOf(file, name).line }];
  });
}

function syntaxErrorIn({ project, file }: Lint, path: string): Located | undefined {
  // The codes from 8000 are for types in a JavaScript file, which parse well enough.
  const error = project.program.getSyntacticDiagnostics(file).find(({ code }) => code < 8000 || code >= 9000);
  if (!error) return undefined;
  const message = `Parsing error: ${ts.flattenDiagnosticMessageText(error.messageText, " ")}`;
  const span = spanBetween(file, error.start, error.start + error.length);
  return { path, ...span, rule: null, severity: 2, message, cause: "Files that do not parse" };
}

/** Runs the rules on one file, as ESLint would. */
export function inspect(lint: Lint, config: FileConfig, census: Census): CheckedFile {
  const { file } = lint;
  const path = resolve(file.fileName);
  const syntaxError = syntaxErrorIn(lint, path);
  if (syntaxError) return { path, source: file.text, rules: [], findings: [syntaxError], unresolved: [] };

  const comments = config.readsComments && file.text.includes("eslint") ? readComments(file) : undefined;
  const settings = comments ? withEntries(config.rules, comments.rules) : config.rules;
  const rules: string[] = [];
  const findings = RULES.flatMap((rule) => {
    const id = `newtypes/${rule.name}`;
    const setting = settings.get(id);
    if (!setting || setting.severity === 0) return [];
    const { severity } = setting;
    rules.push(id);
    return rule.find(lint, setting.options).map((finding) => ({ finding, rule, id, severity }));
  }).map(({ finding, rule, id, severity }): Located => {
    const { node, messageId, message, cause, origin, brand, data } = finding;
    const span = spanOf(file, node);
    return {
      path,
      ...span,
      rule: rule.name,
      severity,
      messageId,
      message,
      remedy: data.remedy,
      cause,
      origin,
      newtype: brand && census.rowOf(lint, brand),
      suggestions: suggestionsOf(rule, finding, file.text),
      suppression: comments?.suppressionOf(id, span),
    };
  });
  findings.sort((left, right) => left.line - right.line || left.column - right.column);
  return { path, source: findings.length > 0 ? file.text : undefined, rules, findings, unresolved: unresolvedIn(lint) };
}
