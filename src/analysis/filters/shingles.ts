import { expected } from '../../support/options.js';
import { freshToken, rewriting, type Configured } from '../streams.js';
import type { Token } from '../token.js';
import { checkSpread } from './grams.js';
import { readWordSet } from './words.js';

export const shingle: Configured = {
  options: [
    'min_shingle_size',
    'max_shingle_size',
    'output_unigrams',
    'output_unigrams_if_no_shingles',
    'token_separator',
    'filler_token',
  ],
  create(options, context) {
    const min = options.integer('min_shingle_size', 2, 2);
    const max = options.integer('max_shingle_size', 2);
    if (max < min) expected(`at least ${min}`, max, options.at('max_shingle_size'));
    const unigrams = options.boolean('output_unigrams', true);
    const fallBack = options.boolean('output_unigrams_if_no_shingles', false);
    const separator = options.string('token_separator', ' ');
    const filler = options.string('filler_token', '_');
    checkSpread(options, context, max - min + +unigrams, 'max_shingle_diff', 3);
    const filter = rewriting(function* (tokens, end) {
      // Fillers stand in the gaps that removed words left. They are the tokens whose increment is -1.
      const words: Token[] = [];
      for (const token of [...tokens, end]) {
        for (let gap = Math.min(token.positionIncrement + +(token === end), max); gap > 1; gap--) {
          words.push({ ...token, term: filler, endOffset: token.startOffset, positionIncrement: -1 });
        }
        if (token !== end) words.push(token);
      }
      const singles = unigrams || (fallBack && words.length < min);
      for (const [first, word] of words.entries()) {
        let term = '';
        let positionIncrement = 1;
        let solid = false;
        for (let size = 1; size <= max && first + size <= words.length; size++) {
          const last = words[first + size - 1];
          term += (size > 1 ? separator : '') + last.term;
          solid ||= last.positionIncrement >= 0;
          if (!solid || (size > 1 ? size < min : !singles)) continue;
          const type = size > 1 ? 'shingle' : word.type;
          const positionLength = singles ? size : size - min + 1;
          yield { ...word, term, type, positionIncrement, positionLength, endOffset: last.endOffset };
          positionIncrement = 0;
        }
      }
    });
    return { ...filter, noGraph: unigrams || min < max };
  },
};

/** Joins each common word to its neighbours. In query mode, a word that a pair covers is left out. */
export const commonGrams: Configured = {
  options: ['common_words', 'ignore_case', 'query_mode'],
  create(options, context) {
    const isCommon = readWordSet(options, context, 'common_words', 'ignore_case');
    const queryMode = options.boolean('query_mode', false);
    return rewriting(function* (tokens) {
      let paired = false;
      for (const [i, token] of tokens.entries()) {
        const next = tokens[i + 1];
        const covered = paired && !next;
        paired = !!next && (isCommon(token.term) || isCommon(next.term));
        if (!queryMode || !(paired || covered)) yield token;
        if (!paired) continue;
        const pair = freshToken(`${token.term}_${next.term}`, token.startOffset, next.endOffset, 'gram', +queryMode);
        yield { ...pair, positionLength: queryMode ? 1 : 2 };
      }
    });
  },
};

const SCRIPT_TYPES = { han: '<IDEOGRAPHIC>', hiragana: '<HIRAGANA>', katakana: '<KATAKANA>', hangul: '<HANGUL>' };

/** Overlapping pairs of the characters in each unbroken run of Chinese, Japanese or Korean tokens. */
export const cjkBigram: Configured = {
  options: ['ignored_scripts', 'output_unigrams'],
  create(options) {
    const types = new Map(Object.entries(SCRIPT_TYPES));
    for (const script of options.strings('ignored_scripts')) {
      if (!Object.hasOwn(SCRIPT_TYPES, script)) expected('a CJK script', script, options.at('ignored_scripts'));
      types.delete(script);
    }
    const paired = new Set(types.values());
    const unigrams = options.boolean('output_unigrams', false);
    const filter = rewriting(function* (tokens, end) {
      let last: Token | undefined;
      let alone = false;
      for (const token of [...tokens, end]) {
        const joins = token !== end && paired.has(token.type);
        if (last && !(joins && token.startOffset === last.endOffset)) {
          if (alone || unigrams) yield last;
          last = undefined;
        }
        if (!joins) {
          if (token !== end) yield token;
          continue;
        }
        // Where a char filter changed the length, each character keeps the offsets of the whole token.
        const exact = token.endOffset - token.startOffset === token.term.length;
        let start = token.startOffset;
        for (const letter of token.term) {
          const single = freshToken(letter, start, exact ? (start += letter.length) : token.endOffset, '<SINGLE>');
          if (last) {
            if (unigrams) yield last;
            const pair = freshToken(last.term + letter, last.startOffset, single.endOffset, '<DOUBLE>', +!unigrams);
            pair.positionLength += +unigrams;
            yield pair;
          }
          alone = !last;
          last = single;
        }
      }
    });
    return { ...filter, noGraph: unigrams };
  },
};
