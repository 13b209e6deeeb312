import type TS from "typescript";
import { Kind, ts } from "../analysis/compiler.js";
import { planConstructor, planLibraryFunction } from "../analysis/constructors/imports.js";
import { constructorsOf, isCheck, showConstructor } from "../analysis/constructors/remedies.js";
import { invalidLiteralsIn } from "../analysis/definitions/literals.js";
import { needsWireForm } from "../analysis/definitions/wire.js";
import { isOtherNewtype, type Origin } from "../analysis/origins/origins.js";
import { isAssignment, keyOf, skipAssertions } from "../analysis/syntax/expressions.js";
import { isAssertion, isWithin } from "../analysis/syntax/nodes.js";
import type { Path } from "../analysis/types/paths.js";
import { isAssignable, isNullish, membersOf, typeAt } from "../analysis/types/shapes.js";
import type { Edit, Report } from "./finding.js";
import { importEdits, insertAt, lineEndOf } from "./imports.js";
import type { Lint } from "./lint.js";

type Suggestions = NonNullable<Report<"useConstructor">["suggest"]>;

/** A call of a constructor that can be written at some place. */
interface Wrapping {
  readonly constructor: string;
  readonly imports: readonly Edit[];
  readonly around: (text: string) => string;
}

function wrappingAt(
  { project, file, policy }: Lint,
  at: TS.Node,
  type: TS.Type,
  brand: TS.Type,
  origin?: Origin,
): Wrapping | undefined {
  for (const constructor of constructorsOf(project, brand).all) {
    const { role, accepts, method, through, declaration } = constructor;
    const isDirect =
      role === "parses" || (role === "casts" && policy.kindOf(brand) !== "checked" && origin?.kind !== "newtype");
    if (!isDirect || !accepts || isWithin(at, declaration) || !isAssignable(project, type, accepts)) continue;
    const isJson =
      isCheck(constructor) && origin?.kind === "outside" && origin.isJson && needsWireForm(project, constructor, brand);
    const library = isJson ? { module: "newtypes/json", name: "wire" } : through;
    const own = planConstructor(project, at, constructor);
    const helper = library && planLibraryFunction(project, at, library);
    if (!own || (library && !helper)) continue;
    const callee = `${own.reference}${method ? `.${method}` : ""}`;
    return {
      constructor: isJson ? `wire(${constructor.name}).parse` : showConstructor(constructor),
      imports: [...importEdits(file, own), ...(helper ? importEdits(file, helper) : [])],
      around: (text) => {
        if (!helper) return `${callee}(${text})`;
        return isJson
          ? `${helper.reference}(${own.reference}).parse(${text})`
          : `${helper.reference}(${own.reference}, ${text})`;
      },
    };
  }
  return undefined;
}

const offer = ({ constructor, imports }: Wrapping, edit: Edit): Suggestions => [
  { messageId: "useConstructor", data: { constructor }, edits: [...imports, edit] },
];

/** A suggestion to put `given`, passed through a constructor of `brand`, in the place of `replaced`. */
export function suggestConstructor(
  lint: Lint,
  replaced: TS.Node,
  given: TS.Expression,
  brand: TS.Type,
  origin: Origin,
): Suggestions {
  const { project, file } = lint;
  const value = skipAssertions(given);
  const isAttribute = ts.isJsxAttribute(replaced.parent) && ts.isStringLiteral(value);
  const type = isAttribute ? project.checker.getStringType() : typeAt(project, value);
  // A JSDoc cast is partly a comment, an assignment stores its own result, and a constructor refuses a missing value.
  const isJsDocCast = ts.isParenthesizedExpression(replaced) && isAssertion(replaced);
  const isStore = ts.isBinaryExpression(value) && isAssignment(value);
  if (isJsDocCast || isStore || ts.isSpreadElement(value) || membersOf(type).some(isNullish)) return [];
  // A check would accept the wrong one of two look-alike ids, and a guard must not throw.
  const result = ts.findAncestor(replaced, ts.isFunctionLike)?.type;
  if (isOtherNewtype(origin) || (result && ts.isTypePredicateNode(result) && !result.assertsModifier)) return [];
  if (invalidLiteralsIn(project, file).some(({ whole }) => whole === replaced)) return [];
  const wrapping = wrappingAt(lint, replaced, type, brand, origin);
  if (!wrapping) return [];

  const isSequence = ts.isBinaryExpression(value) && value.operatorToken.kind === Kind.CommaToken;
  let text = wrapping.around(isSequence ? `(${value.getText()})` : value.getText());
  if (ts.isShorthandPropertyAssignment(replaced.parent)) text = `${value.getText()}: ${text}`;
  if (isAttribute) text = `{${wrapping.around(JSON.stringify(value.text))}}`;
  return offer(wrapping, { anchor: replaced, start: replaced.getStart(), end: replaced.end, text });
}

/** The variable that a parameter gives to the value at a path in it. */
function variableAt(name: TS.BindingName, [key, ...rest]: Path): TS.Identifier | undefined {
  if (ts.isIdentifier(name)) return (key as unknown) === undefined ? name : undefined;
  const element = ts.isObjectBindingPattern(name)
    ? name.elements.find((one) => !one.dotDotDotToken && keyOf(one.propertyName ?? one.name) === key)
    : undefined;
  return element && variableAt(element.name, rest);
}

/** A suggestion to check what is at a path in a parameter, before the function does anything else. */
export function suggestCheckFirst(
  lint: Lint,
  parameter: TS.ParameterDeclaration,
  path: Path,
  brand: TS.Type,
): Suggestions {
  const { project, file } = lint;
  const { body } = parameter.parent as TS.FunctionLikeDeclaration;
  const variable = variableAt(parameter.name, path);
  const first =
    body && ts.isBlock(body)
      ? body.statements.find((node) => !ts.isExpressionStatement(node) || !ts.isStringLiteral(node.expression))
      : undefined;
  const wrapping = first && variable && wrappingAt(lint, first, brand, brand);
  if (!wrapping) return [];
  const { text: name } = variable;
  const members = membersOf(typeAt(project, variable));
  // To check one member of a union would refuse the others.
  if (members.filter((member) => !isNullish(member)).length > 1) return [];
  const start = first.getStart(file, true);
  const indent = /[ \t]*$/.exec(file.text.slice(first.pos, start))?.[0] ?? "";
  const check = `${members.some(isNullish) ? `if (${name} != null) ` : ""}${name} = ${wrapping.around(name)};`;
  return offer(
    wrapping,
    insertAt(first, start, check + (file.text.slice(first.pos, start).includes("\n") ? lineEndOf(file) + indent : " ")),
  );
}
