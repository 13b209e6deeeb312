import type TS from "typescript";
import type { Node } from "../../runtime/core/node.js";
import type { Issue, Path } from "../../runtime/types/issue.js";
import { markersOf, OUR_MARKER } from "../brands/markers.js";
import { ts } from "../compiler.js";
import { declarationsOfMarker } from "../homes/search.js";
import { atEach } from "../places.js";
import { memoize, memoizeForFile, type Project } from "../project.js";
import {
  dottedName,
  isConstAssertion,
  isEquality,
  isInlineFunction,
  lastName,
  propertyValue,
  receiverOf,
  skipAssertions,
} from "../syntax/expressions.js";
import { nodesOf } from "../syntax/nodes.js";
import { usesRuntime } from "../syntax/packages.js";
import { typeAt, valuesOf } from "../types/shapes.js";
import { constantOf, UNKNOWN } from "./constants.js";
import { isOurSchema } from "./from-type.js";
import { ourFunction, schemaAt, schemaDeclaredBy } from "./rebuild.js";
import { verdictOn } from "./verdicts.js";
import { coerce } from "../../runtime/index.js";

export interface InvalidLiteral {
  readonly node: TS.Node;
  /** The call, assertion or comparison that the constant is in. */
  readonly whole: TS.Node;
  readonly kind: "construction" | "comparison";
  readonly name: string;
  readonly issue: Issue;
  readonly brand: TS.Type;
}

/** The part of a literal that a path leads to, as far as it is spelled out. */
function nodeAt(expression: TS.Expression, path: Path): TS.Expression {
  let node = expression;
  for (const key of path) {
    const inner = skipAssertions(node);
    const isPlainList = ts.isArrayLiteralExpression(inner) && !inner.elements.some(ts.isSpreadElement);
    const next = isPlainList ? inner.elements.at(Number(key)) : propertyValue(inner, String(key));
    if (!next) break;
    node = next;
  }
  return node;
}

/** `expect(() => Email.parse("nobody")).toThrow()` means to pass a bad constant. */
function isExpectedToThrow(node: TS.Node): boolean {
  const owner = ts.findAncestor(node, ts.isFunctionLike);
  if (!owner || !isInlineFunction(owner) || !ts.isCallExpression(owner.parent)) return false;
  return /^expect$|(?:^|\.)(?:throws?|assertThrows)$/.test(dottedName(owner.parent.expression) ?? "");
}

function inCall(project: Project, call: TS.CallExpression): InvalidLiteral[] {
  const method = lastName(call.expression) ?? "";
  const isMethod = /^(?:from|parse|unchecked)$/.test(method);
  const name = isMethod ? method : call.arguments.length >= 2 ? ourFunction(project, call) : undefined;
  if (!name || !(isMethod || /^(?:constant|assume|fromText)$/.test(name))) return [];
  const [owner, argument] = (isMethod ? [receiverOf(call), call.arguments.at(0)] : call.arguments) as (
    TS.Expression | undefined
  )[];
  const isOurs = owner && isOurSchema(project, typeAt(project, owner));
  const value = argument && isOurs ? constantOf(project, argument) : UNKNOWN;
  const schema = owner && value !== UNKNOWN ? schemaAt(project, owner) : undefined;
  if (!schema || !owner || !argument || isExpectedToThrow(call)) return [];
  const issue = verdictOn(
    name === "fromText" ? (coerce(schema as never) as unknown as Node) : schema,
    value,
    name === "unchecked" || name === "assume",
  );
  if (!issue) return [];
  const title = schema.name ?? dottedName(owner) ?? "The schema";
  return [
    {
      node: nodeAt(argument, issue.path),
      whole: call,
      kind: "construction",
      name: title,
      issue,
      brand: typeAt(project, call),
    },
  ];
}

/** For each of our brands on a type, the definitions of that name. There is one, unless the name is used twice. */
const definitionsOf = memoize((project, brand: TS.Type): Node[][] =>
  markersOf(project, brand)
    .filter(({ property }) => property.name === OUR_MARKER)
    .map((marker) =>
      declarationsOfMarker(project, marker)
        .filter(({ isSchema }) => isSchema)
        .map(({ node }) => schemaDeclaredBy(project, node as TS.VariableDeclaration)),
    )
    .filter((schemas): schemas is Node[] => schemas.length > 0 && !schemas.includes(undefined))
    .reverse(),
);

function against(
  project: Project,
  type: TS.Type,
  constant: TS.Expression,
  whole: TS.Node,
  kind: InvalidLiteral["kind"],
): InvalidLiteral[] {
  const members = valuesOf(project, type);
  if (members.length === 0 || members.some((member) => definitionsOf(project, member).length === 0)) return [];
  const value = constantOf(project, constant);
  if (value === null || value === undefined || (kind === "comparison" && typeof value === "object")) return [];
  const found = members.flatMap((brand) => {
    for (const schemas of definitionsOf(project, brand)) {
      const issues = schemas.flatMap((schema) => verdictOn(schema, value, true) ?? []);
      if (issues.length === schemas.length)
        return [
          { node: nodeAt(constant, issues[0].path), whole, kind, name: schemas[0].name ?? "", issue: issues[0], brand },
        ];
    }
    return [];
  });
  return found.length === members.length ? found.slice(0, 1) : [];
}

function inComparison(project: Project, left: TS.Expression, right: TS.Expression, whole: TS.Node): InvalidLiteral[] {
  const found = ts.isLiteralExpression(left) ? [] : against(project, typeAt(project, left), right, whole, "comparison");
  return found.length > 0 || ts.isLiteralExpression(right)
    ? found
    : against(project, typeAt(project, right), left, whole, "comparison");
}

const isStrictEquality = (node: TS.BinaryExpression, project: Project): boolean => {
  const { kind } = node.operatorToken;
  if (kind === ts.SyntaxKind.EqualsEqualsEqualsToken || kind === ts.SyntaxKind.ExclamationEqualsEqualsToken)
    return true;
  // Loose equality is strict between values of one type, and the compiler refuses it between others.
  return isEquality(node) && !project.program.getCompilerOptions().allowJs;
};

/** The constants in a file that a newtype's own checks reject. */
export const invalidLiteralsIn = memoizeForFile((project, file: TS.SourceFile): readonly InvalidLiteral[] => {
  if (!usesRuntime(project)) return [];
  const { calls, assertions, binaries, switches } = nodesOf(file);
  const clauses = switches.flatMap(({ caseBlock }) => caseBlock.clauses.filter(ts.isCaseClause));
  return [
    ...atEach(project, calls.filter(ts.isCallExpression), inCall),
    ...atEach(project, assertions, (_, node) =>
      isConstAssertion(node) ? [] : against(project, typeAt(project, node), node.expression, node, "construction"),
    ),
    ...atEach(project, binaries, (_, node) =>
      isStrictEquality(node, project) ? inComparison(project, node.left, node.right, node) : [],
    ),
    ...atEach(project, clauses, (_, { expression, parent }) =>
      against(project, typeAt(project, parent.parent.expression), expression, expression, "comparison"),
    ),
  ];
});
