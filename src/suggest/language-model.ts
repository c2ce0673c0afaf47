import type { QueryContext } from '../query/context.js';
import type { Searcher } from '../segment/searcher.js';
import { Options, readOnlyEntry } from '../support/options.js';
import { TermBytes } from '../support/utf8.js';

export interface Word {
  readonly term: string;
  /** Its occurrences in the field that it was drawn from. */
  readonly frequency: number;
}

/** The chance of a word after up to two others. */
export type LanguageModel = (word: Word, before: readonly Word[]) => number;

const vocabularies = /* @__PURE__ */ new WeakMap<Searcher, Map<string, [documents: number, size: number]>>();

/** How many distinct terms the live documents have in a field. It is kept until the next write. */
function vocabularySize(searcher: Searcher, field: string): number {
  const known = vocabularies.get(searcher) ?? new Map<string, [number, number]>();
  vocabularies.set(searcher, known);
  let [documents, size] = known.get(field) ?? [-1, 0];
  if (documents === searcher.size) return size;
  size = 0;
  const bytes = new TermBytes();
  const dictionaries = searcher.leaves.flatMap(({ segment }) => segment.terms.get(field) ?? []);
  for (const [i, terms] of dictionaries.entries()) {
    const earlier = dictionaries.slice(0, i);
    for (let ordinal = 0; ordinal < terms.size; ordinal++) {
      if (!terms.statistics(ordinal).docFreq) continue;
      if (i) bytes.set(terms.term(ordinal));
      size += +earlier.every((other) => {
        const found = other.find(bytes);
        return found < 0 || !other.statistics(found).docFreq;
      });
    }
  }
  known.set(field, [searcher.size, size]);
  return size;
}

const SMOOTHING_OPTIONS = {
  stupid_backoff: ['discount'],
  laplace: ['alpha'],
  linear: ['trigram_lambda', 'bigram_lambda', 'unigram_lambda'],
};

/** Reads `smoothing` and `separator`. Runs of words are counted as terms of the field, so they need shingles. */
export function readLanguageModel({ searcher }: QueryContext, field: string, options: Options): LanguageModel {
  const path = options.at('smoothing');
  const smoothing = new Options(options.get('smoothing', { stupid_backoff: {} }), path, Object.keys(SMOOTHING_OPTIONS));
  const [name, body] = readOnlyEntry(smoothing.values, path, 'smoothing model');
  const own = new Options(body, smoothing.at(name), SMOOTHING_OPTIONS[name as keyof typeof SMOOTHING_OPTIONS] ?? []);
  const separator = options.string('separator', ' ');
  const total = searcher.fieldStatistics(field).sumTotalTermFreq;
  const distinct = vocabularySize(searcher, field);
  const counts = new Map<string, number>();
  const count = (...words: Word[]): number => {
    const gram = words.map(({ term }) => term).join(separator);
    return counts.get(gram) ?? counts.set(gram, searcher.findTerm(field, gram).totalTermFreq).get(gram)!;
  };
  const alone = (word: Word): number => (1 + count(word)) / (total + distinct);

  if (name === 'laplace') {
    const alpha = own.number('alpha', 0.5, 0);
    return (word, before) => {
      const seen = before.length > 1 ? count(before[1], word) : (before[0]?.frequency ?? total);
      return (alpha + count(...before, word)) / (seen + alpha * distinct);
    };
  }
  if (name === 'linear') {
    const [three, two, one] = SMOOTHING_OPTIONS.linear.map((key) => own.number(key, undefined, 0, 1));
    return (word, before) => {
      const last = before.at(-1);
      if (!last) return alone(word);
      const pair = (two * count(last, word)) / (0.5 + last.frequency) + one * alone(word);
      // OpenSearch looks three words up last first.
      const triple = before.length > 1 ? (three * count(word, last, before[0])) / (1 + count(word, last)) : 0;
      return (pair + triple) / (one + two + three);
    };
  }
  const discount = own.number('discount', 0.4, 0);
  return (word, before) => {
    const last = before.at(-1);
    if (!last) return alone(word);
    const pairs = count(last, word);
    if (!pairs) return discount * alone(word);
    const afterLast = pairs / (last.frequency + 1e-11);
    return before.length > 1 ? count(...before, word) / (pairs + 1e-11) || discount * afterLast : afterLast;
  };
}
