import type { ESLint, Linter } from "eslint";
import { loadPeer } from "../compilers/peers.js";

export interface LintPeers {
  readonly ESLint: typeof ESLint;
  readonly parser: Linter.Parser;
}

const INSTALL = "eslint typescript@6 typescript-eslint";

export function loadLintPeers(): LintPeers {
  const { ESLint: Class } = loadPeer(["eslint"], INSTALL) as Pick<LintPeers, "ESLint">;
  loadPeer(["typescript/package.json"], INSTALL);
  const found = loadPeer(["@typescript-eslint/parser", "typescript-eslint"], INSTALL) as Linter.Parser & {
    parser?: Linter.Parser;
  };
  return { ESLint: Class, parser: found.parser ?? found };
}
