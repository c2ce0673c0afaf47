import type { FieldName, FieldValue, OneOrMany } from './fields.js';
import type { Query, SearchRequest, SearchResponse } from './request.js';

interface Values<Doc> {
  field: FieldName<Doc>;
  /** The value of a document that has none. */
  missing?: FieldValue;
  /** For dates. */
  format?: string;
  time_zone?: string;
}

interface Ordered {
  /** By `_count`, `_key` or a number from an aggregation below, such as `price.max`. */
  order?: OneOrMany<Readonly<Record<string, 'asc' | 'desc'>>>;
  min_doc_count?: number;
}

interface Histogram<Doc, Bound> extends Values<Doc>, Ordered {
  offset?: Bound;
  extended_bounds?: { min?: Bound; max?: Bound };
  hard_bounds?: { min?: Bound; max?: Bound };
  keyed?: boolean;
}

interface Ranges<Doc> extends Values<Doc> {
  /** Each includes `from` and leaves out `to`. */
  ranges: readonly { from?: FieldValue; to?: FieldValue; key?: string }[];
  keyed?: boolean;
}

/** Exactly one type of aggregation, with any that go under it. */
export interface Aggregation<Doc> {
  terms?: Values<Doc> &
    Ordered & {
      size?: number;
      shard_size?: number;
      /** Exact values, or a regular expression. */
      include?: string | readonly FieldValue[];
      exclude?: string | readonly FieldValue[];
      collect_mode?: 'breadth_first' | 'depth_first';
      execution_hint?: 'global_ordinals' | 'map';
    };
  range?: Ranges<Doc>;
  date_range?: Ranges<Doc>;
  histogram?: Histogram<Doc, number> & { interval: number };
  date_histogram?: Histogram<Doc, string | number> & { calendar_interval?: string; fixed_interval?: string };
  filter?: Query<Doc>;
  filters?: {
    filters: readonly Query<Doc>[] | Readonly<Record<string, Query<Doc>>>;
    other_bucket?: boolean;
    other_bucket_key?: string;
  };
  missing?: Pick<Values<Doc>, 'field' | 'missing'>;
  nested?: { path: FieldName<Doc> };
  reverse_nested?: { path?: FieldName<Doc> };
  global?: Record<string, never>;
  min?: Values<Doc>;
  max?: Values<Doc>;
  sum?: Values<Doc>;
  avg?: Values<Doc>;
  value_count?: Values<Doc>;
  stats?: Values<Doc>;
  extended_stats?: Values<Doc> & { sigma?: number };
  cardinality?: Values<Doc> & { precision_threshold?: number };
  percentiles?: Values<Doc> & { percents?: readonly number[]; keyed?: boolean };
  top_hits?: Omit<SearchRequest<Doc>, 'query' | 'min_score' | 'aggs' | 'aggregations' | 'suggest' | 'timeout'>;
  aggs?: Aggregations<Doc>;
  aggregations?: Aggregations<Doc>;
  /** Comes back unchanged. */
  meta?: Readonly<Record<string, unknown>>;
}

export type Aggregations<Doc> = Readonly<Record<string, Aggregation<Doc>>>;

type Statistic = 'value' | 'min' | 'max' | 'avg' | 'sum' | 'sum_of_squares' | 'variance' | 'std_deviation';

interface KnownResults<Doc> extends Record<Statistic, number | null> {
  /** An object by name with `keyed`, and for named `filters`. */
  buckets: AggregationResult<Doc>[] & Record<string, AggregationResult<Doc>>;
  key: string | number;
  key_as_string: string;
  doc_count: number;
  sum_other_doc_count: number;
  from: number;
  to: number;
  count: number;
  value_as_string: string;
  values: Record<string, number | null>;
  std_deviation_bounds: Record<string, number | null>;
  hits: SearchResponse<Doc>['hits'];
}

/** An aggregation's result or one of its buckets. Which keys it has depends on the type; those below go by name. */
export type AggregationResult<Doc> = KnownResults<Doc> & { [name: string]: AggregationResult<Doc> };
