import { afterEach, describe, expect, test, vi } from "vitest";
import { STRICT } from "../../src/presets.js";
import { findingsIn, PROJECTS, readProject } from "../support/fixtures.js";

// `recommended` reports a line that ends in `// hole`, with each text after "says" in its message, and no other line.
// Only `strict` reports one that ends in `// strict`.

afterEach(() => vi.unstubAllEnvs());

describe.for(PROJECTS)("%s", (name) => {
  const project = readProject(name);
  const lines = Object.entries(project.files).flatMap(([file, text]) =>
    text.split("\n").map((line, index) => {
      const [, marker, says] = /\/\/ (hole|strict|fine)(?: says (.*))?$/.exec(line) ?? [];
      return { place: `${file}:${index + 1}`, line: line.trim(), marker, says: says?.split("; ") ?? [] };
    }),
  );

  test("each hole is reported in its words, and nothing else is", () => {
    const found = findingsIn(project);
    const wrong = lines.flatMap(({ place, line, marker, says }) => {
      const said = found.flatMap((one) => (one.place === place ? [one.message] : [])).join(" ");
      const isRight = marker === "hole" ? said !== "" && says.every((part) => said.includes(part)) : said === "";
      return isRight ? [] : [`${place} ${line} -> ${said}`];
    });
    expect(wrong).toEqual([]);
    expect(found.filter(({ rule }) => rule === "no-incomplete-check")).toEqual([]);
    expect(lines.filter(({ marker }) => marker).length).toBeGreaterThan(0);
  });

  test("strict reports its own lines too, and the same with no filter and with files and rules in reverse", () => {
    const found = findingsIn(project, { preset: STRICT });
    const marked = lines.filter(({ marker }) => marker === "strict" || marker === "hole").map(({ place }) => place);
    expect(found.map(({ place }) => place)).toEqual(expect.arrayContaining(marked));
    vi.stubEnv("NEWTYPES_FILTER", "off");
    expect(findingsIn(project, { preset: STRICT, isReversed: true })).toEqual(found);
  });
});
