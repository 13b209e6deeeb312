// Generated definitions, and inputs for them that are valid, nearly valid or nonsense.
import fc from "fast-check";
import * as n from "../../src/runtime/index.js";
import { arbitrary } from "../../src/runtime/testing/index.js";
import { copy } from "../../src/runtime/values/copy.js";

const AWKWARD_KEYS = [
  "a",
  "b",
  "__proto__",
  "constructor",
  "toString",
  "0",
  "",
  'q"\\',
  "`${x}`",
  "a.b",
  "\u2028",
  "*/;throw 1;//",
  "length",
];

const some = (...options) => fc.subarray(options, { maxLength: 2 });
const oneOrNone = (...options) => fc.subarray(options, { maxLength: Math.min(1, options.length) });

/**
 * With `plain`, only what JSON Schema can say exactly. The options of a union are always of different kinds, since
 * options that overlap are not promised to be stable.
 */
function definitions({ plain = false } = {}) {
  const only = (...extras) => (plain ? [] : extras);
  const text = fc
    .tuple(
      plain
        ? fc.constant([])
        : fc.shuffledSubarray(
            [
              n.trim(),
              n.lowercase(),
              n.normalize("NFKC"),
              n.truncate(40),
              n.sanitize((value) => value.replaceAll("~", "-")),
            ],
            { maxLength: 2 },
          ),
      fc.oneof(
        some(
          n.minLength(2),
          n.maxLength(6),
          n.startsWith("a"),
          n.not(n.includes("z")),
          ...only(n.maxLength(30, { unit: n.utf8, message: ({ max }) => `${max}` })),
        ),
        oneOrNone(
          n.uuid(),
          n.pattern(/^[a-c]{2,4}$/g),
          n.pattern(/^\d+x$/),
          n.oneOf(["x", "y"]),
          n.isoDate(),
          n.ipv4(),
          n.letters(),
          n.digits(2, 3),
          n.anyOf([n.length(1), n.hexColor()]),
        ),
      ),
      oneOrNone(...only(n.label("Text"), n.firstIssue(), n.message("bad"))),
    )
    .map((steps) => n.string(...steps.flat()));
  const number = fc
    .tuple(
      fc.constantFrom(n.number, n.integer),
      oneOrNone(...only(n.clamp(-50, 50))),
      some(n.min(-3), n.lessThan(40), n.multipleOf(2), n.unsigned(8), ...only(n.check((value) => value !== 7))),
    )
    .map(([base, ...steps]) => base(...steps.flat()));
  const other = fc.constantFrom(
    n.boolean(),
    n.enumeration(["on", "off"], n.aliases({ on: "ON" })),
    n.literal(3),
    ...only(n.bigint(n.signed(128)), n.date(), n.bytes(), n.float()),
  );
  const key = fc.constantFrom(n.string(), n.string(n.maxLength(3)), ...only(n.string(n.lowercase())));

  return fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3, depthSize: "small" },
      text,
      number,
      other,
      tie("object"),
      tie("list"),
      tie("wrapped"),
    ),
    field: fc.oneof(
      { arbitrary: tie("value"), weight: 3 },
      tie("value").map(n.optional),
      fc.constant(n.withDefault(n.array(n.integer()), [1])),
    ),
    object: fc
      .tuple(
        fc.uniqueArray(
          fc.tuple(fc.constantFrom(...AWKWARD_KEYS.filter((name) => !plain || !(name in {}))), tie("field")),
          { selector: ([name]) => name, maxLength: 4 },
        ),
        oneOrNone(n.strict(), ...only(n.maxKeys(9))),
      )
      .map(([fields, steps]) => n.object(Object.fromEntries(fields), ...steps)),
    list: fc.oneof(
      fc
        .tuple(tie("value"), some(n.minItems(1), n.maxItems(3), ...only(n.unique())))
        .map(([item, steps]) => n.array(item, ...steps)),
      fc.array(tie("value"), { maxLength: 2 }).map((items) => n.tuple(items)),
      fc.tuple(key, tie("value")).map(([name, item]) => n.record(name, item, n.maxKeys(4))),
      ...only(
        fc.tuple(key, tie("value")).map(([name, item]) => n.map(name, item)),
        number.map(n.set),
        number.map((item) =>
          n.array(
            item,
            n.sanitize((list) => list.sort(n.order)),
          ),
        ),
      ),
    ),
    wrapped: fc.oneof(
      ...only(
        tie("value").map((inner) => n.secret(inner)),
        // It leaves a field undefined, and adds one that reading takes away again.
        tie("field").map((field) =>
          n.object(
            { field, note: n.optional(n.string()) },
            n.sanitize((value) => ({ ...value, note: value.note?.trim(), extra: 1 })),
          ),
        ),
        tie("value").map((item) =>
          n.record(
            n.string(n.maxLength(3)),
            item,
            n.sanitize((value) => Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))),
          ),
        ),
        fc.constant(n.number(n.sanitize(Math.abs))),
      ),
      number.map((size) => {
        const Tree = n.object(
          { size, kids: n.array(n.lazy(() => Tree)) },
          ...only(n.sanitize((tree) => ({ ...tree, kids: tree.kids.toSorted((a, b) => a.size - b.size) }))),
        );
        return Tree;
      }),
      tie("value").map(n.nullable),
      tie("value").map((inner) => n.newtype("Named", inner)),
      tie("value").map((inner) => n.lazy(() => inner)),
      fc.tuple(text, number, tie("object")).map((options) => n.union(options)),
      tie("field").map((field) =>
        n.variant("kind", [n.object({ kind: n.literal("x"), field }), n.object({ kind: n.literal("y") })]),
      ),
      fc.constant(
        n.object(
          { low: n.integer(), high: n.optional(n.integer()) },
          n.when(n.fieldIs("low", 0), n.required("high")),
          ...only(n.compare("low", "<=", "high")),
        ),
      ),
    ),
  })).value;
}

const NONSENSE = [
  undefined,
  null,
  true,
  0,
  7,
  -4,
  1.5,
  41,
  300,
  "",
  " A~ ",
  "ab",
  "az",
  "😀😀",
  "ON",
  "on",
  [],
  [1, 1],
  {},
  { a: 1 },
];

/** Changes one place in a value. */
function damage(value, random, extras) {
  const keys = typeof value === "object" && value !== null && !ArrayBuffer.isView(value) ? Object.keys(value) : [];
  const pick = (options) => options[random(options.length)];
  if (keys.length === 0 || random(4) === 0)
    return typeof value === "string" && random(2) ? ` ${value.toUpperCase()} ` : copy(pick([...NONSENSE, ...extras]));
  const key = pick(random(5) || Array.isArray(value) ? keys : AWKWARD_KEYS);
  const rest = Object.entries(value).filter(([name]) => name !== key);
  if (Array.isArray(value))
    return value.map((item, index) => (String(index) === key ? damage(item, random, extras) : item));
  return Object.fromEntries(
    random(4) ? [...rest, [key, damage(Object.hasOwn(value, key) ? value[key] : 0, random, extras)]] : rest,
  );
}

/** Calls `check` with each of many definitions, its valid values, and damaged copies of what `prepare` makes of them. */
export function forEachDefinition({ seed, count = 150, plain, prepare = (_schema, value) => copy(value) }, check) {
  let state = seed;
  const random = (limit) => Math.floor(((state = (state * 48271) % 2147483647) / 2147483647) * limit);
  const extras = plain ? [] : [NaN, -0, 5n, new Date(0), new Map(), Object.create(null), new Array(2)];
  for (const schema of fc.sample(definitions({ plain }), { seed, numRuns: count })) {
    const values = fc.sample(arbitrary(schema), { seed, numRuns: 5 });
    const inputs = values.map((value) => prepare(schema, value));
    const damaged = inputs.flatMap((input) =>
      [1, 1, 2, 3].map((times) => Array.from({ length: times }).reduce((hurt) => damage(hurt, random, extras), input)),
    );
    check({ schema, values, inputs: [...inputs, ...damaged] });
  }
}

/** The same data, with the fields of each plain object as getters of a class. */
export function withGetters(value) {
  if (Array.isArray(value)) return value.map(withGetters);
  if (typeof value !== "object" || value === null || Object.getPrototypeOf(value) !== Object.prototype) return value;
  const prototype = {};
  const row = Object.create(prototype);
  for (const [key, item] of Object.entries(value)) {
    const part = withGetters(item);
    Object.defineProperty(key in {} ? row : prototype, key, { get: () => part, enumerable: key in {} });
  }
  return row;
}
