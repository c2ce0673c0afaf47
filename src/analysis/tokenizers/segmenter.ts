import { fail } from '../../support/errors.js';
import { expected } from '../../support/options.js';
import { splitsPair, type Configured } from '../streams.js';
import type { Tokenizer } from '../token.js';
import { spanTokenizer } from './runs.js';

/** `Intl.Segmenter` takes quadratic time on long text, so it gets this much at once. */
const WINDOW = 1024;

/** Words by the runtime's dictionaries, for scripts that are written without spaces. */
export const segmenter: Configured<Tokenizer> = {
  options: ['locale'],
  create(options) {
    if (!Intl.Segmenter) fail('unsupported', 'This runtime has no Intl.Segmenter. Use cjk_bigram.', options.path);
    const locale = options.string('locale', 'en');
    let words: Intl.Segmenter;
    try {
      words = new Intl.Segmenter(locale, { granularity: 'word' });
    } catch {
      expected('a language tag', locale, options.at('locale'));
    }
    return spanTokenizer(function* (text) {
      for (let start = 0; start < text.length;) {
        const stop = start + WINDOW + +splitsPair(text, start + WINDOW);
        for (const { segment, index, isWordLike } of words.segment(text.slice(start, stop))) {
          // Words near the cut may depend on what follows, so the next window finds them again.
          if (index && stop < text.length && start + segment.length > stop - WINDOW / 8) break;
          if (isWordLike || /\p{EPres}|\ufe0f/u.test(segment)) yield [start, start + segment.length];
          start += segment.length;
        }
      }
    });
  },
};
