import { fail } from '../../support/errors.js';
import { expanding, type Configured } from '../streams.js';
import { cologne, doubleMetaphone, metaphone, soundex } from './encoders.js';

const ENCODERS = { metaphone, double_metaphone: doubleMetaphone, soundex, cologne };

export const phonetic: Configured = {
  options: ['encoder', 'replace', 'max_code_len'],
  create(options) {
    const name = options.choice('encoder', Object.keys(ENCODERS) as (keyof typeof ENCODERS)[], 'metaphone');
    if (options.has('max_code_len') && !name.endsWith('metaphone')) {
      fail('unsupported', `${name} has no max_code_len.`, options.at('max_code_len'));
    }
    const encode = ENCODERS[name](options.integer('max_code_len', 4, 1));
    const replace = options.boolean('replace', true);
    const isDouble = name === 'double_metaphone';
    if (replace && !isDouble) return (term) => encode(term)[0] || term;
    return expanding(({ term }) => {
      const codes = encode(term).filter((code) => code && code !== term);
      const terms = replace && codes.length ? codes : isDouble ? [term, ...codes] : [...codes, term];
      return Array.from(new Set(terms), (code) => ({ term: code }));
    });
  },
};
