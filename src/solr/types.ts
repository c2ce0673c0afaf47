import type { Plugin } from '../engine/plugin.js';
import type { AnyDocument } from '../engine/types/fields.js';
import type { Index } from '../engine/types/index.js';
import type { TextOrBytes } from '../support/decode-text.js';
import type { Limits } from '../support/limits.js';

type Scalar = string | number | boolean;

/** A repeated parameter is an array, and `json.facet` may be an object. Text is a URL or its query string. */
export type SolrParams =
  | string
  | URLSearchParams
  | Readonly<Record<string, Scalar | readonly Scalar[] | Readonly<Record<string, unknown>> | null | undefined>>;

/** One `<query>` of elevate.xml. */
export interface ElevationRule {
  text: string;
  /** With `subset`, the rule applies to any query that has all of its words. */
  match?: 'exact' | 'subset';
  /** The documents to put on top, first one first. */
  ids?: readonly (string | number)[];
  exclude?: readonly (string | number)[];
}

/** What solrconfig.xml would say. */
export interface SolrOptions {
  /** Parameters for requests that lack them. `df` is `_text_` unless it is given here. */
  defaults?: SolrParams;
  /** Values that are added to those of every request. */
  appends?: SolrParams;
  /** Parameters that no request can change. */
  invariants?: SolrParams;
  /** The text of an elevate.xml, or rules. They apply beside those of a core's own file. */
  elevate?: string | readonly ElevationRule[];
  /** The field whose query analyzer compares a query with the elevation rules. Without it they must be equal. */
  elevateField?: string;
  /** The field that `spellcheck` takes its words from. The default is `_text_`. */
  spellcheckField?: string;
}

export interface CoreOptions extends SolrOptions {
  /** The content of schema.xml or managed-schema.xml. */
  schema: TextOrBytes;
  /** The files that the schema names, and elevate.xml, each under its name. */
  files?: Readonly<Record<string, TextOrBytes>>;
  /** Stores the values of fields whose type is not supported, in place of refusing them. They cannot be searched. */
  skipUnsupported?: boolean;
  plugins?: readonly Plugin[];
  limits?: Partial<Limits>;
}

export interface SolrDocumentList {
  numFound: number;
  start: number;
  /** Present if `fl` has `score`. */
  maxScore?: number;
  numFoundExact: boolean;
  docs: Record<string, unknown>[];
}

export interface SolrExplanation {
  match: boolean;
  value: number;
  description: string;
  details?: SolrExplanation[];
}

/** Names and values in turn, unless `json.nl` asks for another form. */
type NamedList<Value> = (string | null | Value)[];

interface Pivot {
  field: string;
  value: Scalar | null;
  count: number;
  pivot?: Pivot[];
}

export interface SolrResponse {
  /** Absent with `omitHeader`. */
  responseHeader: { status: number; QTime: number; params?: Record<string, string | string[]> };
  /** Absent where `group` gives `grouped`. */
  response: SolrDocumentList;
  nextCursorMark?: string;
  grouped?: Record<
    string,
    {
      matches: number;
      ngroups?: number;
      groups?: { groupValue: Scalar | null; doclist: SolrDocumentList }[];
      doclist?: SolrDocumentList;
    }
  >;
  expanded?: Record<string, SolrDocumentList>;
  facet_counts?: {
    facet_queries: Record<string, number>;
    facet_fields: Record<string, NamedList<number>>;
    facet_ranges: Record<
      string,
      {
        counts: NamedList<number>;
        gap: Scalar;
        start: Scalar;
        end: Scalar;
        before?: number;
        after?: number;
        between?: number;
      }
    >;
    facet_pivot?: Record<string, Pivot[]>;
  };
  facets?: { count: number } & Record<string, unknown>;
  stats?: { stats_fields: Record<string, Record<string, unknown>> };
  highlighting?: Record<string, Record<string, string[]>>;
  spellcheck?: {
    suggestions: NamedList<Record<string, unknown>>;
    correctlySpelled?: boolean;
    collations?: NamedList<Record<string, unknown>>;
  };
  debug?: { parsedquery?: string; explain?: Record<string, string | SolrExplanation> } & Record<string, unknown>;
}

export interface SolrCore<Doc extends object = AnyDocument> {
  /** The index behind the core. Its snapshot keeps the schema, the features and the models. */
  readonly index: Index<Doc>;
  /** Inserts or replaces all of the documents, or none. They can be searched at once. */
  add(documents: Doc | Iterable<Doc>): void;
  select(params?: SolrParams): SolrResponse;
  /** Loads a file of Solr's feature store, parsed or not. A feature replaces one of the same store and name. */
  putFeatures(json: TextOrBytes | object): void;
  /** Loads a file of Solr's model store, parsed or not. Its features must be loaded already. */
  putModels(json: TextOrBytes | object): void;
}
