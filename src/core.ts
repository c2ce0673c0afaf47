import { createWith, loadWith } from './engine/open.js';
import { plainParts } from './engine/plain-parts.js';
import type { AnyDocument } from './engine/types/fields.js';
import type { ShortForm } from './engine/types/find.js';
import type { Index, IndexDefinition, IndexOptions, LoadOptions } from './engine/types/index.js';

export type * from './engine/types/public.js';
export { SearchError } from './support/errors.js';
export { formatExplanation } from './support/explanation.js';

/** An empty index from an OpenSearch create-index body. It has the core alone, and the plugins that you pass. */
export function createIndex<Doc extends object = AnyDocument>(
  definition?: IndexDefinition | ShortForm<Doc>,
  options?: IndexOptions,
): Index<Doc> {
  return createWith([plainParts], definition, options);
}

/** An index from the bytes of `toBytes`. Pass the plugins that its definition uses. */
export function loadIndex<Doc extends object = AnyDocument>(
  bytes: Uint8Array | ArrayBuffer,
  options?: LoadOptions,
): Index<Doc> {
  return loadWith([plainParts], bytes, options);
}
