import type TS from "typescript";

export type Compiler = typeof TS;

/**
 * The compiler that made the program at hand. One process may meet several, and their enums differ. So no module reads
 * this while it loads, and a table that is made from it goes through `perCompiler`.
 */
export let ts: Compiler;
export let Kind: Compiler["SyntaxKind"];

export function useCompiler(compiler: Compiler): void {
  ts = compiler;
  Kind = compiler.SyntaxKind;
}

export function perCompiler<Value>(compute: () => Value): () => Value {
  let last: { readonly compiler: Compiler; readonly value: Value } | undefined;
  return () => (last?.compiler === ts ? last : (last = { compiler: ts, value: compute() })).value;
}
