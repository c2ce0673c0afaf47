import { compareBytes, type TermBytes } from '../support/utf8.js';
import { Searcher } from './searcher.js';
import { hashBytes } from './term-table.js';
import type { Terms } from './terms.js';

/** A dictionary gets a hash table once it has had one lookup per this many terms, which is when that pays. */
const TERMS_PER_LOOKUP = 64;

function slotOf(hash: number, slots: Int32Array): number {
  return Math.floor(((Math.imul(hash, 0x9e3779b1) >>> 0) / 2 ** 32) * slots.length);
}

/** Open addressing, two thirds full. A slot holds an ordinal plus one, under 6 bits of its term's hash. */
function buildSlots({ size, data: { pool, termStarts } }: Terms): Int32Array {
  const slots = new Int32Array(size + (size >> 1) + 1);
  for (let ordinal = 0; ordinal < size; ordinal++) {
    const hash = hashBytes(pool, termStarts[ordinal], termStarts[ordinal + 1]);
    let slot = slotOf(hash, slots);
    while (slots[slot]) if (++slot === slots.length) slot = 0;
    slots[slot] = ((ordinal + 1) << 6) | (hash >>> 26);
  }
  return slots;
}

/** False only if the dictionary lacks any term with this hash. */
export function mayHold({ slots }: Terms, hash: number): boolean {
  if (!slots) return true;
  for (let slot = slotOf(hash, slots); slots[slot]; slot = slot + 1 < slots.length ? slot + 1 : 0) {
    if ((slots[slot] & 63) === hash >>> 26) return true;
  }
  return false;
}

/** Finds terms by hash in the dictionaries that are searched often, and by binary search in the rest. */
export class HashedSearcher extends Searcher {
  protected override locate(terms: Terms, term: TermBytes): number {
    if (
      !terms.slots &&
      (++terms.lookups * TERMS_PER_LOOKUP < terms.size || terms.lookups < 8 || terms.size >= 1 << 25)
    ) {
      return terms.find(term);
    }
    const slots = (terms.slots ??= buildSlots(terms));
    const { pool, termStarts } = terms.data;
    const hash = hashBytes(term.bytes, 0, term.length);
    for (let slot = slotOf(hash, slots); slots[slot]; slot = slot + 1 < slots.length ? slot + 1 : 0) {
      if ((slots[slot] & 63) !== hash >>> 26) continue;
      const ordinal = (slots[slot] >> 6) - 1;
      if (!compareBytes(pool, termStarts[ordinal], termStarts[ordinal + 1], term.bytes, 0, term.length)) return ordinal;
    }
    return -1;
  }
}
