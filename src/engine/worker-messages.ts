import { guarded, SearchError, type ErrorCode, type Path } from '../support/errors.js';
import { expected } from '../support/options.js';
import type { Port } from './types/worker.js';

// Every message is `{ ranksmith: kind, ... }`, so an application can send its own over the same port.
// Either side may start listening first: the client says `hello`, and the server says `ready` then and at its start.

export type ToWorker =
  | { ranksmith: 'hello' }
  /** `member` is a name, after `ltr` for a method of that. `store` is the named store that has it. */
  | { ranksmith: 'call'; id: number; member: string[]; store?: string; args: unknown[] }
  /** Documents for the `addAsync` call with this id, which follows. */
  | { ranksmith: 'documents'; id: number; documents: unknown[] }
  | { ranksmith: 'abort'; id: number };

export interface SentError {
  code: ErrorCode;
  message: string;
  path: Path;
  cause?: unknown;
}

export type FromWorker =
  | { ranksmith: 'ready' }
  | { ranksmith: 'result' | 'progress'; id: number; value: unknown }
  | { ranksmith: 'error'; id: number; error: SentError };

/** What the kinds of port have between them. */
export interface AnyPort extends Port {
  on?(type: string, listener: (value: never) => void): void;
  addEventListener?(type: string, listener: (event: MessageEvent) => void): void;
  /** -1 in a Node worker that has ended. */
  readonly threadId?: number;
  start?(): void;
  terminate?(): unknown;
  close?(): void;
}

export function readPort(port: AnyPort | null | undefined, what: string): AnyPort {
  return typeof port?.postMessage === 'function' && (port.on ?? port.addEventListener)
    ? port
    : expected(what, port, []);
}

export function onMessage<Message>(port: AnyPort, listener: (message: Message) => void): void {
  const receive = (data: { ranksmith?: string } | undefined): unknown => data?.ranksmith && listener(data as Message);
  if (port.on) port.on('message', receive);
  else port.addEventListener!('message', (event) => receive(event.data));
  port.start?.();
}

/** Cloning an error keeps neither its class nor its own properties. */
export function packError(thrown: unknown): SentError {
  try {
    return guarded(() => {
      throw thrown;
    });
  } catch (error) {
    const { code, message, path, cause } = error as SearchError;
    return { code, message, path, cause };
  }
}

export function unpackError({ code, message, path, cause }: SentError): SearchError {
  // The message already ends with the path.
  return Object.assign(new SearchError(code, message, cause === undefined ? {} : { cause }), { path });
}
