import type { Accepted, FieldName } from './fields.js';
import type { LoadOptions } from './index.js';

export interface SnapshotOptions<Doc> {
  /** What to keep of the stored documents: nothing, or the id and these fields. All stay searchable. `*` is any text. */
  source?: boolean | readonly FieldName<Doc>[];
}

export interface SaveOptions<Doc> extends SnapshotOptions<Doc> {
  signal?: AbortSignal;
}

export interface ChunkOptions<Doc> extends SaveOptions<Doc> {
  /** The length of every chunk but the last. 1 MiB by default. */
  chunkSize?: number;
}

type Bytes = Uint8Array | ArrayBuffer;

/** A snapshot, whole or in chunks of any size. */
export type SnapshotSource = Bytes | Iterable<Bytes> | AsyncIterable<Bytes> | ReadableStream<Uint8Array>;

export interface AsyncLoadOptions extends LoadOptions {
  signal?: AbortSignal;
  /** Called for each chunk, with the number of bytes that have arrived. */
  onProgress?: (progress: { bytes: number }) => void;
}

export interface AddAsyncOptions {
  signal?: AbortSignal;
  /** Counts documents. Packing them takes a while longer. */
  onProgress?: (progress: { done: number; total: number }) => void;
}

export interface StorageMembers<Doc> {
  /**
   * The same as `add`, and lets timers, input, searches and other writes run meanwhile. The batch appears all at once
   * near the end, after those writes. Leave the documents unchanged until then.
   */
  addAsync(documents: Accepted<Doc> | Iterable<Accepted<Doc>>, options?: AddAsyncOptions): Promise<void>;
  /** A snapshot for `loadIndex`: the definition, documents, feature sets and models. */
  toBytes(options?: SnapshotOptions<Doc>): Uint8Array;
  /** The snapshot in chunks, for a stream. It holds the index as it is at this call, whatever is written later. */
  toChunks(options?: ChunkOptions<Doc>): AsyncIterable<Uint8Array>;
}
