// Lints examples/shop with its own config. Its holes are deliberate, so finding them counts as success.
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
const { status } = spawnSync(process.execPath, [join(root, "node_modules/eslint/bin/eslint.js")], {
  cwd: shop,
  stdio: "inherit",
});
process.exitCode = status === 1 ? 0 : 1;
