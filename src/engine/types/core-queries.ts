import type { ByField, DocumentId, FieldName, FieldValue, OneOrMany } from './fields.js';
import type { Query } from './request.js';

export interface QueryOptions {
  boost?: number;
  /** Hits list the named queries that they match in `matched_queries`. */
  _name?: string;
}

export interface MatchOptions extends QueryOptions {
  query: FieldValue;
  analyzer?: string;
  operator?: 'or' | 'and' | 'OR' | 'AND';
  minimum_should_match?: number | string;
  zero_terms_query?: 'none' | 'all';
  lenient?: boolean;
  auto_generate_synonyms_phrase_query?: boolean;
  fuzziness?: number | string;
  prefix_length?: number;
  max_expansions?: number;
  fuzzy_transpositions?: boolean;
  fuzzy_rewrite?: string;
}

export interface MatchPhraseOptions
  extends Pick<MatchOptions, 'query' | 'analyzer' | 'zero_terms_query'>, QueryOptions {
  slop?: number;
}

export interface RangeOptions extends QueryOptions {
  gt?: FieldValue | null;
  gte?: FieldValue | null;
  lt?: FieldValue | null;
  lte?: FieldValue | null;
  from?: FieldValue | null;
  to?: FieldValue | null;
  include_lower?: boolean;
  include_upper?: boolean;
  format?: string;
  time_zone?: string;
}

export interface CoreQueries<Doc> {
  match?: ByField<Doc, FieldValue | MatchOptions>;
  match_phrase?: ByField<Doc, FieldValue | MatchPhraseOptions>;
  term?: ByField<Doc, FieldValue | (QueryOptions & { value: FieldValue; case_insensitive?: boolean })>;
  terms?: ByField<Doc, readonly FieldValue[] | number | string>;
  ids?: QueryOptions & { values: readonly DocumentId[] };
  range?: ByField<Doc, RangeOptions>;
  exists?: QueryOptions & { field: FieldName<Doc> };
  bool?: QueryOptions & {
    must?: OneOrMany<Query<Doc>>;
    should?: OneOrMany<Query<Doc>>;
    filter?: OneOrMany<Query<Doc>>;
    must_not?: OneOrMany<Query<Doc>>;
    minimum_should_match?: number | string;
    adjust_pure_negative?: boolean;
  };
  constant_score?: QueryOptions & { filter: Query<Doc> };
  dis_max?: QueryOptions & { queries: readonly Query<Doc>[]; tie_breaker?: number };
  match_all?: QueryOptions;
  match_none?: QueryOptions;
}
