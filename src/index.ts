import { allPlugins } from './engine/all-plugins.js';
import { loadAsyncWith } from './engine/load-async.js';
import { createWith, loadWith } from './engine/open.js';
import type { AnyDocument } from './engine/types/fields.js';
import type { ShortForm } from './engine/types/find.js';
import type { Index, IndexDefinition, IndexOptions, LoadOptions } from './engine/types/index.js';
import type { AsyncLoadOptions, SnapshotSource } from './engine/types/storage.js';

export type * from './engine/types/public.js';
export { SearchError } from './support/errors.js';
export { formatExplanation } from './support/explanation.js';

/** An empty index from the short form, such as `{ fields: { title: 2, text: 1 } }`, or an OpenSearch create-index body. */
export function createIndex<Doc extends object = AnyDocument>(
  definition?: IndexDefinition | ShortForm<Doc>,
  options?: IndexOptions,
): Index<Doc> {
  return createWith(allPlugins(), definition, options);
}

/** An index from the bytes of `toBytes`. Pass any languages and plugins of your own that it uses. */
export function loadIndex<Doc extends object = AnyDocument>(
  bytes: Uint8Array | ArrayBuffer,
  options?: LoadOptions,
): Index<Doc> {
  return loadWith(allPlugins(), bytes, options);
}

/** The same as `loadIndex`, from bytes or a stream of them, and lets timers and input run meanwhile. */
export function loadIndexAsync<Doc extends object = AnyDocument>(
  source: SnapshotSource,
  options?: AsyncLoadOptions,
): Promise<Index<Doc>> {
  return loadAsyncWith(allPlugins(), source, options);
}
