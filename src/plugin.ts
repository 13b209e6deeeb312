import { createRequire } from "node:module";
import type { Rule } from "eslint";
import noInnerMutation from "./rules/no-inner-mutation.js";
import noInvalidLiteral from "./rules/no-invalid-literal.js";
import noMixedNewtypes from "./rules/no-mixed-newtypes.js";
import noNewtypeAssertion from "./rules/no-newtype-assertion.js";
import noRawValue from "./rules/no-raw-value.js";
import noRestrictedConstruction from "./rules/no-restricted-construction.js";
import noSecretLeak from "./rules/no-secret-leak.js";
import noUncheckedConstructor from "./rules/no-unchecked-constructor.js";
import noUnprovenGuard from "./rules/no-unproven-guard.js";
import noWideningAlias from "./rules/no-widening-alias.js";
import preferNewtype from "./rules/prefer-newtype.js";
import validDefinition from "./rules/valid-definition.js";

export type { Settings } from "./analysis/settings/settings.js";

const rules = {
  "no-raw-value": noRawValue,
  "no-unchecked-constructor": noUncheckedConstructor,
  "no-newtype-assertion": noNewtypeAssertion,
  "no-unproven-guard": noUnprovenGuard,
  "no-inner-mutation": noInnerMutation,
  "no-widening-alias": noWideningAlias,
  "no-mixed-newtypes": noMixedNewtypes,
  "no-invalid-literal": noInvalidLiteral,
  "valid-definition": validDefinition,
  "no-restricted-construction": noRestrictedConstruction,
  "no-secret-leak": noSecretLeak,
  "prefer-newtype": preferNewtype,
} as unknown as Record<string, Rule.RuleModule>;

interface Config {
  name: string;
  plugins: Record<string, { meta: Plugin["meta"] }>;
  rules: Record<string, "error" | ["error", object]>;
}

interface Plugin {
  meta: { name: string; namespace: string; version: string };
  rules: Record<string, Rule.RuleModule>;
  configs: { recommended: Config; strict: Config };
}

const { name, version } = createRequire(import.meta.url)("../package.json") as { name: string; version: string };

const plugins: Config["plugins"] = {};
const errors = (names: string[]): Config["rules"] =>
  Object.fromEntries(names.map((rule) => [`newtypes/${rule}`, "error"]));

const plugin: Plugin = {
  meta: { name, namespace: "newtypes", version },
  rules,
  configs: {
    recommended: {
      name: "newtypes/recommended",
      plugins,
      rules: errors(Object.keys(rules).filter((rule) => rule !== "prefer-newtype")),
    },
    strict: {
      name: "newtypes/strict",
      plugins,
      rules: { ...errors(Object.keys(rules)), "newtypes/no-widening-alias": ["error", { everyAlias: true }] },
    },
  },
};
plugins.newtypes = plugin;

export default plugin;
// What `require("newtypes/eslint")` returns, so that a CommonJS config needs no `.default`.
export { plugin as "module.exports" };
