import { END } from '../../segment/layout.js';
import type { Segment } from '../../segment/segment.js';
import type { Terms } from '../../segment/terms.js';
import { PlainTermScorer } from './plain.js';
import { Scorer, type Batch } from './scorer.js';

/** A set of documents, all scoring 0. */
abstract class SetScorer extends Scorer {
  constructor(cost: number) {
    super();
    this.cost = cost;
    this.maxScore = 0;
  }

  score(): number {
    return 0;
  }
}

/** The documents of a segment that pass a test, or all of them. Cheap to probe, and costly to walk. */
export class ScanScorer extends SetScorer {
  constructor(
    private readonly size: number,
    private readonly test?: (doc: number) => boolean,
  ) {
    super(size);
  }

  seek(target: number): number {
    return (this.doc = target >= this.size ? END : Math.max(target, this.doc));
  }

  override confirm(): boolean {
    return !this.test || this.test(this.doc);
  }
}

/** The documents whose bits are set. */
class BitsScorer extends SetScorer {
  constructor(
    private readonly bits: Int32Array,
    cost: number,
  ) {
    super(cost);
  }

  seek(target: number): number {
    if (target <= this.doc) return this.doc;
    const bits = this.bits;
    for (let word = target >> 5, mask = -1 << target; word < bits.length; word++, mask = -1) {
      const left = bits[word] & mask;
      if (left) return (this.doc = (word << 5) + 31 - Math.clz32(left & -left));
    }
    return (this.doc = END);
  }
}

/** The documents of a sorted list, which may repeat. */
export class ListScorer extends SetScorer {
  private index = 0;

  constructor(private readonly docs: ArrayLike<number>) {
    super(docs.length);
  }

  seek(target: number): number {
    while (this.index < this.docs.length && this.docs[this.index] < target) this.index++;
    return (this.doc = this.index < this.docs.length ? this.docs[this.index] : END);
  }
}

/** The set of about `count` documents that `fill` names in any order. A few never cost time by the segment's size. */
export function docSet(size: number, count: number, fill: (add: (doc: number) => void) => void): Scorer | undefined {
  if (!count) return undefined;
  if (count < size >> 9) {
    const docs: number[] = [];
    fill((doc) => docs.push(doc));
    return new ListScorer(docs.sort((a, b) => a - b));
  }
  const bits = new Int32Array((size + 31) >> 5);
  fill((doc) => (bits[doc >> 5] |= 1 << doc));
  return new BitsScorer(bits, Math.min(count, size));
}

/** The documents that hold any of some terms. */
export function termsSet(terms: Terms, ordinals: readonly number[]): Scorer | undefined {
  if (!ordinals.length) return undefined;
  const postings = terms.postings(ordinals[0]);
  if (ordinals.length === 1) return new PlainTermScorer(postings, terms.data.norms, undefined);
  const count = ordinals.reduce((sum, ordinal) => sum + terms.postings(ordinal, postings).cost, 0);
  return docSet(terms.data.norms.length, count, (add) => {
    for (const ordinal of ordinals) {
      terms.postings(ordinal, postings);
      for (let left = postings.cost; left > 0; left--) add(postings.next());
    }
  });
}

/** The documents with a value in any of the intervals, which include both ends. */
export function scanNumbers(
  segment: Segment,
  field: string,
  intervals: readonly (readonly [number, number])[],
): Scorer | undefined {
  const column = segment.columns.get(field);
  if (!column) return undefined;
  const { starts, values } = column;
  return new ScanScorer(segment.size, (doc) => {
    for (let at = starts[doc]; at < starts[doc + 1]; at++) {
      for (const interval of intervals) if (values[at] >= interval[0] && values[at] <= interval[1]) return true;
    }
    return false;
  });
}

/** Like `termsSet`, in less code and more time. */
export function markTerms(terms: Terms, ordinals: readonly number[]): Scorer {
  const marks = new Uint8Array(terms.data.norms.length);
  for (const ordinal of ordinals) {
    for (const postings = terms.postings(ordinal); postings.next() < END;) marks[postings.doc] = 1;
  }
  return new ScanScorer(marks.length, (doc) => marks[doc] > 0);
}

/** Another scorer's matches, all with one score. */
export class ConstantScorer extends Scorer {
  constructor(
    private readonly inner: Scorer,
    private readonly value: number,
  ) {
    super();
    this.cost = inner.cost;
    this.maxScore = value;
  }

  seek(target: number): number {
    return (this.doc = this.inner.seek(target));
  }

  override confirm(): boolean {
    return this.inner.confirm();
  }

  score(): number {
    return this.value;
  }

  override assured(): number {
    return 0;
  }

  override reach(from: number, _floor: number, room: number): number {
    return this.inner.reach?.(from, -Infinity, room) ?? from;
  }

  override gather(from: number, to: number, floor: number, out: Batch): void {
    out.length = 0;
    if (this.value > floor) this.inner.gather(from, to, -Infinity, out);
    out.scores.fill(this.value, 0, out.length);
  }
}
