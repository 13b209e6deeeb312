import type TS from "typescript";
import { ts } from "../compiler.js";
import type { Project } from "../project.js";
import {
  annotationOf,
  branchesOf,
  isAssignment,
  isInlineFunction,
  keyOf,
  lastName,
  parametersOf,
  skipWrappers,
} from "../syntax/expressions.js";
import { isFromPackage } from "../syntax/packages.js";
import { declarationAt, isStandard, resolveAlias, symbolAt } from "../syntax/references.js";
import { isIndex, ITEM, MAP_KEY, type Key } from "../types/paths.js";
import { builtInCall } from "./built-ins.js";
import { accumulatedBy, itemsOf } from "./calls.js";
import { either, end, from, type Source, type Sources } from "./sources.js";
import { reassignmentsOf, writesInto, type Variable } from "./writes.js";

export const isVariable = (node: TS.Node): node is Variable =>
  ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node);

/** Whether what is stored under one key may be read under another. */
const overlaps = (stored: Key, read: Key): boolean =>
  stored === read || (stored !== MAP_KEY && read !== MAP_KEY && (stored === ITEM || read === ITEM));

function storedInto(project: Project, variable: Variable, path: readonly Key[]): Source[] {
  if (path.length === 0) return [];
  const [first, ...rest] = path;
  return writesInto(project, variable).flatMap(({ stored }) =>
    stored.flatMap(({ key, value }) => {
      if (key === undefined) return [from("maybe", value, path)];
      if (!overlaps(key, first)) return [];
      return [
        ts.isSpreadElement(value) ? from("maybe", value.expression, [ITEM, ...rest]) : from("maybe", value, rest),
      ];
    }),
  );
}

/** `copy.notes = [...copy.notes]` cuts a copy's link to the original, from there on. */
function isRefilled(project: Project, name: TS.Node, variable: Variable, key: Key | undefined): boolean {
  const initializer = variable.initializer && skipWrappers(variable.initializer);
  if (typeof key !== "string" || !initializer || variable.getSourceFile() !== name.getSourceFile()) return false;
  return (
    (ts.isObjectLiteralExpression(initializer) || builtInCall(project, initializer)?.gives === "merged") &&
    writesInto(project, variable).some(({ node, stored }) => node.end <= name.pos && stored[0].key === key)
  );
}

/** The right side of `??=` or `||=`. The variable is then either side, as with `??` and `||`. */
const isFallback = (value: TS.Expression): boolean =>
  ts.isBinaryExpression(value.parent) && isAssignment(value.parent) && branchesOf(value.parent)?.[1] === value;

function variableSources(project: Project, name: TS.Node, variable: Variable, path: readonly Key[]): Sources {
  const stored = storedInto(project, variable, path);
  const later = reassignmentsOf(project, variable);
  if (later.includes(undefined)) return end("unknown");
  const values = later.flatMap((value) => value ?? []);
  const isUnset =
    ts.isVariableDeclaration(variable) && !variable.initializer && ts.isVariableStatement(variable.parent.parent);
  // Which of several values a name holds at some place is not known.
  const given = isUnset && values.length > 0 ? values : [variable, ...values];
  const isSure = given.length === 1 || values.every(isFallback);
  const link = isSure && !isRefilled(project, name, variable, path.at(0)) ? "same" : "maybe";
  return either([...given.map((node) => from(link, node, path)), ...stored]);
}

function symbolSources(project: Project, name: TS.Node, symbol: TS.Symbol, path: readonly Key[]): Sources {
  const [key, ...rest] = path as readonly (Key | undefined)[];
  const declaration = symbol.valueDeclaration;
  if (symbol.flags & (ts.SymbolFlags.Enum | ts.SymbolFlags.EnumMember)) return end("constant");
  if (isStandard(project, symbol) && /^(?:Math|Number|NaN|Infinity)$/.test(symbol.name)) return end("constant");
  if (symbol.flags & ts.SymbolFlags.ValueModule && typeof key === "string") {
    const member = project.checker.tryGetMemberInModuleExports(key, symbol);
    if (member) return symbolSources(project, name, resolveAlias(project, member), rest as Key[]);
  }
  const implementation =
    path.length === 0 ? symbol.declarations?.find((node) => ts.isFunctionDeclaration(node) && node.body) : undefined;
  if (implementation) return either([from("same", implementation)]);
  if (declaration && ts.isExportAssignment(declaration)) return either([from("same", declaration.expression, path)]);
  return declaration && isVariable(declaration) ? variableSources(project, name, declaration, path) : end("unknown");
}

export function nameSources(project: Project, name: TS.Identifier, path: readonly Key[]): Sources {
  const symbol = symbolAt(project, name);
  return symbol ? symbolSources(project, name, symbol, path) : end("unknown");
}

/** What an inline callback's parameter is given: an item by a built-in, or a draft by immer. */
function callbackSources(project: Project, parameter: TS.ParameterDeclaration, path: readonly Key[]): Source[] {
  const owner = parameter.parent;
  const call = owner.parent;
  if (!isInlineFunction(owner) || !ts.isCallExpression(call) || call.expression === owner) return [];
  const index = parametersOf(owner).indexOf(parameter);
  const builtIn = builtInCall(project, call, ({ args }) => args[0] === owner);
  if (builtIn?.subject) {
    const { subject, gives, visits = gives === "items" ? [0] : [] } = builtIn;
    if (gives === "accumulated" && index === 0) return [...accumulatedBy(project, subject, builtIn.args, path).sources];
    if (visits.includes(index)) return [from("same", subject, gives === "callbackResult" ? path : [ITEM, ...path])];
  }
  const isRecipe =
    index === 0 &&
    call.arguments[1] === owner &&
    /^(?:produce|createNextState)/.test(lastName(call.expression) ?? "") &&
    isFromPackage(project, declarationAt(project, call.expression), "immer", "@reduxjs/toolkit");
  if (isRecipe) return [from("same", call.arguments[0], path)];
  return annotationOf(parameter) ? [] : [from("from", call.expression)];
}

/** What a variable starts with. */
export function declarationSources(project: Project, variable: Variable, path: readonly Key[]): Sources {
  const fallback = variable.initializer ? [from("maybe", variable.initializer, path)] : [];
  if (ts.isParameter(variable)) return { nature: "parameter", sources: callbackSources(project, variable, path) };
  if (ts.isBindingElement(variable)) {
    const { parent, propertyName, name, dotDotDotToken } = variable;
    const isList = ts.isArrayBindingPattern(parent);
    if (dotDotDotToken) {
      if (path.length === 0) return { nature: "fresh", sources: [from("derived", parent.parent)] };
      return either([from("same", parent.parent, isList && isIndex(path[0]) ? [ITEM, ...path.slice(1)] : path)]);
    }
    const key = isList ? String(parent.elements.indexOf(variable)) : keyOf(propertyName ?? name);
    return either([from("same", parent.parent, [key ?? ITEM, ...path]), ...fallback]);
  }
  const loop = variable.parent.parent;
  if (ts.isForOfStatement(loop)) return either([itemsOf(project, loop.expression, path)]);
  if (ts.isForInStatement(loop)) return either([from("same", loop.expression, [MAP_KEY, ...path])]);
  return variable.initializer ? either([from("same", variable.initializer, path)]) : end("unknown");
}
