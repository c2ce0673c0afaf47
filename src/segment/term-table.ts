import { grow } from '../support/arrays.js';
import { STEP, type Steps } from '../support/steps.js';
import { compareBytes, type Bytes } from '../support/utf8.js';
import type { TermsWriter } from './terms-writer.js';

/** `hash` is that of any bytes that come before these. */
export function hashBytes(bytes: Uint8Array, start: number, end: number, hash = 0): number {
  for (let i = start; i < end; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
  return hash;
}

/** Numbers byte strings in order of first sight. Term t is `pool[starts[t]]` up to `pool[starts[t + 1]]`. */
export class TermTable {
  size = 0;
  private pool = new Uint8Array(64);
  private starts = new Int32Array(16);
  /** Open addressing, at most half full. A slot is a hash and its term's number plus one. */
  private slots: Int32Array;
  private shift: number;

  /** Up to `room` terms fit without a pause to grow. */
  constructor(room = 4) {
    this.shift = Math.clz32(room) - 1;
    this.slots = new Int32Array(2 ** (33 - this.shift));
  }

  /** Starts the writer on a term, with the `count` postings that it holds. */
  begin(writer: TermsWriter, term: number, count: number): void {
    writer.begin(this.pool, this.starts[term], this.starts[term + 1], count);
  }

  bytesOf(term: number): Bytes {
    const bytes = this.pool.subarray(this.starts[term], this.starts[term + 1]);
    return { bytes, length: bytes.length };
  }

  /** Where the term's slot starts, or the empty one that it would take. */
  private slotOf(hash: number, bytes: Uint8Array, length: number): number {
    const { slots, starts, pool } = this;
    const mask = slots.length - 1;
    let slot = (Math.imul(hash, 0x9e3779b1) >>> this.shift) << 1;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] !== hash) continue;
      const term = slots[slot + 1] - 1;
      let at = starts[term];
      if (starts[term + 1] - at !== length) continue;
      let i = 0;
      while (i < length && bytes[i] === pool[at++]) i++;
      if (i === length) break;
    }
    return slot;
  }

  has({ bytes, length }: Bytes): boolean {
    return this.slots[this.slotOf(hashBytes(bytes, 0, length), bytes, length) + 1] !== 0;
  }

  number({ bytes, length }: Bytes): number {
    const hash = hashBytes(bytes, 0, length);
    const { slots } = this;
    const slot = this.slotOf(hash, bytes, length);
    if (slots[slot + 1]) return slots[slot + 1] - 1;
    slots[slot] = hash;
    slots[slot + 1] = this.size + 1;
    return this.append(bytes, length);
  }

  private append(bytes: Uint8Array, length: number): number {
    const term = this.size++;
    let at = this.starts[term];
    const pool = (this.pool = grow(this.pool, at + length));
    for (let i = 0; i < length; i++) pool[at++] = bytes[i];
    (this.starts = grow(this.starts, term + 2))[term + 1] = at;
    if (this.size * 4 > this.slots.length) this.rehash();
    return term;
  }

  private rehash(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(old.length * 2));
    this.shift--;
    for (let i = 0; i < old.length; i += 2) {
      if (!old[i + 1]) continue;
      let slot = (Math.imul(old[i], 0x9e3779b1) >>> this.shift) << 1;
      while (slots[slot + 1]) slot = (slot + 2) & (slots.length - 1);
      slots[slot] = old[i];
      slots[slot + 1] = old[i + 1];
    }
  }

  /** The terms' numbers in byte order, by a radix sort from the first byte. */
  *sorted(): Steps<Int32Array> {
    const order = new Int32Array(this.size);
    for (let term = 0; term < this.size; term++) order[term] = term;
    const spare = new Int32Array(this.size);
    const ends: number[] = [];
    // Ranges still to sort, each as from, to, and how many leading bytes its terms share.
    const pending = [0, this.size, 0];
    for (let work = 0; pending.length;) {
      const depth = pending.pop()!;
      const to = pending.pop()!;
      const from = pending.pop()!;
      if (to - from < 24) this.insertionSort(order, from, to, depth);
      else {
        this.distribute(order, spare, ends, from, to, depth);
        for (let key = 1; key < 257; key++)
          if (ends[key] - ends[key - 1] > 1) pending.push(ends[key - 1], ends[key], depth + 1);
      }
      if ((work += 32 + to - from) > STEP) {
        work = 0;
        yield;
      }
    }
    return order;
  }

  /** Groups a range by the byte at `depth` plus one, or 0 for a term that has ended. `ends` gets each group's end. */
  private distribute(
    order: Int32Array,
    spare: Int32Array,
    ends: number[],
    from: number,
    to: number,
    depth: number,
  ): void {
    const { pool, starts } = this;
    const keyOf = (term: number): number =>
      starts[term] + depth < starts[term + 1] ? pool[starts[term] + depth] + 1 : 0;
    for (let key = 0; key < 257; key++) ends[key] = 0;
    for (let i = from; i < to; i++) ends[keyOf((spare[i] = order[i]))]++;
    for (let key = 0, at = from; key < 257; key++) ends[key] = (at += ends[key]) - ends[key];
    for (let i = from; i < to; i++) order[ends[keyOf(spare[i])]++] = spare[i];
  }

  private insertionSort(order: Int32Array, from: number, to: number, depth: number): void {
    const { pool, starts } = this;
    for (let i = from + 1; i < to; i++) {
      const term = order[i];
      let at = i;
      for (; at > from; at--) {
        const other = order[at - 1];
        if (
          compareBytes(pool, starts[other] + depth, starts[other + 1], pool, starts[term] + depth, starts[term + 1]) < 0
        )
          break;
        order[at] = other;
      }
      order[at] = term;
    }
  }
}
