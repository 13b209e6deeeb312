import type TS from "typescript";
import { GaveUp } from "../../analysis/budget.js";
import { awaitedByThen } from "./awaited.js";
import { NativeNode, type Tree } from "./nodes.js";
import { call, defineLazily, type Remote } from "./remote.js";

/** Turns the types, symbols and signatures of one program into TypeScript 6's shapes, and back. */
class Bridge {
  readonly tree: Tree;
  readonly checker: TS.TypeChecker;
  readonly #project: Remote;
  readonly #wrappers = new Map<object, Wrapper>();

  constructor(tree: Tree, project: Remote) {
    this.tree = tree;
    this.#project = project;
    this.checker = createChecker(this, project.checker as Remote);
  }

  wrap(value: unknown): unknown {
    if (typeof value !== "object" || value === null) return value ?? undefined;
    if (Array.isArray(value)) return value.map((item) => this.wrap(item));
    const known = this.#wrappers.get(value);
    if (known) return known;
    const remote = value as Remote;
    if ("resolve" in remote) return this.tree.part(call(remote, "resolve", this.#project));
    const Class =
      "isUnionType" in remote
        ? Type
        : "getExportSymbol" in remote
          ? NativeSymbol
          : "hasRestParameter" in remote
            ? Signature
            : undefined;
    if (!Class)
      return Object.fromEntries(
        Object.entries(remote).map(([key, part]) => [key === "valueType" ? "type" : key, this.wrap(part)]),
      );
    const wrapper = new Class(this, remote);
    this.#wrappers.set(value, wrapper);
    return wrapper;
  }

  /** Calls a method of the API with wrappers for arguments, and wraps its answer. */
  ask(target: Remote, method: string, ...args: unknown[]): unknown {
    if (args.some((one) => one instanceof LocalUnion))
      throw new GaveUp("TypeScript 7.0 cannot tell enough of what awaiting this union gives, which 7.1 can");
    const unwrapped = args.map((one) => (one instanceof Wrapper || one instanceof NativeNode ? one.remote : one));
    return this.wrap(call(target, method, ...unwrapped));
  }
}

class Wrapper {
  readonly bridge: Bridge;
  readonly remote: Remote;
  readonly flags: number;

  constructor(bridge: Bridge, remote: Remote) {
    this.bridge = bridge;
    this.remote = remote;
    this.flags = remote.flags as number;
  }
}

/** Asks for a part that the object is known to have. An empty list is no part, as in TypeScript 6. */
const partOf =
  (key: string, method: string) =>
  ({ bridge, remote }: Wrapper): unknown => {
    const handle = remote[key] as number | readonly unknown[] | undefined;
    return handle === undefined || (Array.isArray(handle) && handle.length === 0)
      ? undefined
      : bridge.ask(remote, method);
  };

class Type extends Wrapper {
  readonly id = this.remote.id;
  readonly objectFlags = this.remote.objectFlags;
  readonly intrinsicName = this.remote.intrinsicName;
  readonly texts = this.remote.texts;
  readonly isThisType = this.remote.isThisType;
  declare readonly symbol: TS.Symbol | undefined;

  get #self(): TS.Type {
    return this as unknown as TS.Type;
  }
  #is(flag: keyof typeof TS.TypeFlags): boolean {
    return (this.flags & this.bridge.tree.ts.TypeFlags[flag]) !== 0;
  }
  #hasObjectFlag(flag: keyof typeof TS.ObjectFlags): boolean {
    return this.#is("Object") && ((this.objectFlags as number) & this.bridge.tree.ts.ObjectFlags[flag]) !== 0;
  }
  #indexType(key: "String" | "Number"): TS.Type | undefined {
    const { checker, tree } = this.bridge;
    return checker.getIndexInfosOfType(this.#self).find(({ keyType }) => keyType.flags & tree.ts.TypeFlags[key])?.type;
  }

  isUnion(): boolean {
    return this.#is("Union");
  }
  isIntersection(): boolean {
    return this.#is("Intersection");
  }
  isUnionOrIntersection(): boolean {
    return this.#is("UnionOrIntersection");
  }
  isStringLiteral(): boolean {
    return this.#is("StringLiteral");
  }
  isNumberLiteral(): boolean {
    return this.#is("NumberLiteral");
  }
  isLiteral(): boolean {
    return this.#is("StringOrNumberLiteral") || this.#is("BigIntLiteral");
  }
  isTypeParameter(): boolean {
    return this.#is("TypeParameter");
  }
  isClass(): boolean {
    return this.#hasObjectFlag("Class");
  }
  isClassOrInterface(): boolean {
    return this.#hasObjectFlag("ClassOrInterface");
  }
  getFlags(): number {
    return this.flags;
  }
  getSymbol(): unknown {
    return this.symbol;
  }
  getProperties(): unknown {
    return this.bridge.checker.getPropertiesOfType(this.#self);
  }
  getProperty(name: string): unknown {
    return this.bridge.checker.getPropertyOfType(this.#self, name);
  }
  getCallSignatures(): unknown {
    return this.bridge.checker.getSignaturesOfType(this.#self, this.bridge.tree.ts.SignatureKind.Call);
  }
  getConstructSignatures(): unknown {
    return this.bridge.checker.getSignaturesOfType(this.#self, this.bridge.tree.ts.SignatureKind.Construct);
  }
  getStringIndexType(): unknown {
    return this.#indexType("String");
  }
  getNumberIndexType(): unknown {
    return this.#indexType("Number");
  }
  getNonNullableType(): unknown {
    return this.bridge.checker.getNonNullableType(this.#self);
  }
  getConstraint(): unknown {
    return this.bridge.checker.getBaseConstraintOfType(this.#self);
  }
  getBaseTypes(): unknown {
    return this.isClassOrInterface() ? this.bridge.checker.getBaseTypes(this.#self as TS.InterfaceType) : undefined;
  }
}

defineLazily(Type.prototype, {
  symbol: partOf("symbol", "getSymbol"),
  aliasSymbol: partOf("aliasSymbol", "getAliasSymbol"),
  aliasTypeArguments: partOf("aliasTypeArguments", "getAliasTypeArguments"),
  target: partOf("target", "getTarget"),
  typeParameters: partOf("typeParameters", "getTypeParameters"),
  objectType: partOf("objectType", "getObjectType"),
  indexType: partOf("indexType", "getIndexType"),
  checkType: partOf("checkType", "getCheckType"),
  extendsType: partOf("extendsType", "getExtendsType"),
  baseType: partOf("baseType", "getBaseType"),
  types: ({ bridge, remote, flags }) => {
    const { UnionOrIntersection, TemplateLiteral } = bridge.tree.ts.TypeFlags;
    return flags & (UnionOrIntersection | TemplateLiteral) ? bridge.ask(remote, "getTypes") : undefined;
  },
  value: ({ remote: { value } }) =>
    typeof value === "bigint" ? { negative: value < 0n, base10Value: String(value).replace("-", "") } : value,
  escapedName: ({ remote }) => remote.escapedName,
  readonly: ({ remote }) => remote.readonly,
  fixedLength: ({ remote }) => remote.fixedLength ?? 0,
  elementFlags: ({ remote }) => remote.elementFlags ?? [],
  combinedFlags: ({ remote }) => ((remote.elementFlags ?? []) as number[]).reduce((all, one) => all | one, 0),
});

/** The API cannot make a union. This one has its members, and the compiler cannot be asked about it as a whole. */
class LocalUnion extends Type {
  constructor(bridge: Bridge, members: readonly TS.Type[]) {
    super(bridge, { flags: bridge.tree.ts.TypeFlags.Union });
    Object.defineProperty(this, "types", { value: members });
  }
}

class NativeSymbol extends Wrapper {
  readonly name = this.remote.name;
  readonly escapedName = this.remote.escapedName;
  declare readonly declarations: unknown;

  getName(): unknown {
    return this.name;
  }
  getDeclarations(): unknown {
    return this.declarations;
  }
}

defineLazily(NativeSymbol.prototype, {
  declarations: ({ bridge, remote }) => {
    const nodes = (bridge.wrap(remote.declarations) as unknown[]).filter((node) => node !== undefined);
    return nodes.length > 0 ? nodes : undefined;
  },
  valueDeclaration: ({ bridge, remote }) => bridge.wrap(remote.valueDeclaration),
  exports: ({ bridge, remote }) =>
    new Map(
      [...(call(remote, "getExports") as Map<string, Remote>)].map(([name, symbol]) => [name, bridge.wrap(symbol)]),
    ),
});

class Signature extends Wrapper {
  declare readonly declaration: unknown;
  declare readonly parameters: unknown;
  declare readonly typeParameters: unknown;

  getDeclaration(): unknown {
    return this.declaration;
  }
  getParameters(): unknown {
    return this.parameters;
  }
  getTypeParameters(): unknown {
    return this.typeParameters;
  }
  getReturnType(): unknown {
    return this.bridge.checker.getReturnTypeOfSignature(this as unknown as TS.Signature);
  }
  getTypeParameterAtPosition(position: number): unknown {
    return call(this.bridge.checker as unknown as Remote, "getParameterType", this, position);
  }
}

defineLazily(Signature.prototype, {
  declaration: ({ bridge, remote }) => bridge.wrap(remote.declaration),
  parameters: (self) => partOf("parameters", "getParameters")(self) ?? [],
  typeParameters: partOf("typeParameters", "getTypeParameters"),
  thisParameter: partOf("thisParameter", "getThisParameter"),
});

type Method = (...args: unknown[]) => unknown;

/** Each question is a round trip to another process, so each is asked once. */
function remembered(method: Method): Method {
  const root = new Map<unknown, unknown>();
  return (...args) => {
    let answers = root;
    for (const arg of args) {
      if (!answers.has(arg)) answers.set(arg, new Map());
      answers = answers.get(arg) as typeof root;
    }
    if (!answers.has(root)) answers.set(root, method(...args));
    return answers.get(root);
  };
}

function createChecker(bridge: Bridge, remote: Remote): TS.TypeChecker {
  const { ObjectFlags } = bridge.tree.ts;
  const renamed: Partial<Record<string, Method>> = {
    resolveName: (name, at, meaning, excludeGlobals) =>
      bridge.ask(remote, "resolveName", name, meaning, at, excludeGlobals),
    tryGetMemberInModuleExports: (name, module) => bridge.ask(remote, "getMemberInModuleExports", module, name),
    getExportSymbolOfSymbol: (symbol) => bridge.ask((symbol as Wrapper).remote, "getExportSymbol"),
    // 7.0 takes a tuple's target for a tuple, and nothing else.
    isTupleType: (type) => (((type as Partial<TS.TypeReference>).target?.objectFlags ?? 0) & ObjectFlags.Tuple) !== 0,
    ...(!("getAwaitedType" in remote) && {
      getAwaitedType: (type) =>
        awaitedByThen(
          bridge.tree.ts,
          bridge.checker,
          type as TS.Type,
          (members) => new LocalUnion(bridge, members) as unknown as TS.Type,
        ),
    }),
  };
  const names = new Set([...Object.getOwnPropertyNames(Object.getPrototypeOf(remote)), ...Object.keys(renamed)]);
  const methods = [...names].map((name) => [
    name,
    remembered(renamed[name] ?? ((...args) => bridge.ask(remote, name, ...args))),
  ]);
  return Object.fromEntries(methods) as TS.TypeChecker;
}

/** A project's checker, with the methods of TypeScript 6's. */
export const checkerOf = (tree: Tree, project: Remote): TS.TypeChecker => new Bridge(tree, project).checker;
