import { createDigester } from "./digest.js";
import { createFingerprinter } from "./fingerprint.js";

const SLOTS_PER_ITEM = 3;
const MOST_SLOTS = 0x1_000_000;
const PROBES = 8;

/** Any other owner of a slot is an item's position plus one. */
const FINGERPRINTED = -1;

/** A short typed array is slow to make, and so is a long plain one. */
const emptyTable = (size: number): number[] | Int32Array =>
  size < 1000 ? new Array<number>(size) : new Int32Array(size);

/**
 * The positions of the items that are structurally equal to an earlier one. Only items that share a digest, or find no
 * slot for it, are compared in full. So input that is made to collide still takes linear time.
 */
export function* repeatsIn(items: readonly unknown[]): Generator<number> {
  const size = Math.min(items.length * SLOTS_PER_ITEM, MOST_SLOTS);
  const digests = emptyTable(size);
  const owners = emptyTable(size);
  const digestOf = createDigester();
  const fingerprint = createFingerprinter();
  const seen = new Set<string>();

  /** Whether the item is the first with its digest. If another was, that one is in `seen` afterwards. */
  const claim = (index: number): boolean => {
    const digest = digestOf(items[index]);
    for (let probe = 0; probe < PROBES; probe++) {
      const slot = ((digest >>> 1) + probe) % size;
      const owner = owners[slot];
      if (!owner) {
        digests[slot] = digest;
        owners[slot] = index + 1;
        return true;
      }
      if (digests[slot] !== digest) continue;
      if (owner !== FINGERPRINTED) seen.add(fingerprint(items[owner - 1]));
      owners[slot] = FINGERPRINTED;
      break;
    }
    return false;
  };

  for (let index = 0; index < items.length; index++) {
    if (claim(index)) continue;
    const mark = fingerprint(items[index]);
    if (seen.has(mark)) yield index;
    seen.add(mark);
  }
}
