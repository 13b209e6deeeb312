import type TS from "typescript";
import type { Compiler } from "../analysis/compiler.js";

/** Gives a checker of TypeScript 5.0 to 5.7 the methods that later ones have. */
export function completeChecker(ts: Compiler, checker: Partial<TS.TypeChecker>): void {
  if (checker.getUnknownType) return;
  // The checker refuses a node from the factory, and takes a parsed one from any file.
  const [alias] = ts.createSourceFile("unknown.ts", "type T = unknown", ts.ScriptTarget.Latest, true).statements;
  const unknown = (checker as TS.TypeChecker).getTypeFromTypeNode((alias as TS.TypeAliasDeclaration).type);
  checker.getUnknownType = () => unknown;
}
