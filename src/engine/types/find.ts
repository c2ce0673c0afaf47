import type { Language } from '../../analysis/languages/language.js';
import type { FindHit } from '../../find/find.js';
import type { AnyDocument, FieldName, FieldPath, OneOrMany } from './fields.js';
import type { Query, SearchRequest, SearchResponse } from './request.js';

/** Fields with their weights, or a list for equal weights. */
type Weights<Name extends string> = { readonly [Field in Name]?: number } | readonly Name[];

/** A good search box with no search knowledge. */
export interface ShortForm<Doc = AnyDocument> {
  /** The fields to search. All others are stored, and can be filtered and sorted on. */
  fields: Weights<FieldPath<Doc>>;
  /** From `ranksmith/languages`. With none, words match in any language, but only in the form typed. */
  language?: Language;
}

type Passed<Doc> = Pick<
  SearchRequest<Doc>,
  keyof SearchRequest<Doc> & ('size' | 'from' | 'sort' | 'rescore' | 'aggs' | 'explain' | 'timeout')
>;

export interface FindOptions<Doc = AnyDocument> extends Passed<Doc> {
  /** The last word may be unfinished. */
  prefix?: boolean;
  /** Words may be misspelt. Documents that have them as typed come first. */
  fuzzy?: boolean;
  /** Whether any word is enough (the default), or all are needed. */
  operator?: 'or' | 'and';
  /** Searches only these fields, with these weights. */
  fields?: Weights<FieldName<Doc>>;
  /** Queries that every hit must match. They change no score. */
  filter?: OneOrMany<Query<Doc>>;
  highlight?: boolean;
}

export interface FindResult<Doc = AnyDocument> extends Pick<
  SearchResponse<Doc>,
  keyof SearchResponse<Doc> & 'aggregations'
> {
  /** The number of matches, on all pages. */
  total: number;
  hits: FindHit<Doc>[];
}

export interface FindMembers<Doc> {
  /** Searches for what a person typed: words, "quoted phrases" and -exclusions. No text makes it throw. */
  find(text: string, options?: FindOptions<Doc>): FindResult<Doc>;
}
