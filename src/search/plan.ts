import type { QueryContext } from '../query/context.js';
import type { Query } from '../query/query.js';
import type { DocAddress } from '../query/walk.js';
import type { Reason } from '../support/explanation.js';
import type { Options } from '../support/options.js';
import type { OpenHit, OpenResponse } from './response.js';

export interface RankedDoc extends DocAddress {
  /** NaN where none was computed, which the hit shows as null. */
  score: number;
}

export interface Ranking {
  /** Best first. */
  docs: RankedDoc[];
  /** The number of matches. Past the plan's `countLimit` it need only be some larger number. */
  total: number;
  /** NaN for none. If absent, it is the first document's score. */
  maxScore?: number;
}

/** One request as the pipeline will run it. Each request part changes it before anything runs. */
export interface SearchPlan {
  readonly context: QueryContext;
  readonly request: Options;
  readonly from: number;
  readonly size: number;
  readonly minScore: number;
  /** Matches are counted exactly up to here. -1 if they are not counted. */
  readonly countLimit: number;
  query: Query;
  /** Narrows the hits, but not what aggregations see. */
  postFilter?: Query;
  /** How many documents `rank` must return, if so many match. */
  depth: number;
  /** Whether hits carry `_source`. */
  source: boolean;
  /** Finds the best documents. */
  rank: (plan: SearchPlan) => Ranking;
  /** Explains a ranked document's score. A part that changes scores wraps it. */
  explain: (doc: RankedDoc) => Reason;
  /** Run in order on the ranking, before the page is cut from it. */
  readonly rerank: ((ranking: Ranking) => void)[];
  /** Run in order on the page. `hits` and `docs` are parallel. */
  readonly fetch: ((hits: OpenHit[], docs: readonly RankedDoc[]) => void)[];
  /** Run in order on the whole response. */
  readonly finish: ((response: OpenResponse) => void)[];
}

/** Handles one top-level key of a request. */
export interface RequestPart {
  /** Parts run from the lowest up, whatever the order of the request's keys. */
  readonly order: number;
  /** Runs before the query is read. */
  prepare?(context: QueryContext, request: Options): void;
  apply?(plan: SearchPlan, key: string): void;
}

export interface SearchTables {
  readonly requestParts?: Readonly<Record<string, RequestPart>>;
}
