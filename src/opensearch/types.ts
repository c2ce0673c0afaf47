import type { AnyDocument } from '../engine/types/fields.js';
import type { FindOptions, FindResult } from '../engine/types/find.js';
import type { Query, SearchRequest, SearchResponse } from '../engine/types/request.js';

/** What is used of a `Client` from `@opensearch-project/opensearch`. */
export interface OpenSearchClient {
  readonly transport: { request(params: never, options: never): unknown };
}

interface ByUrl {
  /** Such as `https://search.example.com:9200`. There is no default. */
  url: string | URL;
  /** For HTTP basic authentication. */
  auth?: { username: string; password: string };
  client?: undefined;
}

interface ByClient {
  /** Brings its own address, credentials and certificates. */
  client: OpenSearchClient;
  url?: undefined;
  auth?: undefined;
}

export type ConnectOptions = (ByUrl | ByClient) & {
  /** The index's name on the cluster. */
  name: string;
  /** Sent with every request, such as `{ authorization: 'Bearer ...' }`. */
  headers?: Readonly<Record<string, string>>;
  /** How often a request is repeated while the cluster is busy or out of reach. 8 by default. */
  retries?: number;
  /** Milliseconds before the first repeat, doubling from there. 100 by default. */
  retryDelay?: number;
  /** Milliseconds to wait for one answer. 60,000 by default. */
  requestTimeout?: number;
  /** Stops this call. The remote index that it gives does not keep the signal. */
  signal?: AbortSignal;
};

export interface PublishProgress {
  /** The documents that the cluster has taken or rejected so far. */
  done: number;
  total: number;
}

export interface RejectedDocument {
  id: string;
  status: number;
  /** In the cluster's words, if the document could be sent at all. */
  reason: string;
}

export type PublishOptions = ConnectOptions & {
  /** Replaces an index, feature, feature set or model of the same name. */
  overwrite?: boolean;
  /** Index settings for the cluster alone, such as `{ number_of_replicas: 2 }`. */
  settings?: Readonly<Record<string, unknown>>;
  /** Differences in a model's scores that you can live with, as for `toOpenSearchModel`. */
  accept?: readonly ('missing' | 'link')[];
  /** The most documents in one request. 1,000 by default. */
  batchSize?: number;
  /** Called after each batch. The next waits for a promise that it returns. */
  onProgress?(progress: PublishProgress): unknown;
  /** Goes on without the documents that the cluster rejects, and is told of each. Otherwise one fails the whole move. */
  onReject?(document: RejectedDocument): unknown;
};

interface CallOptions {
  signal?: AbortSignal;
}

/** An index on a cluster. It takes the requests of a local one. */
export interface RemoteIndex<Doc = AnyDocument> {
  readonly name: string;
  search(request?: SearchRequest<Doc>, call?: CallOptions): Promise<SearchResponse<Doc>>;
  find(text: string, options?: FindOptions<Doc>, call?: CallOptions): Promise<FindResult<Doc>>;
  count(request?: { query?: Query<Doc> }, call?: CallOptions): Promise<number>;
}
