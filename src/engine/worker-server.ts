import { fail, nearest, show } from '../support/errors.js';
import { getOwn, type JsonObject } from '../support/json.js';
import { Options } from '../support/options.js';
import { engineOf } from './index-methods.js';
import type { Index } from './types/index.js';
import { onMessage, packError, readPort, type AnyPort, type FromWorker, type ToWorker } from './worker-messages.js';

type Call = Extract<ToWorker, { ranksmith: 'call' }>;

function callMember(owner: object, name: string, args: unknown[]): unknown {
  const names = Object.getOwnPropertyNames(owner);
  if (!names.includes(name)) fail('unknown_name', `The worker has no method ${show(name)}. ${nearest(name, names)}`);
  const member = (owner as JsonObject)[name];
  return typeof member === 'function' ? member.apply(owner, args) : member;
}

/** Answers calls from an index. If it is a promise, they wait for it, and fail with its error if it fails. */
export function serveOn(parent: AnyPort | null, given: unknown, settings: unknown): void {
  const options = new Options(settings ?? {}, [], ['methods', 'port']);
  const methods = options.object('methods');
  const port = readPort((options.values.port as AnyPort) ?? parent, 'to be in a worker, or to be given a "port"');
  const opening = Promise.resolve(given).then((index) => engineOf(index) && (index as Index));
  opening.catch(() => {});
  const send = (message: FromWorker): void => port.postMessage(message);
  const batches = new Map<number, { documents: unknown[]; control: AbortController }>();

  function run(index: Index, { id, member: [name, inner], store, args }: Call): unknown {
    if (inner !== undefined) {
      const result = callMember(store === undefined ? index.ltr : index.ltr.store(store), inner, args);
      return inner === 'createStore' ? undefined : result;
    }
    if (name !== 'addAsync') return callMember(getOwn(methods, name) ? methods : index, name, args);
    const { documents, control } = batches.get(id) ?? fail('aborted', 'The signal was aborted.');
    const onProgress = args[0] ? (value: unknown) => send({ ranksmith: 'progress', id, value }) : undefined;
    return index.addAsync(documents as object[], { signal: control.signal, onProgress });
  }

  async function answer(call: Call): Promise<void> {
    const { id } = call;
    try {
      send({ ranksmith: 'result', id, value: await run(await opening, call) });
    } catch (thrown) {
      const error = packError(thrown);
      try {
        send({ ranksmith: 'error', id, error });
      } catch {
        send({ ranksmith: 'error', id, error: { ...error, cause: show(error.cause) } });
      }
    } finally {
      batches.delete(id);
    }
  }

  onMessage<ToWorker>(port, (message) => {
    if (message.ranksmith === 'hello') send({ ranksmith: 'ready' });
    else if (message.ranksmith === 'call') void answer(message);
    else if (message.ranksmith === 'documents') {
      if (!batches.has(message.id)) batches.set(message.id, { documents: [], control: new AbortController() });
      batches.get(message.id)!.documents.push(...message.documents);
    } else if (message.ranksmith === 'abort') {
      batches.get(message.id)?.control.abort();
      batches.delete(message.id);
    }
  });
  send({ ranksmith: 'ready' });
}
