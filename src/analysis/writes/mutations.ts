import type TS from "typescript";
import { brandedMembers, isBranded } from "../brands/markers.js";
import { readableProperties } from "../brands/positions.js";
import { relevantNodes } from "../brands/relevance.js";
import { rawArrivals } from "../flows/raw.js";
import { isQuantity } from "../origins/units.js";
import { atEach, atPlace } from "../places.js";
import { memoizeForFile, type Project } from "../project.js";
import type { Policy } from "../settings/policy.js";
import { isHeld, isUndecided, typesAlong } from "../tracer/views.js";
import { isRealWrite } from "../tracer/writes.js";
import { contentsIn, indexedValue } from "../types/containers.js";
import type { Path } from "../types/paths.js";
import { isBuiltIn, partsOf, primitiveOf, typeAt, valuesOf } from "../types/shapes.js";
import { effectsIn, innerEffects, type Effect } from "./effects.js";
import { patchedBy } from "./patches.js";
import { isInCheckedDraft } from "./rechecked.js";

/** A newtype that a changed object is, or is inside of. */
interface Owner {
  readonly brand: TS.Type;
  readonly path: Path;
  /** The change leaves a label true: it is a step, to a coordinate, or inside one of a collection's items. */
  readonly isSlight?: boolean;
}

interface Change {
  readonly node: TS.Node;
  /** A write, a call that causes one, `++` or `--`, or an edited copy that keeps the brand. */
  readonly kind: "write" | "call" | "step" | "copy";
  readonly owners: readonly Owner[];
  /** The calls that lead to the write, and the write itself, where a called function makes it. */
  readonly inside: readonly TS.Node[];
}

export type Mutation = Omit<Change, "owners"> & Owner;

/** A primitive has no inside. Nor has a handle that is nothing but its brand: it promises nothing of its object. */
const hasInside = (project: Project, brand: TS.Type): boolean =>
  !primitiveOf(brand) &&
  (readableProperties(project, brand).length > 0 ||
    partsOf(brand).some((part) => isBuiltIn(project, part)) ||
    project.checker.getIndexInfosOfType(brand).length > 0);

function ownersOf(project: Project, { views, stored, write }: Effect): Owner[] {
  const written = stored.length === 1 && typeof stored[0].key === "string" ? [stored[0].key] : [];
  return views.flatMap((view) =>
    (isHeld(project, view) ? typesAlong(project, view) : []).flatMap((types, level) =>
      types
        .filter(
          (type) => !isUndecided(project, type) || valuesOf(project, type).every((one) => isBranded(project, one)),
        )
        .flatMap((type) => brandedMembers(project, type))
        .filter((brand) => hasInside(project, brand))
        .map((brand) => {
          const isCollection = (contentsIn(project, brand) ?? indexedValue(project, brand)) !== undefined;
          const isSlight = isQuantity(project, brand) ? !write.method : isCollection && level < view.path.length;
          return { brand, path: [...view.path.slice(level), ...written], isSlight };
        }),
    ),
  );
}

function byWrite(project: Project, effect: Effect): Change[] {
  const owners = ownersOf(project, effect);
  if (owners.length === 0 || !isRealWrite(project, effect.write)) return [];
  if (effect.views.some((view) => isInCheckedDraft(project, view))) return [];
  const inner = innerEffects(effect);
  // A function that knows it has a newtype answers for the write itself.
  if (inner.some((other) => ownersOf(project, other).length > 0)) return [];
  return [
    { node: effect.node, kind: inner.length > 0 ? "call" : "write", owners, inside: inner.map(({ node }) => node) },
  ];
}

const change = (node: TS.Node, kind: Change["kind"], owners: readonly Owner[]): Change[] =>
  owners.length > 0 ? [{ node, kind, owners, inside: [] }] : [];

const changesIn = memoizeForFile((project, file: TS.SourceFile): readonly Change[] => {
  const { updates, calls } = relevantNodes(project, file);
  const whole = (brands: readonly TS.Type[]): Owner[] =>
    brands.map((brand) => ({ brand, path: [], isSlight: primitiveOf(brand) !== undefined }));
  return [
    ...effectsIn(project, file).flatMap((effect) => atPlace(project, effect.node, () => byWrite(project, effect))),
    ...atEach(project, updates, (_, node) =>
      change(node, "step", whole(brandedMembers(project, typeAt(project, node.operand)))),
    ),
    ...atEach(project, calls, (_, node) => change(node, "copy", whole([patchedBy(project, node) ?? []].flat()))),
    ...rawArrivals(project, file).flatMap(({ node, forgeries }) =>
      change(
        node,
        "copy",
        forgeries.filter(({ edited }) => edited),
      ),
    ),
  ];
});

/** The changes in a file to a value of a newtype, which the file may not make. */
export function mutationsIn(project: Project, file: TS.SourceFile, policy: Policy): Mutation[] {
  return changesIn(project, file).flatMap(({ owners, ...found }) => {
    const writers = [file, ...found.inside.map((node) => node.getSourceFile())];
    const isForbidden = ({ brand, isSlight }: Owner): boolean => {
      if (policy.ignores(brand) || writers.some((writer) => policy.mayMutate(brand, writer))) return false;
      return !isSlight || policy.kindOf(brand) === "checked";
    };
    return atPlace(project, found.node, () => {
      const owner = owners.find(isForbidden);
      return owner ? [{ ...found, brand: owner.brand, path: owner.path }] : [];
    });
  });
}
