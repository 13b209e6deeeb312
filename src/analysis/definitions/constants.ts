import type TS from "typescript";
import { setField, type Fields } from "../../runtime/core/container.js";
import { GaveUp, nested } from "../budget.js";
import { Kind, ts } from "../compiler.js";
import { CONSTANT_LENGTH } from "../limits.js";
import { projectTable, type Project } from "../project.js";
import {
  dottedName,
  isConstAssertion,
  keyOf,
  lastName,
  receiverOf,
  skipAssertions,
  valueOfProperty,
} from "../syntax/expressions.js";
import { isAssertion } from "../syntax/nodes.js";
import { constantInitializer } from "../syntax/references.js";
import { isNullish, typeAt } from "../types/shapes.js";

/** Stands for a value, or a part of one, that is not known before the program runs. */
export const UNKNOWN: unique symbol = Symbol("unknown");

/** Objects that may have more fields than they show, because of a spread or a computed key. */
export const openObjects = new WeakSet<object>();

function checkLength(length: number): void {
  if (length > CONSTANT_LENGTH) throw new GaveUp(`a constant is longer than ${CONSTANT_LENGTH.toLocaleString("en")}`);
}

/** Whether every part of a value is known. `decide` may answer for an object, which is then not looked into. */
export function isKnown(value: unknown, decide?: (part: object) => boolean | undefined): boolean {
  if (typeof value !== "object" || value === null) return value !== UNKNOWN;
  return decide?.(value) ?? (!openObjects.has(value) && Object.values(value).every((part) => isKnown(part, decide)));
}

/** The one value that a type has, if it is a literal type. */
export function literalOf({ checker }: Project, type: TS.Type): unknown {
  if (type.isLiteral()) {
    const { value } = type;
    return typeof value === "object" ? BigInt(value.base10Value) * (value.negative ? -1n : 1n) : value;
  }
  if (type.flags & ts.TypeFlags.BooleanLiteral) return checker.typeToString(type) === "true";
  if (type.flags & ts.TypeFlags.Null) return null;
  return isNullish(type) ? undefined : UNKNOWN;
}

const isScalar = (value: unknown): value is string | number | bigint =>
  ["string", "number", "bigint"].includes(typeof value);

function joined(left: string, right: string): string {
  checkLength(left.length + right.length);
  return left + right;
}

function operate(operator: TS.SyntaxKind, left: unknown, right: unknown): unknown {
  if (!isScalar(left) || !isScalar(right)) return UNKNOWN;
  if (typeof left === "string" || typeof right === "string")
    return operator === Kind.PlusToken ? joined(`${left}`, `${right}`) : UNKNOWN;
  const grows = operator === Kind.AsteriskAsteriskToken || operator === Kind.LessThanLessThanToken;
  if (typeof right === "bigint" && grows) {
    if (right < 0n) return UNKNOWN;
    checkLength(String(left).length * Number(right));
  }
  if (
    typeof left !== typeof right ||
    (right === 0n && (operator === Kind.SlashToken || operator === Kind.PercentToken))
  )
    return UNKNOWN;
  const [a, b] = [left, right] as [number, number];
  if (operator === Kind.PlusToken) return a + b;
  if (operator === Kind.MinusToken) return a - b;
  if (operator === Kind.AsteriskToken) return a * b;
  if (operator === Kind.SlashToken) return a / b;
  if (operator === Kind.PercentToken) return a % b;
  if (operator === Kind.AsteriskAsteriskToken) return a ** b;
  return operator === Kind.LessThanLessThanToken ? a << b : UNKNOWN;
}

function regularExpression(source: unknown, flags: unknown): unknown {
  try {
    return typeof source === "string" && (flags === undefined || typeof flags === "string")
      ? new RegExp(source, flags)
      : UNKNOWN;
  } catch {
    return UNKNOWN;
  }
}

/** Gives the value of an expression that plain folding cannot, or `UNKNOWN`. */
export type Resolve = (project: Project, node: TS.Expression) => unknown;

const NUMBERS = new Map<string | undefined, number>([
  ["NaN", NaN],
  ["Infinity", Infinity],
  ["Number.MAX_SAFE_INTEGER", Number.MAX_SAFE_INTEGER],
  ["Number.MIN_SAFE_INTEGER", Number.MIN_SAFE_INTEGER],
]);

/** A `const` array or object can still be changed, unless it is `as const`. */
function isFixed(initializer: TS.Expression): boolean {
  const node = skipAssertions(initializer);
  if (!ts.isArrayLiteralExpression(node) && !ts.isObjectLiteralExpression(node)) return true;
  return isAssertion(node.parent) && isConstAssertion(node.parent);
}

/** Makes a constant folder. It reads other modules' constants, and runs none of the user's code. */
export function createFolder(resolve: Resolve): (project: Project, expression: TS.Expression) => unknown {
  const tableOf = projectTable<TS.Node, unknown>();

  function fold(project: Project, expression: TS.Expression): unknown {
    const node = skipAssertions(expression);
    const table = tableOf(project);
    if (table.has(node)) return table.get(node);
    // A constant that refers to itself has no value.
    table.set(node, UNKNOWN);
    try {
      let value = compute(project, node);
      if (value === UNKNOWN) value = resolve(project, node);
      table.set(node, value);
      return value;
    } catch (error) {
      table.delete(node);
      throw error;
    }
  }

  function compute(project: Project, node: TS.Expression): unknown {
    const of = (part: TS.Expression): unknown => nested(() => fold(project, part));
    if (ts.isStringLiteralLike(node)) return node.text;
    if (ts.isNumericLiteral(node)) return Number(node.text);
    if (ts.isBigIntLiteral(node)) return BigInt(node.text.slice(0, -1).replaceAll("_", ""));
    if (node.kind === Kind.TrueKeyword || node.kind === Kind.FalseKeyword) return node.kind === Kind.TrueKeyword;
    if (node.kind === Kind.NullKeyword) return null;
    if (ts.isRegularExpressionLiteral(node)) {
      const end = node.text.lastIndexOf("/");
      return regularExpression(node.text.slice(1, end), node.text.slice(end + 1));
    }
    if (ts.isTemplateExpression(node)) {
      return node.templateSpans.reduce<unknown>(
        (text, span) => operate(Kind.PlusToken, operate(Kind.PlusToken, text, of(span.expression)), span.literal.text),
        node.head.text,
      );
    }
    if (ts.isPrefixUnaryExpression(node)) {
      const operand = of(node.operand);
      if (node.operator === Kind.PlusToken && typeof operand === "number") return operand;
      return node.operator === Kind.MinusToken && isScalar(operand) && typeof operand !== "string" ? -operand : UNKNOWN;
    }
    if (ts.isBinaryExpression(node)) return foldChain(node, of);
    if (ts.isArrayLiteralExpression(node)) return foldList(node.elements, of);
    if (ts.isObjectLiteralExpression(node)) return foldObject(node, of);
    if (ts.isNewExpression(node) && dottedName(node.expression) === "RegExp") {
      const [source, flags] = (node.arguments ?? []).map(of);
      return regularExpression(source, flags);
    }
    if (ts.isCallExpression(node)) return foldRepeat(node, of);
    if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return UNKNOWN;
    const initializer = constantInitializer(project, node);
    if (initializer) return isFixed(initializer) ? of(initializer) : UNKNOWN;
    const type = typeAt(project, node);
    // A narrowed variable is not a constant, and with `strict` off, null says nothing.
    if (isNullish(type)) return lastName(node) === "undefined" ? undefined : UNKNOWN;
    return NUMBERS.get(dottedName(node)) ?? literalOf(project, type);
  }
  return fold;
}

/** `a + b + c` nests to the left, and generated code has thousands of terms. */
function foldChain(last: TS.BinaryExpression, of: (part: TS.Expression) => unknown): unknown {
  const chain = [last];
  for (let { left } = last; ts.isBinaryExpression(left); left = left.left) chain.push(left);
  return chain.reduceRight(
    (value, { operatorToken, right }) => (value === UNKNOWN ? value : operate(operatorToken.kind, value, of(right))),
    of(chain[chain.length - 1].left),
  );
}

export function foldList(
  elements: readonly TS.Expression[],
  of: (part: TS.Expression) => unknown,
): unknown[] | typeof UNKNOWN {
  const items: unknown[] = [];
  for (const element of elements) {
    if (ts.isOmittedExpression(element)) return UNKNOWN;
    const spread = ts.isSpreadElement(element) ? of(element.expression) : [of(element)];
    if (!Array.isArray(spread)) return UNKNOWN;
    checkLength(items.length + spread.length);
    for (const item of spread) items.push(item);
  }
  return items;
}

function foldObject({ properties }: TS.ObjectLiteralExpression, of: (part: TS.Expression) => unknown): Fields {
  let fields: Fields = {};
  for (const property of properties) {
    const key = keyOf(property.name);
    const spread = ts.isSpreadAssignment(property) ? of(property.expression) : undefined;
    if (key !== undefined && key !== "__proto__") {
      const value = valueOfProperty(property);
      setField(fields, key, value ? of(value) : UNKNOWN);
    } else if (typeof spread === "object" && spread !== null && !openObjects.has(spread)) {
      for (const [name, value] of Object.entries(spread)) setField(fields, name, value);
    } else openObjects.add((fields = {}));
  }
  return fields;
}

function foldRepeat(call: TS.CallExpression, of: (part: TS.Expression) => unknown): unknown {
  const receiver = lastName(call.expression) === "repeat" && call.arguments.length === 1 ? receiverOf(call) : undefined;
  const [text, count] = receiver ? [of(receiver), of(call.arguments[0])] : [];
  if (typeof text !== "string" || typeof count !== "number" || !(count >= 0) || count === Infinity) return UNKNOWN;
  checkLength(text.length * count);
  return text.repeat(count);
}

export const constantOf = createFolder(() => UNKNOWN);
