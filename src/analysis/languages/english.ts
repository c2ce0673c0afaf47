import { lowercaseFilter, stopFilter } from '../basic-parts.js';
import { standardTokenizer } from '../standard-tokenizer.js';
import { porterStem } from '../stemmers/porter.js';
import type { Language } from './language.js';

function removePossessive(term: string): string {
  return /^['’＇][sS]$/.test(term.slice(-2)) ? term.slice(0, -2) : term;
}

export const english: Language = {
  name: 'english',
  version: 1,
  stemmers: { english: porterStem, porter: porterStem, possessive_english: removePossessive },
  tokenFilters: { porter_stem: { term: porterStem, stems: true } },
  analyzers: {
    english: {
      options: ['stopwords', 'stem_exclusion'],
      create(options, { catalog }) {
        const kept = new Set(catalog.words(options, 'stem_exclusion'));
        const stop = stopFilter(catalog.words(options, 'stopwords', '_english_'));
        const stem = (term: string): string => (kept.has(term) ? term : porterStem(term));
        return { tokenizer: standardTokenizer(), filters: [removePossessive, lowercaseFilter, stop, stem] };
      },
    },
  },
  searchBox: {
    filter: {
      english_possessive: { type: 'stemmer', language: 'possessive_english' },
      english_stop: { type: 'stop', stopwords: '_english_' },
      english_stemmer: { type: 'stemmer', language: 'english' },
    },
    normalize: ['english_possessive', 'lowercase'],
    stop: ['english_stop'],
    stem: ['english_stemmer'],
  },
};
