import type { PlacedToken } from '../analysis/analyzer.js';
import type { QueryContext } from '../query/context.js';
import { codePoints, liveTerms } from '../query/patterns/automaton.js';
import { editAutomaton } from '../query/patterns/edit-distance.js';
import { fieldTokens } from '../schema/source-values.js';
import type { Options } from '../support/options.js';
import { compareTerms } from '../support/utf8.js';
import type { Suggester, SuggestRequest } from './suggest.js';

export const SPELLING_OPTIONS = [
  'suggest_mode',
  'sort',
  'max_edits',
  'prefix_length',
  'min_word_length',
  'max_inspections',
  'min_doc_freq',
  'max_term_freq',
  'accuracy',
  'string_distance',
];

/** `typedFreq` is how many documents have the word of a phrase as typed. The more do, the commoner an option must be. */
type Speller = (word: string, typedFreq?: number) => { text: string; score: number; freq: number }[];

/** Gives the best `size` terms that are close to a word, as Lucene's direct spell checker does. */
export function readSpeller(context: QueryContext, field: string, options: Options, size: number): Speller {
  const { searcher } = context;
  const float = (key: string, fallback: number): number => Math.fround(options.number(key, fallback, 0));
  const mode = options.choice('suggest_mode', ['missing', 'popular', 'always'], 'missing');
  const byFrequency = options.choice('sort', ['score', 'frequency'], 'score') === 'frequency';
  const maxEdits = options.integer('max_edits', 2, 1, 2);
  const prefixLength = options.integer('prefix_length', 1);
  const shortest = options.integer('min_word_length', 4, 1);
  const inspections = size * options.integer('max_inspections', 5, 1);
  const accuracy = float('accuracy', 0.5);
  const rare = float('min_doc_freq', 0);
  const common = float('max_term_freq', 0.01);
  options.choice('string_distance', ['internal'], 'internal');
  const countOf = (amount: number): number => (amount < 1 ? Math.fround(amount * searcher.size) : amount);
  const rareCount = Math.floor(countOf(rare));

  return (word, typedFreq = 0) => {
    const { length } = codePoints(word);
    const { docFreq } = searcher.findTerm(field, word);
    if (length < shortest || docFreq > (mode === 'missing' ? 0 : Math.ceil(countOf(common)))) return [];
    const raised =
      mode === 'always' ? 0 : Math.round((2 * typedFreq * Math.log(typedFreq - rareCount)) / Math.log(5) + 1);
    const floor = Math.max(mode === 'popular' ? docFreq : 0, raised > rare ? raised : rareCount - +(rare < 1));
    const closest = (most: number): ReturnType<Speller> =>
      liveTerms(context, field, editAutomaton(word, most, Math.max(prefixLength, most - 1)))
        .flatMap(({ term, edits }) => {
          const score = Math.fround(1 - Math.fround(edits / Math.min(length, codePoints(term).length)));
          const freq = searcher.findTerm(field, term).docFreq;
          return edits && score >= accuracy && freq > floor ? { text: term, score, freq } : [];
        })
        .sort((a, b) => b.score - a.score)
        .slice(0, inspections);
    const found = closest(1);
    if (maxEdits > 1 && found.length < inspections) found.push(...closest(2));
    return [...new Map(found.map((option) => [option.text, option])).values()]
      .sort(
        (a, b) =>
          (byFrequency && b.freq - a.freq) || b.score - a.score || b.freq - a.freq || compareTerms(a.text, b.text),
      )
      .slice(0, size);
  };
}

export function wordsOf({ plan, options, analyzer, field, text }: SuggestRequest): PlacedToken[] {
  const words = analyzer?.tokens(text) ?? fieldTokens(field, [text]);
  plan.context.countClauses(words.length, options.path);
  return words;
}

export const termSuggester: Suggester = {
  options: SPELLING_OPTIONS,
  suggest(request) {
    const speller = readSpeller(request.plan.context, request.field.name, request.options, request.depth);
    return wordsOf(request).map(({ term, startOffset, endOffset }) => ({
      text: term,
      offset: startOffset,
      length: endOffset - startOffset,
      options: speller(term).slice(0, request.size),
    }));
  },
};
