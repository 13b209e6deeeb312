import type TS from "typescript";
import { brandedMembers, carries, markersOf } from "../brands/markers.js";
import { ts } from "../compiler.js";
import { memoize, type Project } from "../project.js";
import { resultsOf, skipWrappers } from "../syntax/expressions.js";
import { isAssertion } from "../syntax/nodes.js";
import { functionAt, resolveAlias } from "../syntax/references.js";
import { isAssignable, isBuiltIn, isGeneric, membersOf, partsOf, primitiveOf, propertyType } from "../types/shapes.js";
import { uncheckedFactory } from "../unchecked/libraries.js";
import { newtypeOf } from "./newtypes.js";
import { outputOf } from "./schemas.js";

/** A checked way to make a newtype. */
export interface Constructor {
  readonly symbol: TS.Symbol;
  /** The name that its module exports it by. */
  readonly name: string;
  readonly file: TS.SourceFile;
  /** The method to call on it, if it is not called itself. */
  readonly method?: string;
  /** A library's function that takes it, as valibot's `parse` does. */
  readonly through?: { readonly module: string; readonly name: string };
  /** What it takes. Undefined means anything. */
  readonly accepts?: TS.Type;
}

const CONSTRUCTOR_NAME = /^(?:to|parse|make|create|new|of|from|validate|decode|check|ensure)(?![a-z])/;
const UNCHECKED_NAME = /unsafe|unchecked|trust/i;

function makesExactly(project: Project, made: TS.Type | undefined, brand: TS.Type): boolean {
  if (!made || membersOf(made).length !== 1) return false;
  const [member] = brandedMembers(project, made) as (TS.Type | undefined)[];
  const markers = markersOf(project, brand);
  return (
    member !== undefined &&
    markersOf(project, member).length === markers.length &&
    markers.every((marker) => carries(project, member, marker))
  );
}

const firstParameter = (signature: TS.Signature | undefined): TS.Type | undefined =>
  signature?.getTypeParameterAtPosition(0);

function schemaCall(project: Project, type: TS.Type): Pick<Constructor, "method" | "through" | "accepts"> | undefined {
  const methodOf = (name: string): TS.Signature | undefined =>
    propertyType(project, type, name)?.getCallSignatures().at(0);
  for (const method of ["parse", "assert"]) if (methodOf(method)) return { method };
  if (methodOf("make")) return { method: "make", accepts: firstParameter(methodOf("make")) };
  if (type.getProperty("~run")) return { through: { module: "valibot", name: "parse" } };
  const [signature] = type.getCallSignatures() as (TS.Signature | undefined)[];
  return signature && { accepts: firstParameter(signature) };
}

/** Whether a signature makes a newtype from its base, as `(raw: string) => Email` does. */
export function takesBase(project: Project, signature: TS.Signature, brand: TS.Type): boolean {
  const accepts = signature.parameters.length > 0 ? firstParameter(signature) : undefined;
  if (!accepts) return false;
  const base = partsOf(brand).find((part) => primitiveOf(part) ?? isBuiltIn(project, part)) ?? brand;
  return isGeneric(accepts) || (isAssignable(project, base, accepts) && brandedMembers(project, accepts).length === 0);
}

function onlyAsserts(project: Project, { valueDeclaration }: TS.Symbol): boolean {
  const name = ts.getNameOfDeclaration(valueDeclaration);
  const owner = name && ts.isIdentifier(name) ? functionAt(project, name) : undefined;
  if (!owner?.body || (ts.isBlock(owner.body) && owner.body.statements.length > 1)) return false;
  return resultsOf(owner).returns.some((value) => {
    const node = skipWrappers(value);
    return isAssertion(node) && ts.isIdentifier(skipWrappers(node.expression));
  });
}

function asConstructor(
  project: Project,
  exported: TS.Symbol,
  file: TS.SourceFile,
  brand: TS.Type,
): Constructor | undefined {
  const { name } = exported;
  const symbol = resolveAlias(project, exported);
  const declaration = symbol.valueDeclaration;
  if (!declaration || name === "default" || UNCHECKED_NAME.test(name)) return undefined;
  if (
    ts.isVariableDeclaration(declaration) &&
    declaration.initializer &&
    uncheckedFactory(project, declaration.initializer)
  )
    return undefined;
  const type = project.checker.getTypeOfSymbol(symbol);
  const output = outputOf(project, type);
  if (output) {
    const call = makesExactly(project, output, brand) ? schemaCall(project, type) : undefined;
    return call && { symbol, name, file, ...call };
  }
  const signatures = type.getCallSignatures();
  const isNamedSo = CONSTRUCTOR_NAME.test(name) || name.toLowerCase() === newtypeOf(project, brand).name.toLowerCase();
  if (!isNamedSo || signatures.length !== 1 || onlyAsserts(project, symbol)) return undefined;
  const [signature] = signatures;
  const needsMore = signature
    .getDeclaration()
    .parameters.slice(1)
    .some((other) => !other.questionToken && !other.initializer);
  if (needsMore || !makesExactly(project, signature.getReturnType(), brand) || !takesBase(project, signature, brand))
    return undefined;
  const accepts = firstParameter(signature);
  return { symbol, name, file, accepts: accepts && (project.checker.getBaseConstraintOfType(accepts) ?? accepts) };
}

/** The checked constructors that a newtype's home exports, the most direct first. */
export const constructorsOf = memoize((project, brand: TS.Type): readonly Constructor[] => {
  const files = new Set(newtypeOf(project, brand).declarations.map(({ node }) => node.getSourceFile()));
  const rank = ({ method, through }: Constructor): number => (through ? 2 : method ? 0 : 1);
  return [...files]
    .flatMap((file) => {
      const module = project.checker.getSymbolAtLocation(file);
      return (module ? project.checker.getExportsOfModule(module) : []).flatMap(
        (exported) => asConstructor(project, exported, file, brand) ?? [],
      );
    })
    .sort((left, right) => rank(left) - rank(right));
});

export function showConstructor({ name, method, through }: Constructor): string {
  if (through) return `${through.name}(${name}, …)`;
  return method ? `${name}.${method}` : name;
}
