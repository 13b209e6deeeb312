import type TS from "typescript";
import { ts } from "../compiler.js";
import { memoize, type Project } from "../project.js";
import { ITEM, MAP_KEY, type Key } from "./paths.js";
import {
  argumentsOf,
  awaitedOf,
  hasObjectFlag,
  isAnyOrUnknown,
  isBuiltIn,
  isReference,
  partsOf,
  propertiesOf,
  propertyType,
  valuesOf,
} from "./shapes.js";

/** What a built-in container holds. */
export interface Contents {
  readonly kind: "list" | "map" | "promise" | "box";
  readonly item: TS.Type;
  readonly key?: TS.Type;
  /** The positions of a tuple, as far as they are fixed. */
  readonly positions?: readonly TS.Type[];
  /** What a tuple may have after those. */
  readonly rest?: readonly TS.Type[];
}

const LISTS = /^(?:Readonly)?(?:Array|Set)(?:Like)?$|^ConcatArray$|Itera(?:ble|tor)|Generator$|^ReadableStream$/;
const MAPS = /^(?:Readonly|Weak)?Map$/;
const BOXES = /^(?:WeakRef|CustomEvent|MessageEvent|PromiseFulfilledResult)$/;

const contentsOfReference = memoize((project, type: TS.TypeReference): Contents | undefined => {
  if (!isBuiltIn(project, type)) return undefined;
  const { checker } = project;
  const args = argumentsOf(project, type);
  if (checker.isTupleType(type)) {
    const item = type.getNumberIndexType() ?? checker.getNeverType();
    const { fixedLength, elementFlags } = type.target as TS.TupleType;
    const all = checker.getTypeArguments(type).slice(0, elementFlags.length);
    return { kind: "list", item, positions: all.slice(0, fixedLength), rest: all.slice(fixedLength) };
  }
  const name = type.getSymbol()?.name ?? "";
  if (args.length === 0) return undefined;
  if (MAPS.test(name)) return { kind: "map", key: args[0], item: args[1] };
  if (name === "Promise" || name === "PromiseLike") return { kind: "promise", item: args[0] };
  if (BOXES.test(name) || /^Iterator(?:Yield|Return)Result$/.test(name)) return { kind: "box", item: args[0] };
  return LISTS.test(name) ? { kind: "list", item: args[0] } : undefined;
});

export const contentsOf = (project: Project, type: TS.Type): Contents | undefined =>
  isReference(type) ? contentsOfReference(project, type) : undefined;

/** The contents of a container, branded or not. */
export const contentsIn = (project: Project, type: TS.Type): Contents | undefined =>
  partsOf(type)
    .map((part) => contentsOf(project, part))
    .find(Boolean);

/** What iterating over a type yields. */
export function itemOf(project: Project, type: TS.Type): TS.Type | undefined {
  if (isAnyOrUnknown(type)) return type;
  const contents = contentsIn(project, type);
  if (contents?.kind === "list") return contents.item;
  for (const [name, property] of propertiesOf(project, type)) {
    if (!/^__@(?:asyncI|i)terator@/.test(name as string)) continue;
    const iterator = project.checker.getTypeOfSymbol(property).getCallSignatures().at(0)?.getReturnType();
    return iterator && contentsIn(project, iterator)?.item;
  }
  return type.getNumberIndexType();
}

/** The type of what a value of one type, which is no union, holds under a key. */
export function slotOf(project: Project, type: TS.Type, key: Key): TS.Type | undefined {
  if (isAnyOrUnknown(type)) return type;
  const contents = contentsIn(project, type);
  if (key === MAP_KEY) return contents ? contents.key : keyTypeOf(project, type);
  if (key === ITEM) return contents?.item ?? type.getNumberIndexType() ?? indexedValue(project, type);
  const indexed = /^\d+$/.test(key) ? type.getNumberIndexType() : undefined;
  return propertyType(project, type, key) ?? indexed ?? indexedValue(project, type);
}

export const slotsOf = (project: Project, type: TS.Type, key: Key): TS.Type[] =>
  valuesOf(project, type).flatMap((member) => slotOf(project, member, key) ?? []);

/** The types at the end of a path. A promise is seen through, as the tracer does. */
export const typesAt = (project: Project, type: TS.Type, path: readonly Key[]): readonly TS.Type[] =>
  path.reduce<readonly TS.Type[]>(
    (types, key) => [...new Set(types.flatMap((one) => slotsOf(project, awaitedOf(project, one), key)))],
    [type],
  );

/** The key type of a dictionary. A mapped type over a generic key has no index signature yet, so its syntax is asked. */
function keyTypeOf(project: Project, type: TS.Type): TS.Type | undefined {
  const { checker } = project;
  const indexed = checker.getIndexInfosOfType(type).at(0)?.keyType;
  const mapped = hasObjectFlag(type, ts.ObjectFlags.Mapped) ? type.getSymbol()?.declarations?.[0] : undefined;
  if (!mapped || !ts.isMappedTypeNode(mapped) || !mapped.typeParameter.constraint) return indexed;
  const key = checker.getTypeFromTypeNode(mapped.typeParameter.constraint);
  const parameters = type.aliasSymbol && checker.getDeclaredTypeOfSymbol(type.aliasSymbol).aliasTypeArguments;
  return (parameters?.includes(key) ? type.aliasTypeArguments?.[parameters.indexOf(key)] : undefined) ?? indexed;
}

/** The value type of a dictionary, whatever its keys are branded with. */
export const indexedValue = ({ checker }: Project, type: TS.Type): TS.Type | undefined =>
  checker.getIndexInfosOfType(type).find(({ keyType }) => !(keyType.flags & ts.TypeFlags.NumberLike))?.type;

export const isClassInstance = (type: TS.Type): boolean =>
  hasObjectFlag(isReference(type) ? type.target : type, ts.ObjectFlags.Class);
