import type TS from "typescript";
import { SECRET_MARKER } from "./brands/evidence.js";
import { pathOf, positionsOf, search } from "./brands/positions.js";
import { Kind, ts } from "./compiler.js";
import { ourFunction } from "./definitions/rebuild.js";
import { outputOf } from "./homes/schemas.js";
import { atEach } from "./places.js";
import { memoize, type Project } from "./project.js";
import { branchesOf, endsInName, lastName, namesOf } from "./syntax/expressions.js";
import { isWithin, nodesOf, type Call } from "./syntax/nodes.js";
import { usesRuntime } from "./syntax/packages.js";
import { computed, type Sources } from "./tracer/sources.js";
import { findBefore, trace, typesOf, type Spot } from "./tracer/trace.js";
import { RESULT, type Path } from "./types/paths.js";
import { partsOf, typeAt } from "./types/shapes.js";
import { isLoggerCall } from "./types/signatures.js";

export interface Leak {
  readonly node: TS.Node;
  readonly sink: string;
  readonly secret: TS.Type;
  readonly path: Path;
}

const isSecret = (type: TS.Type): boolean =>
  !type.isUnion() && partsOf(type).some((part) => part.flags & ts.TypeFlags.Object && part.getProperty(SECRET_MARKER));

/** The first secret that printing a value of this type would show. A method's result is not printed. */
const secretIn = memoize((project, root: TS.Type): Pick<Leak, "secret" | "path"> | undefined => {
  let found: ReturnType<typeof secretIn>;
  search(project, root, (visit) => {
    const { type } = visit;
    if (!isSecret(type))
      return outputOf(project, type) ? [] : positionsOf(project, type).filter(({ step }) => step !== RESULT);
    found = { secret: type, path: pathOf(visit) };
    return "stop";
  });
  return found;
});

/** The parts of these are judged one by one, so that the finding is at the part. */
const isTakenApart = (node: TS.Node): boolean =>
  ts.isArrayLiteralExpression(node) ||
  (ts.isObjectLiteralExpression(node) && !node.properties.some(ts.isSpreadAssignment)) ||
  branchesOf(node as TS.Expression) !== undefined;

function leaksIn(project: Project, argument: TS.Expression, sink: string): Leak[] {
  const leaks: Leak[] = [];
  const visit = (spot: Spot): Sources | "stop" | undefined => {
    const { node } = spot;
    if (isTakenApart(node)) return undefined;
    // It writes a secret in the clear, as `JSON.stringify` does.
    if (ts.isCallExpression(node) && ourFunction(project, node) === "toJson")
      return computed("text", node.arguments.slice(1, 2));
    const found = typesOf(project, spot)
      .map((type) => secretIn(project, type))
      .find(Boolean);
    // Text that was put together earlier leaks where it is used.
    const isHere = ({ node, path }: Spot): boolean => path.length === 0 && isWithin(node, argument);
    if (found) leaks.push({ node: (isHere(spot) ? spot : findBefore(spot, isHere))?.node ?? argument, sink, ...found });
    // The type of a literal with a spread tells which fields are left.
    return (found ?? (ts.isObjectLiteralExpression(spot.node) && spot.path.length === 0)) ? "stop" : undefined;
  };
  trace(project, { node: argument, path: [] }, { links: ["same", "text", "holds"], visit });
  return leaks;
}

function isErrorConstruction(project: Project, call: Call): boolean {
  const isSuper = call.expression.kind === Kind.SuperKeyword;
  if (!ts.isNewExpression(call) && !isSuper && !lastName(call.expression)?.endsWith("Error")) return false;
  const made = isSuper
    ? typeAt(project, call.expression).getConstructSignatures().at(0)?.getReturnType()
    : typeAt(project, call);
  return ["message", "name", "stack"].every((name) => made?.getProperty(name));
}

/** The secrets in a file that reach a log call or an error. */
export function leaksOfSecrets(project: Project, file: TS.SourceFile, sinks: readonly string[]): Leak[] {
  if (!usesRuntime(project)) return [];
  return atEach(project, nodesOf(file).calls, (_, call) => {
    if (!call.arguments?.length) return [];
    const names = namesOf(call.expression) ?? [lastName(call.expression) ?? "super"];
    const isSink =
      ["console.*", ...sinks].some((sink) => endsInName(names, sink)) ||
      isLoggerCall(project, call) ||
      isErrorConstruction(project, call);
    // The condition of `console.assert` is not printed.
    const printed = isSink ? call.arguments.slice(endsInName(names, "console.assert") ? 1 : 0) : [];
    return printed.flatMap((argument) => leaksIn(project, argument, names.join(".")));
  });
}
