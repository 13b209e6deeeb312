// Runs examples/shop on the dependencies of this checkout. With no argument, it takes the tour and lints the shop.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";

const root = join(import.meta.dirname, "..");
const shop = join(root, "examples/shop");
const link = join(shop, "node_modules/newtypes");
// The link that `npm install` would make there, without building this package a second time.
if (!existsSync(link)) {
  mkdirSync(join(shop, "node_modules"), { recursive: true });
  symlinkSync(root, link, "junction");
}
const bin = (path, ...args) =>
  spawnSync(process.execPath, [join(root, "node_modules", path), ...args], { cwd: shop, stdio: "inherit" }).status ?? 1;
const tsx = (...args) => bin("tsx/dist/cli.mjs", ...args);

const COMMANDS = {
  // The holes are deliberate, so finding them counts as success.
  tour: () => tsx("src/tour.ts") || Number(bin("eslint/bin/eslint.js") !== 1),
  start: () => tsx("src/main.ts"),
  test: () => tsx("--test", "src/shop.test.ts"),
};
const [name = "tour"] = process.argv.slice(2);
if (!Object.hasOwn(COMMANDS, name)) throw new Error(`The example's commands are ${Object.keys(COMMANDS).join(", ")}`);
process.exitCode = COMMANDS[name]();
