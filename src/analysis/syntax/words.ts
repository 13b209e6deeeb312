import type TS from "typescript";
import { perSourceFile } from "../project.js";

const answersFor = perSourceFile(() => new Map<string, boolean>());
const hasEscapes = perSourceFile(({ text }) => text.includes("\\u") || text.includes("\\x"));

/** No means that a file has no name and no string with this word in it. Yes says nothing: it may be in a comment. */
function maySpell(file: TS.SourceFile, word: string): boolean {
  const answers = answersFor(file);
  let answer = answers.get(word);
  if (answer === undefined)
    answers.set(word, (answer = file.text.includes(word) || hasEscapes(file) || /[^\w$ .:/@#-]/.test(word)));
  return answer;
}

/** Makes a look-up in an index of a file's syntax. Most files cannot have a given word, and are not walked for it. */
export function indexByWord<Item>(
  build: (file: TS.SourceFile) => ReadonlyMap<string | undefined, readonly Item[]>,
): (file: TS.SourceFile, word: string) => readonly Item[] {
  const indexOf = perSourceFile(build);
  return (file, word) => (maySpell(file, word) ? indexOf(file).get(word) : undefined) ?? [];
}
