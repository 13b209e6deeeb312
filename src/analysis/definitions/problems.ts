import type TS from "typescript";
import type { Node } from "../../runtime/core/node.js";
import { spend } from "../budget.js";
import { ts } from "../compiler.js";
import { callablesOf, declarationsSpelling } from "../homes/outline.js";
import { atEach } from "../places.js";
import { memoize, memoizeForFile, ownFilesOf, type Project } from "../project.js";
import { keyOf, skipAssertions } from "../syntax/expressions.js";
import { nodesOf, walk } from "../syntax/nodes.js";
import { packageOf, usesRuntime } from "../syntax/packages.js";
import { constantOf } from "./constants.js";
import { ourFunction, refusalOf, schemaAt } from "./rebuild.js";
import { verdictOn } from "./verdicts.js";

export type DefinitionProblem = { readonly node: TS.Node } & (
  | { readonly kind: "refused" | "contradictory"; readonly reason: string }
  | { readonly kind: "misnamed"; readonly name: string; readonly binding: string }
  | { readonly kind: "duplicate"; readonly name: string; readonly other: TS.Node }
);

/** To run a schema takes about as long as this many steps. */
const COST_OF_PARSING = 100;

interface Named {
  readonly name: string;
  readonly node: TS.Expression;
  readonly binding: string | undefined;
  readonly isTopLevel: boolean;
}

/** The variable that a definition is given to, past any `secret(...)` or `compile(...)` around it. */
function bindingOf(project: Project, call: TS.CallExpression): string | undefined {
  let node: TS.Node = call;
  const wraps = (parent: TS.Node): boolean =>
    ts.isCallExpression(parent)
      ? /^(?:secret|compile)$/.test(ourFunction(project, parent) ?? "")
      : ts.isExpression(parent) && skipAssertions(parent) !== parent;
  while (wraps(node.parent)) node = node.parent;
  return ts.isVariableDeclaration(node.parent) && ts.isIdentifier(node.parent.name) ? node.parent.name.text : undefined;
}

const namedBy = memoize((project, call: TS.Node): Named[] => {
  if (!ts.isCallExpression(call) || call.arguments.length !== 2 || ourFunction(project, call) !== "newtype") return [];
  const [node] = call.arguments;
  const name = constantOf(project, node);
  return typeof name === "string"
    ? [{ name, node, binding: bindingOf(project, call), isTopLevel: !ts.findAncestor(call, ts.isFunctionLike) }]
    : [];
});

/** The newtypes outside functions that have a name, and spell it or are bound to it. */
function newtypesNamed(project: Project, name: string): Named[] {
  const found: Named[] = [];
  for (const file of ownFilesOf(project)) {
    const bound = callablesOf(file).filter((one) => keyOf(one.name) === name);
    for (const declaration of new Set([...declarationsSpelling(file, name), ...bound]))
      if (ts.isVariableDeclaration(declaration))
        walk(declaration, (node) => void found.push(...(ts.isCallExpression(node) ? namedBy(project, node) : [])));
  }
  return found.filter((named) => named.isTopLevel && named.name === name);
}

function namingProblems(project: Project, named: Named): DefinitionProblem[] {
  const { name, node, binding, isTopLevel } = named;
  // A family, made inside a function, has a name that its callers do not choose.
  if (binding !== undefined && binding !== name && (isTopLevel || /^[A-Z]/.test(binding)))
    return [{ kind: "misnamed", node, name, binding }];
  const other = isTopLevel
    ? newtypesNamed(project, name).find(
        (one) => one !== named && packageOf(project, one.node)?.folder === packageOf(project, node)?.folder,
      )
    : undefined;
  return other ? [{ kind: "duplicate", node, name, other: other.node }] : [];
}

/** Contradictions that the runtime does not look for, since it would cost every bundle the bytes. */
function contradictionIn(schema: Node, isRefinement: boolean): string | undefined {
  const { kind, steps } = schema;
  const find = (name: string): typeof steps => steps.filter((step) => step.kind === name);
  if (find("lowercase").length > 0 && find("uppercase").length > 0)
    return "lowercase() and uppercase() undo each other";

  for (const { args } of find("oneOf")) {
    const passing = (args[0] as unknown[]).map((value) => !verdictOn(schema, value, true));
    if (!passing.includes(true)) return "no value of oneOf() passes the other steps";
    // To leave out some of its parent's values is what a refinement is for.
    if (!isRefinement && passing.includes(false))
      return `value number ${passing.indexOf(false) + 1} of oneOf() does not survive the other steps`;
  }
  for (const step of ["startsWith", "endsWith", "includes"].flatMap(find)) {
    const text = step.args[0] as string;
    const longest = steps.find(
      (other) => other.issue?.max !== undefined && other.kind.endsWith("ength") && verdictOnLength(other, text),
    );
    if (longest) return `the text of ${step.kind}() is longer than ${longest.kind}() allows`;
    const recased = [...find("lowercase"), ...find("uppercase")].find(
      (other) => /^[\0-\x7f]*$/.test(text) && other.apply?.(text, { issues: [], limit: 1 }, []) !== text,
    );
    if (recased) return `${recased.kind}() leaves no text that passes ${step.kind}()`;
  }
  for (const name of ["startsWith", "endsWith"] as const) {
    const texts = find(name).map(({ args }) => args[0] as string);
    if (texts.some((one) => texts.some((other) => !one[name](other) && !other[name](one))))
      return `no text passes both ${name}() steps`;
  }
  if (kind !== "integer") return undefined;
  const bounds = (side: string): number[] =>
    steps.flatMap(({ issue }) => (issue?.[side] !== undefined && !issue.unit ? [Number(issue[side])] : []));
  const [low, high] = [Math.floor(Math.max(...bounds("min"))), Math.ceil(Math.min(...bounds("max")))];
  if (!Number.isSafeInteger(high - low) || steps.some((step) => step.apply)) return undefined;
  // Only a multiple can pass `multipleOf`, so the search takes a few steps however wide the range is.
  const stride = Math.max(
    1,
    ...find("multipleOf")
      .map(({ args }) => Number(args[0]))
      .filter(Number.isSafeInteger),
  );
  for (let value = Math.floor(low / stride) * stride; value <= high; value += stride) {
    if (!verdictOn(schema, value, true)) return undefined;
    spend(COST_OF_PARSING);
  }
  return "no integer passes all of its steps";
}

const verdictOnLength = ({ issue, args }: Node["steps"][number], text: string): boolean =>
  ((args[1] as { unit?: { count: (value: string) => number } } | undefined)?.unit?.count(text) ??
    Array.from(text).length) > (issue?.max as number);

function stepProblems(project: Project, call: TS.CallExpression): DefinitionProblem[] {
  const name = ourFunction(project, call);
  if (!name) return [];
  const refusal = refusalOf(project, call);
  if (refusal) return [{ kind: "refused", node: call, reason: refusal }];
  const schema = /^(?:string|number|integer|float|bigint|refine)$/.test(name) ? schemaAt(project, call) : undefined;
  const reason = schema && contradictionIn(schema, name === "refine");
  const parent = name === "refine" ? schemaAt(project, call.arguments[0]) : undefined;
  return reason && !(parent && contradictionIn(parent, true)) ? [{ kind: "contradictory", node: call, reason }] : [];
}

export const definitionProblemsIn = memoizeForFile((project, file: TS.SourceFile): readonly DefinitionProblem[] => {
  if (!usesRuntime(project)) return [];
  return atEach(project, nodesOf(file).calls.filter(ts.isCallExpression), (_, call) => [
    ...stepProblems(project, call),
    ...namedBy(project, call).flatMap((named) => namingProblems(project, named)),
  ]);
});
