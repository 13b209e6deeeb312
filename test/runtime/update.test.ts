import { inspect } from "node:util";
import { expect, test } from "vitest";
import * as n from "../../src/runtime/index.js";

const Scores = n.newtype("Scores", n.array(n.integer()));
const Tree = n.newtype(
  "Tree",
  n.object({ id: n.integer(), kids: n.array(n.lazy(() => Tree)), tags: n.optional(n.set(n.string())) }),
);
const tree = Tree.from({ id: 1, kids: [{ id: 2, kids: [] }], tags: new Set(["a"]) });

test("a write counts whether or not it changes anything", () => {
  const edit = (list, change) => n.update(Scores, Scores.from(list), change);
  expect(edit([1, 2, 3], (draft) => draft.splice(10))).toEqual([1, 2, 3]);
  expect(edit([1, 2, 3], (draft) => Array.prototype.reverse.call(draft).slice(1))).toEqual([3, 2, 1]);
  for (const list of [[3, 2, 1], [1, 2, 3], [1]])
    expect(edit(list, (draft) => draft.sort().slice(1))).toEqual(list.toSorted());
  for (const id of [2, 5])
    expect(n.update(Tree, tree, (draft) => Object.assign(draft.kids[0], { id })).kids[0].id).toBe(id);
  for (const tag of ["a", "b"])
    expect(n.update(Tree, tree, (draft) => (draft.tags.add(tag), draft.kids[0])).id).toBe(1);
});

test("what an edit returns without writing is the result, unless it is a part of another shape", () => {
  expect(n.update(Scores, Scores.from([1, 2]), (draft) => draft.filter((score) => score > 5))).toEqual([]);
  expect(n.update(Tree, tree, (draft) => draft.kids[0]).id).toBe(2);
  expect(n.update(Tree, tree, (draft) => (draft.tags ??= new Set()))).toEqual(tree);
  expect(n.tryUpdate(Tree, tree, () => ({ id: 1 })).ok).toBe(false);
});

test("a draft is ordinary data, during the edit and after it", () => {
  let kept;
  n.update(Tree, tree, (draft) => {
    expect([structuredClone(draft), inspect(draft, { depth: 9 })]).toEqual([tree, inspect(tree, { depth: 9 })]);
    kept = draft;
  });
  expect(Object.getOwnPropertyDescriptors(kept.kids)).toEqual(Object.getOwnPropertyDescriptors([kept.kids[0]]));
});
