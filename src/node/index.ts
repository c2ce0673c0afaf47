import { parentPort } from 'node:worker_threads';
import { allPlugins } from '../engine/all-plugins.js';
import { loadAsyncWith } from '../engine/load-async.js';
import type { AnyDocument } from '../engine/types/fields.js';
import type { Index } from '../engine/types/index.js';
import type { AsyncLoadOptions } from '../engine/types/storage.js';
import type { ServeOptions } from '../engine/types/worker.js';
import { serveOn } from '../engine/worker-server.js';
import { savedChunks } from './files.js';

export type { SaveOptions } from '../engine/types/storage.js';
export type { ServeOptions, WorkerIndex } from '../engine/types/worker.js';
export { connectWorker } from '../engine/worker-client.js';
export { savedChunks, saveIndex } from './files.js';

/** Loads the file that `saveIndex` wrote. As with `loadIndex`, pass any languages and plugins of your own. */
export function openIndex<Doc extends object = AnyDocument>(
  name: string | URL,
  options?: AsyncLoadOptions,
): Promise<Index<Doc>> {
  return loadAsyncWith(allPlugins(), savedChunks(name), options);
}

/** Call it in a worker thread, to answer `connectWorker` from this index. */
export function serveIndex<Doc>(index: Index<Doc> | Promise<Index<Doc>>, options?: ServeOptions): void {
  serveOn(parentPort, index, options);
}
