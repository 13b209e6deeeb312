export interface TypeSettings {
  /** Globs of modules that may construct this newtype unchecked. */
  readonly allow?: readonly string[];
  /** Globs of the only modules, beside its home, that may construct it at all. */
  readonly construct?: readonly string[];
  /** Report nothing about this newtype. */
  readonly ignore?: boolean;
  /** Overrules whether it counts as having a check. */
  readonly kind?: "checked" | "label";
}

/** The value of `settings.newtypes` in an ESLint config, or of `newtypes` in package.json. */
export interface Settings {
  /** Globs of modules that may construct any newtype unchecked. */
  readonly allow?: readonly string[];
  /** Globs of test files, which are left alone. The default covers the usual names and folders. */
  readonly tests?: readonly string[];
  /** False makes a home need `allow` like any other module. */
  readonly trustHome?: boolean;
  /** False makes every newtype count as checked. `configs.strict` sets it. */
  readonly labels?: boolean;
  /** Functions that count as checking, or as not checking, whatever their bodies do. */
  readonly constructors?: { readonly trusted?: readonly string[]; readonly unchecked?: readonly string[] };
  readonly types?: Readonly<Record<string, TypeSettings>>;
}

type Validator = (value: unknown, path: string) => string | undefined;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const flag: Validator = (value, path) =>
  typeof value === "boolean" ? undefined : `\`${path}\` must be true or false.`;

const globs: Validator = (value, path) =>
  Array.isArray(value) &&
  value.every((glob) => typeof glob === "string" && glob !== "" && glob !== "!" && glob.length < 4096)
    ? undefined
    : `\`${path}\` must be an array of globs, such as ["src/db/**"].`;

const entries =
  (validatorFor: (key: string, path: string) => Validator | string): Validator =>
  (value, path) => {
    if (!isObject(value)) return `\`${path}\` must be an object.`;
    for (const [key, item] of Object.entries(value)) {
      const validator = validatorFor(key, `${path}.${key}`);
      const problem =
        typeof validator === "string" ? validator : item === undefined ? undefined : validator(item, `${path}.${key}`);
      if (problem) return problem;
    }
    return undefined;
  };

const fields = (known: Record<string, Validator>): Validator =>
  entries((key, path) =>
    Object.hasOwn(known, key)
      ? known[key]
      : `\`${path}\` is not a setting. The keys there are ${Object.keys(known).join(", ")}. A rule's own options go with that rule, in an ESLint config.`,
  );

const names: Validator = (value, path) =>
  Array.isArray(value) && value.every((name) => typeof name === "string" && name !== "")
    ? undefined
    : `\`${path}\` must be an array of function names, such as ["toId", "legacy.toId"].`;

const kind: Validator = (value, path) =>
  value === "checked" || value === "label" ? undefined : `\`${path}\` must be "checked" or "label".`;

const typeSettings = fields({ allow: globs, construct: globs, ignore: flag, kind });
const settings = fields({
  allow: globs,
  tests: globs,
  trustHome: flag,
  labels: flag,
  constructors: fields({ trusted: names, unchecked: names }),
  types: entries(() => typeSettings),
});

/** What is wrong with the settings, if anything. `path` is what their owner calls them. */
export const settingsProblem = (value: unknown, path = "settings.newtypes"): string | undefined =>
  value === undefined ? undefined : settings(value, path);
