import type { QueryContext } from '../query/context.js';
import type { Query, Weight } from '../query/query.js';
import type { Leaf } from '../segment/searcher.js';
import type { Path } from '../support/errors.js';
import type { JsonObject } from '../support/json.js';

/** What a function feature is told of one document. */
export interface FeatureInput {
  readonly id: string;
  /** A copy of the document, parsed when first read. Undefined with `_source` off. */
  readonly doc: Record<string, unknown> | undefined;
  /** The `params` of the `sltr` query. */
  readonly params: Readonly<Record<string, unknown>>;
  /** The value of a feature that stands earlier in the set, or undefined where it is missing. */
  feature(name: string): number | undefined;
  /** Adds to the `extra_logging` entry of the feature log, if one is being written. */
  log(key: string, value: unknown): void;
}

/** A feature written as code. Undefined, null and NaN mean that the document has no value. */
export type FeatureFunction = (input: FeatureInput) => number | null | undefined;

export interface LtrTables {
  /** For features with `template_language: "function"`, whose `template` names one. */
  readonly featureFunctions?: Readonly<Record<string, FeatureFunction>>;
}

/** A feature as it is stored, in the LTR plugin's JSON. */
export interface StoredFeature {
  name: string;
  params: string[];
  template_language: string;
  template?: unknown;
  default_value?: number;
}

/** The feature values of some ascending documents of one segment. A value is a float32, or NaN for missing. */
export interface Block {
  docs: Int32Array;
  count: number;
  /** By feature, then by row. While one is being filled, those before it are complete. */
  columns: Float64Array[];
  /** By row: what function features logged. */
  extras: (JsonObject | undefined)[];
}

/** Writes one feature's column of a block. Each call comes with later documents than the one before. */
export type Filler = (block: Block, out: Float64Array) => void;

/** A feature within one request. `open` gives undefined where no document of the segment has a value. */
export interface BoundFeature {
  open(leaf: Leaf): Filler | undefined;
  /** Present on a query feature. */
  readonly query?: Query;
  readonly weight?: Weight;
}

export type BindFeature = (context: QueryContext, params: Readonly<JsonObject>) => BoundFeature;

/** Where a feature stands in its set. */
export interface FeaturePlace {
  readonly path: Path;
  /** The column of an earlier feature. Any other name is refused, which also rules out cycles. */
  column(name: string): number;
}

export interface FeatureSet {
  readonly json: { name: string; features: StoredFeature[] };
  readonly names: readonly string[];
  readonly binders: readonly BindFeature[];
}
