import type TS from "typescript";
import type { Compiler } from "../../analysis/compiler.js";
import { call, defineLazily, type Remote } from "./remote.js";
import { GLOBAL_AUGMENTATION } from "./syntax.js";

/** The nodes of one program. Each has one wrapper, so that nodes can be compared and used as keys. */
export class Tree {
  readonly ts: Compiler;
  readonly #fetch: (name: string) => Remote;
  readonly #files = new Map<string, NativeFile>();
  readonly #nodes = new Map<Remote, NativeNode>();

  constructor(ts: Compiler, fetch: (name: string) => Remote) {
    this.ts = ts;
    this.#fetch = fetch;
  }

  /** It is sent over only when more than its name is asked for. */
  file(name: string): NativeFile {
    const file = this.#files.get(name) ?? new NativeFile(this, name, this.#fetch);
    this.#files.set(name, file);
    return file;
  }

  node(remote: Remote): NativeNode {
    let node = this.#nodes.get(remote);
    if (!node) {
      node = remote.parent
        ? new NativeNode(this, remote, this.node(remote.parent as Remote))
        : this.file(remote.fileName as string);
      this.#nodes.set(remote, node);
    }
    return node;
  }

  /** The value of a node's property: a node, a list of them, or plain data. */
  part(value: unknown): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (!Array.isArray(value)) return "kind" in value ? this.node(value) : value;
    const { pos, end } = value as unknown as TS.TextRange;
    return Object.assign(
      Array.from(value, (item) => this.part(item)),
      { pos, end },
    );
  }
}

const COPIED = ["kind", "pos", "end", "flags", "parent"];
let hasGetters = false;

/** A node has a getter for each that the API has, so that none has to be listed here. */
function defineGetters(remote: Remote): void {
  hasGetters = true;
  for (let from: unknown = remote; from !== Object.prototype; from = Object.getPrototypeOf(from)) {
    for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(from))) {
      if (!descriptor.get || name in NativeNode.prototype || COPIED.includes(name)) continue;
      defineLazily(NativeNode.prototype, { [name]: (node) => node.tree.part(node.remote[name]) });
    }
  }
}

/** The kind that TypeScript 6 would give. */
function kindOf({ SyntaxKind: Kind }: Compiler, remote: Remote, parent: NativeNode): TS.SyntaxKind {
  const kind = remote.kind as TS.SyntaxKind;
  if (
    kind === Kind.BindingElement &&
    !(remote.name as Remote | undefined)?.text &&
    !(remote.name as Remote | undefined)?.elements
  )
    return Kind.OmittedExpression;
  if (parent.kind === Kind.HeritageClause) return Kind.ExpressionWithTypeArguments;
  return kind === (Kind as Remote).JSTypeAliasDeclaration ? Kind.TypeAliasDeclaration : kind;
}

/** A node of TypeScript 7 in the shape of TypeScript 6's. It also keeps what the API would decode at each use. */
export class NativeNode {
  readonly tree: Tree;
  declare readonly remote: Remote;
  declare readonly kind: TS.SyntaxKind;
  declare readonly pos: number;
  declare readonly end: number;
  declare readonly flags: number;
  declare readonly parent: NativeNode | undefined;
  #file: NativeFile | undefined;
  #children: NativeNode[] | undefined;

  constructor(tree: Tree, remote?: Remote, parent?: NativeNode) {
    this.tree = tree;
    if (!remote || !parent) return;
    this.remote = remote;
    this.kind = kindOf(tree.ts, remote, parent);
    this.pos = remote.pos as number;
    this.end = remote.end as number;
    const isGlobal =
      this.kind === tree.ts.SyntaxKind.ModuleDeclaration && remote.keyword === tree.ts.SyntaxKind.GlobalKeyword;
    this.flags = (remote.flags as number) | (isGlobal ? GLOBAL_AUGMENTATION : 0);
    this.parent = parent;
  }

  forEachChild<Result>(visit: (node: NativeNode) => Result): Result | undefined {
    if (!this.#children) {
      const children: NativeNode[] = (this.#children = []);
      call(this.remote, "forEachChild", (child: Remote) => void children.push(this.tree.node(child)));
    }
    for (const child of this.#children) {
      const result = visit(child);
      if (result) return result;
    }
    return undefined;
  }

  getSourceFile(): NativeFile {
    return (this.#file ??= (this.parent as NativeNode).getSourceFile());
  }

  getStart(): number {
    return call(this.remote, "getStart") as number;
  }

  getEnd(): number {
    return this.end;
  }

  getText(): string {
    return this.getSourceFile().text.slice(this.getStart(), this.end);
  }
}

const postfix = (kind: "QuestionToken" | "ExclamationToken", name: string) => (node: NativeNode) => {
  const token = (node.remote[name] ?? node.remote.postfixToken) as Remote | undefined;
  return token?.kind === node.tree.ts.SyntaxKind[kind] ? node.tree.node(token) : undefined;
};

defineLazily(NativeNode.prototype, {
  questionToken: postfix("QuestionToken", "questionToken"),
  exclamationToken: postfix("ExclamationToken", "exclamationToken"),
  default: ({ tree, remote }) => tree.part(remote.defaultType),
  escapedText: ({ tree, remote }) => tree.ts.escapeLeadingUnderscores(remote.text as string),
  isTypeOnly: ({ tree, remote }) =>
    remote.isTypeOnly === true || remote.phaseModifier === tree.ts.SyntaxKind.TypeKeyword,
  expression: ({ tree, remote, kind }) =>
    tree.part(
      remote.expression ?? (kind === tree.ts.SyntaxKind.ExpressionWithTypeArguments ? remote.typeName : undefined),
    ),
  // What the comments declare is in the tree too, and must not be met twice.
  jsDoc: () => undefined,
});

export class NativeFile extends NativeNode {
  declare readonly text: string;

  constructor(tree: Tree, fileName: string, fetch: (name: string) => Remote) {
    super(tree);
    const isDeclarationFile = /\.d\.(?:[cm]?ts|[^./]+\.ts)$/.test(fileName);
    const plain = { fileName, isDeclarationFile, kind: tree.ts.SyntaxKind.SourceFile, pos: 0, parent: undefined };
    for (const [name, value] of Object.entries(plain)) Object.defineProperty(this, name, { value });
    defineLazily<NativeFile>(this, {
      remote: () => fetch(fileName),
      end: ({ remote }) => remote.end,
      flags: ({ remote }) => remote.flags,
    });
    if (!hasGetters) defineGetters(this.remote);
  }

  override getSourceFile(): this {
    return this;
  }

  getLineAndCharacterOfPosition(position: number): unknown {
    return call(this.remote, "getLineAndCharacterOfPosition", position);
  }
}
