import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./files.js";

export const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync(join(ROOT, "docs"), { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name.replaceAll("\\", "/")}`),
];

export const readPage = (page) => readFileSync(join(ROOT, page), "utf8");

/** A page's fenced blocks. One whose first line is a comment with a file name is that file. */
export const blocksOf = (page) =>
  Array.from(readPage(page).matchAll(/^```(\w+)\n([^]*?)^```$/gm), ([, language, code]) => ({
    language,
    code,
    name: /^\/\/ ([\w./-]+\.\w+)\n/.exec(code)?.[1],
  }));

export const filesOf = (page) =>
  Object.fromEntries(blocksOf(page).flatMap(({ name, code }) => (name ? [[name, code]] : [])));

/** The config that the README tells users to write. */
export const readmeConfig = () => filesOf("README.md")["eslint.config.js"];
