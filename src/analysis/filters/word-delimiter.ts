import { fail, show } from '../../support/errors.js';
import type { Options } from '../../support/options.js';
import { readArrow } from '../char-filters/mapping.js';
import { expanding, type Change, type Configured } from '../streams.js';

// Bits of a character's kind. Two neighbours that share a bit belong to one part.
const UPPER = 2;
const ALPHA = 3;
const DIGIT = 4;
const DELIMITER = 8;
const KINDS: Readonly<Record<string, number>> = {
  LOWER: 1,
  UPPER: 2,
  ALPHA: 3,
  DIGIT: 4,
  ALPHANUM: 7,
  SUBWORD_DELIM: 8,
};

/** Gives the kind of a UTF-16 unit. Surrogates count as letter and digit at once, so they never split. */
function readKinds(options: Options): (unit: string) => number {
  const kinds = new Map<string, number>();
  for (const rule of options.strings('type_table')) {
    const [unit, name] = readArrow(rule, options.at('type_table'));
    if (unit.length !== 1 || !Object.hasOwn(KINDS, name)) {
      fail('syntax_error', `Expected a rule such as "$ => DIGIT", but got ${show(rule)}.`, options.at('type_table'));
    }
    kinds.set(unit, KINDS[name]);
  }
  // Lucene's default table differs from Unicode's categories on these.
  if (!kinds.size) for (const unit of 'ªº²³¹¼½¾') kinds.set(unit, /\p{L}/u.test(unit) ? 1 : DELIMITER);
  return (unit) => {
    if (!kinds.has(unit)) {
      const groups = /(\p{Ll})|(\p{Lu})|([\p{L}\p{M}])|(\p{N})|(\p{Cs})|(.)/su.exec(unit)!;
      kinds.set(unit, [1, UPPER, ALPHA, DIGIT, 7, DELIMITER][groups.indexOf(unit, 1) - 1]);
    }
    return kinds.get(unit)!;
  };
}

/** A piece of a term, or several joined: its text, its span in the term, and the nodes that it runs between. */
interface Piece {
  term: string;
  start: number;
  end: number;
  from: number;
  to: number;
  kind: number;
  count: number;
}

const ON = [
  'generate_word_parts',
  'generate_number_parts',
  'split_on_case_change',
  'split_on_numerics',
  'stem_english_possessive',
  'adjust_offsets',
];
const OFF = ['catenate_words', 'catenate_numbers', 'catenate_all', 'preserve_original', 'ignore_keywords'];

export const wordDelimiterGraph: Configured = {
  options: /* @__PURE__ */ ON.concat(OFF, 'protected_words', 'type_table'),
  create(options) {
    const [words, numbers, onCase, onDigits, possessives, adjusts] = ON.map((key) => options.boolean(key, true));
    const [joinWords, joinNumbers, joinAll, preserve, sparesKeywords] = OFF.map((key) => options.boolean(key, false));
    const protectedWords = new Set(options.strings('protected_words'));
    const kindOf = readKinds(options);
    const generates = (kind: number): unknown => (words && kind & ALPHA) || (numbers && kind & DIGIT);
    const continues = (last: number, kind: number): unknown =>
      last & kind ||
      (kind & ALPHA && (last & UPPER || (!onCase && last & ALPHA))) ||
      (!onDigits && !((last | kind) & DELIMITER) && (last | kind) & DIGIT);

    function split(term: string): Piece[] {
      const parts: Piece[] = [];
      const kindAt = (at: number): number => kindOf(term[at] ?? '\0');
      for (let end = 0; end < term.length;) {
        const start = end++;
        const kind = kindAt(start);
        if (kind === DELIMITER) continue;
        while (end < term.length && continues(kindAt(end - 1), kindAt(end))) end++;
        parts.push({
          term: term.slice(start, end),
          start,
          end,
          from: 0,
          to: 0,
          kind: kind < ALPHA ? ALPHA : kind,
          count: 1,
        });
        const possessive =
          /^'s/i.test(term.slice(end, end + 2)) && kindAt(end - 1) & ALPHA && kindAt(end + 2) === DELIMITER;
        if (possessives && possessive) end += 2;
      }
      return parts;
    }

    /** The parts that the options ask for and their joinings, in the order of output. */
    function arrange(parts: Piece[], term: string): Piece[] {
      const pieces: Piece[] = [];
      let node = 0;
      let run: Piece | undefined;
      let all: Piece | undefined;
      let lastRunCount = 0;
      const join = (head: Piece | undefined, part: Piece): Piece =>
        head ? { ...head, term: head.term + part.term, end: part.end, count: head.count + 1 } : { ...part, from: node };
      const close = (piece: Piece, wanted: unknown): void => {
        piece.to = node = Math.max(node, piece.from + 1);
        if (wanted) pieces.push(piece);
      };
      for (const part of [...parts, undefined]) {
        if (run && !(part && run.kind & part.kind)) {
          close(run, (lastRunCount = run.count) > 1 || !generates(run.kind));
          run = undefined;
        }
        if (!part) break;
        // A lone part always comes out, whatever the options.
        const alone = parts.length === 1;
        if (!alone && ((joinWords && part.kind & ALPHA) || (joinNumbers && part.kind & DIGIT))) run = join(run, part);
        if (!alone && joinAll) all = join(all, part);
        if (alone || generates(part.kind)) close(join(undefined, part), true);
      }
      if (all && all.count > lastRunCount) close(all, true);
      pieces.sort((a, b) => a.start - b.start || b.end - a.end);
      if (preserve) pieces.unshift({ ...parts[0], term, start: 0, end: term.length, from: 0, to: node || 1 });
      return pieces;
    }

    return {
      stream(token, next) {
        let lastStart = 0;
        return expanding(({ term, keyword, startOffset, endOffset }) => {
          if ((sparesKeywords && keyword) || protectedWords.has(term)) return [{}];
          const parts = split(term);
          if (parts[0]?.term === term) return [{}];
          const exact = adjusts && endOffset - startOffset === term.length;
          let node = 0;
          return arrange(parts, term).map((piece, i) => {
            lastStart = Math.max(lastStart, exact ? startOffset + piece.start : startOffset);
            const change: Change = {
              term: piece.term,
              startOffset: lastStart,
              endOffset: Math.max(lastStart, exact ? startOffset + piece.end : endOffset),
              positionLength: piece.to - piece.from,
            };
            if (i) change.positionIncrement = piece.from - node;
            node = piece.from;
            return change;
          });
        }).stream(token, next);
      },
    };
  },
};
