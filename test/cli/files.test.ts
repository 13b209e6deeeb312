import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { gitIgnoreIn } from "../../src/cli/files/gitignore.js";
import { cli, mustRun, run } from "../support/commands.js";
import { check, folderWith, hole, project, SKU, tsconfig } from "./projects.js";

test("a file that is only imported is checked, and one that nothing reaches is not", () => {
  const folder = project({
    "tsconfig.json": tsconfig({ files: ["src/index.ts"] }),
    "src/index.ts": 'export * from "./order.js";',
    "src/order.ts": hole(),
    "src/dead.ts": hole(),
  });
  expect(check(folder).places).toEqual(["src/order.ts:2"]);
  expect(check(folder, "src/order.ts").places).toEqual(["src/order.ts:2"]);
});

test("each file is checked once, under the nearest config, even if a deeper one lists or imports it", () => {
  const folder = project({
    "tsconfig.json": tsconfig({ files: ["src/a.ts"] }, { paths: { "@/*": ["./src/*"] } }),
    "src/a.ts": `${hole("@/sku.js")}import "./b.js";`,
    "src/b.ts": hole("@/sku.js"),
    "src/c.ts": hole(),
    "tools/tsconfig.json": tsconfig({ include: [".", "../src/a.ts"] }),
    "tools/main.ts": 'import "../src/c.js";',
  });
  expect(check(folder)).toMatchObject({ places: ["src/a.ts:2", "src/b.ts:2", "src/c.ts:2"], unresolved: [] });
});

test("tests are left alone, but their global declarations hold", () => {
  const folder = project({
    "src/a.test.ts": `${hole()}declare global { var current: Sku; }`,
    "src/b.ts": 'export {};\nglobalThis.current = JSON.parse("");',
  });
  expect(check(folder).places).toEqual(["src/b.ts:2"]);
  expect(cli(folder, "check", "src/a.test.ts")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Left alone"),
  });
});

test("a config that cannot be read is named with its line, and the rest is checked", () => {
  const broken = '{\n"extends": "../base.json"\n}';
  const folder = project({
    "base.json": '{\n\n"compilerOptions": { "target": "soon" } }',
    "one/tsconfig.json": broken,
    "two/tsconfig.json": broken,
    "site/tsconfig.json": '{\n"extends": "absent/tsconfig.json"\n}',
  });
  expect(check(folder)).toMatchObject({
    status: 0,
    skipped: [
      { file: "one/tsconfig.json", reason: expect.stringMatching(/^base\.json:3: .*target/) },
      { file: "site/tsconfig.json", line: 2, reason: expect.stringContaining("absent/tsconfig.json") },
      { file: "two/tsconfig.json" },
    ],
  });
  expect(cli(folder, "check", "--fail-on-incomplete")).toMatchObject({
    status: 2,
    stdout: expect.stringContaining("site/tsconfig.json:2"),
  });
});

test("what git ignores is left out, unless it is asked for by name", () => {
  const folder = project({
    ".gitignore": "dist\ngen/",
    "dist/starter/tsconfig.json": { extends: "./none.json" },
    "src/gen/api.ts": hole("../sku.js"),
  });
  expect(check(folder)).toMatchObject({ places: [], skipped: [] });
  expect(check(folder, "src/gen").places).toEqual(["src/gen/api.ts:2"]);
});

test("the reading of .gitignore agrees with git", () => {
  const patterns = [
    ...[
      "# a.ts",
      "*.gen.ts",
      "!keep.gen.ts",
      "/top.ts",
      "out/",
      "logs/**",
      "!logs/kept.ts",
      "a/**/z.ts",
      "x[0-9].ts",
      "y[!a].ts",
    ],
    ...[
      "(group)",
      "\\#hash.ts",
      "{a,b}.ts",
      "space.ts  ",
      "q?.ts",
      "c++",
      "shut",
      "!shut/open.ts",
      "forced",
      "\\[id\\]",
    ],
  ];
  const names = [
    ...[
      "a.ts",
      "b.gen.ts",
      "s/b.gen.ts",
      "keep.gen.ts",
      "top.ts",
      "s/top.ts",
      "out/a.ts",
      "s/out/a.ts",
      "t/out",
      "logs/a.ts",
    ],
    ...[
      "logs/kept.ts",
      "a/z.ts",
      "a/b/c/z.ts",
      "s/a/z.ts",
      "x1.ts",
      "xa.ts",
      "ya.ts",
      "yb.ts",
      "(group)/a.ts",
      "group/a.ts",
    ],
    ...[
      "#hash.ts",
      "{a,b}.ts",
      "space.ts",
      "q1.ts",
      "q.ts",
      "c++/a.ts",
      "shut/open.ts",
      "forced/in.ts",
      "forced/out.ts",
    ],
    ...["[id]/a.ts", "i/a.ts", "s/own.ts", "own.ts", "s/back.gen.ts", ".hidden/b.gen.ts"],
  ];
  const folder = folderWith({
    ...Object.fromEntries(names.map((name) => [name, ""])),
    ".gitignore": patterns.join("\r\n"),
    "s/.gitignore": "own.ts\n!back.gen.ts",
  });
  mustRun(folder, "git", "init");
  mustRun(folder, "git", "add", "--force", "forced/in.ts");
  const byGit = run(folder, "git", "check-ignore", "--", ...names)
    .stdout.trim()
    .split("\n");
  const isIgnored = gitIgnoreIn(folder);
  expect(names.filter((name) => isIgnored(join(folder, name), false))).toEqual(byGit);
  expect(byGit.length).toBeGreaterThan(15);
});

test("brackets and parentheses in the folders of a glob match themselves", () => {
  const files = ["(admin)", "admin", "[id]", "i"].map((name) => [`src/${name}/a.ts`, hole("../sku.js")]);
  expect(check(project(Object.fromEntries(files)), "src/(admin)/*.ts", "**/[id]/*.ts").places).toEqual([
    "src/(admin)/a.ts:2",
    "src/[id]/a.ts:2",
  ]);
});

test.for([
  ["is not built", { exports: "./made/index.js" }, { outDir: "made" }, {}],
  ["is built", { types: "dist/index.d.ts" }, { outDir: "dist" }, { "core/dist/index.d.ts": SKU }],
  ["has a bundle of another name", { exports: { ".": { import: "./dist/shop-core.js" } } }, { noEmit: true }, {}],
  ["is left to a bundler", { exports: { types: "./dist/esm/index.d.mts" } }, { noEmit: true }, {}],
])("a package of the workspace that %s is read by its source, with its own aliases", ([, entry, options, built]) => {
  const folder = folderWith({
    "core/package.json": { name: "@shop/core", type: "module", ...entry },
    "core/tsconfig.json": tsconfig({ include: ["src"] }, { ...options, paths: { "~/*": ["./src/*"] } }),
    "core/src/index.ts": 'export type { Sku } from "~/sku.js";',
    "core/src/sku.ts": SKU,
    "app/package.json": { name: "app", type: "module" },
    "app/tsconfig.json": tsconfig(),
    "app/a.ts": hole("@shop/core"),
    ...built,
  });
  mkdirSync(join(folder, "node_modules/@shop"), { recursive: true });
  symlinkSync(join(folder, "core"), join(folder, "node_modules/@shop/core"), "junction");
  expect(check(folder)).toMatchObject({
    places: ["app/a.ts:2"],
    newtypes: [{ name: "Sku", home: "core/src/sku.ts" }],
    unresolved: [],
  });
});

test("unresolved imports are summed up last, and fail the run only on request", () => {
  const folder = project({
    "src/a.ts": 'import type { Id } from "desk";\nimport "./a.css";\nimport "polyfill";\nexport const id = "x" as Id;',
  });
  const { status, stdout } = cli(folder, "check");
  expect([status, stdout.trimEnd().split("\n").at(-1)]).toEqual([0, expect.stringMatching(/"desk".*src\/a\.ts:1$/)]);
  expect(check(folder, "--fail-on-incomplete")).toMatchObject({ status: 2, unresolved: [{ module: "desk" }] });
});

test("a place that is given up on is named, and costs no other finding", () => {
  const steps = Array.from(
    { length: 3000 },
    (_, i) => `export const step${i} = () => ${i ? `step${i - 1}()` : '"a"'};`,
  );
  const folder = project({
    "src/steps.ts": steps.join("\n"),
    "src/a.ts": `${hole()}import { step2999 } from "./steps.js";\nexport const deep = step2999() as Sku;`,
  });
  const { status, stdout } = cli(folder, "check", "--fail-on-incomplete");
  expect([status, stdout]).toEqual([2, expect.stringMatching(/src\/a\.ts:2:[^]*incomplete[^]*src\/a\.ts:4:/)]);
});

test("a file that does not parse is a finding", () => {
  const { status, results } = check(project({ "src/a.ts": "export const = ;" }));
  expect([status, results[0].fatalErrorCount, results[0].messages[0].message]).toEqual([
    1,
    1,
    expect.stringContaining("Parsing error"),
  ]);
});
