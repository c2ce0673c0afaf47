import type { Explanation } from '../../support/explanation.js';
import type { Limits } from '../../support/limits.js';
import type { Plugin } from '../plugin.js';
import type { AnalyzeDetailResponse, AnalyzeRequest, AnalyzeResponse } from './analysis.js';
import type { Accepted, AnyDocument, DeepPartial, DocumentId } from './fields.js';
import type { FindMembers } from './find.js';
import type { LtrMembers } from './ltr.js';
import type { Query, SearchRequest, SearchResponse } from './request.js';
import type { PageMembers } from './results-page.js';
import type { StorageMembers } from './storage.js';

export interface FieldMapping {
  type?: string;
  properties?: Record<string, FieldMapping>;
  fields?: Record<string, FieldMapping>;
  [option: string]: unknown;
}

/** An OpenSearch create-index body. */
export interface IndexDefinition {
  settings?: Record<string, unknown>;
  mappings?: { properties?: Record<string, FieldMapping>; [option: string]: unknown };
}

export interface LoadOptions {
  plugins?: readonly Plugin[];
  limits?: Partial<Limits>;
}

export interface IndexOptions extends LoadOptions {
  /** The key that holds each document's id. `id` by default. */
  idField?: string;
}

/** A search index. Every write is searchable at once. */
export interface Index<Doc = AnyDocument>
  extends FindMembers<Doc>, LtrMembers<Doc>, PageMembers<Doc>, StorageMembers<Doc> {
  /** The number of documents. */
  readonly size: number;
  /** A copy of the settings and mappings, with the fields that documents have added. */
  readonly definition: IndexDefinition;
  /** Inserts documents, or replaces those with the same ids. If one is refused, none goes in. */
  add(documents: Accepted<Doc> | Iterable<Accepted<Doc>>): void;
  /** A copy of the document. */
  get(id: DocumentId): Doc | undefined;
  has(id: DocumentId): boolean;
  /** Merges changes into a document. Objects merge key by key, and arrays are replaced. */
  update(id: DocumentId, changes: DeepPartial<Doc>): void;
  /** Returns whether there was such a document. */
  delete(id: DocumentId): boolean;
  /** Runs an OpenSearch request. For text from a search box, use `find`. */
  search(request?: SearchRequest<Doc>): SearchResponse<Doc>;
  count(request?: { query?: Query<Doc> }): number;
  /** Why one document matches a query, or does not. */
  explain(id: DocumentId, request: { query: Query<Doc> }): { matched: boolean; explanation: Explanation };
  analyze(request: AnalyzeRequest & { explain: true }): AnalyzeDetailResponse;
  analyze(request: AnalyzeRequest): AnalyzeResponse;
}
