import { grow, narrow } from '../support/arrays.js';
import type { Steps } from '../support/steps.js';
import { BLOCK, type Column, type TermLayout, type TermsData } from './layout.js';
import { Postings } from './postings.js';

/** Long work pauses about this often, counted in postings. */
export const STEP = 20_000;

function bitsFor(value: number): number {
  const bits = 32 - Math.clz32(value);
  return bits > 25 ? 32 : bits;
}

function* copyInSteps(bytes: Uint8Array): Steps<Uint8Array> {
  const copy = new Uint8Array(bytes.length);
  for (let at = 0; at < bytes.length; at += 1 << 20) yield copy.set(bytes.subarray(at, at + (1 << 20)), at);
  return copy;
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
  protected bytes = new Uint8Array(64);
  protected view = new DataView(this.bytes.buffer);
  protected at = 0;
  private readonly tokenCounts: Uint32Array;
  private readonly termCounts: Uint32Array;
  private readonly extras: number[] = [];

  constructor(
    protected readonly layout: TermLayout,
    protected readonly norms: Uint8Array,
  ) {
    this.tokenCounts = new Uint32Array(norms.length);
    this.termCounts = new Uint32Array(norms.length);
  }

  /** Makes room in the three input arrays, keeping what they hold. */
  reserve(docCount: number, positionCount: number): void {
    this.docs = grow(this.docs, docCount);
    this.freqs = grow(this.freqs, docCount);
    this.positions = grow(this.positions, positionCount);
  }

  /** Makes room for so many bytes of postings in all. Asking early saves copying them later. */
  expect(room: number): void {
    if (room > this.bytes.length) this.view = new DataView((this.bytes = grow(this.bytes, room)).buffer);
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
    this.expect(room);
    this.addTerm(term, start, end);

    this.header(count, total);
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
      position = this.block(block * BLOCK, to, position);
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
  private block(from: number, to: number, position: number): number {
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
    this.impacts(from, to);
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

  /** Writes the impacts of some of the term's documents: here, none. */
  protected impacts(_from: number, _to: number): void {
    this.bytes[this.at++] = 0;
  }

  /** Writes the term's counts, and whatever follows them. */
  protected header(count: number, total: number, flag = 0): void {
    this.varint(2 * count + flag);
    this.varint(total - count);
  }

  private *ordinals(): Steps<Column> {
    const size = this.norms.length;
    const starts = new Uint32Array(size + 1);
    // Each start is kept one slot late, and moves into place as the document before it is filled.
    for (let doc = 1; doc < size; doc++) starts[doc + 1] = starts[doc] + this.termCounts[doc - 1];
    const values = new Uint32Array(starts[size] + this.termCounts[size - 1]);
    const postings = new Postings(this.view, this.norms);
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
      postings: yield* copyInSteps(this.bytes.subarray(0, this.at + 4)),
      postingStarts: this.postingStarts.slice(0, this.termCount),
      norms: this.norms,
      tokenCounts: narrow(this.tokenCounts),
      termCounts: narrow(this.termCounts),
      ordinals: this.layout.ordinals ? yield* this.ordinals() : undefined,
    };
  }
}
