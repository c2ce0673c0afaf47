import type { ProximityQueries } from './proximity.js';
import type { TotalHits } from '../../search/response.js';
import type { Explanation } from '../../support/explanation.js';
import type { CoreQueries } from './core-queries.js';
import type { AnyDocument, OneOrMany } from './fields.js';
import type { LtrHit, LtrQueries, LtrRequest } from './ltr.js';
import type { PageHit, PageRequest, PageResponse } from './results-page.js';
import type { OrderHit, OrderRequest, StructuredQueries } from './structured.js';
import type { TextQueries } from './text-queries.js';

/** One query of OpenSearch's query language: an object with exactly one of these keys. */
export interface Query<Doc = AnyDocument>
  extends CoreQueries<Doc>, TextQueries<Doc>, ProximityQueries<Doc>, StructuredQueries<Doc>, LtrQueries<Doc> {}

export interface Rescore<Doc = AnyDocument> {
  /** How many of the best hits are re-ranked. 10 by default. */
  window_size?: number;
  query: {
    rescore_query: Query<Doc>;
    query_weight?: number;
    rescore_query_weight?: number;
    score_mode?: 'total' | 'multiply' | 'avg' | 'max' | 'min';
  };
}

export interface SearchRequest<Doc = AnyDocument> extends OrderRequest<Doc>, PageRequest<Doc>, LtrRequest {
  query?: Query<Doc>;
  from?: number;
  size?: number;
  min_score?: number;
  /** How far matches are counted exactly: 10,000 by default. `false` is the fastest. */
  track_total_hits?: boolean | number;
  explain?: boolean;
  /** Such as `"50ms"`. A search that runs past it throws. */
  timeout?: string;
  rescore?: OneOrMany<Rescore<Doc>>;
}

export interface Hit<Doc = AnyDocument> extends OrderHit<Doc>, PageHit<Doc>, LtrHit {
  _index: string;
  _id: string;
  /** Null under a sort that needs no score. */
  _score: number;
  /** A copy of the document. Absent where the mappings or the request turn `_source` off. */
  _source: Doc;
  _explanation?: Explanation;
  matched_queries?: string[];
}

export interface SearchResponse<Doc = AnyDocument> extends PageResponse<Doc> {
  took: number;
  timed_out: boolean;
  _shards: { total: number; successful: number; skipped: number; failed: number };
  hits: {
    /** Absent with `track_total_hits: false`. */
    total: TotalHits;
    max_score: number | null;
    hits: Hit<Doc>[];
  };
}
