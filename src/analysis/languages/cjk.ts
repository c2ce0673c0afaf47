import { lowercaseFilter, stopFilter } from '../basic-parts.js';
import { foldWidth } from '../filters/letters.js';
import { cjkBigram } from '../filters/shingles.js';
import { standardTokenizer } from '../standard-tokenizer.js';
import type { LanguageParts } from './language.js';

const STOP_WORDS =
  'a and are as at be but by for if in into is it no not of on or s such t that the their then there these they ' +
  'this to was will with www';

export const cjkParts: LanguageParts = {
  name: 'cjk',
  analyzers: {
    cjk: {
      options: ['stopwords'],
      create: (options, context) => ({
        tokenizer: standardTokenizer(),
        filters: [
          { term: foldWidth, normalizes: true },
          lowercaseFilter,
          cjkBigram.create(options, context),
          stopFilter(options.has('stopwords') ? context.catalog.words(options, 'stopwords') : STOP_WORDS.split(' ')),
        ],
      }),
    },
  },
  searchBox: {
    // Single characters stay beside the pairs, as many are words by themselves.
    filter: { cjk_pairs: { type: 'cjk_bigram', output_unigrams: true } },
    normalize: ['cjk_width', 'lowercase'],
    stop: ['cjk_pairs'],
    stem: [],
  },
};
