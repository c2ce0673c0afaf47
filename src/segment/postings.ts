import type { Formula } from '../similarity/similarity.js';
import { BLOCK, BLOCK_BITS, CHAMPIONS, END, FREQ_CAP, SHORT_LIST } from './layout.js';

/** A forward cursor over the documents that hold a term, or any of several. */
export interface PositionCursor {
  /** -1 before the first move, and END for ever once exhausted. */
  readonly doc: number;
  /** How many documents it visits at most, deleted ones included. */
  readonly cost: number;
  /** Moves to the first document at or after `target`, and stays if it is already there. */
  seek(target: number): number;
  freq(): number;
  /** Writes the document's `freq()` positions in order, from `out[at]`. */
  positions(out: Int32Array, at: number): void;
}

/** The `index`th value of `bits` bits from byte `at`. Widths are at most 25, or 32, so one word always holds it. */
function unpack(view: DataView, at: number, index: number, bits: number): number {
  const bit = Math.imul(index, bits);
  const word = view.getInt32(at + (bit >>> 3), true);
  return bits === 32 ? word : (word >> (bit & 7)) & ((1 << bits) - 1);
}

/** Reads one term's postings in place. layout.ts describes the bytes. */
export class Postings implements PositionCursor {
  doc = -1;
  cost = 0;
  /** Occurrences in all documents, deleted ones included. */
  totalFreq = 0;
  private termAt = 0;
  private championsAt = 0;
  /** Where the skip table starts, or the only block. */
  private tableAt = 0;
  private blockCount = 0;

  // The current block: its number, document range and count, and where its packed values lie.
  private block = -1;
  private base = 0;
  private last = -1;
  private count = 0;
  private headerAt = 0;
  private docsAt = 0;
  private docBits = 0;
  private extrasAt = 0;
  private extraBits = 0;
  /** The current document's place in the block. */
  private index = -1;

  constructor(
    private readonly view: DataView,
    private readonly norms: Uint8Array,
    private readonly hasFreqs: boolean,
  ) {}

  /** Starts over, on the term whose bytes begin at `at`. */
  open(at: number): this {
    this.termAt = this.tableAt = at;
    this.cost = this.varint();
    this.totalFreq = this.cost + this.varint();
    this.championsAt = this.hasFreqs && this.cost > SHORT_LIST ? this.tableAt : 0;
    if (this.championsAt) this.tableAt += 4 * CHAMPIONS;
    this.blockCount = (this.cost + BLOCK - 1) >> BLOCK_BITS;
    this.doc = this.block = this.last = -1;
    return this;
  }

  /** Another cursor over the same term, before its first document. */
  copy(): Postings {
    return new Postings(this.view, this.norms, this.hasFreqs).open(this.termAt);
  }

  private varint(): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.view.getUint8(this.tableAt++);
      value |= (byte & 127) << shift;
      if (byte < 128) return value;
    }
  }

  private blockLast(block: number): number {
    return this.view.getInt32(this.tableAt + 8 * block, true);
  }

  private blockAt(block: number): number {
    return this.blockCount > 1 ? this.tableAt + this.view.getInt32(this.tableAt + 8 * block + 4, true) : this.tableAt;
  }

  /** The first block from `low` on that ends at or after `target`, or `blockCount`. Needs a skip table. */
  private findBlock(low: number, target: number): number {
    let high = low;
    for (let step = 1; high < this.blockCount && this.blockLast(high) < target; step *= 2) {
      low = high + 1;
      high = Math.min(high + step, this.blockCount);
    }
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.blockLast(middle) < target) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Enters the block that holds the first document from `target`. False if there is none. */
  private enter(target: number): boolean {
    const block = this.blockCount > 1 ? this.findBlock(this.block + 1, target) : this.block + 1;
    if (block >= this.blockCount) return false;
    const view = this.view;
    const at = (this.headerAt = this.blockAt(block));
    const header = view.getInt32(at, true);
    this.block = block;
    this.index = -1;
    this.count = Math.min(BLOCK, this.cost - (block << BLOCK_BITS));
    this.base = block ? this.blockLast(block - 1) + 1 : 0;
    this.docBits = header & 255;
    this.extraBits = (header >> 8) & 255;
    this.docsAt = at + 4 + 2 * (header >>> 24);
    this.extrasAt = this.docsAt + ((this.count * this.docBits + 7) >> 3);
    this.last = this.base + unpack(view, this.docsAt, this.count - 1, this.docBits);
    return this.last >= target;
  }

  seek(target: number): number {
    if (target <= this.doc) return this.doc;
    if (target > this.last && !this.enter(target)) return (this.doc = END);
    const { view, docsAt, docBits } = this;
    const wanted = target - this.base;
    let index = this.index + 1;
    let found = unpack(view, docsAt, index, docBits);
    if (found < wanted) {
      // `index` stays on a document before the target. The sign bit stands in for a branch that cannot be predicted.
      for (let span = this.count - index; span > 1; span -= span >> 1) {
        index += (span >> 1) & ((unpack(view, docsAt, index + (span >> 1), docBits) - wanted) >> 31);
      }
      found = unpack(view, docsAt, ++index, docBits);
    }
    this.index = index;
    return (this.doc = this.base + found);
  }

  next(): number {
    return this.doc === END ? END : this.seek(this.doc + 1);
  }

  private extrasBefore(index: number): number {
    return index ? unpack(this.view, this.extrasAt, index - 1, this.extraBits) : 0;
  }

  freq(): number {
    return unpack(this.view, this.extrasAt, this.index, this.extraBits) - this.extrasBefore(this.index) + 1;
  }

  positions(out: Int32Array, at: number): void {
    const { view, index } = this;
    const bits = view.getUint8(this.headerAt + 2);
    const start = this.extrasAt + ((this.count * this.extraBits + 7) >> 3);
    const end = index + unpack(view, this.extrasAt, index, this.extraBits);
    for (let i = index + this.extrasBefore(index); i <= end; i++) out[at++] = unpack(view, start, i, bits);
  }

  /**
   * Appends the documents from the current one up to `to` that score above `floor`, and moves past them.
   * With no formula every score is 0. Returns the new length of `docs` and `scores`.
   */
  collect(
    to: number,
    formula: Formula | undefined,
    floor: number,
    docs: Int32Array,
    scores: Float64Array,
    length: number,
  ): number {
    const { view, norms } = this;
    while (this.doc < to) {
      const { base, count, docsAt, docBits, extrasAt, extraBits } = this;
      if (floor > 0 && formula?.monotonic && this.blockCeiling(this.headerAt, formula) <= floor) {
        this.seek(Math.min(to, this.last + 1));
        continue;
      }
      let extras = this.extrasBefore(this.index);
      for (let index = this.index; index < count; index++) {
        const doc = base + unpack(view, docsAt, index, docBits);
        if (doc >= to) {
          this.index = index;
          this.doc = doc;
          return length;
        }
        const total = unpack(view, extrasAt, index, extraBits);
        const score = formula ? formula.score(total - extras + 1, norms[doc]) : 0;
        extras = total;
        docs[length] = doc;
        scores[length] = score;
        length += +(score > floor);
      }
      this.seek(this.last + 1);
    }
    return length;
  }

  private impactCeiling(at: number, formula: Formula): number {
    let best = 0;
    for (let left = this.view.getUint8(at++); left > 0; left--, at += 2) {
      const freq = this.view.getUint8(at);
      const score = formula.score(freq < FREQ_CAP ? freq : END, this.view.getUint8(at + 1));
      if (score > best) best = score;
    }
    return best;
  }

  private blockCeiling(headerAt: number, formula: Formula): number {
    return this.view.getUint8(headerAt + 3) ? this.impactCeiling(headerAt + 3, formula) : Infinity;
  }

  /** No document of the list scores above this under a monotonic formula. */
  maxScore(formula: Formula): number {
    if (this.blockCount > 1) return this.impactCeiling(this.tableAt + 8 * this.blockCount, formula);
    const bound = this.blockCeiling(this.tableAt, formula);
    return bound < Infinity ? bound : Math.max(...this.sampleScores(formula, undefined, []));
  }

  /** The same from the current document up to `to`, given the list's `maxScore`. */
  ceiling(to: number, formula: Formula, maxScore: number): number {
    if (this.doc >= to) return 0;
    if (this.blockCount === 1) return maxScore;
    const first = this.block;
    // Over many blocks, the best of them is near the best of all and not worth finding.
    if (first + 8 < this.blockCount && this.blockLast(first + 8) < to) return maxScore;
    let best = 0;
    for (let block = first; block < this.blockCount; block++) {
      best = Math.max(best, this.blockCeiling(this.blockAt(block), formula));
      if (this.blockLast(block) >= to - 1) break;
    }
    return Math.min(best, maxScore);
  }

  /**
   * Appends a lower bound on the score of each of a few distinct, well-scoring documents whose flags are 0.
   * It does not move the cursor.
   */
  sampleScores(formula: Formula, flags: Uint8Array | undefined, scores: number[]): number[] {
    const { view, norms } = this;
    if (this.championsAt) {
      for (let i = 0; i < CHAMPIONS; i++) {
        const word = view.getInt32(this.championsAt + 4 * i, true);
        if (!flags?.[word >>> 8]) scores.push(formula.score(word & 255, norms[word >>> 8]));
      }
    } else if (this.cost <= SHORT_LIST) {
      const header = view.getInt32(this.tableAt, true);
      const docsAt = this.tableAt + 4 + 2 * (header >>> 24);
      const extrasAt = docsAt + ((this.cost * (header & 255) + 7) >> 3);
      for (let i = 0, extras = 0; i < this.cost; i++) {
        const doc = unpack(view, docsAt, i, header & 255);
        const total = unpack(view, extrasAt, i, (header >> 8) & 255);
        if (!flags?.[doc]) scores.push(formula.score(total - extras + 1, norms[doc]));
        extras = total;
      }
    }
    return scores;
  }
}
