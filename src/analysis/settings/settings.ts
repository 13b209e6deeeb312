export interface TypeSettings {
  /** Globs of modules that may construct this newtype unchecked. */
  readonly allow?: readonly string[];
  /** Globs of the only modules, beside its home, that may construct it at all. */
  readonly construct?: readonly string[];
  /** Report nothing about this newtype. */
  readonly ignore?: boolean;
}

/** The value of `settings.newtypes` in an ESLint config. */
export interface Settings {
  /** Globs of modules that may construct any newtype unchecked. */
  readonly allow?: readonly string[];
  /** False makes a home need `allow` like any other module. */
  readonly trustHome?: boolean;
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
      : `\`${path}\` is not a setting. The keys there are ${Object.keys(known).join(", ")}.`,
  );

const typeSettings = fields({ allow: globs, construct: globs, ignore: flag });
const settings = fields({ allow: globs, trustHome: flag, types: entries(() => typeSettings) });

/** What is wrong with the settings, if anything. */
export const settingsProblem = (value: unknown): string | undefined =>
  value === undefined ? undefined : settings(value, "settings.newtypes");
