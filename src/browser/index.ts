import { allPlugins } from '../engine/all-plugins.js';
import { loadAsyncWith } from '../engine/load-async.js';
import type { AnyDocument } from '../engine/types/fields.js';
import type { Index } from '../engine/types/index.js';
import type { AsyncLoadOptions } from '../engine/types/storage.js';
import type { ServeOptions } from '../engine/types/worker.js';
import { serveOn } from '../engine/worker-server.js';
import { download } from './download.js';
import { savedChunks } from './indexed-db.js';

export type { SaveOptions } from '../engine/types/storage.js';
export type { ServeOptions, WorkerIndex } from '../engine/types/worker.js';
export { connectWorker } from '../engine/worker-client.js';
export { deleteIndex, savedChunks, saveIndex } from './indexed-db.js';

/** Loads what `saveIndex` put in IndexedDB. As with `loadIndex`, pass any languages and plugins of your own. */
export function openIndex<Doc extends object = AnyDocument>(
  name: string,
  options?: AsyncLoadOptions,
): Promise<Index<Doc>> {
  return loadAsyncWith(allPlugins(), savedChunks(name), options);
}

/** Loads a snapshot while it downloads. For headers or credentials, pass a `Request`. */
export function fetchIndex<Doc extends object = AnyDocument>(
  url: string | URL | Request,
  options?: AsyncLoadOptions,
): Promise<Index<Doc>> {
  return loadAsyncWith(allPlugins(), download(url, options?.signal), options);
}

/** Call it in a Web Worker, to answer `connectWorker` from this index. */
export function serveIndex<Doc>(index: Index<Doc> | Promise<Index<Doc>>, options?: ServeOptions): void {
  serveOn('DedicatedWorkerGlobalScope' in globalThis ? self : null, index, options);
}
