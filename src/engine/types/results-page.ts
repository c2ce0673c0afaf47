import type { AggregationResult, Aggregations } from './aggregations.js';
import type { ByField, DocumentId, FieldName, OneOrMany } from './fields.js';
import type { Query } from './request.js';
import type { Suggester, Suggestion } from './suggestions.js';

export interface HighlightOptions<Doc> {
  type?: 'unified';
  /** The first of each is used. `<em>` and `</em>` by default. */
  pre_tags?: readonly string[];
  post_tags?: readonly string[];
  tags_schema?: 'default' | 'styled';
  /** Text is HTML-escaped unless this is `default`. */
  encoder?: 'html' | 'default';
  /** About how long a fragment is: 100 by default. 0 gives single sentences. */
  fragment_size?: number;
  /** 5 by default. 0 gives each matching value whole. */
  number_of_fragments?: number;
  /** How much of the field's start to give where nothing in it matches. */
  no_match_size?: number;
  order?: 'none' | 'score';
  boundary_scanner?: 'sentence' | 'word';
  /** `false` marks the query's terms whichever field they were sought in. */
  require_field_match?: boolean;
  highlight_query?: Query<Doc>;
  /** Other fields over the same text, such as a stemmed subfield, whose matches are marked too. */
  matched_fields?: readonly FieldName<Doc>[];
  /** Adds `highlight_offsets` to each hit. */
  offsets?: boolean;
}

export interface Highlight<Doc> extends HighlightOptions<Doc> {
  /** Names, or patterns with `*`. */
  fields: OneOrMany<ByField<Doc, HighlightOptions<Doc>>>;
}

/** A match in the original text, from `start` up to `end` in UTF-16 code units. */
export interface HighlightOffset {
  /** Which of the field's values it is in: 0 unless the field holds an array. */
  index: number;
  start: number;
  end: number;
}

export interface PageHit<_Doc> {
  highlight?: Record<string, string[]>;
  highlight_offsets?: Record<string, HighlightOffset[]>;
}

export interface PageRequest<Doc> {
  highlight?: Highlight<Doc>;
  aggs?: Aggregations<Doc>;
  aggregations?: Aggregations<Doc>;
  /** Suggesters by name, and a `text` for those that have none. */
  suggest?: { readonly [name: string]: Suggester<Doc> | string | undefined; text?: string };
}

export interface PageResponse<Doc> {
  aggregations?: Record<string, AggregationResult<Doc>>;
  suggest?: Record<string, Suggestion<Doc>[]>;
}

export interface TermVectorOptions<Doc> {
  /** Names or patterns. Every text and keyword field by default. */
  fields?: OneOrMany<FieldName<Doc>>;
  positions?: boolean;
  offsets?: boolean;
  field_statistics?: boolean;
  /** Adds `doc_freq` and `ttf`. The only option that is off by default. */
  term_statistics?: boolean;
}

export interface TermVector {
  field_statistics?: { sum_doc_freq: number; doc_count: number; sum_ttf: number };
  terms: Record<
    string,
    {
      term_freq: number;
      doc_freq?: number;
      ttf?: number;
      tokens?: { position?: number; start_offset?: number; end_offset?: number }[];
    }
  >;
}

export interface PageMembers<Doc> {
  /** The terms of one document by field, as OpenSearch's `_termvectors` gives them. */
  termVectors(
    id: DocumentId,
    options?: TermVectorOptions<Doc>,
  ): { _index: string; _id: string; found: boolean; term_vectors?: Record<string, TermVector> };
  /** A field's indexed terms in order, 10 by default. The prefix is not analyzed. */
  terms(
    field: FieldName<Doc>,
    options?: { prefix?: string; size?: number },
  ): { term: string; doc_freq: number; ttf: number }[];
  /** Deletes every document that matches, or none if the query fails. */
  deleteByQuery(request: { query: Query<Doc>; max_docs?: number }): { deleted: number };
}
