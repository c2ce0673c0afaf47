import type { Explanation } from '../support/explanation.js';

export interface TotalHits {
  value: number;
  relation: 'eq' | 'gte';
}

/** The parts of a hit that the core writes. */
export interface CoreHit {
  _index: string;
  _id: string;
  _score: number | null;
  _source?: unknown;
  _explanation?: Explanation;
  matched_queries?: string[];
}

/** A hit while the pipeline builds it. Plugins add keys of their own. */
export type OpenHit = CoreHit & Record<string, unknown>;

export interface OpenResponse extends Record<string, unknown> {
  took: number;
  timed_out: boolean;
  _shards: { total: number; successful: number; skipped: number; failed: number };
  hits: { total?: TotalHits; max_score: number | null; hits: OpenHit[] };
}
