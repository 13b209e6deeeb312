import type TS from "typescript";
import type { Compiler } from "../../analysis/compiler.js";
import type { Remote } from "./remote.js";

type Loose = TS.Node & Partial<Record<"name" | "expression" | "type" | "typeName", TS.Node>>;

/** TypeScript 7's enums and functions on syntax, with those added that it lacks or names differently. */
export function nativeCompiler(exports: Remote, version: string): Compiler {
  const native = exports as unknown as Compiler;
  const kinds = exports.SyntaxKind as Readonly<Record<string, number>>;
  const Kind = { ...native.SyntaxKind, EndOfFileToken: kinds.EndOfFile };
  const is = (...names: (keyof typeof Kind)[]): ((node: TS.Node | undefined) => boolean) => {
    const set = new Set<unknown>(names.map((name) => Kind[name]));
    return (node) => set.has(node?.kind);
  };

  function findAncestor(start: TS.Node | undefined, test: (node: TS.Node) => boolean | "quit"): TS.Node | undefined {
    for (let node = start; node; node = node.parent as TS.Node | undefined) {
      const answer = test(node);
      if (answer) return answer === "quit" ? undefined : node;
    }
    return undefined;
  }

  const isInVariable = is("BindingElement", "ObjectBindingPattern", "ArrayBindingPattern");
  const isVariable = is("VariableDeclaration", "VariableDeclarationList", "VariableStatement");
  /** A variable has the flags of its list and its statement too. */
  const combined = (key: "flags" | "modifierFlags") => (start: TS.Node) => {
    const flagsOf = (node: TS.Node): number => (node as unknown as Partial<Record<string, number>>)[key] ?? 0;
    let node = findAncestor(start, (one) => !isInVariable(one)) as TS.Node;
    let flags = flagsOf(node);
    while (isVariable(node) && isVariable(node.parent)) flags |= flagsOf((node = node.parent));
    return flags;
  };

  const isTypeOnly = (isPart: (node: TS.Node) => boolean) => (start: TS.Node) =>
    isPart(start) &&
    findAncestor(start, (node) => (node as { isTypeOnly?: boolean }).isTypeOnly === true) !== undefined;
  const isTypeOnlyImport = isTypeOnly(
    is("ImportSpecifier", "NamespaceImport", "ImportClause", "ImportEqualsDeclaration"),
  );
  const isTypeOnlyExport = isTypeOnly(is("ExportSpecifier", "NamespaceExport"));
  const isAnonymous = is("FunctionExpression", "ArrowFunction", "ClassExpression");
  const isNamedValue = is("VariableDeclaration", "PropertyAssignment", "BindingElement");

  // 7.0 lacks these. Its own come first, where a version has them.
  const missing = {
    findAncestor,
    getCombinedNodeFlags: combined("flags"),
    getCombinedModifierFlags: combined("modifierFlags"),
    getNameOfDeclaration: (node: Loose | undefined) =>
      node && (node.name ?? (isAnonymous(node) && isNamedValue(node.parent) ? (node.parent as Loose).name : undefined)),
    isExternalModule: (file: Remote) => file.externalModuleIndicator !== undefined,
    isConstTypeReference: (node: Loose) =>
      native.isTypeReferenceNode(node) && native.isIdentifier(node.typeName) && node.typeName.text === "const",
    isTypeOnlyImportDeclaration: isTypeOnlyImport,
    isTypeOnlyImportOrExportDeclaration: (node: TS.Node) => isTypeOnlyImport(node) || isTypeOnlyExport(node),
    isParameterPropertyDeclaration: (node: TS.Node, parent: TS.Node) =>
      is("Parameter")(node) &&
      is("Constructor")(parent) &&
      (combined("modifierFlags")(node) & native.ModifierFlags.ParameterPropertyModifier) !== 0,
    isFunctionLike: is(
      "FunctionDeclaration",
      "MethodDeclaration",
      "Constructor",
      "GetAccessor",
      "SetAccessor",
      "FunctionExpression",
      "ArrowFunction",
      "MethodSignature",
      "CallSignature",
      "JSDocSignature",
      "ConstructSignature",
      "IndexSignature",
      "FunctionType",
      "ConstructorType",
    ),
    isClassElement: is(
      "Constructor",
      "PropertyDeclaration",
      "MethodDeclaration",
      "GetAccessor",
      "SetAccessor",
      "IndexSignature",
      "ClassStaticBlockDeclaration",
      "SemicolonClassElement",
    ),
    isObjectLiteralElement: is(
      "PropertyAssignment",
      "ShorthandPropertyAssignment",
      "SpreadAssignment",
      "MethodDeclaration",
      "GetAccessor",
      "SetAccessor",
      "JsxAttribute",
      "JsxSpreadAttribute",
    ),
    isIterationStatement: is("ForStatement", "ForInStatement", "ForOfStatement", "DoStatement", "WhileStatement"),
    isCaseOrDefaultClause: is("CaseClause", "DefaultClause"),
    ModuleResolutionKind: { Node16: 3, NodeNext: 99, Bundler: 100 },
    JsxEmit: { Preserve: 1 },
  };

  return {
    ...missing,
    ...exports,
    version,
    versionMajorMinor: version.split(".").slice(0, 2).join("."),
    SyntaxKind: Kind,
    // No flag has this bit, and nodes.ts sets it.
    NodeFlags: { ...native.NodeFlags, GlobalAugmentation: GLOBAL_AUGMENTATION },
    isParameter: is("Parameter"),
    isPropertySignature: is("PropertySignature"),
    isMethodSignature: is("MethodSignature"),
    isGetAccessor: is("GetAccessor"),
    isSetAccessor: is("SetAccessor"),
    isAccessor: is("GetAccessor", "SetAccessor"),
    isClassLike: is("ClassDeclaration", "ClassExpression"),
    isStringLiteralLike: is("StringLiteral", "NoSubstitutionTemplateLiteral"),
    isTypeAssertionExpression: is("TypeAssertionExpression"),
    // The types in JSDoc comments are in the tree, where TypeScript's would be.
    getJSDocType: () => undefined,
    getJSDocReturnType: () => undefined,
    getJSDocTypeTag: () => undefined,
    getEffectiveTypeParameterDeclarations: (node: Remote) => node.typeParameters ?? [],
    flattenDiagnosticMessageText: (text: string) => text,
  } as unknown as Compiler;
}

export const GLOBAL_AUGMENTATION = 1 << 31;
