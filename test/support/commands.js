import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./files.js";

// The test runner asks for colours, and npm's settings for this checkout must not reach another folder.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^FORCE_COLOR$|^npm_(?:package|lifecycle|config_(?:local_)?prefix)/.test(name),
  ),
);

export function run(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    encoding: "utf8",
    env: { ...env, NO_COLOR: "1" },
    maxBuffer: 2 ** 28,
  });
  if (error) throw error;
  return { status, stdout, stderr };
}

export function mustRun(cwd, command, ...args) {
  const { status, stdout, stderr } = run(cwd, command, ...args);
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} exited with ${status} in ${cwd}\n${stdout}${stderr}`);
  return stdout;
}

export const install = (cwd, ...packages) => mustRun(cwd, "npm", "install", "--no-audit", "--no-fund", ...packages);

/** Packs what is built. */
export function pack(folder) {
  mustRun(ROOT, "npm", "pack", "--ignore-scripts", "--pack-destination", folder);
  return join(
    folder,
    readdirSync(folder).find((name) => name.endsWith(".tgz")),
  );
}

export const eslint = (cwd, ...args) =>
  run(cwd, process.execPath, join(ROOT, "node_modules/eslint/bin/eslint.js"), ...args);

export const cli = (cwd, ...args) => run(cwd, process.execPath, join(ROOT, "dist/cli/bin.js"), ...args);

/** The findings in ESLint's JSON, one line each. */
export const listFindings = (results) =>
  results.flatMap(({ filePath, messages }) =>
    messages.map(({ line, ruleId }) => `${filePath.split(/[\\/]/).at(-1)}:${line} ${ruleId}`),
  );
