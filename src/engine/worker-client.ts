import { checkSignal, fail, guarded, SearchError } from '../support/errors.js';
import { setOwn } from '../support/json.js';
import { Options, readSignal } from '../support/options.js';
import { inTurn, readProgress, runAsync } from '../support/run-async.js';
import type { Steps } from '../support/steps.js';
import { isIterable } from './index-methods.js';
import type { AnyDocument } from './types/fields.js';
import type { Port, WorkerIndex } from './types/worker.js';
import { onMessage, readPort, unpackError, type AnyPort, type FromWorker, type ToWorker } from './worker-messages.js';

/** `addAsync` sends this many documents at a time, since sending copies them on this thread. */
const DOCUMENTS_PER_MESSAGE = 64;

/** Shared by all connections, since those on one port hear each other's answers. */
let lastId = 0;

/** A copy that survives cloning as an index would read it: `toJSON` is called, and proxies become plain. */
function portable(value: unknown, copies = new Map<unknown, object>()): unknown {
  if (typeof value === 'function' || typeof value === 'symbol') {
    fail('invalid_option', "A function or symbol cannot be sent to a worker. Put it in the worker's own file.");
  }
  if (typeof value !== 'object' || !value || ArrayBuffer.isView(value)) return value;
  if ([Date, RegExp, Map, Set, ArrayBuffer, Blob].some((type) => value instanceof type)) return value;
  if (copies.has(value)) return copies.get(value);
  const { toJSON } = value as { toJSON?: unknown };
  const plain: unknown = typeof toJSON === 'function' ? toJSON.call(value) : value;
  if (typeof plain !== 'object' || !plain) return plain;
  const copy = Array.isArray(plain) ? [] : {};
  copies.set(value, copy);
  if (Array.isArray(plain)) for (const item of plain) (copy as unknown[]).push(portable(item, copies));
  else
    for (const [key, item] of Object.entries(plain))
      if (item !== toJSON || !item) setOwn(copy, key, portable(item, copies));
  return copy;
}

interface Pending {
  resolve(value: unknown): void;
  reject(error: unknown): void;
  report?(progress: object): void;
}

/** Matches a port's answers to its calls. */
class Connection {
  private readonly pending = new Map<number, Pending>();
  /** What waits for the worker to listen. Undefined once it does. */
  private unsent: ToWorker[] | undefined = [];
  private failure: SearchError | undefined;

  constructor(private readonly port: AnyPort) {
    onMessage<FromWorker>(port, (message) => this.receive(message));
    const died = (cause: unknown): void => {
      const reason = (cause as Error | undefined)?.message ?? 'it ended or did not load';
      this.end(
        new SearchError('io_error', `The worker failed: ${reason}. Check its file, and start another.`, { cause }),
      );
    };
    if (port.on) for (const type of ['error', 'exit', 'close']) port.on(type, died);
    // A Web Worker that is already serving outlives an uncaught error.
    else port.addEventListener!('error', (event) => this.unsent && died(event));
    if (port.threadId === -1) died(undefined);
    port.postMessage({ ranksmith: 'hello' } satisfies ToWorker);
  }

  private receive(message: FromWorker): void {
    if (message.ranksmith === 'ready') {
      const { unsent = [] } = this;
      this.unsent = undefined;
      return unsent.forEach((waiting) => this.port.postMessage(waiting));
    }
    const call = this.pending.get(message.id);
    if (message.ranksmith === 'progress') return call?.report?.(message.value as object);
    this.pending.delete(message.id);
    if (message.ranksmith === 'error') call?.reject(unpackError(message.error));
    else call?.resolve(message.value);
  }

  send(message: ToWorker): void {
    if (this.failure) throw this.failure;
    // Cloning it now shows a fault in the call that has it.
    guarded(() => (this.unsent ? this.unsent.push(structuredClone(message)) : this.port.postMessage(message)));
  }

  call(member: string[], args: unknown[], store?: string, id = ++lastId, report?: Pending['report']): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (member[0] === 'add' && isIterable(args[0])) args = guarded(() => [[...(args[0] as unknown[])]]);
      this.send({ ranksmith: 'call', id, member, store, args: guarded(() => portable(args)) as unknown[] });
      this.pending.set(id, { resolve, reject, report });
    });
  }

  abort(id: number): void {
    if (!this.failure) this.send({ ranksmith: 'abort', id });
  }

  end(failure: SearchError): void {
    this.failure ??= failure;
    for (const call of this.pending.values()) call.reject(this.failure);
    this.pending.clear();
  }
}

function* sendDocuments(connection: Connection, id: number, all: Iterable<unknown>): Steps<void> {
  const documents: unknown[] = [];
  const flush = (): void => connection.send({ ranksmith: 'documents', id, documents: documents.splice(0) });
  for (const document of all) {
    if (documents.push(portable(document)) === DOCUMENTS_PER_MESSAGE) flush();
    yield;
  }
  flush();
}

function addAsyncOver(connection: Connection): (documents: unknown, options: unknown) => Promise<void> {
  const queues = new Map<Connection, unknown>();
  return async (given, settings) => {
    const options = new Options(settings ?? {}, [], ['signal', 'onProgress']);
    const signal = readSignal(options);
    const onProgress = readProgress(options);
    const documents = Array.isArray(given) ? given.slice() : isIterable(given) ? given : [given];
    const id = ++lastId;
    const abort = (): void => connection.abort(id);
    let thrown: unknown;
    const report = (progress: object): void => {
      try {
        if (!thrown) guarded(() => onProgress(progress));
      } catch (error) {
        thrown = error;
        abort();
      }
    };
    try {
      await inTurn(queues, connection, async () => {
        await runAsync(sendDocuments(connection, id, documents), signal);
        // Only the worker knows whether an abort came in time, so from here its answer decides.
        signal?.addEventListener('abort', abort);
        checkSignal(signal);
        await connection.call(['addAsync'], [options.has('onProgress')], undefined, id, report);
      });
    } catch (error) {
      abort();
      throw thrown ?? error;
    } finally {
      signal?.removeEventListener('abort', abort);
    }
  };
}

/** An object with the `own` members, on which any other name is a method in the worker. */
function withMethods<T>(own: object, call: (name: string, args: unknown[]) => unknown): T {
  return new Proxy(own, {
    // With `then` it would pass for a promise.
    get: (_, name) =>
      typeof name === 'symbol' || name in own || name === 'then' || name === 'toJSON'
        ? Reflect.get(own, name)
        : (...args: unknown[]) => call(name, args),
  }) as T;
}

/** The index that a worker serves with `serveIndex`. `Methods` is the type of the `methods` given there. */
export function connectWorker<Doc extends object = AnyDocument, Methods = unknown>(
  worker: Port,
): WorkerIndex<Doc, Methods> {
  const port = readPort(worker, 'a worker or a port');
  const connection = new Connection(port);
  const storeOf = (store: string | undefined, own = {}): object =>
    withMethods(own, (name, args) => connection.call(['ltr', name], args, store));
  const own = Object.defineProperties(
    {
      addAsync: addAsyncOver(connection),
      ltr: storeOf(undefined, {
        store: (name: string) => storeOf(name ?? ''),
        createStore: (name: string) => connection.call(['ltr', 'createStore'], [name]).then(() => storeOf(name)),
      }),
      close(): void {
        connection.end(new SearchError('aborted', 'The connection to the worker is closed. Start another.'));
        if (port.terminate) port.terminate();
        else port.close?.();
      },
    },
    {
      size: { get: () => connection.call(['size'], []) },
      definition: { get: () => connection.call(['definition'], []) },
    },
  );
  return withMethods(own, (name, args) => connection.call([name], args));
}
