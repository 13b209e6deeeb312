import type TS from "typescript";
import { markersOf } from "../brands/markers.js";
import { mayHoldBrand, takesBrand } from "../brands/reach.js";
import { relevantNodes } from "../brands/relevance.js";
import type { Member } from "../brands/spreads.js";
import { ts } from "../compiler.js";
import { tryAt } from "../places.js";
import type { Project } from "../project.js";
import {
  annotationOf,
  assignedValue,
  namesOf,
  hasModifier,
  isAssignment,
  keyOf,
  skipWrappers,
  valueOfProperty,
} from "../syntax/expressions.js";
import type { Call } from "../syntax/nodes.js";
import { contentsIn, itemOf, slotsOf } from "../types/containers.js";
import { ITEM, type Key, type Path } from "../types/paths.js";
import { callSignaturesOf, typeAt, valuesOf } from "../types/shapes.js";
import { overloadsOf, parameterName, resolvedSignature, signatureBehindCall } from "../types/signatures.js";
import { keyBrandOf } from "./keys.js";
import { isOwnKey } from "./regained.js";

/** A place where a value flows into a typed slot. */
export type Flow = { readonly target: TS.Type; /** What the slot is called. */ readonly slot: Path } & (
  | { readonly kind: "value"; readonly value: TS.Expression; readonly call?: Call; readonly index?: number }
  /** Each item of `value` flows, as in a spread argument. */
  | { readonly kind: "items"; readonly value: TS.Expression }
  /** What flows has no expression of its own, as in destructuring. */
  | { readonly kind: "type"; readonly node: TS.Node; readonly source: TS.Type }
  | { readonly kind: "results"; readonly owner: TS.FunctionLikeDeclaration }
  | { readonly kind: "members"; readonly members: readonly Member[] }
);

export interface FlowVisitor {
  /** Whether a signature's parameters are of any interest. If none of a call's overloads is, it is not resolved. */
  readonly wants: (signature: TS.Signature, call: Call) => boolean;
  readonly visit: (flow: Flow) => void;
}

const named = (name: string | undefined): Path => (name === undefined ? [] : [name]);

function visitCall(project: Project, call: Call, { wants, visit }: FlowVisitor): void {
  let args: readonly TS.Expression[] = call.arguments ?? [];
  if (args.length === 0) return;
  const overloads = overloadsOf(project, call);
  let signature = signatureBehindCall(project, call);
  if (signature) args = args.slice(1);
  // With one signature and no type parameters there is nothing to resolve, and the arguments need not be checked.
  else if (overloads.length === 1 && !overloads[0].typeParameters) signature = overloads[0];
  else if (overloads.some((overload) => wants(overload, call))) signature = resolvedSignature(project, call);
  if (!signature) return;

  let index = 0;
  for (const value of args) {
    const slot = named(parameterName(signature, index));
    if (!ts.isSpreadElement(value)) {
      visit({ kind: "value", value, target: signature.getTypeParameterAtPosition(index), slot, call, index: index++ });
      continue;
    }
    const positions = contentsIn(project, typeAt(project, value.expression))?.positions;
    if (!positions?.length)
      visit({ kind: "items", value: value.expression, target: signature.getTypeParameterAtPosition(index), slot });
    for (const source of positions ?? []) {
      visit({
        kind: "type",
        node: value,
        source,
        target: signature.getTypeParameterAtPosition(index),
        slot: named(parameterName(signature, index++)),
      });
    }
  }
}

function visitTemplate(project: Project, node: TS.TaggedTemplateExpression, { visit }: FlowVisitor): void {
  const signature = ts.isTemplateExpression(node.template) ? resolvedSignature(project, node) : undefined;
  if (!signature) return;
  (node.template as TS.TemplateExpression).templateSpans.forEach(({ expression }, index) => {
    visit({
      kind: "value",
      value: expression,
      target: signature.getTypeParameterAtPosition(index + 1),
      slot: named(parameterName(signature, index + 1)),
    });
  });
}

/** Takes a destructuring assignment apart. Its defaults are assignments too, and are visited as such. */
function visitPattern(project: Project, pattern: TS.Expression, source: TS.Type, visitor: FlowVisitor): void {
  const node = skipWrappers(pattern);
  const into = (part: TS.Expression | undefined, key: Key | undefined): void => {
    if (!part || key === undefined) return;
    for (const slot of slotsOf(project, source, key)) visitPattern(project, part, slot, visitor);
  };
  if (ts.isBinaryExpression(node)) visitPattern(project, node.left, source, visitor);
  else if (ts.isObjectLiteralExpression(node))
    for (const property of node.properties) into(valueOfProperty(property), keyOf(property.name));
  else if (ts.isArrayLiteralExpression(node)) {
    const isTuple = contentsIn(project, source)?.positions !== undefined;
    node.elements.forEach((element, index) => {
      if (!ts.isSpreadElement(element)) into(element, isTuple ? String(index) : ITEM);
      else if (!isTuple) visitPattern(project, element.expression, source, visitor);
    });
  } else if (!ts.isOmittedExpression(node)) {
    visitor.visit({ kind: "type", node, source, target: typeOfPlace(project, node), slot: namesOf(node) ?? [] });
  }
}

function typeOfPlace(project: Project, node: TS.Expression): TS.Type {
  const { checker } = project;
  const variable = ts.isShorthandPropertyAssignment(node.parent)
    ? checker.getShorthandAssignmentValueSymbol(node.parent)
    : undefined;
  return variable ? checker.getTypeOfSymbol(variable) : typeAt(project, node);
}

/** The key of `table[key] = value` flows into the table's keys. */
function visitKey(
  project: Project,
  { expression, argumentExpression: value }: TS.ElementAccessExpression,
  { visit }: FlowVisitor,
): void {
  const target = keyBrandOf(project, typeAt(project, expression));
  if (target && !isOwnKey(project, { node: value, path: [] }, markersOf(project, target)))
    visit({ kind: "value", value, target, slot: [] });
}

function visitAssignment(project: Project, node: TS.BinaryExpression, visitor: FlowVisitor): void {
  const left = skipWrappers(node.left);
  if (ts.isElementAccessExpression(left)) visitKey(project, left, visitor);
  if (ts.isArrayLiteralExpression(left) || ts.isObjectLiteralExpression(left)) {
    visitPattern(project, left, typeAt(project, node.right), visitor);
  } else
    visitor.visit({
      kind: "value",
      value: assignedValue(node),
      target: typeAt(project, left),
      slot: namesOf(left) ?? [],
    });
}

function visitJsx(project: Project, element: TS.JsxOpeningLikeElement, { visit }: FlowVisitor): void {
  if (ts.isIdentifier(element.tagName) && /^[a-z]/.test(element.tagName.text)) return;
  const { checker } = project;
  const signatures = callSignaturesOf(project, typeAt(project, element.tagName));
  const isPlain = signatures.length === 1 && !signatures[0].typeParameters;
  if (isPlain && !takesBrand(project, signatures[0])) return;
  // To be asked for the context, the checker would first check every attribute and child.
  const props = isPlain ? signatures[0].getTypeParameterAtPosition(0) : checker.getContextualType(element.attributes);
  if (!props || !mayHoldBrand(project, props)) return;
  const members = element.attributes.properties.flatMap((attribute): Member[] => {
    if (ts.isJsxSpreadAttribute(attribute)) return [{ spread: attribute.expression }];
    const { initializer, name } = attribute;
    const value = initializer && ts.isJsxExpression(initializer) ? initializer.expression : initializer;
    return value ? [{ key: keyOf(name), value }] : [];
  });
  const options = valuesOf(project, props);
  if (options.length === 1) visit({ kind: "members", members, target: options[0], slot: [] });
  const children = ts.isJsxOpeningElement(element) ? element.parent.children.filter(ts.isJsxExpression) : [];
  const loose: Member[] = children.flatMap(({ expression }) =>
    expression ? [{ key: "children", value: expression }] : [],
  );
  if (options.length === 1 && !slotsOf(project, props, "children").some((slot) => mayHoldBrand(project, slot))) return;
  // Where the props are a union, the checker knows best which member each attribute is meant for.
  for (const member of options.length > 1 ? [...members, ...loose] : loose) {
    const target = "value" in member ? checker.getContextualType(member.value as TS.Expression) : undefined;
    if (target && "value" in member)
      visit({ kind: "value", value: member.value as TS.Expression, target, slot: named(member.key) });
  }
}

/** A member of a class flows into the member that it implements or overrides. */
function visitHeritage(project: Project, node: TS.ClassLikeDeclaration, { visit }: FlowVisitor): void {
  const { checker } = project;
  for (const base of node.heritageClauses?.flatMap(({ types }) => types) ?? []) {
    const baseType = typeAt(project, base);
    for (const member of node.members) {
      const key = hasModifier(member, ts.ModifierFlags.Static) ? undefined : keyOf(member.name);
      const inherited = key === undefined ? undefined : baseType.getProperty(key);
      if (!inherited || !member.name || key === undefined) continue;
      visit({
        kind: "type",
        node: member.name,
        source: typeAt(project, member.name),
        target: checker.getTypeOfSymbol(inherited),
        slot: [key],
      });
    }
  }
}

type Initialised = TS.VariableDeclaration | TS.PropertyDeclaration | TS.ParameterDeclaration | TS.BindingElement;

function visitInitializer(project: Project, node: Initialised, { visit }: FlowVisitor): void {
  const { initializer, name } = node;
  const annotation = ts.isBindingElement(node) ? undefined : annotationOf(node);
  // A default flows into a type that comes from elsewhere. Any other initialiser is where the type comes from.
  if (!initializer || (!annotation && !ts.isParameter(node) && !ts.isBindingElement(node))) return;
  const target = annotation ? project.checker.getTypeFromTypeNode(annotation) : typeAt(project, name);
  visit({ kind: "value", value: initializer, target, slot: named(keyOf(name)) });
}

function visitLoop(project: Project, loop: TS.ForOfStatement | TS.ForInStatement, visitor: FlowVisitor): void {
  if (!ts.isForOfStatement(loop) || ts.isVariableDeclarationList(loop.initializer)) return;
  const item = itemOf(project, typeAt(project, loop.expression));
  if (item) visitPattern(project, loop.initializer, item, visitor);
}

function visitResults({ checker }: Project, owner: TS.FunctionLikeDeclaration, { visit }: FlowVisitor): void {
  const target = owner.body && annotationOf(owner) && checker.getSignatureFromDeclaration(owner)?.getReturnType();
  if (target) visit({ kind: "results", owner, target, slot: [] });
}

/** The node at which to say that a flow was given up. */
function placeOf(flow: Flow, site: TS.Node): TS.Node {
  if (flow.kind === "results") return annotationOf(flow.owner) ?? site;
  return flow.kind === "members" ? site : flow.kind === "type" ? flow.node : flow.value;
}

/** Visits every place in a file where a value flows into a typed slot. Literals and callbacks are followed from there. */
export function visitFlows(project: Project, file: TS.SourceFile, { wants, visit }: FlowVisitor): void {
  const each = <Site extends TS.Node>(
    sites: readonly Site[],
    visitSite: (project: Project, site: Site, visitor: FlowVisitor) => void,
  ): void => {
    for (const site of sites) {
      const visitAtPlace = (flow: Flow): void => {
        tryAt(project, placeOf(flow, site), () => {
          visit(flow);
        });
      };
      tryAt(project, site, () => {
        visitSite(project, site, { wants, visit: visitAtPlace });
      });
    }
  };
  const nodes = relevantNodes(project, file);
  each(nodes.calls, visitCall);
  each(nodes.templates, visitTemplate);
  each(nodes.binaries.filter(isAssignment), visitAssignment);
  each(nodes.jsx, visitJsx);
  each(nodes.classes, visitHeritage);
  each<Initialised>([...nodes.variables, ...nodes.fields, ...nodes.parameters, ...nodes.bindings], visitInitializer);
  each(nodes.loops, visitLoop);
  each(nodes.functions, visitResults);
}
