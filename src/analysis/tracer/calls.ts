import type TS from "typescript";
import { ts } from "../compiler.js";
import type { Project } from "../project.js";
import { isInlineFunction, receiverOf, resultsOf, skipWrappers } from "../syntax/expressions.js";
import type { Call } from "../syntax/nodes.js";
import { contentsIn } from "../types/containers.js";
import { ITEM, MAP_KEY, type Key } from "../types/paths.js";
import { primitiveOf, typeAt, valuesOf } from "../types/shapes.js";
import { builtInCall, builtInFunction, looksBuiltIn, type BuiltInCall } from "./built-ins.js";
import { computed, either, end, from, type Source, type Sources } from "./sources.js";

/** The source of what is at `path` in each item that iterating over `list` yields. A map yields its entries. */
export function itemsOf(project: Project, list: TS.Expression, path: readonly Key[]): Source {
  const isMap =
    (path[0] === "0" || path[0] === "1") &&
    valuesOf(project, typeAt(project, list)).some((type) => contentsIn(project, type)?.kind === "map");
  return isMap ? entryOf(list, path) : from("same", list, [ITEM, ...path]);
}

function entryOf(dictionary: TS.Expression, [side, ...rest]: readonly Key[]): Source {
  if (side === "0" || side === "1") return from("same", dictionary, [side === "0" ? MAP_KEY : ITEM, ...rest]);
  return from("holds", dictionary);
}

function callbackResults(
  project: Project,
  subject: TS.Expression,
  given: TS.Expression,
  path: readonly Key[],
): Sources {
  const callback = skipWrappers(given);
  if (isInlineFunction(callback)) return either(resultsOf(callback).returns.map((value) => from("same", value, path)));
  const gives = builtInFunction(project, callback)?.gives;
  return {
    nature: "unknown",
    sources: [from(gives === "number" || gives === "text" ? gives : "from", subject, [ITEM])],
  };
}

/** What `reduce` starts with, and what its callback makes of that. */
export function accumulatedBy(
  project: Project,
  subject: TS.Expression,
  args: readonly TS.Expression[],
  path: readonly Key[],
): Sources {
  const first = args.length > 1 ? from("same", args[1], path) : from("same", subject, [ITEM, ...path]);
  return either([first, ...callbackResults(project, subject, args[0], path).sources]);
}

/** What is in the new container that a built-in returns, under its first key and then `rest`. */
function contents(
  project: Project,
  call: BuiltInCall,
  subject: TS.Expression,
  [key, ...rest]: readonly Key[],
): Sources {
  const { gives, args, untyped } = call;
  const callback = args.at(0);
  if (gives === "keys") return either([from("same", subject, [MAP_KEY, ...rest])]);
  if (gives === "entries") return either([entryOf(subject, rest)]);
  if (gives === "fromEntries") return either([itemsOf(project, subject, [key === MAP_KEY ? "0" : "1", ...rest])]);
  // `Array.from` takes a callback too.
  if (callback && (gives !== "items" || untyped))
    return callbackResults(project, subject, callback, gives === "flatMapped" ? [ITEM, ...rest] : rest);
  const isList = (node: TS.Expression): boolean =>
    valuesOf(project, typeAt(project, node)).some((type) => contentsIn(project, type));
  // Some take more items, as `concat` does. A number among the arguments is an index.
  const added = args
    .filter((node) => !call.visits && primitiveOf(typeAt(project, node)) !== "number")
    .map((node) => (isList(node) ? itemsOf(project, node, rest) : from("same", node, rest)));
  return either([untyped ? itemsOf(project, subject, rest) : from("same", subject, [ITEM, ...rest]), ...added]);
}

function builtInSources(project: Project, call: BuiltInCall, path: readonly Key[]): Sources | undefined {
  const { gives, subject, args } = call;
  if (!gives) return undefined;
  if (gives === "empty" && args.length > 0) return end("unknown");
  if (gives === "empty" || !subject) return end(path.length > 0 ? "nothing" : "fresh");
  switch (gives) {
    case "subject": {
      const wanted = path.at(0) === MAP_KEY ? MAP_KEY : ITEM;
      const stored = path.length > 0 ? (call.stores?.(args) ?? []).filter(({ key }) => key === wanted) : [];
      return either([from("same", subject, path), ...stored.map(({ value }) => from("maybe", value, path.slice(1)))]);
    }
    case "item":
      return either([from("same", subject, [ITEM, ...path])]);
    case "callbackResult":
      return args.length > 0 ? callbackResults(project, subject, args[0], path) : undefined;
    case "accumulated":
      return args.length > 0 ? accumulatedBy(project, subject, args, path) : undefined;
    case "merged":
      return either([subject, ...(path.length > 0 ? args : [])].map((node) => from("same", node, path)));
    case "text":
    case "arithmetic":
      return computed(gives, [subject, ...args]);
    case "number":
    case "derived":
      return computed(gives, [subject]);
    default:
      // `slice` and `concat` serve text too, and only `concat` keeps the whole of it.
      if (path.length > 0) return contents(project, call, subject, path);
      if (primitiveOf(typeAt(project, subject)) === "string")
        return args.some((node) => primitiveOf(typeAt(project, node)) === "string")
          ? computed("text", [subject, ...args])
          : computed("derived", [subject]);
      return { nature: "fresh", sources: [from(gives === "items" && !call.visits ? "holds" : "derived", subject)] };
  }
}

/** Whether a call looks like one of a built-in that may give what it was given, or parts of that. */
export const mayHandOn = (call: Call): boolean =>
  ![undefined, "empty", "text", "number", "arithmetic", "derived"].includes(looksBuiltIn(call)?.gives);

export function callSources(project: Project, call: Call, path: readonly Key[]): Sources {
  const builtIn = builtInCall(project, call);
  const known = builtIn && builtInSources(project, builtIn, path);
  if (known) return known;
  if (ts.isNewExpression(call)) return end(path.length > 0 ? "unknown" : "fresh");
  return { nature: "unknown", sources: [from("from", receiverOf(call) ?? call.expression)] };
}
