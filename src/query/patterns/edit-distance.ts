import type { Path } from '../../support/errors.js';
import { expected, toNumber } from '../../support/options.js';
import { compareBytes, TermBytes } from '../../support/utf8.js';
import { codePoints, NO_CODE, type Automaton, type Endings } from './automaton.js';

/** Reads `fuzziness` (a count, `AUTO` or `AUTO:3,6`) as the edits allowed to each word, which are at most 2. */
export function readFuzziness(value: unknown, path: Path): (word: string) => number {
  const auto = typeof value === 'string' && /^auto(?::(\d+),(\d+))?$/i.exec(value);
  const [low, high] = auto ? [+(auto[1] ?? 3), +(auto[2] ?? 6)] : [0, toNumber(value)];
  if (!(low <= high)) expected('a fuzziness such as 1, "AUTO" or "AUTO:3,6"', value, path);
  return (word) => {
    const length = codePoints(word).length;
    return auto ? +(length >= low) + +(length >= high) : Math.min(2, Math.floor(high));
  };
}

/** A longer word's endings are not listed, so that a set of its prefixes fits in one integer. */
const LONGEST_LISTED = 24;

/** The word's bytes from each code point on, and then none. */
function suffixesOf(word: string): Uint8Array[] {
  const { bytes, length } = new TermBytes().set(word);
  const suffixes: Uint8Array[] = [];
  for (let at = 0; at <= length; at++)
    if (at === length || bytes[at] >> 6 !== 2) suffixes.push(bytes.subarray(at, length));
  return suffixes;
}

/**
 * The terms within `most` edits of a word, 2 at most, that share its first `prefixLength` code points.
 * With `transpositions`, swapping two neighbours is one edit.
 *
 * With two edits, the text read so far can only stand for a prefix of the word whose length is within 2 of its own.
 * So a state is five sets of five bits, one bit for each such prefix, shortest lowest:
 *
 *   bits 0-4, 5-9, 10-14   the prefixes reached with at most 0, 1 and 2 edits
 *   bits 20-24, 25-29      the prefixes after which a swap is half read, as the first and as the second edit
 */
export function editAutomaton(word: string, most: number, prefixLength = 0, transpositions = true): Automaton {
  // Two places of padding, so that `codes[length + bit]` is what follows that bit's prefix.
  const codes = [-1, -1, ...codePoints(word), -1, -1, -1, -1, -1];
  const size = codes.length - 7;
  const fixed = Math.min(size, prefixLength);
  const allowed = (32 << (5 * most)) - 1;
  const start = 0b11100_01100_00100 & allowed;
  const known = new Map<number, Endings>();
  let suffixes: Uint8Array[] | undefined;
  return {
    start,
    endings(state, length) {
      // With every edit spent and no swap half read, only the rest of the word can follow each prefix.
      if (length < fixed || state & ~(31 << (5 * most)) || size > LONGEST_LISTED) return undefined;
      const bits = state >> (5 * most);
      let endings = known.get(32 * length + bits);
      if (!endings) {
        const texts = (suffixes ??= suffixesOf(word)).filter((_, at) => ((bits << length) >> (at + 2)) & 1);
        texts.sort((a, b) => compareBytes(a, 0, a.length, b, 0, b.length));
        known.set(32 * length + bits, (endings = { texts, edits: most }));
      }
      return endings;
    },
    step(state, length, code) {
      if (length < fixed) return code === codes[length + 2] ? start : 0;
      let same = 0;
      for (let bit = 0; bit < 5; bit++) if (codes[length + bit] === code) same |= 1 << bit;
      same *= 0b00001_00001_00001;
      // A match, the end of a swap, a substitution, an insertion; and then one or two deletions.
      let next = (state & same) | ((state >> 15) & (same << 1) & ~31) | ((state & 1023) << 5) | ((state & 1023) << 4);
      next |= (next & 31) << 6;
      next = (next | ((next & 992) << 6)) & allowed;
      return transpositions ? next | ((state & (same >> 1) & (allowed >> 5)) << 20) : next;
    },
    skip(state, length, code) {
      if (length >= fixed && state & (allowed >> 5)) return code;
      // No edit is left to spend, so only a letter of the word can follow.
      const open = length < fixed ? 4 : (state >> (5 * most)) | (state >> (16 + 5 * most));
      let least = NO_CODE;
      for (let bit = 0; bit < 5; bit++) {
        const letter = codes[length + bit];
        if ((open >> bit) & 1 && letter >= code && letter < least) least = letter;
      }
      return least;
    },
    edits(state, length) {
      const bit = size - length + 2;
      if (length < fixed || bit < 0 || bit > 4) return -1;
      for (let edits = 0; edits <= most; edits++) if ((state >> (5 * edits + bit)) & 1) return edits;
      return -1;
    },
  };
}
