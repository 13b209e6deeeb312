export type Pair = readonly [name: string, value: string | Blob];

/** Splits a name into its first step and the rest. */
export type Split = (name: string) => readonly [step: string, rest: string];

const FIRST_STEP = /^(?:\[([^\]]*)\]|\.?([^.[]+))/;

/** `a.b`, `a[b]` and `a[]` all have the first step `a`. */
export const firstStep: Split = (name) => {
  const match = FIRST_STEP.exec(name) as (string | undefined)[] | null;
  return [match?.[1] ?? match?.[2] ?? name, name.slice(match?.[0]?.length ?? name.length)];
};

/**
 * What was submitted under one name: each value, with the rest of its name. The schema decides what shape that has.
 * Each part is made once, since `lazy` knows by identity what it has read, and unions would otherwise multiply the work.
 */
export class Submitted {
  readonly pairs: Pair[];
  /** True for the whole form, which is an object even if it is empty. */
  readonly isWhole: boolean;
  #groups: Map<Split, Map<string, Submitted>> | undefined;
  #items: Submitted[] | undefined;

  constructor(pairs: Pair[] = [], { isWhole = false } = {}) {
    this.pairs = pairs;
    this.isWhole = isWhole;
  }

  /** The pairs by the first step of their names. */
  groups(split: Split = firstStep): ReadonlyMap<string, Submitted> {
    let groups = this.#groups?.get(split);
    if (groups) return groups;
    (this.#groups ??= new Map()).set(split, (groups = new Map<string, Submitted>()));
    for (const [name, value] of this.pairs) {
      const [step, rest] = split(name);
      const group = groups.get(step);
      if (group) group.pairs.push([rest, value]);
      else groups.set(step, new Submitted([[rest, value]]));
    }
    return groups;
  }

  /** A browser sends an untouched field as "", and an untouched file input as a file with no name and no content. */
  get isBlank(): boolean {
    return this.pairs.every(([, value]) =>
      typeof value === "string" ? value === "" : value.size === 0 && !("name" in value && value.name),
    );
  }

  /** Repeated values in their order, then numbered ones by their numbers. Gaps close, so a large index costs nothing. */
  get items(): Submitted[] | undefined {
    // A lone value is its own only item, so a list of lists that would never end shows as a cycle.
    if (this.pairs.length === 1 && this.pairs[0][0] === "") return [this];
    if (this.#items) return this.#items;
    const numbered = [...this.groups()].filter(([step]) => step !== "");
    if (!numbered.every(([step]) => /^\d+$/.test(step))) return undefined;
    const repeated =
      this.groups()
        .get("")
        ?.pairs.map((pair) => new Submitted([pair])) ?? [];
    numbered.sort(([left], [right]) => Number(left) - Number(right));
    return (this.#items = [...repeated, ...numbered.map(([, item]) => item)]);
  }
}
