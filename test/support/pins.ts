import { join } from "node:path";
import { RuleTester } from "@typescript-eslint/rule-tester";
import { afterAll, describe, expect, it } from "vitest";
import plugin from "../../src/plugin.js";
import { scratchFolder } from "./files.js";
import { COMPILER_OPTIONS } from "./lint.js";

Object.assign(RuleTester, { afterAll, describe, it });

const DOMAIN = `
import * as n from "newtypes";
export const Email = n.newtype("Email", n.string(n.email()));
export type Email = n.Infer<typeof Email>;
export const Percent = n.newtype("Percent", n.integer(n.min(0), n.max(100)));
export type Percent = n.Infer<typeof Percent>;
export const Key = n.secret(n.newtype("Key", n.string()));
export type Key = n.Infer<typeof Key>;
export type Meters = number & { readonly __brand: "Meters" };
export type UserId = string & { readonly __brand: "UserId" };
export type Span = { from: number; to: number } & { readonly __brand: "Span" };
export declare function toSpan(from: number, to: number): Span;
export const asUserId = (text: string) => text as UserId;
export function shift(target: { to: number }) { target.to++; }
export declare function send(to: Email): void;
export declare const text: string, vague: any, email: Email, emails: Email[], userId: UserId, span: Span, far: Meters, load: Percent;`;

const HEADER =
  'import * as n from "newtypes"; import { asUserId, Email, email, emails, far, Key, load, Percent, send, shift, span, text, userId, vague, type Span, type UserId } from "./domain.js";\n';

/** The data that makes a message of its template. There is none if the wording differs. */
function dataOf(template, message) {
  const keys = Array.from(template.matchAll(/\{\{(\w+)\}\}/g), ([, key]) => key);
  const seen = new Set();
  const pattern = template
    .replace(/[.*+?^$()|[\]\\]/g, "\\$&")
    .replace(/\{\{(\w+)\}\}/g, (_, key) => (seen.has(key) ? `\\k<${key}>` : (seen.add(key), `(?<${key}>.*?)`)));
  const match = new RegExp(`^${pattern}$`).exec(message);
  if (!match) throw new Error(`"${message}" is not worded as "${template}"`);
  return Object.fromEntries(keys.map((key) => [key, match.groups[key]]));
}

function positionOf(text, offset) {
  const lines = text.slice(0, offset).split("\n");
  return [lines.length, lines.at(-1).length + 1];
}

/**
 * Runs a rule under typescript-eslint's RuleTester. In an invalid case «» mark the range, `says` is the whole message,
 * and `mended` is the code after the suggestion. Every message of the rule has to have a case.
 */
export function pinMessages(name, { valid, invalid, settings = {}, files = {} }) {
  const rule = plugin.rules[name];
  const folder = scratchFolder({
    "eslint.config.js": "",
    "domain.ts": DOMAIN,
    "use.ts": "",
    ...files,
    "tsconfig.json": { compilerOptions: COMPILER_OPTIONS },
  });
  const filename = join(folder, "use.ts");
  const toCase = ({ code: marked, id, says, mended, options = [] }) => {
    const full = HEADER + marked;
    const [line, column] = positionOf(full, full.indexOf("«"));
    const [endLine, endColumn] = positionOf(full.replace("«", ""), full.indexOf("»") - 1);
    const suggestions = mended ? [{ messageId: "useConstructor", output: HEADER + mended }] : [];
    const error = { messageId: id, data: dataOf(rule.meta.messages[id], says), line, column, endLine, endColumn };
    return { name: marked, code: full.replace(/[«»]/g, ""), filename, options, errors: [{ ...error, suggestions }] };
  };
  new RuleTester({
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: folder } },
    settings: { newtypes: settings },
  }).run(name, rule, {
    valid: valid.map((code) => ({ name: code, code: HEADER + code, filename })),
    invalid: invalid.map(toCase),
  });
  it(`every message of ${name} is pinned`, () => {
    const pinned = invalid.flatMap(({ id, mended }) => (mended ? [id, "useConstructor"] : [id]));
    expect([...new Set(pinned)].sort()).toEqual(Object.keys(rule.meta.messages).sort());
  });
}
