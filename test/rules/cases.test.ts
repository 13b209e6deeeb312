import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/files.js";
import { lint } from "../support/lint.js";
import { STYLES } from "../support/styles.js";

const folder = join(ROOT, "test/fixtures/cases");
const cases = Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]));

const RULES = {
  raw: ["no-raw-value"],
  any: ["no-raw-value"],
  cast: ["no-newtype-assertion"],
  disguise: ["no-unchecked-constructor", "no-unproven-guard"],
  mutation: ["no-inner-mutation"],
  alias: ["no-widening-alias"],
  mix: ["no-mixed-newtypes"],
};

test.for(Object.keys(STYLES))(
  "with the brands of %s, each hole gets one report from its rule, and nothing else gets any",
  (style) => {
    const files = { ...cases, "domain.ts": STYLES[style] };
    // Most styles leave some newtypes without a check, and a label is let off some of these holes.
    const found = lint(files, { settings: { labels: false } });
    const wrong = Object.entries(files).flatMap(([file, text]) =>
      text.split("\n").flatMap((line, index) => {
        const rules = found
          .filter((one) => one.file === file && one.line === index + 1)
          .map(({ id }) => id.split("/")[0]);
        const kind = /\/\/ hole: (\w+)/.exec(line)?.[1];
        const isRight = kind ? rules.length === 1 && RULES[kind].includes(rules[0]) : rules.length === 0;
        return isRight ? [] : [`${file}: [${rules.join()}] ${line}`];
      }),
    );
    expect(wrong).toEqual([]);
    expect(found.length).toBeGreaterThan(150);
  },
);
