import { WINDOW, type Batch } from './scorer.js';

/** Per-document totals for one window, indexed from its start. All zero between uses. */
export class Tally {
  readonly bits = new Int32Array(WINDOW / 32);
  readonly sums = new Float64Array(WINDOW);

  add({ docs, scores, length }: Batch, from: number): void {
    const { bits, sums } = this;
    for (let i = 0; i < length; i++) {
      const slot = docs[i] - from;
      bits[slot >> 5] |= 1 << slot;
      sums[slot] += scores[i];
    }
  }

  /** Moves the documents and their sums to `out`, which leaves the tally empty. */
  drain(from: number, to: number, out: Batch): void {
    const { bits, sums } = this;
    const { docs, scores } = out;
    let length = 0;
    for (let word = 0; word << 5 < to - from; word++) {
      for (let left = bits[word]; left; left &= left - 1) {
        const slot = (word << 5) + 31 - Math.clz32(left & -left);
        docs[length] = from + slot;
        scores[length++] = sums[slot];
        sums[slot] = 0;
      }
      bits[word] = 0;
    }
    out.length = length;
  }
}

const spareTallies: Tally[] = [];

export function borrowTally(): Tally {
  return spareTallies.pop() ?? new Tally();
}

export function releaseTally(tally: Tally): void {
  spareTallies.push(tally);
}
