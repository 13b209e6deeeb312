import type TS from "typescript";
import type { Forgery } from "../compare/forgeries.js";
import { Kind, ts } from "../compiler.js";
import { outputOf } from "../homes/schemas.js";
import type { Project } from "../project.js";
import { keyOf, lastName, propertyValue, skipAssertions } from "../syntax/expressions.js";
import { isAccess, type Call } from "../syntax/nodes.js";
import { isFromPackage, isOurs } from "../syntax/packages.js";
import { symbolAt } from "../syntax/references.js";
import { aliasesOfFunction, definitionOf } from "../tracer/definitions.js";
import { TYPE_ARGUMENT } from "../types/paths.js";
import { argumentsOf, isReference, valuesOf } from "../types/shapes.js";
import { overloadsOf } from "../types/signatures.js";

// The ways round their own checks that libraries offer, ours included.

interface Export {
  readonly packages: readonly string[];
  readonly name: string;
}

/** A function that makes a constructor with no check. */
export interface Factory extends Export {
  /** The members of its result that construct. Without them, the result is itself the constructor. */
  readonly members?: readonly string[];
}

const FACTORIES: readonly Factory[] = [
  { packages: ["effect"], name: "nominal" },
  { packages: ["effect"], name: "makeIso", members: ["set", "replace"] },
  { packages: ["ts-brand"], name: "make" },
  { packages: ["newtype-ts"], name: "iso", members: ["wrap", "reverseGet", "from"] },
];

/** Functions that make a schema of whatever type they are told, and check only what their arguments do. */
const TOLD_SCHEMAS: readonly Export[] = [
  { packages: ["zod", "valibot"], name: "custom" },
  { packages: ["valibot"], name: "customAsync" },
  { packages: ["arktype"], name: "as" },
  { packages: ["@sinclair/typebox", "typebox"], name: "Unsafe" },
];

/** The libraries whose brands come with a schema, or with a way to say that there is none. */
export const VALIDATORS: readonly string[] = ["zod", "valibot", "effect", "arktype", "io-ts", "sury"];

/** `Joi.object<Signup>(…)` describes a check, and gives no value. */
export const JOI: readonly string[] = ["joi", "@hapi/joi"];

/** The validators whose schemas have no newtypes to compare with. */
export const UNTYPED_VALIDATORS: readonly string[] = [...JOI, "celebrate", "express-validator", "ajv"];

function exportAt<Row extends Export>(project: Project, rows: readonly Row[], callee: TS.Node): Row | undefined {
  const symbol = ts.isIdentifier(callee) || isAccess(callee) ? symbolAt(project, callee) : undefined;
  const declaration = symbol?.declarations?.[0];
  return rows.find(({ packages, name }) => symbol?.name === name && isFromPackage(project, declaration, ...packages));
}

/** The factory that an expression calls. Each takes no argument: ts-brand's `make` with a validator does check. */
export function uncheckedFactory(project: Project, expression: TS.Node): Factory | undefined {
  const call = skipAssertions(expression as TS.Expression);
  if (!ts.isCallExpression(call) || call.arguments.length > 0) return undefined;
  return aliasesOfFunction(project, call.expression)
    .map((callee) => exportAt(project, FACTORIES, callee))
    .find(Boolean);
}

export const isToldSchema = (project: Project, call: Call): boolean =>
  exportAt(project, TOLD_SCHEMAS, call.expression) !== undefined;

/** The keywords of JSON Schema that ask more of a value than its type. */
const CONSTRAINT = /^(?:pattern|format|enum|const|multipleOf|(?:min|max)(?:Length|imum)|exclusiveM(?:in|ax)imum)$/;

/** TypeBox has no `brand`. To give `Unsafe` a schema with constraints is its way to write a newtype's check. */
export function hasConstraints(project: Project, call: Call): boolean {
  const isTypeBox = exportAt(project, TOLD_SCHEMAS, call.expression)?.name === "Unsafe";
  const parts = new Set(isTypeBox ? call.arguments : []);
  for (const part of parts) {
    const node = definitionOf(project, part);
    if (ts.isCallExpression(node)) for (const argument of node.arguments) parts.add(argument);
    for (const member of ts.isObjectLiteralExpression(node) ? node.properties : []) {
      if (ts.isSpreadAssignment(member)) parts.add(member.expression);
      else if (CONSTRAINT.test(keyOf(member.name) ?? "")) return true;
    }
  }
  return false;
}

/** The `T` of arktype's `"string" as type.cast<T>`. */
export function castByArktype(project: Project, asserted: TS.Type): TS.Type | undefined {
  const symbol = asserted.getSymbol();
  const isCast = symbol?.name === "cast" && isFromPackage(project, symbol.declarations?.[0], "arktype");
  return isCast && isReference(asserted) ? argumentsOf(project, asserted).at(0) : undefined;
}

/** Whether a forgery is only of a column, in the tables that a handle of Kysely's is typed with. */
export function isOfTables(project: Project, { whole, path }: Forgery): boolean {
  const [first, table] = path;
  if (!whole || first !== TYPE_ARGUMENT || typeof table !== "string") return false;
  return valuesOf(project, whole).some(
    (handle) =>
      isFromPackage(project, handle.getSymbol()?.declarations?.[0], "kysely") &&
      isReference(handle) &&
      argumentsOf(project, handle).length > 0 &&
      handle.target.typeParameters?.[0].symbol.name === "DB" &&
      argumentsOf(project, handle)[0].getProperty(table) !== undefined,
  );
}

export const mayConstruct = (name: string | undefined): name is string =>
  name === "unchecked" || FACTORIES.some(({ members }) => members?.includes(name ?? ""));

/** What the member `name` of a value makes, if it is an unchecked constructor. */
export function madeByMember(
  project: Project,
  owner: TS.Type,
  ownerNode: TS.Expression | undefined,
  name: string,
): TS.Type | undefined {
  if (name === "unchecked") {
    const schema = valuesOf(project, owner).find((one) => isOurs(project, one.getProperty(name)?.declarations?.[0]));
    return schema && outputOf(project, schema);
  }
  const member = owner.getProperty(name)?.declarations?.[0];
  if (!ownerNode || !isReference(owner) || !isFromPackage(project, member, "effect", "monocle-ts")) return undefined;
  const isWrapping = uncheckedFactory(project, definitionOf(project, ownerNode))?.members?.includes(name);
  return isWrapping ? argumentsOf(project, owner).at(0) : undefined;
}

/** Which of our two unchecked constructors a signature is of. */
export function ourUnchecked(project: Project, { declaration }: TS.Signature): "assume" | "unchecked" | undefined {
  const owner =
    declaration && (ts.isFunctionDeclaration(declaration) ? declaration : (declaration.parent as TS.NamedDeclaration));
  const name = owner?.name && ts.isIdentifier(owner.name) ? owner.name.text : undefined;
  return (name === "assume" || name === "unchecked") && isOurs(project, declaration) ? name : undefined;
}

/** effect's `disableChecks`, wherever it is passed, and effect 3's `disableValidation` and bare `true`. */
export function disablesChecks(project: Project, call: Call): boolean {
  const options = call.arguments?.slice(1) ?? [];
  if (
    options.length === 0 ||
    !overloadsOf(project, call).some(({ declaration }) => isFromPackage(project, declaration, "effect"))
  )
    return false;
  const isTrue = (node: TS.Expression | undefined): boolean =>
    node !== undefined && definitionOf(project, node).kind === Kind.TrueKeyword;
  const disables = (node: TS.Expression | undefined): boolean => {
    const literal = node && definitionOf(project, node);
    return (
      literal !== undefined &&
      (["disableChecks", "disableValidation"].some((key) => isTrue(propertyValue(literal, key))) ||
        disables(propertyValue(literal, "parseOptions")))
    );
  };
  const makes = ts.isNewExpression(call) || /^make(?:Unsafe|Option|Effect)?$/.test(lastName(call.expression) ?? "");
  return (makes && isTrue(options[0])) || options.some(disables);
}
