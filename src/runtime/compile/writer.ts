import { finishIssue, INVALID, type IssueTemplate } from "../core/context.js";
import { MAX_ISSUES } from "../core/limits.js";

/** Code for each step of the way from the root to a value: the name of a constant, or of an index variable. */
export type Place = readonly string[];

// Read from `arguments`, since a call that leaves out a declared parameter is slower, and most calls have no options.
const LIMIT = `(arguments[1]?.failFast ? 1 : ${MAX_ISSUES})`;

/**
 * Collects the body of one generated function. The user's text never becomes code: it is handed over as a constant, or,
 * where a key is only letters, digits and underscores, quoted.
 */
export class Writer {
  /** False for `is`, which returns at the first fault and builds nothing. */
  readonly collects: boolean;
  readonly #constants: unknown[] = [];
  readonly #lines: string[] = [];
  #variables = 0;
  #usesContext = false;
  #hasUnfinishedIssues = false;

  constructor(method: "tryParse" | "is") {
    this.collects = method === "tryParse";
  }

  get hasContext(): boolean {
    return this.#usesContext;
  }

  constant(value: unknown): string {
    if (Number.isSafeInteger(value) && !Object.is(value, -0)) return `(${value as number})`;
    const index = this.#constants.findIndex((known) => Object.is(known, value));
    return `c${index < 0 ? this.#constants.push(value) - 1 : index}`;
  }

  key(name: string): string {
    return /^\w+$/.test(name) ? `"${name}"` : this.constant(name);
  }

  /** A key in an object literal. */
  property(name: string): string {
    return /^\w+$/.test(name) && name !== "__proto__" ? `"${name}"` : `[${this.constant(name)}]`;
  }

  variable(value?: string): string {
    const name = `v${this.#variables++}`;
    this.line(value ? `let ${name} = ${value};` : `let ${name};`);
    return name;
  }

  line(code: string): void {
    this.#lines.push(code);
  }

  get invalid(): string {
    return this.constant(INVALID);
  }

  /** Code that records an issue and marks `result` as failed. */
  fail(result: string, place: Place, issue: IssueTemplate): string {
    if (!this.collects) return "return false;";
    this.#hasUnfinishedIssues ||= typeof issue.message === "function" || issue.toJSON !== undefined;
    const fields = Object.entries(issue).map(
      ([name, value]) => `${this.property(name)}: ${name === "path" ? `[${place.join()}]` : this.constant(value)}`,
    );
    return `{ ${result} = ${this.invalid}; issue = { ${fields.join()} }; if (issues) issues.push(issue); else issues = [issue]; if (issues.length >= ${LIMIT}) break all; }`;
  }

  /** Calls the ordinary runtime, and puts the issues that it records under `place`. */
  delegate(call: (context: string) => string, place: Place): string {
    this.#usesContext = this.#hasUnfinishedIssues = true;
    if (!this.collects) return this.variable(call("context"));
    const start = this.variable("issues.length");
    const result = this.variable(call("context"));
    this.line(`if (${start} < issues.length) {`);
    if (place.length > 0)
      this.line(`while (${start} < issues.length) issues[${start}++].path.unshift(${place.join()});`);
    this.line(`if (issues.length >= ${LIMIT}) break all; }`);
    return result;
  }

  finish(result: string): unknown {
    const body = this.#lines.join("\n");
    const late = `for (issue of issues) ${this.constant(finishIssue)}(issue);`;
    const context = this.collects
      ? `issues: issues = [], limit: ${LIMIT}, guarding: false`
      : "issues: [], limit: 0, guarding: true";
    const prepare = this.#usesContext ? `const context = { ${context} };` : "";
    const code = this.collects
      ? `let issues, issue;  ${prepare}
         all: { ${body}\nif (${this.#usesContext ? "issues.length === 0" : "issues === undefined"}) return { ok: true, value: ${result} }; }
         ${this.#hasUnfinishedIssues ? late : ""} return { ok: false, issues };`
      : `${prepare} ${body}\nreturn true;`;
    const names = this.#constants.map((_, index) => `c${index} = constants[${index}]`);
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- Generating code is what this entry is for.
    const make = new Function(
      "constants",
      `"use strict"; const none = 0${names.map((name) => `, ${name}`).join("")}; return function (input) { ${code} };`,
    );
    return (make as (constants: unknown[]) => unknown)(this.#constants);
  }
}
