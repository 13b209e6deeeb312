import type TS from "typescript";
import { IN_PROCESS_MEMBERS, MEMBERS } from "./compiler-members.js";

export type Compiler = typeof TS;

const NAMES = [...MEMBERS, ...IN_PROCESS_MEMBERS];
type Members = Pick<Compiler, (typeof NAMES)[number]>;

/**
 * The compiler that made the program at hand. One process may meet several, and their enums differ. So no module reads
 * this while it loads, and a table that is made from it goes through `perCompiler`.
 */
export let ts: Members;
export let Kind: Compiler["SyntaxKind"];

const copies = new WeakMap<Compiler, Members>();

/** The compiler's own exports are getters in a hash table. A small plain copy is quicker to read at every node. */
const copyOf = (compiler: Compiler): Members =>
  Object.fromEntries(NAMES.filter((name) => name in compiler).map((name) => [name, compiler[name]])) as Members;

export function useCompiler(compiler: Compiler): void {
  ts = copies.get(compiler) ?? copyOf(compiler);
  copies.set(compiler, ts);
  Kind = compiler.SyntaxKind;
}

export function perCompiler<Value>(compute: () => Value): () => Value {
  let last: { readonly compiler: Members; readonly value: Value } | undefined;
  return () => (last?.compiler === ts ? last : (last = { compiler: ts, value: compute() })).value;
}
