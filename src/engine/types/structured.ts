import type { NestedIdentity } from '../../query/nested-docs.js';
import type { QueryOptions } from './core-queries.js';
import type { AnyDocument, ByField, FieldName, FieldValue, OneOrMany } from './fields.js';
import type { LtrFields } from './ltr.js';
import type { Hit, Query, SearchRequest, SearchResponse } from './request.js';

/** `{ lat, lon }`, `[lon, lat]`, GeoJSON, or text: `"lat,lon"`, WKT or a geohash. */
export type GeoPoint =
  | { lat: number; lon: number }
  | readonly number[]
  | { type: 'Point'; coordinates: readonly number[] }
  | string;

type Order = 'asc' | 'desc';
type ValueMode = 'min' | 'max' | 'sum' | 'avg';
type Script = string | { source: string; lang?: string; params?: Readonly<Record<string, unknown>> };
/** Options beside one key that is a field's name. */
type WithField<Options, Value> = Options & { readonly [field: string]: Value | Options[keyof Options] | undefined };

interface NestedSort<Doc> {
  path: FieldName<Doc>;
  filter?: Query<Doc>;
  max_children?: number;
  nested?: NestedSort<Doc>;
}

interface SortOptions<Doc> {
  order?: Order;
  /** Which of a document's values counts: by default the least when ascending, and the greatest when descending. */
  mode?: ValueMode | 'median';
  nested?: NestedSort<Doc>;
}

interface FieldSort<Doc> extends SortOptions<Doc> {
  /** `_last` (the default), `_first`, or a value. */
  missing?: FieldValue;
  unmapped_type?: string;
  numeric_type?: 'long' | 'double' | 'date';
}

interface GeoSort<Doc> extends SortOptions<Doc> {
  unit?: string;
  distance_type?: 'arc' | 'plane';
  ignore_unmapped?: boolean;
}

export type Sort<Doc = AnyDocument> =
  | FieldName<Doc>
  | ByField<Doc, Order | FieldSort<Doc>>
  | { _geo_distance: WithField<GeoSort<Doc>, OneOrMany<GeoPoint>> }
  | { _script: SortOptions<Doc> & { script: Script; type: 'number' } };

type SortValue = string | number | boolean | null;

/** A request for a page of hits within a hit. Its `size` is 3 by default. */
export interface InnerHits<Doc = AnyDocument> extends Pick<
  SearchRequest<Doc>,
  'from' | 'size' | 'sort' | 'track_scores' | '_source' | 'explain' | 'collapse'
> {
  name?: string;
  highlight?: SearchRequest<Doc> extends { highlight?: infer Highlight } ? Highlight : never;
}

export interface OrderHit<Doc> {
  /** Pass the last hit's to `search_after` for the next page. */
  sort?: SortValue[];
  /** The value that the hit was collapsed on. */
  fields?: Record<string, SortValue[]> & LtrFields;
  inner_hits?: Record<string, { hits: Omit<SearchResponse<Doc>['hits'], 'hits'> & { hits: Hit[] } }>;
  /** Which nested object an inner hit is. */
  _nested?: NestedIdentity;
}

export interface OrderRequest<Doc> {
  _source?:
    | boolean
    | OneOrMany<FieldName<Doc>>
    | { includes?: OneOrMany<FieldName<Doc>>; excludes?: OneOrMany<FieldName<Doc>> };
  sort?: OneOrMany<Sort<Doc>>;
  search_after?: readonly SortValue[];
  /** Computes scores under a sort that needs none. */
  track_scores?: boolean;
  /** Narrows the hits, but not what aggregations see. */
  post_filter?: Query<Doc>;
  collapse?: { field: FieldName<Doc>; inner_hits?: OneOrMany<InnerHits<Doc>>; max_concurrent_group_searches?: number };
  /** How a `hybrid` query's rankings are fused. */
  search_pipeline?: { description?: string; phase_results_processors: readonly object[] };
}

interface DecayOptions {
  origin?: FieldValue | GeoPoint;
  scale: number | string;
  offset?: number | string;
  decay?: number;
}

type Decay = WithField<{ multi_value_mode?: ValueMode }, DecayOptions>;

interface ScoreFunction<Doc> {
  weight?: number;
  field_value_factor?: {
    field: FieldName<Doc>;
    factor?: number;
    modifier?: 'none' | 'log' | 'log1p' | 'log2p' | 'ln' | 'ln1p' | 'ln2p' | 'square' | 'sqrt' | 'reciprocal';
    missing?: number;
  };
  gauss?: Decay;
  exp?: Decay;
  linear?: Decay;
  random_score?: { seed?: number | string; field?: FieldName<Doc> };
  script_score?: { script: Script };
}

type GeoOptions = QueryOptions & { ignore_unmapped?: boolean };
type BoundingBox = { [Corner in `${'top' | 'bottom'}_${'left' | 'right'}`]?: GeoPoint } & {
  [Side in 'top' | 'bottom' | 'left' | 'right']?: number;
} & { wkt?: string };

interface KnnOptions<Doc> extends QueryOptions {
  vector: ArrayLike<number>;
  /** Give one of `k`, `min_score` and `max_distance`. */
  k?: number;
  min_score?: number;
  max_distance?: number;
  filter?: Query<Doc>;
}

export interface StructuredQueries<Doc> {
  function_score?: QueryOptions &
    ScoreFunction<Doc> & {
      query?: Query<Doc>;
      functions?: readonly (ScoreFunction<Doc> & { filter?: Query<Doc> })[];
      score_mode?: ValueMode | 'multiply' | 'first';
      boost_mode?: ValueMode | 'multiply' | 'replace';
      max_boost?: number;
      min_score?: number;
    };
  script_score?: QueryOptions & { query: Query<Doc>; script: Script; min_score?: number };
  boosting?: QueryOptions & { positive: Query<Doc>; negative: Query<Doc>; negative_boost: number };
  /** Not in OpenSearch. The listed documents come first, in this order, whether or not `organic` matches them. */
  pinned?: QueryOptions & { ids: readonly (string | number)[]; organic: Query<Doc> };
  rank_feature?: QueryOptions & {
    field: FieldName<Doc>;
    saturation?: { pivot?: number };
    log?: { scaling_factor: number };
    sigmoid?: { pivot: number; exponent: number };
    linear?: Record<string, never>;
  };
  distance_feature?: QueryOptions & { field: FieldName<Doc>; origin: FieldValue | GeoPoint; pivot: string };
  nested?: QueryOptions & {
    path: FieldName<Doc>;
    query: Query<Doc>;
    score_mode?: ValueMode | 'none';
    ignore_unmapped?: boolean;
    inner_hits?: InnerHits<Doc>;
  };
  geo_distance?: WithField<GeoOptions & { distance: number | string; distance_type?: 'arc' | 'plane' }, GeoPoint>;
  geo_bounding_box?: WithField<GeoOptions, BoundingBox>;
  knn?: ByField<Doc, KnnOptions<Doc>>;
  hybrid?: { queries: readonly Query<Doc>[]; pagination_depth?: number };
}
