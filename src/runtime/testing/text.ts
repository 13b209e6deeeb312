import fc from "fast-check";
import type { Rule } from "../core/node.js";
import { HEX_COLOR } from "../steps/formats.js";
import { MAC_ADDRESS } from "../steps/network.js";
import { ACCEPTED_WORDS, DECLINED_WORDS } from "../values/text.js";
import { argumentOf, sizeLimits } from "./limits.js";

type Text = fc.Arbitrary<string>;

const word = (): Text => fc.stringMatching(/^[a-z][a-z\d]{0,7}$/);
const moments = (): Text =>
  fc
    .date({ min: new Date("0001-01-01"), max: new Date("9999-12-31"), noInvalidDate: true })
    .map((date) => date.toISOString());

function matching(regex: RegExp): Text | undefined {
  try {
    // fast-check refuses some flags, lookarounds and back-references. Candidates are checked against the real pattern.
    return fc.stringMatching(
      new RegExp(
        regex.source.replace(/\(\?<?[=!](?:\\.|[^()\\]|\([^()]*\))*\)|\\b/g, ""),
        regex.flags.replace(/[^su]/g, ""),
      ),
    );
  } catch {
    return undefined;
  }
}

/** The checks that say enough about a text to make one, the most telling first. */
const FORMATS: Readonly<Record<string, (args: readonly unknown[]) => Text | undefined>> = {
  oneOf: ([values]) => fc.constantFrom(...(values as string[])),
  uuid: () => fc.uuid(),
  ulid: () => fc.ulid(),
  email: () =>
    fc.oneof(
      fc.tuple(word(), word()).map(([name, host]) => `${name}@${host}.com`),
      fc.emailAddress(),
    ),
  url: ([options]) => {
    const schemes = (options as { schemes?: string[] } | undefined)?.schemes?.map((scheme) =>
      scheme.replace(/:$/, ""),
    ) ?? ["https", "http"];
    return fc.oneof(
      fc.tuple(fc.constantFrom(...schemes), word()).map(([scheme, host]) => `${scheme}://${host}.com`),
      fc.webUrl({ validSchemes: schemes }),
    );
  },
  ipv4: () => fc.ipV4(),
  ipv6: () => fc.ipV6(),
  ip: () => fc.oneof(fc.ipV4(), fc.ipV6()),
  macAddress: () => matching(MAC_ADDRESS),
  hexColor: () => matching(HEX_COLOR),
  isoDate: () => moments().map((text) => text.slice(0, 10)),
  isoDateTime: moments,
  timeZone: () => fc.constantFrom("UTC", ...Intl.supportedValuesOf("timeZone")),
  jsonText: () => fc.json(),
  accepted: () => fc.constantFrom(...ACCEPTED_WORDS),
  declined: () => fc.constantFrom(...DECLINED_WORDS),
  digits: ([min, max]) =>
    matching(new RegExp(`^\\d{${min as number},${Math.min(max as number, (min as number) + 20)}}$`)),
  decimalPlaces: ([min, max]) =>
    matching(
      new RegExp(
        `^\\d{1,6}${max === 0 ? "" : `\\.\\d{${min as number},${Math.min(max as number, (min as number) + 20)}}`}$`,
      ),
    ),
  readsAs: ([type]) =>
    type === "boolean"
      ? fc.boolean().map(String)
      : type === "integer"
        ? fc.integer().map(String)
        : fc.double({ noNaN: true }).map(String),
  pattern: ([regex]) => matching(regex as RegExp),
};

const LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
const ALPHABETS: Readonly<Record<string, string>> = {
  letters: LETTERS,
  alphanumeric: `${LETTERS}0123456789`,
  alphaDash: `${LETTERS}0123456789-_`,
};

/** Lengths are met by cutting or by repeating the last character, which most patterns survive. */
function fit(text: string, min: number, max: number): string {
  const characters = Array.from(text).slice(0, Math.max(0, max));
  return characters.join("") + (characters.at(-1) ?? "a").repeat(Math.max(0, min - characters.length));
}

export function textCandidates(steps: readonly Rule[]): Text {
  const has = (kind: string): boolean => argumentOf(steps, kind) !== undefined;
  const [prefix, middle, suffix] = ["startsWith", "includes", "endsWith"].map(
    (kind) => (argumentOf(steps, kind)?.[0] as string | undefined) ?? "",
  );
  const limits = sizeLimits(steps, /^(?:minLength|maxLength|length|nonEmpty)$/);
  const taken = Array.from(prefix + middle + suffix).length;
  const [min, max] = [Math.max(0, limits.min - taken), Math.max(0, limits.max - taken)];

  const formatted = Object.entries(FORMATS).reduce<Text | undefined>(
    (found, [kind, make]) => found ?? (has(kind) ? make(argumentOf(steps, kind) ?? []) : undefined),
    undefined,
  );
  let text: Text;
  if (formatted) {
    const spliced = formatted.map(
      (value) => prefix + fit(value.slice(prefix.length), limits.min - taken, max) + middle + suffix,
    );
    const suffixed = formatted.map((value) => (suffix.startsWith("@") ? value.replace(/@.*/, "") : value) + suffix);
    text =
      has("oneOf") || (taken === 0 && min === 0 && max === Infinity)
        ? formatted
        : fc.oneof(formatted, spliced, suffixed);
  } else {
    const alphabet = Object.entries(ALPHABETS).find(([kind]) => has(kind))?.[1];
    const size = { minLength: min, maxLength: Math.min(max, min + 32) };
    const plain = fc.string({ ...size, unit: alphabet ? fc.constantFrom(...Array.from(alphabet)) : "grapheme-ascii" });
    const body =
      alphabet || has("ascii") || min > 32
        ? plain
        : fc.oneof({ arbitrary: plain, weight: 4 }, fc.string({ ...size, unit: "binary" }));
    text = body.map((value) => prefix + value + middle + suffix);
  }
  if (has("allUppercase")) return text.map((value) => value.toUpperCase());
  return has("allLowercase") ? text.map((value) => value.toLowerCase()) : text;
}
