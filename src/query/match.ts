import type { Analyzer, PlacedToken } from '../analysis/analyzer.js';
import type { Field } from '../schema/field.js';
import { toText } from '../schema/string-types.js';
import { SearchError, type Path } from '../support/errors.js';
import type { Options } from '../support/options.js';
import { BoolQuery, withMinimumShouldMatch } from './bool.js';
import { matchAll, matchNone, unmapped } from './constant.js';
import { readFieldQuery, type QueryContext, type QueryParser } from './context.js';
import { PhraseQuery, requirePositions, type Slot } from './phrase-query.js';
import type { Query } from './query.js';
import { TermQuery } from './term-query.js';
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

/** The query for the terms at one position. */
export function slotQuery(field: Field, slot: Slot, { word }: MatchSettings): Query {
  if (slot.terms.length > 1) return new PhraseQuery(field, [slot]);
  return word ? word(field, slot.terms[0]) : new TermQuery(field, slot.terms[0]);
}

export function tokensQuery(
  context: QueryContext,
  field: Field,
  tokens: readonly PlacedToken[],
  settings: MatchSettings,
): Query {
  const path = settings.path;
  context.countClauses(tokens.length - 1, path);
  if (tokens.length > 1 && tokens.some((token) => token.positionLength > 1)) {
    return context.registry.hook<GraphQueryHook>('graphQuery', 'graphQueries', path)(context, field, tokens, settings);
  }
  const slots = toSlots(tokens);
  if (slots.length === 1) return slotQuery(field, slots[0], settings);
  if (settings.phrase) {
    requirePositions(field, path);
    return new PhraseQuery(field, slots, settings.slop);
  }
  const words = slots.map((slot) => slotQuery(field, slot, settings));
  return new BoolQuery(settings.and ? { must: words } : { should: words });
}

/** The query for a value as a person typed it. Undefined if analysis leaves no term. */
export function matchQuery(
  context: QueryContext,
  field: Field,
  value: unknown,
  settings: MatchSettings,
): Query | undefined {
  const { path, word } = settings;
  try {
    const analyzer = settings.analyzer ?? (settings.phrase ? field.quoteAnalyzer : undefined) ?? field.searchAnalyzer;
    if (field.toNumber || !field.toTerm) return valueQuery(context, field, value, path);
    if (!analyzer) return word ? word(field, field.toTerm(value, path)) : valueQuery(context, field, value, path);
    const tokens = analyzer.tokens(toText(field.name, value, path));
    if (analyzer.filters.some((filter) => 'stream' in filter && filter.noGraph)) {
      for (const token of tokens) token.positionLength = 1;
    }
    return tokens.length ? tokensQuery(context, field, tokens, settings) : undefined;
  } catch (error) {
    const excused =
      error instanceof SearchError && ['invalid_value', 'field_has_no_positions', 'unsupported'].includes(error.code);
    if (!settings.lenient || !excused) throw error;
    return matchNone(`failed [${field.name}] query`);
  }
}

export const FUZZY_OPTIONS: readonly string[] = [
  'fuzziness',
  'prefix_length',
  'max_expansions',
  'fuzzy_transpositions',
  'fuzzy_rewrite',
];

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

function parseMatching(phrase: boolean, own: readonly string[]): QueryParser {
  const allowed = ['query', 'analyzer', 'zero_terms_query', 'boost', '_name', ...own];
  return (body, context, path) => {
    const [name, options] = readFieldQuery(body, path, 'query', allowed);
    const value = options.get('query');
    const settings = readMatchSettings(context, options, phrase);
    const field = context.field(name, options.path);
    const query = field ? orZeroTerms(matchQuery(context, field, value, settings), options) : unmapped(name);
    return context.finish(withMinimumShouldMatch(query, options), options);
  };
}

export function matchParsers(): Record<string, QueryParser> {
  const own = ['operator', 'minimum_should_match', 'lenient', 'auto_generate_synonyms_phrase_query', ...FUZZY_OPTIONS];
  return { match: parseMatching(false, own), match_phrase: parseMatching(true, ['slop']) };
}
