import type { Settings } from "./analysis/settings/settings.js";
import type { Rule } from "./reporting/rule.js";
import noIncompleteCheck from "./rules/no-incomplete-check.js";
import noInnerMutation from "./rules/no-inner-mutation.js";
import noInvalidLiteral from "./rules/no-invalid-literal.js";
import noMixedNewtypes from "./rules/no-mixed-newtypes.js";
import noNewtypeAssertion from "./rules/no-newtype-assertion.js";
import noRawValue from "./rules/no-raw-value.js";
import noRestrictedConstruction from "./rules/no-restricted-construction.js";
import noSecretLeak from "./rules/no-secret-leak.js";
import noUncheckedBoundary from "./rules/no-unchecked-boundary.js";
import noUncheckedConstructor from "./rules/no-unchecked-constructor.js";
import noUnprovenGuard from "./rules/no-unproven-guard.js";
import noWideningAlias from "./rules/no-widening-alias.js";
import preferNewtype from "./rules/prefer-newtype.js";
import validDefinition from "./rules/valid-definition.js";

/** Every rule, in an order in which they can be run. */
export const RULES: readonly Rule[] = [
  noRawValue,
  noUncheckedConstructor,
  noNewtypeAssertion,
  noUnprovenGuard,
  noUncheckedBoundary,
  noInnerMutation,
  noWideningAlias,
  noMixedNewtypes,
  noInvalidLiteral,
  validDefinition,
  noRestrictedConstruction,
  noSecretLeak,
  preferNewtype,
  noIncompleteCheck,
];

type RuleEntry = "error" | "warn" | ["error", object];

export interface Preset {
  /** By the names that a config has for them, such as `newtypes/no-raw-value`. */
  readonly rules: Record<string, RuleEntry>;
  readonly settings?: { readonly newtypes: Settings };
}

const entriesFor = (rules: readonly Rule[]): Preset["rules"] =>
  Object.fromEntries(rules.map((rule) => [`newtypes/${rule.name}`, rule === noIncompleteCheck ? "warn" : "error"]));

export const RECOMMENDED: Preset = { rules: entriesFor(RULES.filter((rule) => rule !== preferNewtype)) };

export const STRICT: Preset = {
  rules: {
    ...entriesFor(RULES),
    "newtypes/no-raw-value": ["error", { everyKey: true }],
    "newtypes/no-unchecked-boundary": ["error", { columns: true }],
    "newtypes/no-widening-alias": ["error", { everyAlias: true }],
  },
  settings: { newtypes: { labels: false } },
};
