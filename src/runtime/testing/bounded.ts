import fc from "fast-check";
import type { Node } from "../core/node.js";

const MAX_TRIES = 1000;
const MAX_DRAWS = 2_000_000;

/** A generator has given up. The innermost one says why, and those around it pass that on. */
class Unsatisfied extends Error {}

const advice = (place: string): string =>
  `Give it a generator of your own: arbitrary(schema, { generators: [[${place}, generator]] }).`;

export const cannotGenerate = (place: string, reason: string): Error =>
  new Unsatisfied(`arbitrary() cannot make ${place}: ${reason}. ${advice("thatSchema")}`);

/** A source of randomness that runs dry, since some of fast-check's own generators filter without end. */
function rationed(random: fc.Random, place: string): fc.Random {
  let draws = 0;
  return Object.assign(Object.create(random) as fc.Random, {
    nextInt(min: number, max: number): number {
      if (++draws > MAX_DRAWS) throw cannotGenerate(place, "its generator found no value");
      return random.nextInt(min, max);
    },
  });
}

/** Like `candidates.filter(...)`, but it gives up, and says which check was in the way. */
class Valid extends fc.Arbitrary<unknown> {
  readonly #candidates: fc.Arbitrary<unknown>;
  readonly #node: Node;
  readonly #place: string;

  constructor(candidates: fc.Arbitrary<unknown>, node: Node, place: string) {
    super();
    this.#candidates = candidates;
    this.#node = node;
    this.#place = place;
  }

  /** Why a candidate is no good, if it is not. */
  #fault(candidate: unknown): string | undefined {
    const result = this.#node.tryParse(candidate, { failFast: true });
    if (!result.ok) return `the check "${result.issues[0].code}"`;
    return this.#node.is(result.value) ? undefined : "a sanitiser that changes its own result";
  }

  generate(random: fc.Random, bias: number | undefined): fc.Value<unknown> {
    const source = this.#node.parts.length === 0 ? rationed(random, this.#place) : random;
    let fault: string | undefined;
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const candidate = this.#candidates.generate(source, tries < 10 ? bias : undefined);
      fault = this.#fault(candidate.value);
      if (!fault) return candidate;
    }
    throw cannotGenerate(this.#place, `${MAX_TRIES} values in a row failed ${fault ?? ""}`);
  }

  canShrinkWithoutContext(value: unknown): value is unknown {
    return this.#candidates.canShrinkWithoutContext(value) && !this.#fault(value);
  }

  shrink(value: unknown, context: unknown): fc.Stream<fc.Value<unknown>> {
    return this.#candidates.shrink(value, context).filter((smaller) => !this.#fault(smaller.value));
  }
}

/** The values that a node makes of those candidates which it accepts. */
export const validOnly = (candidates: fc.Arbitrary<unknown>, node: Node, place: string): fc.Arbitrary<unknown> =>
  new Valid(candidates, node, place).map((candidate) => node.parse(candidate));
