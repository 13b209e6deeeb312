import fc from "fast-check";
import { ownField, setField, type Fields } from "../core/container.js";
import type { Definition, Node, Rule } from "../core/node.js";
import { nodesIn } from "../core/walk.js";
import { copy } from "../values/copy.js";
import { createFingerprinter } from "../values/fingerprint.js";
import { cannotGenerate, validOnly } from "./bounded.js";
import { alternativesOf, argumentOf, sizeLimits } from "./limits.js";
import { numberCandidates } from "./numbers.js";
import { textCandidates } from "./text.js";

/** Undefined where recursion has gone deep enough and a node has no value that does without it. */
type Values = fc.Arbitrary<unknown> | undefined;

const MAX_RECURSION = 3;

const INVALID_CANDIDATE = /* @__PURE__ */ Symbol();

/** Mends the fields that chance would hardly ever get right, such as two that must be equal. */
function mend(value: object, steps: readonly Rule[]): object {
  const fields = copy(value) as Fields;
  for (const { kind, args } of steps) {
    if (kind !== "compare") continue;
    const [key, operator, otherKey] = args as string[];
    const [own, other] = [ownField(fields, key), ownField(fields, otherKey)] as [number, number];
    if (operator === "===") setField(fields, key, other);
    else if (operator === "in")
      setField(fields, key, Array.from((other as unknown as unknown[] | undefined) ?? []).at(0) ?? own);
    else if (operator.startsWith("<") ? own > other : operator.startsWith(">") && own < other) {
      setField(fields, key, other);
      setField(fields, otherKey, own);
    }
  }
  return fields;
}

/** Lists within the size limits. Repeats are dropped from a longer list, since filtering for none may never end. */
function lists(
  item: Values,
  steps: readonly Rule[],
  depth: number,
  keyOf?: (item: unknown) => unknown,
): fc.Arbitrary<unknown[]> | undefined {
  const { min, max } = sizeLimits(steps, /Items$|Keys$|^itemCount$|^nonEmpty$/);
  if (!item) return min === 0 ? fc.constant([]) : undefined;
  const spare = depth > 0 ? 2 : 8;
  if (!keyOf) return fc.array(item, { minLength: min, maxLength: Math.min(max, min + spare) });
  return fc.array(item, { minLength: min, maxLength: min * 6 + spare, size: "max" }).map((items) => {
    const fingerprint = createFingerprinter();
    return [...new Map(items.map((one) => [fingerprint(keyOf(one)), one])).values()].slice(0, max);
  });
}

const allOf = (parts: readonly Values[]): fc.Arbitrary<unknown[]> | undefined =>
  parts.includes(undefined) ? undefined : fc.tuple(...(parts as fc.Arbitrary<unknown>[]));

function anyOf(options: readonly Values[]): Values {
  const usable = options.filter((option) => option !== undefined);
  return usable.length > 1 ? fc.oneof({ withCrossShrink: true }, ...usable) : usable.at(0);
}

export function valuesOf(root: Node, generators: ReadonlyMap<Node, fc.Arbitrary<unknown>>): fc.Arbitrary<unknown> {
  const known = Array.from({ length: MAX_RECURSION + 1 }, () => new Map<Node, Values>());

  function build(node: Node, outerPlace: string, depth: number): Values {
    if (known[depth].has(node)) return known[depth].get(node);
    const place = node.name ?? outerPlace;
    const candidates =
      generators.get(node) ??
      anyOf(alternativesOf(node.steps).map((steps) => candidatesFor(node, steps, place, depth)));
    const values = candidates && validOnly(candidates, node, place);
    known[depth].set(node, values);
    return values;
  }

  /** Where the value has no generator, as an instance of a class has none, the wire form's values are decoded. */
  function codecValues(
    { parts: [value, wire], decode }: Node,
    steps: readonly Rule[],
    place: string,
    depth: number,
  ): Values {
    const isOpaque = (node: Definition): boolean =>
      /^(?:instance|standard)$/.test(node.kind) && !generators.has(node as Node);
    if (generators.has(value)) return build(value, place, depth);
    // Checks that were added to the codec are checks on its value.
    if (!nodesIn(value).some(isOpaque))
      return anyOf(alternativesOf([...value.steps, ...steps]).map((all) => candidatesFor(value, all, place, depth)));
    return build(wire, place, depth)?.map((encoded) => {
      try {
        return decode?.(encoded);
      } catch {
        // The node refuses this, and another candidate is drawn.
        return INVALID_CANDIDATE;
      }
    });
  }

  function candidatesFor(node: Node, steps: readonly Rule[], place: string, depth: number): Values {
    const { kind, keys = [] } = node;
    if (kind === "codec") return codecValues(node, steps, place, depth);
    const parts = node.parts.map((part, index) =>
      build(part, kind === "object" ? `${place}.${keys[index]}` : place, depth),
    );
    const itself = (item: unknown): unknown => item;
    const entries = (): fc.Arbitrary<[string, unknown][]> | undefined =>
      lists(allOf(parts), steps, depth, (entry) => (entry as unknown[])[0]) as
        fc.Arbitrary<[string, unknown][]> | undefined;
    switch (kind) {
      case "string":
        return textCandidates(steps);
      case "number":
      case "integer":
      case "float":
      case "bigint":
      case "date":
        return numberCandidates(kind, steps);
      case "boolean":
        return fc.boolean();
      case "bytes":
        return lists(fc.nat(255), steps, depth)?.map((bytes) => Uint8Array.from(bytes as number[]));
      case "literal":
        return fc.constantFrom(...(node.values ?? []));
      case "absent":
        return fc.constant(undefined);
      case "unknown":
        return fc.jsonValue({ maxDepth: 2 });
      case "instance":
      case "standard":
        throw cannotGenerate(
          place,
          kind === "instance" ? "it is an instance of a class" : "it is another library's schema",
        );
      case "object":
        return allOf(parts)?.map((values) =>
          mend(Object.fromEntries(keys.map((key, index) => [key, values[index]] as const)), steps),
        );
      case "tuple":
        return allOf(parts)?.map((values) => mend(values, steps));
      case "array":
        return lists(parts[0], steps, depth, argumentOf(steps, "unique") && itself);
      case "set":
        return lists(parts[0], steps, depth, itself)?.map((items) => new Set(items));
      case "record":
        return entries()?.map((pairs) => Object.fromEntries(pairs));
      case "map":
        return entries()?.map((pairs) => new Map(pairs));
      case "optional":
      case "default":
        return anyOf([fc.constant(undefined), ...parts]);
      case "nullable":
        return anyOf([fc.constant(null), ...parts]);
      case "union":
      case "variant":
        return anyOf(parts);
      case "lazy":
        return depth < MAX_RECURSION ? build((node.resolve as () => Node)(), place, depth + 1) : undefined;
    }
  }

  const values = build(root, "value", 0);
  if (!values)
    throw cannotGenerate(root.name ?? "value", `it has no value within ${MAX_RECURSION} levels of recursion`);
  return values;
}
