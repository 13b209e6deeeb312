import type TS from "typescript";
import { ts } from "../compiler.js";
import type { Project } from "../project.js";
import { isJavaScript } from "./nodes.js";

/** Whether the compiler would show its error on this node's line, had it one. */
export function isCompilerHeard({ program }: Project, node: TS.Node): boolean {
  const file = node.getSourceFile();
  const heading = (ts.getLeadingCommentRanges(file.text, 0) ?? []).map(({ pos, end }) =>
    file.text.slice(pos + 2, end).trim(),
  );
  const has = (directive: string): boolean => heading.some((comment) => comment.startsWith(directive));
  if (has("@ts-nocheck") || (isJavaScript(file) && !program.getCompilerOptions().checkJs && !has("@ts-check")))
    return false;
  const { line } = file.getLineAndCharacterOfPosition(node.getStart());
  const starts = file.getLineStarts();
  // The compiler itself reads these directives from the line above.
  return line === 0 || !/\/[/*]+\s*@ts-(?:expect-error|ignore)/.test(file.text.slice(starts[line - 1], starts[line]));
}
