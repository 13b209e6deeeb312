import type TS from "typescript";
import { ts } from "../compiler.js";
import { UNTYPED_VALIDATORS } from "../constructors/libraries.js";
import { isNextEntry, isSentByClient, nestDecoratorOf, NEXT_URL_PROPS, wrappersOf } from "../origins/entrances.js";
import type { Project } from "../project.js";
import { annotationOf, lastName, parametersOf } from "../syntax/expressions.js";
import { isWithin, type Call } from "../syntax/nodes.js";
import { isFromPackage } from "../syntax/packages.js";
import { symbolAt } from "../syntax/references.js";
import { isClassInstance } from "../types/containers.js";
import type { Key } from "../types/paths.js";
import { isReference, partsOf, propertyType, typeAt } from "../types/shapes.js";
import { overloadsOf } from "../types/signatures.js";
import { isMadeWith, registeredWith } from "./middleware.js";

// What frameworks deliver from outside, typed as whatever the code says. To add a framework is to add a row.

/** Outside data that a framework hands over under a type of the code's choosing. */
export interface Delivery {
  readonly type: TS.Type | undefined;
  /** Where it is in the parameter. */
  readonly path?: readonly Key[];
  /** What else has a say before the code gets it, such as middleware that may be given a schema. */
  readonly validators?: readonly TS.Expression[];
}

export interface Framework {
  /** Completes "… reaches Email unchecked". */
  readonly source: string;
  /** Only `strict` reports it. */
  readonly isColumn?: true;
  readonly parameter?: (project: Project, parameter: TS.ParameterDeclaration) => readonly Delivery[];
  readonly call?: (project: Project, call: Call) => readonly Delivery[];
}

const typeArgument = ({ checker }: Project, call: Call, index: number): TS.Type | undefined => {
  const node = call.typeArguments?.at(index);
  return node && checker.getTypeFromTypeNode(node);
};

/** Whether a call with type arguments is of some package's function. */
const isTypedCallOf = (project: Project, call: Call, name: RegExp, ...packages: readonly string[]): boolean =>
  call.typeArguments !== undefined &&
  name.test(symbolAt(project, call.expression)?.name ?? lastName(call.expression) ?? "") &&
  overloadsOf(project, call).some(({ declaration }) => isFromPackage(project, declaration, ...packages));

/** Whether a type is, or extends, one that a package declares under a name. */
function isTypeOf(project: Project, root: TS.Type, name: string, ...packages: readonly string[]): boolean {
  const types = new Set(partsOf(root));
  for (const type of types) {
    const declared = isReference(type) ? type.target : type;
    const symbol = declared.getSymbol();
    if (symbol?.name === name && isFromPackage(project, symbol.declarations?.[0], ...packages)) return true;
    if (declared.isClassOrInterface()) for (const base of project.checker.getBaseTypes(declared)) types.add(base);
  }
  return false;
}

/** A request's parts, where it is the first parameter and its type is the framework's. */
function requestParts(
  project: Project,
  parameter: TS.ParameterDeclaration,
  name: string,
  packages: readonly string[],
  parts: readonly string[],
): Delivery[] {
  if (parametersOf(parameter.parent)[0] !== parameter || !(parameter.parent as TS.FunctionLikeDeclaration).body)
    return [];
  // Its type is written on it, on the variable that holds the handler, or on the call that registers that.
  const { parent: holder } = parameter.parent;
  const isTyped =
    annotationOf(parameter) ??
    (holder as Partial<TS.VariableDeclaration>).type ??
    ts.findAncestor(holder, ts.isCallExpression)?.typeArguments;
  const type = isTyped && typeAt(project, parameter);
  if (!type || !isTypeOf(project, type, name, ...packages)) return [];
  const validators = registeredWith(project, parameter.parent);
  return parts.map((part) => ({ type: propertyType(project, type, part), path: [part], validators }));
}

const hasProperty = (project: Project, node: TS.Expression | undefined, name: string): boolean =>
  node !== undefined && typeAt(project, node).getProperty(name) !== undefined;

const hasDecorator = (node: TS.Node, name: string): boolean =>
  (node as TS.MethodDeclaration).modifiers?.some(
    (one) => ts.isDecorator(one) && ts.isCallExpression(one.expression) && lastName(one.expression.expression) === name,
  ) ?? false;

/** What an action's wrappers are given beside it, as in `checked(Schema, action)` or `client.input(Schema).run(action)`. */
const givenToWrappers = (action: TS.Node): TS.Expression[] =>
  wrappersOf(action).flatMap(({ expression, arguments: given }) => [
    ...(ts.isIdentifier(expression) ? [] : [expression]),
    ...given.filter((node) => !isWithin(action, node)),
  ]);

const DRIZZLE: Framework = {
  source: "What this column holds",
  isColumn: true,
  call: (project, call) =>
    isTypedCallOf(project, call, /^\$type$/, "drizzle-orm") ? [{ type: typeArgument(project, call, 0) }] : [],
};

export const FRAMEWORKS: readonly Framework[] = [
  {
    source: "What a client sends to this server action",
    parameter: (project, parameter) =>
      isSentByClient(project, parameter)
        ? [{ type: typeAt(project, parameter), validators: givenToWrappers(parameter.parent) }]
        : [],
  },
  {
    source: "What is in the URL",
    parameter: (project, parameter) =>
      isNextEntry(project, parameter.parent)
        ? NEXT_URL_PROPS.map((name) => ({
            type: propertyType(project, typeAt(project, parameter), name),
            path: [name],
          }))
        : [],
  },
  {
    source: "What a client sends to this Express handler",
    parameter(project, parameter) {
      const packages = ["@types/express", "@types/express-serve-static-core"];
      const parts = requestParts(project, parameter, "Request", packages, ["params", "body", "query"]);
      // The same middleware stands before every part. It is taken at its word, as a Fastify schema is.
      return isMadeWith(project, parts.at(0)?.validators ?? [], UNTYPED_VALIDATORS) ? [] : parts;
    },
  },
  {
    source: "What a client sends to this Fastify handler",
    parameter: (project, parameter) =>
      requestParts(project, parameter, "FastifyRequest", ["fastify"], ["params", "body", "query", "headers"]).filter(
        ({ path = [], validators = [] }) => {
          const schemas = validators.map((node) => propertyType(project, typeAt(project, node), "schema"));
          return !schemas.some((schema) =>
            [path[0] as string, ...(path[0] === "query" ? ["querystring"] : [])].some((name) =>
              schema?.getProperty(name),
            ),
          );
        },
      ),
  },
  {
    source: "What a client sends to this NestJS handler",
    parameter(project, parameter) {
      const decorator = nestDecoratorOf(project, parameter);
      if (!decorator || [parameter.parent, parameter.parent.parent].some((node) => hasDecorator(node, "UsePipes")))
        return [];
      const type = typeAt(project, parameter);
      // A global pipe validates a class by its decorators.
      const hasPipe = decorator.arguments.some((node) => !ts.isStringLiteralLike(node)) || isClassInstance(type);
      return hasPipe ? [] : [{ type }];
    },
  },
  {
    source: "What is typed into this form",
    call: (project, call) =>
      isTypedCallOf(project, call, /^useForm$/, "react-hook-form") &&
      !hasProperty(project, call.arguments?.[0], "resolver")
        ? [{ type: typeArgument(project, call, 2) ?? typeArgument(project, call, 0) }]
        : [],
  },
  DRIZZLE,
  {
    source: "What this database holds",
    isColumn: true,
    call: (project, call) =>
      isTypedCallOf(project, call, /^Kysely$/, "kysely") ? [{ type: typeArgument(project, call, 0) }] : [],
  },
];

/** A column's type is for writes too, so what is read from it was checked when it was written. */
export const isColumnType = (project: Project, call: Call): boolean => (DRIZZLE.call?.(project, call).length ?? 0) > 0;
