import type TS from "typescript";
import { spend } from "../budget.js";
import { ts } from "../compiler.js";
import type { Project } from "../project.js";
import { append } from "../syntax/nodes.js";
import { typesAt } from "../types/containers.js";
import { isSamePath } from "../types/paths.js";
import { typeAt } from "../types/shapes.js";
import { sourcesOf } from "./expressions.js";
import { LINKS, type Link, type Nature, type Sources, type Value } from "./sources.js";
import { isVariable } from "./variables.js";

/** A value that was met on the way back from the traced one. */
export interface Spot extends Value {
  /** The loosest link between the two. */
  readonly link: Link;
  /** The spot that this one is a source of. */
  readonly previous: Spot | undefined;
}

export interface End extends Spot {
  readonly nature: Nature;
}

export interface Trace {
  /** Nearest first. */
  readonly spots: readonly Spot[];
  /** Where the trace could go no further. What it may not follow, or does not understand, is "unknown". */
  readonly ends: readonly End[];
}

export interface TraceOptions {
  /** The links to follow. */
  readonly links: readonly Link[];
  /** Returns "stop" if a spot needs no tracing, or sources to put in the place of the usual ones. */
  readonly visit?: (spot: Spot) => Sources | "stop" | undefined;
}

export const ALIASES: readonly Link[] = ["same", "maybe"];

const looser = (one: Link, other: Link): Link => (LINKS.indexOf(one) > LINKS.indexOf(other) ? one : other);

export function findBefore(spot: Spot, test: (earlier: Spot) => boolean): Spot | undefined {
  let on = spot.previous;
  while (on && !test(on)) on = on.previous;
  return on;
}

/** The one tracer. It follows a value back to where it comes from, breadth first, and meets all that aliases it. */
export function trace(project: Project, start: Value, { links, visit }: TraceOptions): Trace {
  const spots: Spot[] = [{ node: start.node, path: start.path, link: "same", previous: undefined }];
  const ends: End[] = [];
  const seen = new Map<TS.Node, Spot[]>([[start.node, [spots[0]]]]);
  for (const spot of spots) {
    spend();
    const step = visit?.(spot) ?? sourcesOf(project, spot);
    if (step === "stop") continue;
    const followed = step.sources.filter(({ link }) => links.includes(link));
    if (followed.length === 0) ends.push({ nature: step.nature, ...spot });
    else if (followed.length < step.sources.length) ends.push({ nature: "unknown", ...spot });
    for (const { node, path, link } of followed) {
      const next: Spot = { node, path, link: looser(spot.link, link), previous: spot };
      // A loop such as `at = at.next` comes back to one place with ever longer paths.
      const earlier = seen.get(node) ?? [];
      if (earlier.some((one) => isSamePath(one.path, path) || findBefore(next, (on) => on === one))) continue;
      spend(earlier.length);
      append(seen, node, next);
      spots.push(next);
    }
  }
  return { spots, ends };
}

/** The type of a traced node, which may be a declaration. */
export const typeOfNode = (project: Project, node: TS.Node): TS.Type =>
  typeAt(project, isVariable(node) && (ts.isIdentifier(node.name) || !ts.isParameter(node)) ? node.name : node);

/** The types that the compiler gives a value. */
export const typesOf = (project: Project, { node, path }: Value): readonly TS.Type[] =>
  typesAt(project, typeOfNode(project, node), path);
