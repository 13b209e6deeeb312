import type { Rule } from "eslint";
import type { Settings } from "./analysis/settings/settings.js";
import { MANIFEST } from "./own-package.js";
import { RECOMMENDED, RULES, STRICT } from "./presets.js";
import { forEslint } from "./reporting/eslint.js";

export type { Settings };

interface Config {
  name: string;
  plugins: Record<string, { meta: Plugin["meta"] }>;
  rules: Record<string, "error" | "warn" | ["error", object]>;
  settings?: { newtypes: Settings };
}

interface Plugin {
  meta: { name: string; namespace: string; version: string };
  rules: Record<string, Rule.RuleModule>;
  configs: { recommended: Config; strict: Config };
}

const plugins: Config["plugins"] = {};

const plugin: Plugin = {
  meta: { name: MANIFEST.name, namespace: "newtypes", version: MANIFEST.version },
  rules: Object.fromEntries(
    RULES.map((rule) => [rule.name, forEslint(rule, rule === RULES.at(-1)) as Rule.RuleModule]),
  ),
  configs: {
    recommended: { name: "newtypes/recommended", plugins, ...RECOMMENDED },
    strict: { name: "newtypes/strict", plugins, ...STRICT },
  },
};
plugins.newtypes = plugin;

export default plugin;
// What `require("newtypes/eslint")` returns, so that a CommonJS config needs no `.default`.
export { plugin as "module.exports" };
