import type TS from "typescript";
import type { Node } from "../../runtime/core/node.js";
import { ts } from "../compiler.js";
import { projectTable, type Project } from "../project.js";
import { isOurs } from "../syntax/packages.js";
import { symbolAt } from "../syntax/references.js";
import { definitionOf } from "../tracer/definitions.js";
import { contentsOf } from "../types/containers.js";
import { typeAt } from "../types/shapes.js";
import { anySchema, assembleSchema, assembleStep, isSchema, placeholder, Refusal } from "./assemble.js";
import { createFolder, foldList, UNKNOWN } from "./constants.js";
import { isOurSchema, isOurStep, roleOf, valueFrom } from "./from-type.js";

/** The name of the runtime's function that a call calls, however it was imported. */
export function ourFunction(project: Project, call: TS.CallExpression): string | undefined {
  const callee = call.expression;
  if (!ts.isIdentifier(callee) && !ts.isPropertyAccessExpression(callee)) return undefined;
  let symbol = symbolAt(project, callee);
  if (symbol && !isOurs(project, symbol.valueDeclaration)) symbol = symbolAt(project, definitionOf(project, callee));
  const isFunction = symbol && symbol.flags & (ts.SymbolFlags.Variable | ts.SymbolFlags.Function);
  return isFunction && isOurs(project, symbol?.valueDeclaration) ? symbol?.name : undefined;
}

const refusals = projectTable<TS.Node, string>();

function fromCall(project: Project, call: TS.CallExpression, name: string, type: TS.Type): unknown {
  const of = (part: TS.Expression): unknown => rebuild(project, part);
  const args = foldList(call.arguments, of);
  const makesSchema = isOurSchema(project, type);
  if (makesSchema && args === UNKNOWN) return valueFrom(project, type);
  const made = makesSchema ? assembleSchema(name, args as unknown[]) : assembleStep(name, roleOf(project, type), args);
  if (!(made instanceof Refusal)) return made;
  refusals(project).set(call, made.message);
  return makesSchema ? anySchema() : placeholder(name, roleOf(project, type));
}

/** Rebuilds a schema or a step from its definition, or from its type where the definition is out of sight. */
const rebuild: (project: Project, node: TS.Expression) => unknown = createFolder((project, node) => {
  const type = typeAt(project, node);
  const isOurValue = isOurSchema(project, type) || isOurStep(project, type);
  const name = isOurValue && ts.isCallExpression(node) ? ourFunction(project, node) : undefined;
  if (name) return fromCall(project, node as TS.CallExpression, name, type);
  // The type of a list or an object that can be changed says what it was, not what it is.
  const parts = [
    ...(contentsOf(project, type)?.positions ?? []),
    ...type
      .getProperties()
      .slice(0, 1)
      .map((property) => project.checker.getTypeOfSymbol(property)),
  ];
  const describes =
    isOurValue ||
    type.getProperty("count") !== undefined ||
    parts.some((part) => isOurSchema(project, part) || isOurStep(project, part));
  return describes ? valueFrom(project, type) : UNKNOWN;
});

export function schemaAt(project: Project, node: TS.Expression): Node | undefined {
  const value = isOurSchema(project, typeAt(project, node)) ? rebuild(project, node) : undefined;
  return isSchema(value) ? value : undefined;
}

export function schemaDeclaredBy(project: Project, { initializer, name }: TS.VariableDeclaration): Node | undefined {
  const value = initializer ? rebuild(project, initializer) : valueFrom(project, typeAt(project, name));
  return isSchema(value) ? value : undefined;
}

/** The error that the runtime would throw at this very call. */
export function refusalOf(project: Project, call: TS.CallExpression): string | undefined {
  rebuild(project, call);
  return refusals(project).get(call);
}
