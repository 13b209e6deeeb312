import type TS from "typescript";
import { isBranded } from "../analysis/brands/markers.js";
import { rawArrivals } from "../analysis/flows/raw.js";
import { isAssertion, isJavaScript } from "../analysis/syntax/nodes.js";
import { isAny, isNever } from "../analysis/types/shapes.js";
import { createRule, type Lint } from "../reporting/rule.js";
import { suggestConstructor } from "../reporting/suggestions.js";
import { describeForgery, firstForbidden, firstUnignored } from "../reporting/wording.js";

/** Whether the compiler would show its error on this node's line, had it one. */
function isCompilerHeard({ project, file, sourceCode, locate }: Lint, node: TS.Node): boolean {
  const comments = sourceCode.getAllComments();
  const has = (directive: string): boolean => comments.some(({ value }) => value.trimStart().startsWith(directive));
  if (has("@ts-nocheck") || (isJavaScript(file) && !project.program.getCompilerOptions().checkJs && !has("@ts-check")))
    return false;
  const line = locate(node)?.loc.start.line ?? 0;
  return !comments.some(({ value, loc }) => loc.end.line === line - 1 && /@ts-(?:expect-error|ignore)/.test(value));
}

export default createRule({
  name: "no-raw-value",
  description: "Disallow raw values, other newtypes and `any` where a newtype is expected",
  messages: {
    unchecked: "{{source}} reaches {{newtype}}{{place}} unchecked. Pass it through {{constructor}}.",
    raw: "A raw {{source}} reaches {{newtype}}{{place}}. Pass it through {{constructor}}.",
    otherNewtype:
      "{{source}} is given where {{newtype}} is expected{{place}}. Use the right value, or make one with {{constructor}}.",
  },
  suggests: true,
  options: {
    properties: {
      ignoreCompilerErrors: { type: "boolean", description: "Leave out what the compiler already reports." },
    },
    defaults: { ignoreCompilerErrors: false },
  },
  *find(lint, { ignoreCompilerErrors }) {
    const { project, file } = lint;
    for (const { node, forgeries, direct } of rawArrivals(project, file)) {
      // `value as any` is an unchecked construction on purpose, which a home or an allowed module may make.
      const forgery = (isAssertion(node) ? firstForbidden : firstUnignored)(
        lint,
        forgeries.filter(({ edited }) => !edited),
      );
      if (!forgery) continue;
      const { source, brand } = forgery;
      const slipsThrough = isAny(source) || isNever(source);
      if (ignoreCompilerErrors && !slipsThrough && isCompilerHeard(lint, node)) continue;
      yield {
        node,
        brand,
        messageId: slipsThrough ? "unchecked" : isBranded(project, source) ? "otherNewtype" : "raw",
        data: describeForgery(project, forgery),
        suggestion: direct ? suggestConstructor(lint, node, node as TS.Expression, brand) : undefined,
      };
    }
  },
});
