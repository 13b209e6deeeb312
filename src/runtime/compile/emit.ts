import { finishContainer, hasFields, partsToRead, readField } from "../core/container.js";
import { parseContext, type IssueTemplate } from "../core/context.js";
import { REQUIRED } from "../core/define.js";
import type { Node, ObjectNode, Rule } from "../core/node.js";
import { createNode, passes, type CheckRule } from "../core/pipeline.js";
import { readItems, SPARSE } from "../schemas/array.js";

import { testOf } from "./special-forms.js";
import type { Place, Writer } from "./writer.js";

interface Site {
  /** The variable that holds the input. */
  readonly input: string;
  readonly place: Place;
  readonly frozen: boolean;
}

const TYPE_TESTS: Partial<Record<Node["kind"], (value: string) => string>> = {
  string: (value) => `typeof ${value} === "string"`,
  number: (value) => `Number.isFinite(${value})`,
  integer: (value) => `Number.isSafeInteger(${value})`,
  float: (value) => `typeof ${value} === "number"`,
  bigint: (value) => `typeof ${value} === "bigint"`,
  boolean: (value) => `typeof ${value} === "boolean"`,
};

/** A step that takes the value alone neither reports nor looks at its neighbours. The engine inlines the call. */
const isSimple = (step: Rule): boolean =>
  step.test ? !step.reports : /^(?:trim|lowercase|uppercase)$/.test(step.kind);

/** A node's own words for a value of the wrong type. */
function typeIssueOf(node: Node): IssueTemplate {
  const context = parseContext();
  node.read(Symbol(), context, 0, false, node);
  return context.issues[0];
}

function emitWrongType(writer: Writer, node: Node, { input, place }: Site, result: string): void {
  writer.line(`else if (${input} === undefined) ${writer.fail(result, place, REQUIRED)}`);
  writer.line(`else ${writer.fail(result, place, typeIssueOf(node))}`);
}

function emitChecks(
  writer: Writer,
  node: Node,
  steps: readonly Rule[],
  value: string,
  result: string,
  place: Place,
): void {
  for (const step of steps.filter(({ test }) => test) as CheckRule[]) {
    if (isSimple(step)) writer.line(`if (!(${testOf(writer, step, value)})) ${writer.fail(result, place, step.issue)}`);
    else {
      const passed = writer.delegate(
        (context) =>
          `${writer.constant(passes)}(${writer.constant(step)}, ${value}, ${context}, ${writer.constant(node)})`,
        place,
      );
      writer.line(`if (!${passed}) ${writer.collects ? `${result} = ${writer.invalid};` : "return false;"}`);
    }
  }
}

function emitScalar(writer: Writer, node: Node, site: Site, fits: (value: string) => string): string {
  const result = writer.variable();
  writer.line(`if (${fits(site.input)}) {`);
  const sanitizers = node.steps.filter(({ apply }) => apply);
  const value = writer.variable(
    sanitizers.reduce((inner, step) => `${writer.constant(step.apply)}(${inner})`, site.input),
  );
  if (!writer.collects && sanitizers.length > 0) writer.line(`if (${value} !== ${site.input}) return false;`);
  writer.line(`${result} = ${value};`);
  emitChecks(writer, node, node.steps, value, result, site.place);
  writer.line("}");
  emitWrongType(writer, node, site, result);
  return result;
}

function emitFinish(writer: Writer, node: Node, site: Site, output: string, valid: string, result: string): void {
  const { input, place, frozen } = site;
  if (writer.hasContext || !node.steps.every((step) => isSimple(step) && step.review)) {
    const call = (context: string): string =>
      `${writer.constant(finishContainer)}(${output}, ${valid}, ${input}, ${context}, ${frozen}, ${writer.constant(node)})`;
    writer.line(`${result} = ${writer.delegate(call, place)};`);
    writer.line(
      writer.collects
        ? `if (${result} !== ${writer.invalid}) {`
        : `if (${result} === ${writer.invalid}) return false; {`,
    );
  } else {
    // Only sizes are checked, and those are checked whether or not the parts passed.
    writer.line(
      `${result} = ${valid} ? ${frozen && writer.collects ? `Object.freeze(${output})` : output} : ${writer.invalid}; {`,
    );
  }
  emitChecks(writer, node, node.steps, output, result, place);
  writer.line("} }");
  emitWrongType(writer, node, site, result);
}

function emitObject(writer: Writer, node: ObjectNode, site: Site): string {
  const { input, place, frozen } = site;
  const result = writer.variable();
  // For an ordinary object the engine answers these from its shape, with no call.
  const isPlain = writer.variable(
    `typeof ${input} === "object" && ${input} !== null && ${input}[Symbol.toStringTag] === undefined && Object.getPrototypeOf(${input}) === Object.prototype && !Array.isArray(${input})`,
  );
  writer.line(`if (${isPlain} || ${writer.constant(hasFields)}(${input})) {`);
  const isOwn = (key: string): string => `${isPlain} && !(${key} in Object.prototype)`;
  // `is` stops at the first fault and has no issues to put in order, so it leaves the slow patterns for last.
  const patternsOf = (part: Node): Rule[] =>
    !writer.collects && part.kind === "string" && !part.reread && part.steps.every(isSimple)
      ? part.steps.filter(({ kind }) => kind === "pattern")
      : [];
  const fields = node.keys.map((name, index) => {
    const patterns = patternsOf(node.parts[index]);
    const part =
      patterns.length > 0
        ? createNode({
            ...node.parts[index],
            steps: node.parts[index].steps.filter((step) => !patterns.includes(step)),
          })
        : node.parts[index];
    const key = writer.key(name);
    const given = writer.variable(`${isOwn(key)} ? ${input}[${key}] : ${writer.constant(readField)}(${input}, ${key})`);
    return { name, key, given, patterns, value: emit(writer, part, { input: given, place: [...place, key], frozen }) };
  });
  if (!writer.collects) {
    for (const { given, patterns } of fields) emitChecks(writer, node, patterns, given, result, place);
    const present = fields.map(
      ({ key, given }) =>
        `(${isPlain} && ${given} !== undefined || Object.prototype.propertyIsEnumerable.call(${input}, ${key}) ? 1 : 0)`,
    );
    const [known, count] = [writer.variable(["0", ...present].join(" + ")), writer.variable("0")];
    // Counting in a for-in loop allocates nothing, but counts inherited keys too.
    writer.line(`for (const key in ${input}) ${count}++;`);
    writer.line(`if (${count} > ${known} && Object.keys(${input}).length > ${known}) return false;`);
    emitFinish(writer, node, site, input, "true", result);
    return result;
  }
  const firstOptional = node.parts.findIndex(
    ({ kind }) => !(kind in TYPE_TESTS) && kind !== "object" && kind !== "array",
  );
  const always = firstOptional < 0 ? fields : fields.slice(0, firstOptional);
  const output = writer.variable(`{ ${always.map(({ name, value }) => `${writer.property(name)}: ${value}`).join()} }`);
  for (const { key, value } of fields.slice(always.length))
    writer.line(`if (${value} !== undefined) ${output}[${key}] = ${value};`);
  const valid = writer.variable(["true", ...fields.map(({ value }) => `${value} !== ${writer.invalid}`)].join(" && "));
  emitFinish(writer, node, site, output, valid, result);
  return result;
}

function emitArray(writer: Writer, node: Node, site: Site): string {
  const { input, place, frozen } = site;
  const result = writer.variable();
  writer.line(`${result}: if (Array.isArray(${input})) {`);
  const most = partsToRead(Infinity, node);
  const claimed = writer.variable(`${input}.length`);
  const length = most < Infinity ? writer.variable(`${claimed} > ${most} ? ${most} : ${claimed}`) : claimed;
  // An empty array may claim any length, so only a short one is given its room at once.
  const output = writer.collects ? writer.variable(`${length} < 1000 ? new Array(${length}) : []`) : input;
  const [valid, index] = [writer.variable(`${length} === ${claimed}`), writer.variable("0")];
  writer.line(`for (; ${index} < ${length}; ${index}++) {`);
  const item = writer.variable(`${input}[${index}]`);
  writer.line(
    `if (${item} === undefined && !(${index} in ${input})) { ${writer.fail(result, place, SPARSE)} break ${result}; }`,
  );
  const value = emit(writer, node.parts[0], { input: item, place: [...place, index], frozen });
  writer.line(
    writer.collects ? `if (${value} === ${writer.invalid}) ${valid} = false; ${output}[${index}] = ${value}; }` : "}",
  );
  emitFinish(writer, node, site, output, valid, result);
  return result;
}

function emitOptional(writer: Writer, node: Node, site: Site): string {
  const result = writer.variable(site.input);
  writer.line(`if (${site.input} !== ${node.kind === "optional" ? "undefined" : "null"}) {`);
  writer.line(`${result} = ${emit(writer, node.parts[0], site)}; }`);
  return result;
}

const MAX_INLINE_DEPTH = 32;

/** Writes the code that reads one node, and returns the variable with its result. What has no special form is called. */
export function emit(writer: Writer, node: Node, outer: Site): string {
  const { kind, steps, read } = node;
  const site = { ...outer, frozen: outer.frozen || node.frozen === true };
  const fits = TYPE_TESTS[kind];
  if (!node.reread && !steps.some(({ wrap }) => wrap) && site.place.length < MAX_INLINE_DEPTH) {
    const sanitizers = steps.filter(({ apply }) => apply);
    if (fits && sanitizers.every((step) => kind === "string" && isSimple(step)))
      return emitScalar(writer, node, site, fits);
    if (sanitizers.length === 0 && read === readItems) return emitArray(writer, node, site);
    if (sanitizers.length === 0 && kind === "object" && !node.keys?.includes("__proto__"))
      return emitObject(writer, node as ObjectNode, site);
    if (steps.length === 0 && (kind === "optional" || kind === "nullable")) return emitOptional(writer, node, site);
  }
  const result = writer.delegate(
    (context) => `${writer.constant(node.run)}(${site.input}, ${context}, ${site.place.length}, ${site.frozen})`,
    site.place,
  );
  if (!writer.collects) writer.line(`if (${result} === ${writer.invalid}) return false;`);
  return result;
}
