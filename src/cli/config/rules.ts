import { RECOMMENDED, STRICT } from "../../presets.js";

interface RuleSetting {
  readonly severity: 0 | 1 | 2;
  readonly options: object | undefined;
}

/** By the names that a config has for them, such as `newtypes/no-raw-value`. */
export type RuleSettings = ReadonlyMap<string, RuleSetting>;

const SEVERITIES = new Map<unknown, 0 | 1 | 2>([
  ["off", 0],
  ["warn", 1],
  ["error", 2],
  [0, 0],
  [1, 1],
  [2, 2],
]);

/** Lays a config's entries over others. As in ESLint, a severity alone keeps the options. */
export function withEntries(base: RuleSettings, entries: Readonly<Record<string, unknown>>): RuleSettings {
  const result = new Map(base);
  for (const [name, entry] of Object.entries(entries)) {
    const [level, options = base.get(name)?.options] = [entry].flat() as [unknown, object?];
    const severity = SEVERITIES.get(level);
    if (severity !== undefined) result.set(name, { severity, options });
  }
  return result;
}

const recommended = withEntries(new Map(), RECOMMENDED.rules);
const stricter = withEntries(
  new Map(),
  Object.fromEntries(Object.entries(STRICT.rules).filter(([name, entry]) => entry !== RECOMMENDED.rules[name])),
);

/** What `--strict` adds wins over the project's own choices. Otherwise those win. */
export function rulesFor(own: Readonly<Record<string, unknown>>, strict: boolean): RuleSettings {
  const rules = new Map(withEntries(recommended, own));
  for (const [name, { severity, options }] of strict ? stricter : [])
    rules.set(name, { severity, options: { ...rules.get(name)?.options, ...options } });
  return rules;
}
