import { inspect } from "node:util";
import { enableMapSet, produce } from "immer";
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

const Row = n.newtype("Row", n.object({ low: n.integer(), high: n.integer() }, n.compare("low", "<=", "high")));
const Sheet = n.newtype(
  "Sheet",
  n.object({ rows: n.array(Row), at: n.date(), note: n.optional(n.string(n.trim())), by: n.map(n.string(), Row) }),
);
const sheet = Sheet.from({
  rows: [1, 1, 2].map((low) => ({ low, high: 9 })),
  at: new Date(0),
  note: "a",
  by: new Map([["a", { low: 0, high: 0 }]]),
});

test("a patch has raw values, and is parsed with the rest", () => {
  expect([n.update(Sheet, sheet, { note: " b " }).note, "note" in n.update(Sheet, sheet, { note: undefined })]).toEqual(
    ["b", false],
  );
  expect(n.tryUpdate(Row, sheet.rows[0], { low: 10 }).issues).toMatchObject([{ code: "compare" }]);
  expect(() => n.update(Scores, Scores.from([]), [1])).toThrow("a patch of fields");
});

test("the parts that did not change keep their identity, even if they moved", () => {
  const places = (next) => next.rows.map((row) => sheet.rows.indexOf(row));
  const edited = n.update(Sheet, sheet, (draft) => void (draft.rows[0].low = 5));
  expect([places(edited), edited.at === sheet.at, edited.by === sheet.by, Object.isFrozen(edited.rows)]).toEqual([
    [-1, 1, 2],
    true,
    true,
    true,
  ]);
  expect(places(n.update(Sheet, sheet, { rows: [sheet.rows[2], { low: 3, high: 3 }, sheet.rows[0]] }))).toEqual([
    2, -1, 0,
  ]);
  expect(n.tryUpdate(Sheet, sheet, { note: "a" }).value).toBe(sheet);
});

test("nothing that can change is shared with the original, and secrets stay masked", () => {
  const Loose = n.object({ list: n.array(n.integer()), at: n.date() });
  const loose = Loose.parse({ list: [1], at: new Date(0) });
  const next = n.update(Loose, loose, {});
  expect([next.list === loose.list, next.at === loose.at]).toEqual([false, false]);
  const Login = n.newtype("Login", n.object({ word: n.secret(n.string()), tags: n.array(n.string()) }));
  expect(inspect(n.update(Login, Login.from({ word: "a", tags: [] }), { word: "sesame" }))).not.toContain("sesame");
});

test("the value may be a draft of immer's", () => {
  enableMapSet();
  const state = produce({ sheet }, (draft) => {
    draft.sheet = n.update(Sheet, draft.sheet, { note: "b" });
    draft.other = n.update(Sheet, draft.sheet, (inner) => void inner.rows.pop());
  });
  expect([state.sheet, state.other.rows.length, Sheet.is(state.other)]).toEqual([{ ...sheet, note: "b" }, 2, true]);
});

test("a returned copy of the whole draft is the result, also after a write", () => {
  const Post = n.newtype("Post", n.object({ name: n.string(), tags: n.array(n.string()) }));
  for (const tags of [
    ["a", "b"],
    ["b", "a"],
  ]) {
    const next = n.update(Post, Post.from({ name: "old", tags }), (draft) => ({
      ...draft,
      name: "new",
      tags: draft.tags.sort(),
    }));
    expect(next).toEqual({ name: "new", tags: ["a", "b"] });
  }
  // A part that is taken out, or put in, is returned by accident, though it has every field.
  const bare = Tree.from({ id: 1, kids: [{ id: 2, kids: [] }] });
  expect(n.update(Tree, bare, (draft) => draft.kids.pop())).toEqual({ id: 1, kids: [] });
  expect(n.update(Tree, bare, (draft) => (draft.kids[0] = { id: 3, kids: [] })).id).toBe(1);
});
