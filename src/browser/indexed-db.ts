import { engineOf } from '../engine/index-methods.js';
import { ioError } from '../engine/load-async.js';
import { captureSnapshot, CHUNK_BYTES, inChunks } from '../engine/save.js';
import type { Index } from '../engine/types/index.js';
import type { SaveOptions } from '../engine/types/storage.js';
import { checkSignal, fail, guarded, show } from '../support/errors.js';
import { expected, Options, readSignal } from '../support/options.js';
import { inTurn, runAsync } from '../support/run-async.js';

// A snapshot is the records [name, 0], [name, 1] and so on. One transaction replaces or reads them all.
const DATABASE = 'ranksmith';
const STORE = 'chunks';

const writes = /* @__PURE__ */ new Map<string, unknown>();

function checkName(name: unknown): void {
  if (typeof name !== 'string' || !name) expected('a name', name, ['name']);
}

function openDatabase(): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open(DATABASE, 1);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE);
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/**
 * Runs one transaction over the records of a name. `requests` yields each request, and goes on when it has succeeded,
 * so the thread is free in between. If it throws, nothing changes.
 */
async function transact<T>(
  name: string,
  mode: IDBTransactionMode,
  requests: (store: IDBObjectStore, records: IDBKeyRange) => Generator<IDBRequest, T, unknown>,
): Promise<T> {
  let database: IDBDatabase | undefined;
  try {
    database = await openDatabase();
    const transaction = database.transaction(STORE, mode, { durability: 'strict' });
    const steps = requests(transaction.objectStore(STORE), IDBKeyRange.bound([name, 0], [name, Infinity]));
    return await new Promise((resolve, reject) => {
      transaction.onabort = () => reject(transaction.error);
      const advance = (result?: unknown): void => {
        try {
          const { done, value } = steps.next(result);
          if (done) transaction.oncomplete = () => resolve(value);
          else value.onsuccess = () => advance(value.result);
        } catch (error) {
          reject(error);
          transaction.abort();
        }
      };
      advance();
    });
  } catch (cause) {
    return ioError(`${mode === 'readonly' ? 'read' : 'write'} ${show(name)} in IndexedDB`, cause);
  } finally {
    database?.close();
  }
}

/** Saves the index, as it is at this call, in IndexedDB. A failure or a closed tab leaves the old snapshot whole. */
export async function saveIndex<Doc>(index: Index<Doc>, name: string, given?: SaveOptions<Doc>): Promise<void> {
  checkName(name);
  const options = new Options(given ?? {}, [], ['source', 'signal']);
  const signal = readSignal(options);
  const steps = guarded(() => captureSnapshot(engineOf(index), options));
  await inTurn(writes, name, async () => {
    const pieces = await runAsync(steps, signal);
    await transact(name, 'readwrite', function* (store, records) {
      yield store.delete(records);
      let number = 0;
      for (const chunk of inChunks(pieces, CHUNK_BYTES)) {
        yield store.put(chunk, [name, number++]);
        checkSignal(signal);
      }
    });
  });
}

/** Removes a saved snapshot. Resolves to whether there was one. */
export async function deleteIndex(name: string): Promise<boolean> {
  checkName(name);
  return inTurn(writes, name, () =>
    transact(name, 'readwrite', function* (store, records) {
      const count = yield store.count(records);
      yield store.delete(records);
      return count !== 0;
    }),
  );
}

/** The bytes of a saved snapshot, for `loadIndexAsync`. With that from `ranksmith/plugins`, only your plugins are bundled. */
export async function* savedChunks(name: string): AsyncIterable<Uint8Array> {
  checkName(name);
  // A transaction ends when it is left waiting, so all is read before any is handed on.
  const chunks = await transact(name, 'readonly', function* (store) {
    const found: Uint8Array[] = [];
    for (let chunk; (chunk = yield store.get([name, found.length]));) found.push(chunk as Uint8Array);
    return found;
  });
  if (!chunks.length) fail('not_found', `No index is saved as ${show(name)}. Call saveIndex first.`, ['name']);
  while (chunks.length) yield chunks.shift()!;
}
