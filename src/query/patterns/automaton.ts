import { mayHold } from '../../segment/hashed-searcher.js';
import { hashBytes } from '../../segment/term-table.js';
import type { Terms } from '../../segment/terms.js';
import { compareBytes, compareTerms } from '../../support/utf8.js';
import type { QueryContext } from '../context.js';

/**
 * A set of terms, as a deterministic machine over code points. A state is a 32-bit integer, and 0 is the state from
 * which nothing is accepted. `length` is the number of code points read on the way to `state`.
 */
export interface Automaton {
  readonly start: number;
  step(state: number, length: number, code: number): number;
  /** `code`, or a later one such that every code before it leads to 0. `NO_CODE` if all do. */
  skip(state: number, length: number, code: number): number;
  /** For a term that ends here: -1 if it is not accepted, else its edit distance, which is 0 for a pattern. */
  edits(state: number, length: number): number;
  /** Where only a few exact continuations are accepted, it may list them, to be looked up whole. */
  endings?(state: number, length: number): Endings | undefined;
}

export interface Endings {
  /** In UTF-8, sorted. */
  readonly texts: readonly Uint8Array[];
  readonly edits: number;
}

/** One past the last code point. */
export const NO_CODE = 0x110000;
/** The state that accepts whatever follows, with no edits. It is never passed to an automaton's methods. */
export const ANY_REST = -1;

export function codePoints(text: string): number[] {
  const codes: number[] = [];
  for (const letter of text) codes.push(letter.codePointAt(0)!);
  return codes;
}

/** The automaton's verdict on one term: -1, or its edit distance. */
export function editsTo(automaton: Automaton, term: string): number {
  let state = automaton.start;
  let length = 0;
  for (const code of codePoints(term)) if (state > 0) state = automaton.step(state, length++, code);
  return state > 0 ? automaton.edits(state, length) : state ? 0 : -1;
}

function codeAt(pool: Uint8Array, at: number): number {
  let code = pool[at];
  if (code < 0x80) return code;
  let rest = code < 0xe0 ? 1 : code < 0xf0 ? 2 : 3;
  for (code &= 63 >> rest; rest--;) code = (code << 6) | (pool[++at] & 63);
  return code;
}

/** Visits the terms from `low` up to `end` that have one of the endings after their `bytes` common bytes. */
function visitEndings(
  terms: Terms,
  low: number,
  end: number,
  bytes: number,
  { texts, edits }: Endings,
  visit: (ordinal: number, edits: number) => unknown,
): boolean {
  const { pool, termStarts } = terms.data;
  const common = hashBytes(pool, termStarts[low], termStarts[low] + bytes);
  for (const text of texts) {
    if (!mayHold(terms, hashBytes(text, 0, text.length, common))) continue;
    for (let high = end; low < high;) {
      const middle = (low + high) >> 1;
      const order = compareBytes(pool, termStarts[middle] + bytes, termStarts[middle + 1], text, 0, text.length);
      if (!order && visit(middle, edits)) return true;
      if (order <= 0) low = middle + 1;
      if (order >= 0) high = middle;
    }
  }
  return false;
}

/**
 * Hands `visit` the accepted terms of one dictionary in order, live or not, until it returns true.
 *
 * Sorted terms are a trie already: those that share a prefix form a run, and within it their next code points ascend.
 * So a branch that the automaton rules out is passed by one search on a single code point.
 */
export function walkTerms(
  terms: Terms,
  automaton: Automaton,
  visit: (ordinal: number, edits: number) => unknown,
): void {
  const { pool, termStarts } = terms.data;
  // The current run ends at `end`. Its common prefix has `length` code points in `bytes` bytes, and leads to `state`.
  let [end, length, bytes, state] = [terms.size, 0, 0, automaton.start];
  const outerRuns: number[] = [];
  for (let ordinal = state ? 0 : end; ordinal < terms.size;) {
    if (ordinal === end) {
      length--;
      state = outerRuns[3 * length];
      bytes = outerRuns[3 * length + 1];
      end = outerRuns[3 * length + 2];
    } else if (state === ANY_REST || termStarts[ordinal] + bytes === termStarts[ordinal + 1]) {
      const edits = state === ANY_REST ? 0 : automaton.edits(state, length);
      if (edits >= 0 && visit(ordinal, edits)) return;
      ordinal++;
    } else {
      const code = codeAt(pool, termStarts[ordinal] + bytes);
      const next = automaton.step(state, length, code);
      // The first term with a code point of at least `bound`: strides double until one is found, and then halve.
      const bound = next || code + 1 === NO_CODE ? code + 1 : automaton.skip(state, length, code + 1);
      let high = end;
      for (let low = bound < NO_CODE ? ordinal + 1 : end, stride = 0; low < high;) {
        const probe = Math.min(low + stride, (low + high) >> 1);
        if (codeAt(pool, termStarts[probe] + bytes) < bound) {
          low = probe + 1;
          stride = Math.min(4 * stride + 1, end);
        } else high = probe;
      }
      const nextBytes = bytes + (code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4);
      const endings = next > 0 ? automaton.endings?.(next, length + 1) : undefined;
      if (endings && visitEndings(terms, ordinal, high, nextBytes, endings, visit)) return;
      if (next && !endings) {
        outerRuns[3 * length] = state;
        outerRuns[3 * length + 1] = bytes;
        outerRuns[3 * length + 2] = end;
        length++;
        bytes = nextBytes;
        state = next;
        end = high;
      } else ordinal = high;
    }
  }
}

export interface Expansion {
  readonly term: string;
  readonly edits: number;
}

/** The first `most` accepted terms of a field that some live document has, in the dictionary's order. */
export function liveTerms(context: QueryContext, field: string, automaton: Automaton, most = Infinity): Expansion[] {
  const found = new Map<string, number>();
  for (const { segment } of context.searcher.leaves) {
    const terms = segment.terms.get(field);
    if (!terms) continue;
    context.checkTime();
    let left = most;
    walkTerms(terms, automaton, (ordinal, edits) => {
      if (segment.deleted.length && !terms.statistics(ordinal).docFreq) return false;
      found.set(terms.term(ordinal), edits);
      return --left <= 0;
    });
  }
  return Array.from(found, ([term, edits]) => ({ term, edits }))
    .sort((a, b) => compareTerms(a.term, b.term))
    .slice(0, most);
}

/** The terms that start with `prefix`. */
export function prefixAutomaton(prefix: string): Automaton {
  const codes = codePoints(prefix);
  return {
    start: prefix ? 1 : ANY_REST,
    step: (_, length, code) => (code !== codes[length] ? 0 : length + 1 < codes.length ? 1 : ANY_REST),
    skip: (_, length, code) => (code > codes[length] ? NO_CODE : codes[length]),
    edits: () => -1,
  };
}
