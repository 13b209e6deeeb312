import type TS from "typescript";
import { ts } from "../analysis/compiler.js";
import { importsOf, type ImportPlan } from "../analysis/constructors/imports.js";
import type { Edit } from "./finding.js";

export const insertAt = (anchor: TS.Node, position: number, text: string): Edit => ({
  anchor,
  start: position,
  end: position,
  text,
});

export const lineEndOf = ({ text }: TS.SourceFile): string => (text.includes("\r\n") ? "\r\n" : "\n");

/** Turns `import type { A, B }` into `import { type A, type B }`, leaving `except` a value. */
function spreadTypeModifier(imports: TS.NamedImports, except?: TS.ImportSpecifier): Edit[] {
  const clause = imports.parent;
  const anchor = clause.parent;
  if (clause.getStart() === imports.getStart() || clause.name) {
    const name = except && (except.propertyName ?? except.name);
    return except && name ? [{ anchor, start: except.getStart(), end: name.getStart(), text: "" }] : [];
  }
  return [
    { anchor, start: clause.getStart(), end: imports.getStart(), text: "" },
    ...imports.elements
      .filter((element) => element !== except)
      .map((element) => insertAt(anchor, element.getStart(), "type ")),
  ];
}

/** The edits that make a planned import, in the file's own style. */
export function importEdits(file: TS.SourceFile, { change }: ImportPlan): Edit[] {
  if (!change) return [];
  if (change.kind === "untype") return spreadTypeModifier(change.specifier.parent, change.specifier);
  if (change.kind === "extend") {
    const last = change.imports.elements[change.imports.elements.length - 1];
    return [...spreadTypeModifier(change.imports), insertAt(last, last.end, `, ${change.specifier}`)];
  }
  const last = importsOf(file).at(-1);
  const module = JSON.stringify(change.module);
  const quoted =
    last?.moduleSpecifier.getText().startsWith("'") && !module.includes("'") ? `'${module.slice(1, -1)}'` : module;
  const line = `import { ${change.specifier} } from ${quoted}${last && !last.getText().endsWith(";") ? "" : ";"}`;
  if (last) return [insertAt(last, last.end, lineEndOf(file) + line)];
  // A directive, such as "use client", has to stay first.
  const first = file.statements.find((node) => !ts.isExpressionStatement(node) || !ts.isStringLiteral(node.expression));
  return first ? [insertAt(first, first.getStart(file, true), line + lineEndOf(file))] : [];
}
