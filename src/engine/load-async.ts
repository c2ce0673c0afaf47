import { isBytes } from '../support/arrays.js';
import { guarded, SearchError } from '../support/errors.js';
import { expected, Options, readSignal } from '../support/options.js';
import type { PluginIdentity } from '../support/registry.js';
import { readProgress, runAsync, waitFor } from '../support/run-async.js';
import { openWith } from './open.js';
import { plainParts } from './plain-parts.js';
import { readBytes, readSnapshot } from './snapshot.js';
import type { AnyDocument } from './types/fields.js';
import type { Index } from './types/index.js';
import type { AsyncLoadOptions, SnapshotSource } from './types/storage.js';

const ASYNC_LOAD_OPTIONS = ['plugins', 'limits', 'signal', 'onProgress'];

export function ioError(action: string, cause: unknown, word: (reason: unknown) => string = String): never {
  if (cause instanceof SearchError) throw cause;
  throw new SearchError('io_error', `Could not ${action}: ${word((cause as Error)?.message ?? cause)}.`, { cause });
}

function iterate(source: unknown): Iterator<unknown> | AsyncIterator<unknown> {
  if (isBytes(source)) source = [source];
  const given = Object(source) as Partial<ReadableStream & AsyncIterable<unknown> & Iterable<unknown>>;
  // Not every browser can iterate over a stream.
  const reader = given.getReader?.();
  if (reader) return { next: () => reader.read(), return: () => reader.cancel() as never } as AsyncIterator<unknown>;
  return given[Symbol.asyncIterator]?.() ?? given[Symbol.iterator]?.() ?? expected('bytes or a stream', source, []);
}

export async function loadAsyncWith<Doc>(
  builtIn: readonly PluginIdentity[],
  source: unknown,
  given: unknown,
): Promise<Index<Doc>> {
  const options = new Options(given ?? {}, [], ASYNC_LOAD_OPTIONS);
  const { plugins, limits } = options.values;
  const signal = readSignal(options);
  const report = readProgress(options);
  const chunks = guarded(() => iterate(source));
  const pull = async (): Promise<IteratorResult<unknown>> => chunks.next();
  // Until it is read from, a Node stream has no listener, and its failure would end the process.
  let first: ReturnType<typeof pull> | undefined = pull();
  first.catch(() => {});
  let bytes = 0;
  const steps = readSnapshot(new Uint8Array(), function* () {
    const { done, value } = yield* waitFor((first ?? pull()).catch((cause) => ioError('read the snapshot', cause)));
    first = undefined;
    if (done) return undefined;
    const chunk = readBytes(value);
    report({ bytes: (bytes += chunk.length) });
    return chunk;
  });
  try {
    const snapshot = await runAsync(steps, signal);
    return guarded(() => openWith(builtIn, snapshot, { plugins, limits }));
  } catch (error) {
    // A stalled source must not hold back the error, so its closing is not awaited.
    (async () => chunks.return?.())().catch(() => {});
    throw error;
  }
}

/** `loadIndexAsync` for `ranksmith/core`: the index has the core alone, and the plugins that you pass. */
export function loadIndexAsync<Doc extends object = AnyDocument>(
  source: SnapshotSource,
  options?: AsyncLoadOptions,
): Promise<Index<Doc>> {
  return loadAsyncWith([plainParts], source, options);
}
