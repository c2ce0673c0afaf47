import { WHITE_SPACE } from '../java-pattern.js';
import { editing, expanding, freshToken, readCharacter, rewriting, splitsPair, type Configured } from '../streams.js';
import type { StreamFilter } from '../token.js';
import { readWordSet } from './words.js';

export const length: Configured = {
  options: ['min', 'max'],
  create(options) {
    const min = options.integer('min', 0);
    const max = options.integer('max', Infinity, min);
    return (term) => (term.length < min || term.length > max ? null : term);
  },
};

export const limit: Configured = {
  // Reading on past the limit changes no token.
  options: ['max_token_count', 'consume_all_tokens'],
  create(options) {
    const most = options.integer('max_token_count', 1, 1);
    return rewriting((tokens) => tokens.slice(0, most));
  },
};

let solid: RegExp | undefined;

export function trim(term: string): string {
  solid ??= RegExp(`[^${WHITE_SPACE}]`);
  let end = term.length;
  while (end && !solid.test(term[end - 1])) end--;
  return term.slice(term.search(solid), end);
}

export const truncate: Configured = {
  options: ['length'],
  create(options) {
    const most = options.integer('length', 10, 1);
    return { term: (term) => term.slice(0, most - +splitsPair(term, most)), stems: true };
  },
};

/** Drops each term that came before: at the same position, or anywhere in the text. */
export function withoutRepeats(atOnePosition: boolean): StreamFilter {
  return editing(() => {
    const seen = new Set<string>();
    return ({ term, positionIncrement }) => {
      if (atOnePosition && positionIncrement) seen.clear();
      return !seen.has(term) && seen.add(term);
    };
  });
}

export const unique: Configured = {
  options: ['only_on_same_position'],
  create: (options) => withoutRepeats(options.boolean('only_on_same_position', false)),
};

export const keywordRepeat: StreamFilter = /* @__PURE__ */ expanding(() => [{ keyword: true }, { keyword: false }]);

/** Adds the listed words that occur inside a term. */
export const dictionaryDecompounder: Configured = {
  options: [
    'word_list',
    'word_list_case',
    'min_word_size',
    'min_subword_size',
    'max_subword_size',
    'only_longest_match',
  ],
  create(options, context) {
    const isWord = readWordSet(options, context, 'word_list', 'word_list_case');
    const minWord = options.integer('min_word_size', 5);
    const min = options.integer('min_subword_size', 2, 1);
    const max = options.integer('max_subword_size', 15);
    const onlyLongest = options.boolean('only_longest_match', false);
    return expanding(function* ({ term }) {
      yield {};
      for (let start = 0; start < term.length && term.length >= minWord; start++) {
        const found = [];
        for (let end = start + min; end <= Math.min(start + max, term.length); end++) {
          const part = term.slice(start, end);
          if (isWord(part)) found.push({ term: part });
        }
        yield* onlyLongest ? found.slice(-1) : found;
      }
    });
  },
};

/** One token of the distinct terms in order, or none if that would be too long. */
export const fingerprint: Configured = {
  options: ['separator', 'max_output_size'],
  create(options) {
    const separator = readCharacter(options, 'separator', ' ');
    const most = options.integer('max_output_size', 255);
    return rewriting((tokens, end) => {
      const term = [...new Set(tokens.map((token) => token.term))].sort().join(separator);
      end.positionIncrement = 1;
      return tokens.length && term.length <= most ? [freshToken(term, 0, end.endOffset, 'fingerprint')] : [];
    });
  },
};
