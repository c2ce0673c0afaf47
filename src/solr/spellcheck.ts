import { readSpeller, SPELLING_OPTIONS } from '../suggest/spelling.js';
import type { JsonObject } from '../support/json.js';
import { Options } from '../support/options.js';
import { namedList } from './facets/classic.js';
import type { SolrRequest } from './request.js';

const PARAMETERS =
  'q count onlyMorePopular extendedResults alternativeTermCount maxResultsForSuggest accuracy collate maxCollations ' +
  'maxCollationTries maxCollationEvaluations collateExtendedResults dictionary build reload';

/** Each word costs a walk through the field's terms, so those of a longer query go unchecked. */
const MOST_WORDS = 100;

interface Word {
  readonly term: string;
  readonly startOffset: number;
  readonly endOffset: number;
}

/** The words of a query, without field names, operators and boosts. */
function wordsOfQuery(text: string): Word[] {
  return Array.from(text.matchAll(/[\p{L}\p{N}_.-]+:|[\^.]\d+|([^^.:(\s][\p{L}_\d-]+)/gu)).flatMap(
    ({ 1: found, index }) => {
      if (!found || /^(AND|OR|NOT)$/.test(found)) return [];
      const term = found.replace(/^[-+]/, '');
      return { term, startOffset: index + found.length - term.length, endOffset: index + found.length };
    },
  );
}

/** Every way to take one option for each word, by rising sum of the options' places. */
function* combinations(sizes: readonly number[]): Generator<number[]> {
  function* summing(sum: number, from: number): Generator<number[]> {
    if (from === sizes.length) return void (sum || (yield []));
    const room = sizes.slice(from + 1).reduce((all, size) => all + size - 1, 0);
    for (let pick = Math.max(0, sum - room); pick < sizes[from] && pick <= sum; pick++) {
      for (const rest of summing(sum - pick, from + 1)) yield [pick, ...rest];
    }
  }
  for (let sum = 0; sum <= sizes.reduce((all, size) => all + size - 1, 0); sum++) yield* summing(sum, 0);
}

/**
 * The response's `spellcheck`, as Solr's direct spell checker gives it. `hitsOf` counts the results of the request
 * with another `q`.
 */
export function spellcheck(
  request: SolrRequest,
  fieldName: string,
  found: number,
  hitsOf: (text: string) => number,
): JsonObject | undefined {
  const { params, context } = request;
  const path = ['spellcheck'];
  params.allow('spellcheck.', PARAMETERS);
  params.choice('spellcheck.dictionary', ['default']);
  const { field } = request.schema.get(fieldName, ['spellcheckField']);
  const own = params.get('spellcheck.q');
  const text = own ?? params.get('q') ?? '';
  const words: Word[] = ((own !== undefined && field.searchAnalyzer?.tokens(own)) || wordsOfQuery(text)).slice(
    0,
    MOST_WORDS,
  );
  if (!words.length) return undefined;

  const count = params.integer('spellcheck.count', 1, 1);
  const alternatives = params.integer('spellcheck.alternativeTermCount', 0, 0);
  const extended = params.boolean('spellcheck.extendedResults');
  const enough = params.integer('spellcheck.maxResultsForSuggest', 0, 0);
  const mode = params.boolean('spellcheck.onlyMorePopular') ? 'popular' : alternatives ? 'always' : 'missing';
  const options = new Options(
    { suggest_mode: mode, accuracy: params.number('spellcheck.accuracy', 0.5, 0) },
    path,
    SPELLING_OPTIONS,
  );

  const checked = (enough && found > enough ? [] : words).map((word) => {
    const { docFreq } = context.searcher.findTerm(field.name, word.term);
    const choices = readSpeller(context, field.name, options, (docFreq && alternatives) || count)(word.term);
    return { ...word, docFreq, choices };
  });
  const doubtful = checked.filter(({ choices }) => choices.length);
  const suggestions = doubtful.map(({ term, startOffset, endOffset, docFreq, choices }): [string, unknown] => [
    term,
    {
      numFound: choices.length,
      startOffset,
      endOffset,
      ...(extended && { origFreq: docFreq }),
      suggestion: choices.map(({ text: word, freq }) => (extended ? { word, freq } : word)),
    },
  ]);
  const result: JsonObject = { suggestions: namedList(params, suggestions) };
  if (extended) result.correctlySpelled = found > enough;
  if (!params.boolean('spellcheck.collate')) return result;

  const tries = params.integer('spellcheck.maxCollationTries', 0, 0);
  const most = params.integer('spellcheck.maxCollations', 1, 0);
  const varied = checked.filter(({ docFreq, choices }) => choices.length || (alternatives && docFreq));
  const lists = varied.map(({ term, docFreq, choices }) => [
    ...(alternatives && docFreq ? [term] : []),
    ...choices.map((choice) => choice.text),
  ]);
  const collations: [string, unknown][] = [];
  let left = Math.min(
    tries || most,
    params.integer('spellcheck.maxCollationEvaluations', 10_000, 0),
    context.limits.clauseCount,
  );
  for (const picks of doubtful.length ? combinations(lists.map((list) => list.length)) : []) {
    if (collations.length >= most || !left) break;
    const pairs = varied.map(({ term }, i): [string, string] => [term, lists[i][picks[i]]]);
    const query = varied.reduceRight(
      (rest, word, i) => rest.slice(0, word.startOffset) + pairs[i][1] + rest.slice(word.endOffset),
      text,
    );

    if (query === text) continue;
    left--;
    const hits = tries ? hitsOf(query) : 0;
    if (tries && !hits) continue;
    const details = { collationQuery: query, hits, misspellingsAndCorrections: namedList(params, pairs) };
    collations.push(['collation', params.boolean('spellcheck.collateExtendedResults') ? details : query]);
  }
  return { ...result, collations: namedList(params, collations) };
}
