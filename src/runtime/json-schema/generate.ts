import { accessors } from "../core/error.js";
import type { Node, ObjectNode, Rule } from "../core/node.js";
import { holdsSecret, innerOf, nodesIn, readersOf } from "../core/walk.js";
import { BASE64, BIGINT_TEXT, FLOAT_WORDS, wireValues } from "../json/wire.js";
import { wireNames } from "../steps/wire-names.js";
import { tellsValues } from "../values/scrub.js";
import { annotationsOf, NOT_DATA } from "./annotations.js";
import { both, DIALECTS, type JsonSchema, type Style, type Target } from "./dialects.js";
import { keywordsFor } from "./keywords.js";

export interface JsonSchemaOptions {
  /** The default is "draft-2020-12". The OpenAPI targets put their definitions under `components.schemas`. */
  readonly target?: Target;
  /** "output", the default, describes what `toJson` writes, and "input" what `parseJson` accepts. */
  readonly io?: "input" | "output";
  /** On the input side, describe input that needs no sanitising, and so keep the checks that follow a sanitiser. */
  readonly canonical?: boolean;
  /** What to do about a check that JSON Schema cannot say. The default is "omit". */
  readonly unrepresentable?: "omit" | "throw";
}

/** Whether what a node yields may differ from what it was given, so that checks around it cannot be said of the input. */
const changesInput = (root: Node, countsSanitizers: boolean): boolean =>
  nodesIn(root).some(
    ({ kind, coerced, steps }) =>
      kind === "default" ||
      kind === "codec" ||
      coerced === true ||
      (countsSanitizers && steps.some((step) => step.apply)),
  );

/** Whether a check's keywords would spell out allowed values. */
const tellsSecret = ({ issue, args }: Rule): boolean =>
  (issue !== undefined && tellsValues(issue)) || args.flat().some(isTellingStep);

const isTellingStep = (argument: unknown): boolean =>
  Array.isArray((argument as Partial<Rule> | undefined)?.args) && tellsSecret(argument as Rule);

function mayBeMissing(node: Node, isInput: boolean, depth = 0): boolean {
  if (node.kind === "default") return isInput;
  if (node.kind === "codec") return node.parts.some((part) => mayBeMissing(part, isInput, depth + 1));
  if (/^(?:optional|absent|unknown|standard)$/.test(node.kind)) return node.kind !== "standard" || node.is(undefined);
  return (
    depth < 32 &&
    /^(?:nullable|union|lazy)$/.test(node.kind) &&
    innerOf(node).some((part) => mayBeMissing(part, isInput, depth + 1))
  );
}

function choose<Value>(name: string, value: Value, allowed: readonly Value[]): Value {
  if (!allowed.includes(value)) throw new TypeError(`The option "${name}" must be one of ${allowed.join(", ")}`);
  return value;
}

const MAX_NESTING = 200;

/** Describes a node's JSON form, or else its values as the program holds them. */
export function generate(root: Node, options: JsonSchemaOptions = {}, subject: "json" | "values" = "json"): JsonSchema {
  const dialect = DIALECTS[choose("target", options.target ?? "draft-2020-12", Object.keys(DIALECTS) as Target[])];
  const isInput = choose("io", options.io ?? "output", ["input", "output"]) === "input";
  const throws = choose("unrepresentable", options.unrepresentable ?? "omit", ["omit", "throw"]) === "throw";
  const definitions = new Map<string, JsonSchema | undefined>();
  const isWire = subject === "json";
  const style: Style = { ...dialect, namesOf: isWire ? wireNames : (node) => node.keys ?? node.values ?? [] };
  // Less is said of a node inside a secret, so there it has a definition of its own.
  const publicScope = { isSecret: false, names: new Map<Node, string>(), open: new Set<Node>() };
  const secretScope = { isSecret: true, names: new Map<Node, string>(), open: new Set<Node>() };
  let scope = publicScope;
  const path: (string | number)[] = [];

  function omit(what: string): JsonSchema {
    if (throws) throw new TypeError(`JSON Schema cannot say ${what}, at ${root.name ?? "value"}${accessors(path)}`);
    return {};
  }

  function at(key: string | number, make: () => JsonSchema): JsonSchema {
    path.push(key);
    const schema = make();
    path.pop();
    return schema;
  }

  /** Two newtypes may share a name, as the members of a family do. Only equal ones share a definition. */
  function nameFor(node: Node, body?: JsonSchema): string {
    const { names } = scope;
    const stem = (node.name ?? "Recursive").replace(/[^\w.-]|^__proto__$/g, "_");
    for (let count = 1; !names.has(node); count++) {
      const name = count === 1 ? stem : `${stem}${count}`;
      if (definitions.has(name) && (!body || JSON.stringify(definitions.get(name)) !== JSON.stringify(body))) continue;
      definitions.set(name, body);
      names.set(node, name);
    }
    return names.get(node) as string;
  }

  const reference = (node: Node): JsonSchema => ({ $ref: `#/${dialect.definitions.join("/")}/${nameFor(node)}` });

  function schemaOf(node: Node, inline = false): JsonSchema {
    const outer = scope;
    if (node.mask) scope = secretScope;
    const schema = schemaInScope(node, inline);
    scope = outer;
    return schema;
  }

  function schemaInScope(node: Node, inline: boolean): JsonSchema {
    const { names, open } = scope;
    if (names.has(node) || open.has(node)) return reference(node);
    if (open.size > MAX_NESTING)
      throw new TypeError("A lazy() makes a new schema at every level. Have it return a constant.");
    open.add(node);
    const body = { ...(node.name !== undefined && { title: node.name }), ...annotated(node) };
    open.delete(node);
    // Older drafts ignore the neighbours of `$ref`.
    const { $ref, ...neighbours }: JsonSchema = body;
    const titled =
      $ref !== undefined && Object.keys(neighbours).length > 0 ? { ...neighbours, allOf: [{ $ref }] } : body;
    if (!names.has(node) && (inline || node.name === undefined)) return titled;
    definitions.set(nameFor(node, titled), titled);
    return inline ? titled : reference(node);
  }

  const annotated = (node: Node): JsonSchema => ({
    ...withChecks(node),
    ...annotationsOf(node, { isWire, isInSecret: scope.isSecret, isLimited: dialect.isLimited }),
  });

  function withChecks(node: Node): JsonSchema {
    // A date is still a date-time once it is serialised, and `format` says nothing of what is not text.
    if (!isWire && NOT_DATA.test(node.kind))
      return {
        ...omit(`a ${node.kind} as the program holds it`),
        ...(node.kind === "date" && { format: "date-time" }),
      };
    let schema = typeOf(node);
    const isSanitized = isInput && !options.canonical && node.steps.some((step) => step.apply);
    for (const step of node.steps) {
      if (step.kind === "trySanitize") omit("trySanitize()");
      if (!step.test || (scope.isSecret && tellsSecret(step))) continue;
      const readsParts = node.kind === "object" || step.kind === "unique";
      const isSayable =
        !isSanitized &&
        !(
          isInput &&
          readsParts &&
          (changesInput(node, !options.canonical) || (step.kind.endsWith("Keys") && !isStrict(node)))
        );
      const keywords = isSayable ? keywordsFor(step, node, style) : undefined;
      if (keywords) schema = both(schema, keywords);
      else omit(`${step.kind}()${isSayable ? "" : " of input that is sanitised first"}`);
    }
    if (isInput && readsBlank(node)) return { anyOf: [schema, { type: "string", enum: [""] }] };
    return isInput && node.coerced
      ? { anyOf: [schema, { type: "string", ...omit("which text coerce() reads") }] }
      : schema;
  }

  /** Under `coerce`, "" stands for a missing value. Where any text is described already, that needs no word. */
  const readsBlank = ({ kind, form, parts }: Node): boolean =>
    form === "text" && /^(?:optional|nullable|default)$/.test(kind) && !parts[0].coerced && !parts[0].is("");

  const isStrict = (node: Node): boolean => node.steps.some(({ kind }) => kind === "strict");

  function orNull(schema: JsonSchema): JsonSchema {
    const isPlain =
      typeof schema.type === "string" && !["enum", "not", "allOf", "anyOf"].some((keyword) => keyword in schema);
    return dialect.isLimited && isPlain ? { ...schema, nullable: true } : { anyOf: [schema, dialect.nothing] };
  }

  /** An item cannot be left out, so undefined is written as null. */
  function itemOf(node: Node, inline?: boolean): JsonSchema {
    if (!mayBeMissing(node, false) || node.kind === "unknown") return schemaOf(node, inline);
    return isWire ? orNull(schemaOf(node, inline)) : omit("undefined");
  }

  function tupleOf(parts: readonly Node[]): JsonSchema {
    if (dialect.isLimited && parts.length > 1) omit("the order of a tuple's items in OpenAPI 3.0");
    const items =
      parts.length > 0 ? dialect.tuple(parts.map((part, index) => at(index, () => itemOf(part)))) : { items: {} };
    return { type: "array", ...items, minItems: parts.length, maxItems: parts.length };
  }

  function objectOf(node: ObjectNode): JsonSchema {
    const wire = style.namesOf(node) as string[];
    const required = wire.filter((_, index) => !mayBeMissing(node.parts[index], isInput));
    return {
      type: "object",
      properties: Object.fromEntries(
        node.parts.map((part, index) => [wire[index], at(node.keys[index], () => schemaOf(part))]),
      ),
      ...(required.length > 0 && { required }),
      ...((!isInput || isStrict(node)) && { additionalProperties: false }),
    };
  }

  function literalsOf(node: Node): JsonSchema {
    const values = isWire ? wireValues(node) : (node.values ?? []);
    const types = new Set(values.map((value) => (value === null ? "null" : typeof value)));
    if (values.some((value) => typeof value === "bigint" || (typeof value === "number" && !Number.isFinite(value))))
      return omit("a literal that is no JSON value");
    if (scope.isSecret) return types.size === 1 && !types.has("null") ? { type: [...types][0] } : {};
    if (!types.has("null")) return { ...(types.size === 1 && { type: [...types][0] }), enum: values };
    return values.length === 1
      ? { ...dialect.nothing }
      : { anyOf: [{ enum: values.filter((value) => value !== null) }, dialect.nothing] };
  }

  function keysOf([key]: readonly Node[]): JsonSchema {
    if (key.kind === "string" && key.name === undefined && !key.steps.some((step) => step.test)) return {};
    if (dialect.isLimited) return omit("a record's keys in OpenAPI 3.0");
    const numbers = readersOf(key).filter(
      ({ kind, values = [] }) =>
        /^(?:integer|number|float)$/.test(kind) || values.some((value) => typeof value === "number"),
    );
    if (numbers.length === 0) return { propertyNames: schemaOf(key) };
    // A key is text, so no keyword for numbers applies to it.
    const hasChecks = key.steps.some((step) => step.test);
    if (key.kind !== "integer" || hasChecks || (isInput && key.coerced)) omit("the checks on a record's number keys");
    return key.kind === "integer" && !(isInput && key.coerced)
      ? { propertyNames: { pattern: BIGINT_TEXT.source } }
      : {};
  }

  const hasPlainTag =
    ({ keys: [tag] = [] }: Node) =>
    (option: Node): boolean =>
      readersOf(option).every(({ kind, keys = [], parts, mask }) => {
        const field = kind === "object" ? parts[keys.indexOf(tag)] : undefined;
        return (
          !mask &&
          !field?.mask &&
          !(isInput && field?.coerced) &&
          (isWire || !field?.values?.some((value) => typeof value === "bigint"))
        );
      });

  function typeOf(node: Node): JsonSchema {
    const { parts } = node;
    switch (node.kind) {
      case "string":
      case "number":
      case "boolean":
        return { type: node.kind };
      case "integer":
        return { type: "integer", minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER };
      case "float":
        return { anyOf: [{ type: "number" }, { type: "string", enum: [...FLOAT_WORDS] }] };
      case "bigint": {
        const text = { type: "string", pattern: BIGINT_TEXT.source };
        return isInput ? { anyOf: [text, { type: "integer" }] } : text;
      }
      case "date":
        return { type: "string", format: "date-time" };
      case "bytes":
        return { type: "string", ...dialect.base64, pattern: BASE64.source };
      case "literal":
        return literalsOf(node);
      case "unknown":
        return {};
      case "absent":
        return { not: {} };
      case "instance":
        return omit("an instance of a class");
      case "standard":
        return omit("another library's schema");
      case "object":
        return objectOf(node as ObjectNode);
      case "array":
        return { type: "array", items: at(0, () => itemOf(parts[0])) };
      case "set":
        // A set tells objects apart by identity, so equal ones may repeat.
        return {
          type: "array",
          items: at(0, () => itemOf(parts[0])),
          ...(/^(?:string|number|integer|float|bigint|boolean|literal)$/.test(parts[0].kind) && { uniqueItems: true }),
        };
      case "tuple":
        return tupleOf(parts);
      case "record":
        return { type: "object", ...keysOf(parts), additionalProperties: at(0, () => itemOf(parts[1])) };
      case "map":
        return { type: "array", items: tupleOf(parts) };
      case "optional":
      case "default":
        return schemaOf(parts[0]);
      case "nullable":
        return orNull(schemaOf(parts[0]));
      case "codec": {
        const outer = scope;
        if (holdsSecret(parts[0])) scope = secretScope;
        const schema = schemaOf(parts[isWire ? 1 : 0]);
        scope = outer;
        return schema;
      }
      case "union":
      case "variant": {
        // Options overlap where their tags are left unsaid, or may be any text.
        const isExclusive = node.kind === "variant" && !scope.isSecret && parts.every(hasPlainTag(node));
        return { [isExclusive ? "oneOf" : "anyOf"]: parts.map((part) => schemaOf(part)) };
      }
      case "lazy":
        return schemaOf(innerOf(node)[0]);
    }
  }

  const top = itemOf(root, true);
  const named =
    definitions.size > 0
      ? dialect.definitions.reduceRight<JsonSchema>((inner, key) => ({ [key]: inner }), Object.fromEntries(definitions))
      : {};
  // The copy keeps callers from changing parts that schemas share.
  return JSON.parse(
    JSON.stringify({ ...dialect.header, ...("$ref" in top ? { allOf: [top] } : top), ...named }),
  ) as JsonSchema;
}
