import { fail } from '../../support/errors.js';
import { expected, type Options } from '../../support/options.js';
import type { AnalysisContext } from '../catalog.js';
import { expanding, stepOver, type Configured } from '../streams.js';

/** Refuses a range of sizes wider than the index setting `limit` allows, as each size multiplies the tokens. */
export function checkSpread(
  options: Options,
  { catalog }: AnalysisContext,
  spread: number,
  limit: string,
  most: number,
): void {
  if (spread > catalog.settings.integer(limit, most)) {
    fail('limit_exceeded', `The sizes differ by ${spread}. Narrow them, or raise the setting ${limit}.`, options.path);
  }
}

/** Gives the start and end of each gram of a word, by start and then by size. Sizes count code points. */
export function readGrams(options: Options, context: AnalysisContext, edge: boolean) {
  const min = options.integer('min_gram', 1, 1);
  const max = options.integer('max_gram', 2);
  if (max < min) expected(`at least ${min}`, max, options.at('max_gram'));
  if (!edge) checkSpread(options, context, max - min, 'max_ngram_diff', 1);
  return function* (word: string): Generator<[start: number, end: number]> {
    for (let start = 0; start < (edge ? 1 : word.length); start = stepOver(word, start)) {
      for (let size = 1, end = start; size <= max && end < word.length; size++) {
        end = stepOver(word, end);
        if (size >= min) yield [start, end];
      }
    }
  };
}

export function reverse(term: string): string {
  return [...term].reverse().join('');
}

export function gramFilter(edge: boolean): Configured {
  return {
    options: ['min_gram', 'max_gram', 'preserve_original', ...(edge ? ['side'] : [])],
    create(options, context) {
      const grams = readGrams(options, context, edge);
      const preserve = options.boolean('preserve_original', false);
      const turn = options.choice('side', ['front', 'back'], 'front') === 'back' ? reverse : String;
      return expanding(function* ({ term }) {
        const word = turn(term);
        let whole = false;
        for (const [start, end] of grams(word)) {
          whole ||= end - start === word.length;
          yield { term: turn(word.slice(start, end)) };
        }
        if (preserve && !whole) yield {};
      });
    },
  };
}
