import type { StoredFeature } from '../../ltr/feature.js';
import type { QueryOptions } from './core-queries.js';
import type { FieldName, OneOrMany } from './fields.js';
import type { Query } from './request.js';

/** One input of a ranking model. */
export interface Feature {
  name: string;
  /** The params that a request must give. */
  params?: readonly string[];
  /** `mustache` by default: a query. */
  template_language?:
    | 'mustache'
    | 'derived_expression'
    | 'script_feature'
    | 'function'
    | 'field_value'
    | 'field_length'
    | 'external_value'
    | 'first_pass_score'
    | (string & {});
  /** A query, formula or script; or the name of a function, field or param. */
  template?: unknown;
  /** Stands in where a document has no value. */
  default_value?: number;
}

export interface ModelDefinition {
  /** Such as `model/linear`, `model/xgboost+json` or `model/ranklib`. */
  type: string;
  definition: unknown;
  feature_normalizers?: Record<
    string,
    { min_max: { minimum: number; maximum: number } } | { standard: { mean: number; standard_deviation: number } }
  >;
  /** Reads a missing feature as 0, as the LTR plugin did before 3.2. */
  missing_as_zero?: boolean;
}

interface StoredFeatureSet {
  name: string;
  features: StoredFeature[];
}

interface StoredModel {
  name: string;
  feature_set: StoredFeatureSet;
  model: ModelDefinition;
}

interface Validation {
  /** Sample params. The features are computed with them first, and nothing is stored if that fails. */
  validation?: { params?: Record<string, unknown>; index?: string };
}

interface PutOptions extends Validation {
  /** `false` refuses a name that is taken. */
  replace?: boolean;
}

/** Features, feature sets and models. What goes in and what comes out are copies. Lists are in order of name. */
export interface FeatureStore {
  /** Keeps a feature for `addFeatures` to copy into sets. */
  putFeature(name: string, feature: Partial<Feature>, options?: PutOptions): void;
  getFeature(name: string): StoredFeature | undefined;
  listFeatures(prefix?: string): StoredFeature[];
  deleteFeature(name: string): boolean;
  putFeatureSet(name: string, set: { name?: string; features?: readonly Feature[] }, options?: PutOptions): void;
  /**
   * Appends features, or the stored ones whose names fit a pattern such as `title*`, and creates the set if need be.
   * With `merge`, one whose name is in the set replaces it where it stands.
   */
  addFeatures(set: string, features: readonly Feature[] | string, options?: Validation & { merge?: boolean }): void;
  getFeatureSet(name: string): StoredFeatureSet | undefined;
  listFeatureSets(prefix?: string): StoredFeatureSet[];
  deleteFeatureSet(name: string): boolean;
  /** `model` may also come from `parseModel` or `train`. It keeps its own copy of the set, and never changes. */
  createModel(
    set: string,
    body: { name: string; model: ModelDefinition | { toJSON(): ModelDefinition } },
    options?: Validation,
  ): void;
  getModel(name: string): StoredModel | undefined;
  listModels(prefix?: string): StoredModel[];
  deleteModel(name: string): boolean;
}

/** The default store, and the way to named ones. */
export interface Ltr extends FeatureStore {
  createStore(name: string): FeatureStore;
  store(name: string): FeatureStore;
  /** The default store, `_default_`, is only emptied. */
  deleteStore(name: string): boolean;
  /** By store. */
  stats(): Record<string, { feature_count: number; featureset_count: number; model_count: number }>;
}

export interface LtrMembers<_Doc> {
  /** Learning to rank. */
  readonly ltr: Ltr;
}

type Aggregate = 'avg' | 'min' | 'max' | 'sum' | 'stddev';

export interface LtrQueries<Doc> {
  sltr?: QueryOptions & {
    model?: string;
    /** In place of `model`, to log features. It scores their sum. */
    featureset?: string;
    store?: string;
    params?: Record<string, unknown>;
    active_features?: readonly string[];
    /** How many of the query features must match. By default, every document matches. */
    minimum_should_match?: number | string;
    cache?: boolean;
  };
  match_explorer?: QueryOptions & {
    type:
      | `${'sum' | 'mean' | 'min' | 'max' | 'stddev'}_${'raw_df' | 'raw_ttf' | 'classic_idf' | 'raw_tf'}`
      | `${'min' | 'max' | 'avg'}_raw_tp`
      | 'unique_terms_count';
    query: Query<Doc>;
  };
  term_stat?: QueryOptions & {
    expr: string;
    terms: readonly string[];
    fields: readonly FieldName<Doc>[];
    aggr?: Aggregate;
    pos_aggr?: Aggregate;
    analyzer?: string;
  };
}

export interface LtrRequest {
  ext?: {
    ltr_log?: {
      log_specs: OneOrMany<{ name?: string; named_query?: string; rescore_index?: number; missing_as_zero?: boolean }>;
    };
  };
}

export interface LtrHit {
  /** The score before any rescoring. Present if the request has `rescore`. */
  _first_pass_score?: number;
}

/** What `ext.ltr_log` adds to a hit's `fields`: each log by name. A missing feature has no `value`. */
export interface LtrFields {
  _ltrlog?: [Record<string, { name: string; value?: number }[]>];
}
