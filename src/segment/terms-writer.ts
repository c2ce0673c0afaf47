import { copyOf, grow, narrow } from '../support/arrays.js';
import { inRanges, STEP, type Steps } from '../support/steps.js';
import { BLOCK, BLOCK_BITS, type Column, type TermLayout, type TermsData } from './layout.js';
import { Postings } from './postings.js';

function bitsFor(value: number): number {
  const bits = 32 - Math.clz32(value);
  return bits > 25 ? 32 : bits;
}

/**
 * Packs one field of a new segment. For each term in order: fill `docs`, `freqs` and `positions`, call `begin`, and
 * call `proceed` until it is done. A generator per term would make merges a third slower.
 */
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

  // The current term: its documents, how many are surveyed and how many written, and the sum of their frequencies.
  protected count = 0;
  private surveyed = 0;
  private written = 0;
  private total = 0;
  /** Its first position that is not yet written, and where its skip table starts. */
  private position = 0;
  private tableAt = 0;
  /** Work done since the last pause. */
  private work = 0;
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

  /** Starts on a term of `count` documents, at least one. */
  begin(term: Uint8Array, start: number, end: number, count: number): void {
    this.count = count;
    this.surveyed = this.written = this.total = this.position = 0;
    const ordinal = this.termCount++;
    const termStarts = (this.termStarts = grow(this.termStarts, ordinal + 2));
    let at = termStarts[ordinal];
    const pool = (this.pool = grow(this.pool, at + end - start));
    while (start < end) pool[at++] = term[start++];
    termStarts[ordinal + 1] = at;
    (this.postingStarts = grow(this.postingStarts, ordinal + 1))[ordinal] = this.at;
  }

  /** Works on the term. True if it stopped for a pause, and so must be called again. */
  proceed(): boolean {
    const { count } = this;
    if (this.surveyed < count) {
      this.survey(this.surveyed, (this.surveyed = Math.min(count, this.surveyed + STEP)));
      if (this.surveyed < count) return true;
      this.expect(this.at + 640 + 13 * count + (this.layout.positions ? 4 * this.total : 0));
      this.header();
      this.tableAt = this.at;
      if (count > BLOCK) {
        this.at += 8 * Math.ceil(count / BLOCK);
        this.impacts(count, count);
      }
    }
    while (this.written < count) {
      this.block(this.written, (this.written = Math.min(count, this.written + BLOCK)));
      if (this.work < STEP) continue;
      this.work = 0;
      return true;
    }
    return false;
  }

  /** Takes note of some of the term's documents, before any is written. */
  protected survey(from: number, to: number): void {
    const { docs, freqs, tokenCounts, termCounts } = this;
    for (let i = from; i < to; i++) {
      this.total += freqs[i];
      tokenCounts[docs[i]] += freqs[i];
      termCounts[docs[i]]++;
    }
  }

  private varint(value: number): void {
    for (; value > 127; value >>>= 7) this.bytes[this.at++] = value | 128;
    this.bytes[this.at++] = value;
  }

  private block(from: number, to: number): void {
    const { docs, freqs, positions, extras, bytes, position, tableAt } = this;
    if (this.count > BLOCK) {
      const entry = tableAt + 8 * (from >> BLOCK_BITS);
      this.view.setInt32(entry, docs[to - 1], true);
      this.view.setInt32(entry + 4, this.at - tableAt, true);
    }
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
    this.work += 16 + to - from + extra;
    this.position = positionEnd;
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

  /** Writes the impacts of one block or, for an empty range, of the whole term. Here there are none. */
  protected impacts(_from: number, _to: number): void {
    this.bytes[this.at++] = 0;
  }

  /** Writes the term's counts, and whatever follows them. */
  protected header(flag = 0): void {
    this.varint(2 * this.count + flag);
    this.varint(this.total - this.count);
  }

  private *ordinals(): Steps<Column> {
    const size = this.norms.length;
    const starts = new Uint32Array(size + 1);
    // Each start is kept one slot late, and moves into place as the document before it is filled.
    let total = 0;
    yield* inRanges(size, (from, to) => {
      for (; from < to; from++) total = (starts[from + 1] = total) + this.termCounts[from];
    });
    const values = new Uint32Array(total);
    const postings = new Postings(this.view, this.norms);
    let ordinal = -1;
    let left = 0;
    yield* inRanges(total, (from, to) => {
      for (; from < to; from++, left--) {
        left ||= postings.open(this.postingStarts[++ordinal]).cost;
        values[starts[postings.next() + 1]++] = ordinal;
      }
    });
    return { starts, values };
  }

  *finish(): Steps<TermsData> {
    return {
      layout: this.layout,
      pool: yield* copyOf(this.pool, this.termStarts[this.termCount]),
      termStarts: yield* copyOf(this.termStarts, this.termCount + 1),
      // Readers load whole words, so four bytes follow the last value.
      postings: yield* copyOf(this.bytes, this.at + 4),
      postingStarts: yield* copyOf(this.postingStarts, this.termCount),
      norms: this.norms,
      tokenCounts: yield* narrow(this.tokenCounts),
      termCounts: yield* narrow(this.termCounts),
      ordinals: this.layout.ordinals ? yield* this.ordinals() : undefined,
    };
  }
}
