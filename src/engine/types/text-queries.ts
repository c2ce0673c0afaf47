import type { MatchOptions, MatchPhraseOptions, QueryOptions } from './core-queries.js';
import type { ByField, FieldName, FieldValue, OneOrMany } from './fields.js';

/** How the terms that fit a pattern score. */
type Rewrite =
  | 'constant_score'
  | 'constant_score_boolean'
  | 'scoring_boolean'
  | `top_terms_${'' | 'boost_' | 'blended_freqs_'}${number}`;

interface PatternOptions extends QueryOptions {
  value: string;
  rewrite?: Rewrite;
  /** For the letters of ASCII. */
  case_insensitive?: boolean;
}

interface RegexpOptions extends PatternOptions {
  /** The optional operators to turn on, such as `"COMPLEMENT|INTERVAL"`. All by default. */
  flags?: string;
  max_determinized_states?: number;
}

interface FuzzyOptions extends Omit<PatternOptions, 'case_insensitive'> {
  /** 0, 1, 2, `"AUTO"` (the default), or `"AUTO:3,6"` with the lengths that allow one edit and two. */
  fuzziness?: number | string;
  prefix_length?: number;
  max_expansions?: number;
  transpositions?: boolean;
}

interface MultiMatchOptions<Doc> extends MatchOptions {
  /** Names or patterns, each with an optional boost: `title^2`, `*_name`. By default, `index.query.default_field`. */
  fields?: OneOrMany<FieldName<Doc>>;
  type?: 'best_fields' | 'most_fields' | 'cross_fields' | 'phrase' | 'phrase_prefix' | 'bool_prefix';
  tie_breaker?: number;
  slop?: number;
}

interface SyntaxOptions<Doc> extends Pick<
  MultiMatchOptions<Doc>,
  | 'fields'
  | 'analyzer'
  | 'lenient'
  | 'minimum_should_match'
  | 'auto_generate_synonyms_phrase_query'
  | 'fuzzy_transpositions'
  | keyof QueryOptions
> {
  query: string;
  default_operator?: MatchOptions['operator'];
  analyze_wildcard?: boolean;
  quote_field_suffix?: string;
  fuzzy_prefix_length?: number;
  fuzzy_max_expansions?: number;
}

interface QueryStringOptions<Doc>
  extends SyntaxOptions<Doc>, Pick<MultiMatchOptions<Doc>, 'type' | 'tie_breaker' | 'fuzziness'> {
  default_field?: FieldName<Doc>;
  quote_analyzer?: string;
  phrase_slop?: number;
  allow_leading_wildcard?: boolean;
  enable_position_increments?: boolean;
  /** Takes every operator sign in the text literally. */
  escape?: boolean;
  rewrite?: Rewrite;
  fuzzy_rewrite?: Rewrite;
  max_determinized_states?: number;
  time_zone?: string;
}

export interface TextQueries<Doc> {
  prefix?: ByField<Doc, string | PatternOptions>;
  wildcard?: ByField<Doc, string | PatternOptions | (Omit<PatternOptions, 'value'> & { wildcard: string })>;
  regexp?: ByField<Doc, string | RegexpOptions>;
  fuzzy?: ByField<Doc, string | FuzzyOptions>;
  multi_match?: MultiMatchOptions<Doc>;
  match_phrase_prefix?: ByField<Doc, FieldValue | (MatchPhraseOptions & { max_expansions?: number })>;
  match_bool_prefix?: ByField<
    Doc,
    FieldValue | Omit<MatchOptions, 'zero_terms_query' | 'lenient' | 'auto_generate_synonyms_phrase_query'>
  >;
  /** Lucene's syntax. A mistake in it is a `syntax_error`. */
  query_string?: QueryStringOptions<Doc>;
  /** A smaller syntax, in which any text is valid. `flags` names the operators to turn on, such as `"OR|PREFIX"`. */
  simple_query_string?: SyntaxOptions<Doc> & { flags?: string | number };
}
