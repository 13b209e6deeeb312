// Times this checkout, as it is built, against another commit in one run: node bench/compare.js <commit>
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { table } from "../scripts/markdown.js";
import { COLUMNS, HARNESSES, measureSpeed, ratioRow } from "./speed.js";

const [name] = process.argv.slice(2);
if (!name) throw new Error("Name the commit to compare with: node bench/compare.js <commit>");
const root = join(import.meta.dirname, "..");
const git = (...args) => execFileSync("git", args, { cwd: root, maxBuffer: 2 ** 28 });
const commit = git("rev-parse", "--short", "--verify", name).toString().trim();

// Inside the checkout, so that it finds the same dependencies.
const other = join(root, ".scratch", "bench", commit);
if (!existsSync(join(other, "dist"))) {
  mkdirSync(other, { recursive: true });
  execFileSync("tar", ["-x"], { cwd: other, input: git("archive", commit) });
  execFileSync(process.execPath, ["scripts/build.js"], { cwd: other, stdio: "inherit" });
}
const folder = join(other, "bench");
cpSync(import.meta.dirname, folder, { recursive: true });

const PATHS = ["newtypes", "newtypes compiled"];
const entrants = PATHS.flatMap((library) => [{ library }, { library, folder }]);
const rows = [];
for (const harness of HARNESSES) {
  const cells = await measureSpeed(entrants, harness, { rounds: 8 });
  rows.push(
    ...PATHS.map((path, index) => ratioRow(`${path}, results ${harness}`, cells[2 * index], cells[2 * index + 1])),
  );
}
console.log(table([`Time now ÷ at ${commit}`, ...COLUMNS], rows));
