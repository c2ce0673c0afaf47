import { BLOCK, BLOCK_BITS, CHAMPIONS, END } from './layout.js';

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
export function unpack(view: DataView, at: number, index: number, bits: number): number {
  const bit = Math.imul(index, bits);
  const word = view.getInt32(at + (bit >>> 3), true);
  return bits === 32 ? word : (word >> (bit & 7)) & ((1 << bits) - 1);
}

/** Reads one term's postings in place. layout.ts describes the bytes. Only pruning.ts looks past the cursor. */
export class Postings implements PositionCursor {
  doc = -1;
  cost = 0;
  /** Occurrences in all documents, deleted ones included. */
  totalFreq = 0;
  termAt = 0;
  championsAt = 0;
  /** Where the skip table starts, or the only block. */
  tableAt = 0;
  blockCount = 0;

  // The current block: its number, document range and count, and where its packed values lie.
  block = -1;
  base = 0;
  last = -1;
  count = 0;
  headerAt = 0;
  docsAt = 0;
  docBits = 0;
  extrasAt = 0;
  extraBits = 0;
  /** The current document's place in the block. */
  index = -1;

  constructor(
    readonly view: DataView,
    readonly norms: Uint8Array,
  ) {}

  /** Starts over, on the term whose bytes begin at `at`. */
  open(at: number): this {
    this.termAt = this.tableAt = at;
    const head = this.varint();
    this.cost = head >>> 1;
    this.totalFreq = this.cost + this.varint();
    this.championsAt = head & 1 ? this.tableAt : 0;
    if (this.championsAt) this.tableAt += 4 * CHAMPIONS;
    this.blockCount = (this.cost + BLOCK - 1) >> BLOCK_BITS;
    this.doc = this.block = this.last = -1;
    return this;
  }

  private varint(): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.view.getUint8(this.tableAt++);
      value |= (byte & 127) << shift;
      if (byte < 128) return value;
    }
  }

  blockLast(block: number): number {
    return this.view.getInt32(this.tableAt + 8 * block, true);
  }

  blockAt(block: number): number {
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

  extrasBefore(index: number): number {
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
}
