import type TS from "typescript";
import { mentionsTypeParameter } from "../brands/markers.js";
import { under, type Forgery } from "../compare/forgeries.js";
import { ts } from "../compiler.js";
import { arrivals, itemArrivals } from "../flows/arrivals.js";
import { atPlace } from "../places.js";
import { memoizeForFile, type Project } from "../project.js";
import { declarationAt } from "../syntax/references.js";
import type { Stored } from "../tracer/built-ins.js";
import { isEmpty } from "../tracer/definitions.js";
import { ALIASES, trace } from "../tracer/trace.js";
import { isDraft, isHeld, typesAlong, viewsOf, type View } from "../tracer/views.js";
import { isRealWrite } from "../tracer/writes.js";
import { slotsOf } from "../types/containers.js";
import { isIndex } from "../types/paths.js";
import { typeAt } from "../types/shapes.js";
import { effectsIn, innerEffects, type Effect } from "./effects.js";

/** A raw value that is written through a wider view. */
export interface WideWrite {
  readonly node: TS.Node;
  readonly forgeries: readonly Forgery[];
  readonly views: readonly View[];
  /** The write itself, where a called function makes it. */
  readonly inside: TS.Node | undefined;
}

function forgedThrough(project: Project, view: View, { key, value }: Stored): readonly Forgery[] {
  const containers = typesAlong(project, view)[view.path.length];
  const slots = key === undefined ? containers : containers.flatMap((type) => slotsOf(project, type, key));
  const found = slots.map((slot) =>
    ts.isSpreadElement(value) ? itemArrivals(project, value.expression, slot) : arrivals(project, value, slot),
  );
  if (found.some((list) => list.length === 0)) return [];
  // Merging fields into a newtype does not need them to be one. That is a mutation, not a forgery.
  return under(
    key === undefined ? view.path : [...view.path, key],
    found
      .flat()
      .flatMap((arrival) => arrival.forgeries)
      .filter((forgery) => !forgery.wholesale && (key !== undefined || forgery.path.length > 0)),
  );
}

/** Whether a stored value may well come from the container itself, as in a swap. */
function isRecycled(project: Project, effect: Effect, value: TS.Expression): boolean {
  const rootsOf = (views: readonly View[]): unknown[] =>
    views.flatMap(({ node }) => (ts.isIdentifier(node) ? (declarationAt(project, node) ?? []) : []));
  const own = [effect, ...innerEffects(effect)].flatMap(({ views }) =>
    rootsOf(views.filter(({ path }) => path.length === 0)),
  );
  const items = viewsOf(project, value).filter(({ path }) => path.length === 1 && isIndex(path[0]));
  return rootsOf(items).some((root) => own.includes(root));
}

/** What a generic helper makes for itself is of the types that its caller picks, or has nothing in it yet. */
function isHelpersOwn(project: Project, { inner }: Effect, value: TS.Expression): boolean {
  if (!inner) return false;
  if (mentionsTypeParameter(project, typeAt(project, ts.isSpreadElement(value) ? value.expression : value)))
    return true;
  const { ends } = trace(project, { node: value, path: [] }, { links: ALIASES });
  return (
    ends.length > 0 &&
    ends.every(
      ({ node, path }) => path.length === 0 && !ts.isParameter(node) && isEmpty(project, node as TS.Expression),
    )
  );
}

function forgedBy(project: Project, effect: Effect): readonly Forgery[] {
  const { views, write, inner } = effect;
  const isTyped = !write.untyped && !inner;
  for (const stored of effect.stored) {
    const first = views
      .filter((view) => isHeld(project, view))
      .map((view) => forgedThrough(project, view, stored))
      .find((list) => list.length > 0);
    if (!first) continue;
    // What the nearest view's own type already forbids is a plain raw value.
    if (
      isTyped &&
      forgedThrough(project, views[0], stored).length > 0 &&
      !isDraft(project, typeAt(project, write.container))
    )
      continue;
    if (!isRecycled(project, effect, stored.value) && !isHelpersOwn(project, effect, stored.value)) return first;
  }
  return [];
}

/** Whether the called function's own types already show the write to be wrong, so that it is reported there. */
const isForgedInside = (project: Project, effect: Effect): boolean =>
  innerEffects(effect).some(({ views, stored }) =>
    views.some((view) => isHeld(project, view) && stored.some((one) => forgedThrough(project, view, one).length > 0)),
  );

/** The writes in a file that put a raw value, through a wider view, into a slot that is typed as a newtype. */
export const wideWritesIn = memoizeForFile((project, file: TS.SourceFile): readonly WideWrite[] =>
  effectsIn(project, file).flatMap((effect) =>
    atPlace(project, effect.node, () => {
      const { node, views, write, inner } = effect;
      const found = forgedBy(project, effect);
      if (found.length === 0 || !isRealWrite(project, write) || isForgedInside(project, effect)) return [];
      return [{ node, forgeries: found, views, inside: inner && write.node }];
    }),
  ),
);
