import type { Reason } from '../support/explanation.js';
import type { Part } from '../support/registry.js';

/** Counts over the live documents that have a field. */
export interface FieldStatistics {
  readonly docCount: number;
  readonly sumTotalTermFreq: number;
  readonly sumDocFreq: number;
}

export interface TermStatistics {
  readonly docFreq: number;
  readonly totalTermFreq: number;
}

/** What one term or phrase is worth in a document, given its frequency there and the field's length byte. */
export interface Formula {
  /**
   * The score is never negative, never falls as `freq` rises, and never rises with `norm`.
   * Pruning relies on this, and loses hits silently if it is claimed falsely.
   */
  readonly monotonic: boolean;
  score(freq: number, norm: number): number;
  explain(freq: Reason, norm: number): Reason;
}

export interface Similarity {
  /** `terms` has one entry for a term, and several for a phrase. */
  formula(boost: number, field: FieldStatistics, terms: readonly TermStatistics[]): Formula;
}

/** The facts of one term's match in one document. */
export interface TermMatch {
  /** How often the term, or its phrase, occurs in the field. */
  freq: number;
  /** The field's length in tokens, rounded down by at most an eighth above 40. */
  length: number;
  docFreq: number;
  totalTermFreq: number;
  /** How many documents have the field. */
  docCount: number;
  averageLength: number;
}

/** A user's own scoring formula. A phrase scores the sum over its terms, and the query's boost is applied after. */
export interface CustomSimilarity {
  score(match: Readonly<TermMatch>): number;
  /** Promises that a score never falls as `freq` rises and never rises with `length`, which lets searches skip. */
  readonly monotonic?: boolean;
}

export interface SimilarityTables {
  readonly similarities?: Readonly<Record<string, Part<CustomSimilarity | Similarity>>>;
}
