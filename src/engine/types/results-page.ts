import type { ByField, FieldName, OneOrMany } from './fields.js';
import type { Query } from './request.js';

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
}

export interface PageResponse<_Doc> {}
export interface PageMembers<_Doc> {}
