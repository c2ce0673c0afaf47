import { decodeLength } from '../similarity/norms.js';
import { grow, narrow } from '../support/arrays.js';
import type { Steps } from '../support/steps.js';
import { BLOCK, CHAMPIONS, FREQ_CAP, SHORT_LIST, type Column, type TermLayout, type TermsData } from './layout.js';
import { Postings } from './postings.js';

/** Lists this short are scored outright instead of storing impacts. */
const NO_IMPACTS = 4;
/** Long work pauses about this often, counted in postings. */
export const STEP = 20_000;

function bitsFor(value: number): number {
  const bits = 32 - Math.clz32(value);
  return bits > 25 ? 32 : bits;
}

/** Packs one field of a new segment. Fill `docs`, `freqs` and `positions` for each term in order, then call `add`. */
export class TermsWriter {
  docs = new Int32Array(16);
  freqs = new Int32Array(16);
  positions = new Int32Array(16);

  private pool = new Uint8Array(64);
  private termStarts = new Uint32Array(16);
  private postingStarts = new Uint32Array(16);
  private termCount = 0;
  private bytes = new Uint8Array(64);
  private view = new DataView(this.bytes.buffer);
  private at = 0;
  private readonly tokenCounts: Uint32Array;
  private readonly termCounts: Uint32Array;
  /** By frequency, the least length byte seen with it. 255 where none was. */
  private readonly leastNorms: number[] = [];
  private readonly extras: number[] = [];
  /** BM25 at its defaults orders documents by freq / (length + this). */
  private readonly lengthOffset: number;

  constructor(
    private readonly layout: TermLayout,
    private readonly norms: Uint8Array,
  ) {
    this.tokenCounts = new Uint32Array(norms.length);
    this.termCounts = new Uint32Array(norms.length);
    let total = 0;
    for (let doc = 0; doc < norms.length; doc++) total += decodeLength(norms[doc]);
    this.lengthOffset = total / norms.length / 3;
  }

  /** Makes room in the three input arrays, keeping what they hold. */
  reserve(docCount: number, positionCount: number): void {
    this.docs = grow(this.docs, docCount);
    this.freqs = grow(this.freqs, docCount);
    this.positions = grow(this.positions, positionCount);
  }

  add(term: Uint8Array, start: number, end: number, count: number): void {
    const { docs, freqs, tokenCounts, termCounts } = this;
    let total = 0;
    for (let i = 0; i < count; i++) {
      total += freqs[i];
      tokenCounts[docs[i]] += freqs[i];
      termCounts[docs[i]]++;
    }
    const blockCount = Math.ceil(count / BLOCK);
    const room = this.at + 640 + 12 * count + 16 * blockCount + (this.layout.positions ? 4 * total : 0);
    if (room > this.bytes.length) this.view = new DataView((this.bytes = grow(this.bytes, room)).buffer);
    this.addTerm(term, start, end);

    this.varint(count);
    this.varint(total - count);
    if (this.layout.freqs && count > SHORT_LIST) this.champions(count);
    const tableAt = this.at;
    if (blockCount > 1) {
      this.at += 8 * blockCount;
      this.impacts(0, count);
    }
    for (let block = 0, position = 0; block < blockCount; block++) {
      const to = Math.min(count, (block + 1) * BLOCK);
      if (blockCount > 1) {
        this.view.setInt32(tableAt + 8 * block, docs[to - 1], true);
        this.view.setInt32(tableAt + 8 * block + 4, this.at - tableAt, true);
      }
      position = this.block(block * BLOCK, to, position, count > NO_IMPACTS);
    }
  }

  private addTerm(term: Uint8Array, start: number, end: number): void {
    const ordinal = this.termCount++;
    const termStarts = (this.termStarts = grow(this.termStarts, ordinal + 2));
    let at = termStarts[ordinal];
    const pool = (this.pool = grow(this.pool, at + end - start));
    while (start < end) pool[at++] = term[start++];
    termStarts[ordinal + 1] = at;
    (this.postingStarts = grow(this.postingStarts, ordinal + 1))[ordinal] = this.at;
  }

  private varint(value: number): void {
    for (; value > 127; value >>>= 7) this.bytes[this.at++] = value | 128;
    this.bytes[this.at++] = value;
  }

  /** Writes one block, whose positions start at `position`, and returns where they end. */
  private block(from: number, to: number, position: number, withImpacts: boolean): number {
    const { docs, freqs, positions, extras, bytes } = this;
    const base = from ? docs[from - 1] + 1 : 0;
    let extra = 0;
    for (let i = from; i < to; i++) extras[i - from] = extra += freqs[i] - 1;
    const positionEnd = this.layout.positions ? position + to - from + extra : 0;
    let positionBits = 0;
    for (let i = position; i < positionEnd; i++) positionBits |= positions[i];

    const docBits = (bytes[this.at++] = bitsFor(docs[to - 1] - base));
    const extraBits = (bytes[this.at++] = bitsFor(extra));
    positionBits = bytes[this.at++] = bitsFor(positionBits);
    this.impacts(from, withImpacts ? to : from);
    this.pack(docs, from, to, base, docBits);
    this.pack(extras, 0, to - from, 0, extraBits);
    this.pack(positions, position, positionEnd, 0, positionBits);
    return positionEnd;
  }

  private pack(values: Int32Array | number[], from: number, to: number, base: number, bits: number): void {
    if (!bits) return;
    const view = this.view;
    let at = this.at;
    // `word` holds the `used` bits that do not yet fill a byte.
    let word = 0;
    let used = 0;
    for (let i = from; i < to; i++) {
      word |= (values[i] - base) << used;
      view.setInt32(at, word, true);
      used += bits;
      at += used >> 3;
      word = used < 32 ? word >>> (used & 24) : 0;
      used &= 7;
    }
    this.at = used ? at + 1 : at;
  }

  private impacts(from: number, to: number): void {
    const { docs, freqs, norms, leastNorms, bytes } = this;
    let top = 0;
    for (let i = from; i < to; i++) {
      const freq = Math.min(freqs[i], FREQ_CAP);
      while (top <= freq) leastNorms[top++] = 255;
      leastNorms[freq] = Math.min(leastNorms[freq], norms[docs[i]]);
    }
    const countAt = this.at++;
    for (let freq = top - 1, least = 256; freq > 0; freq--) {
      if (leastNorms[freq] >= least) continue;
      bytes[this.at++] = freq;
      bytes[this.at++] = least = leastNorms[freq];
    }
    bytes[countAt] = (this.at - countAt) >> 1;
  }

  /** Notes the documents likely to score best. Their scores give a search a threshold before it starts. */
  private champions(count: number): void {
    const { docs, freqs, norms, lengthOffset } = this;
    const merits: number[] = [];
    const places: number[] = [];
    for (let i = 0, least = -1; i < count; i++) {
      const merit = freqs[i] / (decodeLength(norms[docs[i]]) + lengthOffset);
      if (merit <= least) continue;
      let at = Math.min(merits.length, CHAMPIONS - 1);
      for (; at > 0 && merits[at - 1] < merit; at--) {
        merits[at] = merits[at - 1];
        places[at] = places[at - 1];
      }
      merits[at] = merit;
      places[at] = i;
      if (merits.length === CHAMPIONS) least = merits[CHAMPIONS - 1];
    }
    for (const i of places) {
      this.view.setInt32(this.at, (docs[i] << 8) | Math.min(freqs[i], FREQ_CAP), true);
      this.at += 4;
    }
  }

  private *ordinals(): Steps<Column> {
    const size = this.norms.length;
    const starts = new Uint32Array(size + 1);
    // Each start is kept one slot late, and moves into place as the document before it is filled.
    for (let doc = 1; doc < size; doc++) starts[doc + 1] = starts[doc] + this.termCounts[doc - 1];
    const values = new Uint32Array(starts[size] + this.termCounts[size - 1]);
    const postings = new Postings(this.view, this.norms, this.layout.freqs);
    for (let ordinal = 0; ordinal < this.termCount; ordinal++) {
      postings.open(this.postingStarts[ordinal]);
      for (let left = postings.cost; left > 0; left--) values[starts[postings.next() + 1]++] = ordinal;
      if (ordinal % STEP === STEP - 1) yield;
    }
    return { starts, values };
  }

  *finish(): Steps<TermsData> {
    return {
      layout: this.layout,
      pool: this.pool.slice(0, this.termStarts[this.termCount]),
      termStarts: this.termStarts.slice(0, this.termCount + 1),
      // Readers load whole words, so four bytes follow the last value.
      postings: this.bytes.slice(0, this.at + 4),
      postingStarts: this.postingStarts.slice(0, this.termCount),
      norms: this.norms,
      tokenCounts: narrow(this.tokenCounts),
      termCounts: narrow(this.termCounts),
      ordinals: this.layout.ordinals ? yield* this.ordinals() : undefined,
    };
  }
}
