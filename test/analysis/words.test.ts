import ts from "typescript";
import { expect, test, vi } from "vitest";
import { indexByWord } from "../../src/analysis/syntax/words.js";

const parse = (text) => ts.createSourceFile("a.ts", text, ts.ScriptTarget.Latest);
const byText = ({ statements }) => new Map(statements.map(({ expression }) => [expression.text, [expression.pos]]));

test("a file that cannot have a word is not indexed, and one that can is indexed once", () => {
  const build = vi.fn(byText);
  const lookUp = indexByWord(build);
  const file = parse("Email; // Phone");
  expect(lookUp(file, "Grade")).toEqual([]);
  expect(build).not.toHaveBeenCalled();
  expect([lookUp(file, "Email"), lookUp(file, "Phone")]).toEqual([[0], []]);
  expect(build).toHaveBeenCalledOnce();
});

test.for([
  [String.raw`\u0045mail`, "Email"],
  [String.raw`"\x45mail"`, "Email"],
  [String.raw`'Ada\'s'`, "Ada's"],
])("%s is found though it is spelled with an escape", ([text, word]) => {
  expect(indexByWord(byText)(parse(text), word)).toEqual([0]);
});
