import type { FieldName } from './fields.js';
import type { Query } from './request.js';

interface Spelling<Doc> {
  field: FieldName<Doc>;
  size?: number;
  /** `missing`, the default, corrects only words that are not in the index. */
  suggest_mode?: 'missing' | 'popular' | 'always';
  sort?: 'score' | 'frequency';
  max_edits?: 1 | 2;
  prefix_length?: number;
  min_word_length?: number;
  max_inspections?: number;
  /** A count, or below 1 a share of all documents. */
  min_doc_freq?: number;
  max_term_freq?: number;
  accuracy?: number;
  string_distance?: 'internal';
}

interface Common<Doc> {
  field: FieldName<Doc>;
  size?: number;
  shard_size?: number;
  analyzer?: string;
}

/** A text, with exactly one of `term`, `phrase` and `completion`. */
export interface Suggester<Doc> {
  text?: string;
  prefix?: string;
  /** For completion only. */
  regex?: string;
  term?: Common<Doc> & Spelling<Doc>;
  phrase?: Common<Doc> & {
    gram_size?: number;
    real_word_error_likelihood?: number;
    /** A correction must score above this many times the text as it stands. */
    confidence?: number;
    /** A count of words, or below 1 a share of them. */
    max_errors?: number;
    separator?: string;
    token_limit?: number;
    highlight?: { pre_tag: string; post_tag: string };
    direct_generator?: readonly (Spelling<Doc> & { pre_filter?: string; post_filter?: string })[];
    smoothing?: {
      stupid_backoff?: { discount?: number };
      laplace?: { alpha?: number };
      linear?: { trigram_lambda: number; bigram_lambda: number; unigram_lambda: number };
    };
    /** Checks each correction, as `{{suggestion}}`, against the index. */
    collate?: { query: { source: Query<Doc> | string }; params?: Record<string, unknown>; prune?: boolean };
  };
  completion?: Common<Doc> & {
    skip_duplicates?: boolean;
    fuzzy?:
      | boolean
      | {
          fuzziness?: number | string;
          transpositions?: boolean;
          min_length?: number;
          prefix_length?: number;
          unicode_aware?: boolean;
        };
  };
}

/** The options for one word of the text, or for all of it. */
export interface Suggestion<Doc> {
  text: string;
  offset: number;
  length: number;
  options: {
    text: string;
    /** From `term` and `phrase`. */
    score?: number;
    freq?: number;
    highlighted?: string;
    collate_match?: boolean;
    /** From `completion`. */
    _id?: string;
    _score?: number;
    _source?: Doc;
  }[];
}
