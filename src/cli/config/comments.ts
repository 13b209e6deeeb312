import { ConfigCommentParser } from "@eslint/plugin-kit";
import type TS from "typescript";
import { ts } from "../../analysis/compiler.js";
import type { Located, Span } from "../report.js";

const parser = new ConfigCommentParser();

/** Whether a comment starts here, and not some text that looks like one in a string, in JSX or in another comment. */
function startsComment(file: TS.SourceFile, position: number): boolean {
  let node: TS.Node = file;
  // From there to the position are only punctuation, keywords and comments.
  let from = 0;
  for (;;) {
    const inner: TS.Node | undefined = node.forEachChild((child) => {
      if (child.end <= position) from = Math.max(from, child.end);
      return child.pos <= position && position < child.end ? child : undefined;
    });
    if (!inner) break;
    node = inner;
    from = node.pos;
  }
  const isToken = node.kind <= ts.SyntaxKind.LastToken;
  if (
    node.kind === ts.SyntaxKind.JsxText ||
    (isToken && node.kind !== ts.SyntaxKind.EndOfFileToken && position >= node.getStart(file))
  )
    return false;
  const comments = /\/\/.*|\/\*[^]*?\*\//g;
  comments.lastIndex = from;
  for (let match; (match = comments.exec(file.text)) && match.index <= position;)
    if (match.index === position) return true;
  return false;
}

interface Directive {
  readonly label: string;
  readonly value: string;
  readonly justification: string;
  readonly start: TS.LineAndCharacter;
  readonly endLine: number;
}

function directivesIn(file: TS.SourceFile): Directive[] {
  return [...file.text.matchAll(/\/(?=\/([^\S\r\n]*eslint.*)|\*(\s*eslint[^]*?)\*\/)/g)].flatMap((match) => {
    const isBlock = match.at(1) === undefined;
    const text = match[isBlock ? 2 : 1];
    const directive = parser.parseDirective(text);
    if (!directive || (!isBlock && !directive.label.endsWith("-line")) || !startsComment(file, match.index)) return [];
    const start = file.getLineAndCharacterOfPosition(match.index);
    const endLine = file.getLineAndCharacterOfPosition(match.index + 2 + text.length).line;
    return [{ label: directive.label, value: directive.value, justification: directive.justification, start, endLine }];
  });
}

/** What a file's comments tell ESLint. */
export interface Comments {
  /** The entries of comments that configure rules. */
  readonly rules: Readonly<Record<string, unknown>>;
  readonly suppressionOf: (rule: string, span: Span) => Located["suppression"];
}

export function readComments(file: TS.SourceFile): Comments {
  const directives = directivesIn(file).map((one) => ({
    ...one,
    names: Object.keys(parser.parseListConfig(one.value)),
  }));
  const entries = directives.flatMap(({ label, value }) => {
    const parsed = label === "eslint" ? parser.parseJSONLikeConfig(value) : undefined;
    return parsed?.ok ? Object.entries(parsed.config) : [];
  });
  return {
    // ESLint keeps the first entry for a rule.
    rules: Object.fromEntries(entries.reverse()),
    suppressionOf(rule, span) {
      const line = span.line - 1;
      const relevant = directives.filter(({ names }) => names.length === 0 || names.includes(rule));
      const forLine = relevant.find(({ label, start, endLine }) =>
        label === "eslint-disable-line"
          ? start.line === line && endLine === line
          : label === "eslint-disable-next-line" && endLine + 1 === line,
      );
      const lastSwitch = relevant.findLast(
        ({ label, start }) =>
          (label === "eslint-disable" || label === "eslint-enable") &&
          (start.line < line || (start.line === line && start.character < span.column)),
      );
      const directive = forLine ?? (lastSwitch?.label === "eslint-disable" ? lastSwitch : undefined);
      return directive && { kind: "directive", justification: directive.justification };
    },
  };
}
