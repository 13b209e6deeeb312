import type TS from "typescript";
import { asGaveUp, withOwnBudget } from "./budget.js";
import { fileTable, type Project } from "./project.js";

/** The places of the current file at which the analysis gave up, with the reason. */
export const gapsOf = fileTable<TS.Node, string>();

/** Works on one place. Whatever goes wrong costs only this place, and is noted among the gaps. */
export function tryAt<Result>(project: Project, place: TS.Node, work: () => Result): Result | undefined {
  try {
    return withOwnBudget(work);
  } catch (error) {
    const gaps = gapsOf(project);
    if (!gaps.has(place)) gaps.set(place, asGaveUp(error).message);
    return undefined;
  }
}

/** Inspects one place. The answer is found, clean or gave up. */
export const atPlace = <Found>(project: Project, place: TS.Node, inspect: () => readonly Found[]): readonly Found[] =>
  tryAt(project, place, inspect) ?? [];

export function atEach<Place extends TS.Node, Found>(
  project: Project,
  places: readonly Place[],
  inspect: (project: Project, place: Place) => readonly Found[],
): Found[] {
  const all: Found[] = [];
  for (const place of places)
    for (const found of atPlace(project, place, () => inspect(project, place))) all.push(found);
  return all;
}

/** Goes through what the analysis found. To name a newtype or find its remedy may be given up too. */
export function forEachFound<Found extends { readonly node: TS.Node }>(
  project: Project,
  list: readonly Found[],
  handle: (found: Found) => void,
): void {
  for (const found of list)
    tryAt(project, found.node, () => {
      handle(found);
    });
}
