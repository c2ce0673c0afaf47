import type { Analyzer, PlacedToken } from '../analysis/analyzer.js';
import { newToken } from '../analysis/token.js';
import type { Field } from '../schema/field.js';
import { toText } from '../schema/string-types.js';
import { SearchError, type Path } from '../support/errors.js';
import type { Options } from '../support/options.js';
import { BoolQuery, withMinimumShouldMatch } from './bool.js';
import { matchAll, matchNone, unmapped } from './constant.js';
import { readFieldQuery, type QueryContext, type QueryParser } from './context.js';
import { PhraseQuery, requirePositions, type Slot } from './phrase-query.js';
import type { Query } from './query.js';
import type { stackedQuery } from './stacked-query.js';
import { valueQuery } from './term.js';

/** How analyzed text becomes a query. */
export interface MatchSettings {
  readonly path: Path;
  readonly phrase?: boolean;
  readonly slop?: number;
  /** Every word is required. */
  readonly and?: boolean;
  readonly analyzer?: Analyzer;
  /** A value that the field cannot take matches nothing, instead of being an error. */
  readonly lenient?: boolean;
  /** A synonym of several words must match as a phrase. True if absent. */
  readonly synonymPhrases?: boolean;
  /** Makes the query for a word that stands alone at its position, as fuzziness does. */
  readonly word?: (field: Field, term: string) => Query;
  /** Takes the place of `pieceQuery`. `last` is the text's last token, if the piece ends in it. */
  readonly piece?: (...inputs: [...Parameters<typeof pieceQuery>, last?: PlacedToken]) => Query;
  /** Present if the last word is a prefix: the terms that may stand for it in a phrase. */
  readonly completions?: (context: QueryContext, field: Field, prefixes: readonly string[]) => string[];
}

/** The `graphQuery` hook, for tokens of which some span several positions. */
export type GraphQueryHook = (
  context: QueryContext,
  field: Field,
  tokens: readonly PlacedToken[],
  settings: MatchSettings,
) => Query;
/** The `fuzzyWord` hook: reads `fuzziness` and its companions. */
export type FuzzyWordHook = (context: QueryContext, options: Options) => MatchSettings['word'];

export function toSlots(tokens: readonly PlacedToken[]): Slot[] {
  const slots: Slot[] = [];
  for (const { term, position } of tokens) {
    if (slots.at(-1)?.offset === position) slots.at(-1)!.terms.push(term);
    else slots.push({ terms: [term], offset: position });
  }
  return slots;
}

/** Builds a query on a field. If `lenient`, a value or a kind of query that the field cannot take matches nothing. */
export function leniently<T>(lenient: boolean | undefined, field: Field, build: () => T): T | Query {
  try {
    return build();
  } catch (error) {
    const excused =
      error instanceof SearchError && ['invalid_value', 'field_has_no_positions', 'unsupported'].includes(error.code);
    if (!lenient || !excused) throw error;
    return matchNone(`failed [${field.name}] query`);
  }
}

/** The query for the terms at one position, or for a phrase. */
export function pieceQuery(
  context: QueryContext,
  field: Field,
  slots: readonly Slot[],
  { path, slop, word }: MatchSettings,
): Query {
  const { terms } = slots[0];
  if (slots.length > 1) requirePositions(field, path);
  else if (terms.length === 1) return word ? word(field, terms[0]) : valueQuery(context, field, terms[0], path);
  // Only a plugin's analysis can put several terms at one position.
  return slots.some((slot) => slot.terms.length > 1)
    ? context.registry.hook<typeof stackedQuery>('stackedQuery', 'customAnalysis', path)(field, slots, slop)
    : new PhraseQuery(field, slots, slop);
}

/** `last` is the token that ends the text, if these do. */
export function tokensQuery(
  context: QueryContext,
  field: Field,
  tokens: readonly PlacedToken[],
  settings: MatchSettings,
  last?: PlacedToken,
): Query {
  const { path, piece = pieceQuery } = settings;
  context.countClauses(tokens.length - 1, path);
  if (tokens.length > 1 && tokens.some((token) => token.positionLength > 1)) {
    return context.registry.hook<GraphQueryHook>('graphQuery', 'graphQueries', path)(context, field, tokens, settings);
  }
  const slots = toSlots(tokens);
  const pieces = (settings.phrase ? [slots] : slots.map((slot) => [slot])).map((part, i, all) =>
    leniently(settings.lenient, field, () => piece(context, field, part, settings, all[i + 1] ? undefined : last)),
  );
  return pieces.length > 1 ? new BoolQuery(settings.and ? { must: pieces } : { should: pieces }) : pieces[0];
}

/** The analyzer for a query's text. A field without one takes the whole text as its value. */
export function analyzerFor(field: Field, { analyzer, phrase }: MatchSettings): Analyzer | undefined {
  return analyzer ?? (phrase ? field.quoteAnalyzer : undefined) ?? field.searchAnalyzer;
}

/** The query for a value as a person typed it. Undefined if analysis leaves no term. */
export function matchQuery(
  context: QueryContext,
  field: Field,
  value: unknown,
  settings: MatchSettings,
): Query | undefined {
  const { path } = settings;
  return leniently(settings.lenient, field, () => {
    const analyzer = analyzerFor(field, settings);
    if (!analyzer && !settings.word && !settings.piece) return valueQuery(context, field, value, path);
    const term = toText(field.name, value, path);
    const tokens = analyzer?.tokens(term) ?? [{ ...newToken(), term, position: 0, endOffset: term.length }];
    if (analyzer?.noGraph) for (const token of tokens) token.positionLength = 1;
    return tokens.length ? tokensQuery(context, field, tokens, settings, tokens.at(-1)) : undefined;
  });
}

/** Reads whichever of the options of the match family are present. */
export function readMatchSettings(context: QueryContext, options: Options, phrase: boolean): MatchSettings {
  const path = options.path;
  return {
    path,
    phrase,
    slop: options.integer('slop', 0),
    and: options.choice('operator', ['or', 'and'], 'or') === 'and',
    analyzer: options.has('analyzer')
      ? context.schema.catalog.analyzer(options.string('analyzer'), options.at('analyzer'))
      : undefined,
    lenient: options.boolean('lenient', false),
    synonymPhrases: options.boolean('auto_generate_synonyms_phrase_query', true),
    word: options.has('fuzziness')
      ? context.registry.hook<FuzzyWordHook>('fuzzyWord', 'termPatterns', path)(context, options)
      : undefined,
  };
}

/** `query`, or what `zero_terms_query` asks for where analysis left none. */
export function orZeroTerms(query: Query | undefined, options: Options): Query {
  const all = options.choice('zero_terms_query', ['none', 'all'], 'none') === 'all';
  return query ?? (all ? matchAll() : matchNone('Matching no documents because no terms present'));
}

/** The options of `match` beyond those that all its family has. */
export const WORD_OPTIONS: readonly string[] = [
  'operator',
  'minimum_should_match',
  'fuzziness',
  'prefix_length',
  'max_expansions',
  'fuzzy_transpositions',
  'fuzzy_rewrite',
];

/** A parser for a query of the match family on one field. */
export function parseMatching(phrase: boolean, own: readonly string[], read = readMatchSettings): QueryParser {
  const allowed = ['query', 'analyzer', 'boost', '_name', ...own];
  return (body, context, path) => {
    const [name, options] = readFieldQuery(body, path, 'query', allowed);
    const value = options.get('query');
    const settings = read(context, options, phrase);
    const field = context.field(name, options.path);
    const query = field ? orZeroTerms(matchQuery(context, field, value, settings), options) : unmapped(name);
    return context.finish(withMinimumShouldMatch(query, options), options);
  };
}

export function matchParsers(): Record<string, QueryParser> {
  return {
    match: parseMatching(false, [
      'zero_terms_query',
      'lenient',
      'auto_generate_synonyms_phrase_query',
      ...WORD_OPTIONS,
    ]),
    match_phrase: parseMatching(true, ['zero_terms_query', 'slop']),
  };
}
