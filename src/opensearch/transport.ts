import { fail, SearchError } from '../support/errors.js';
import { isObject } from '../support/json.js';
import { expected, Options } from '../support/options.js';

export interface Answer {
  readonly status: number;
  /** Parsed, where it is JSON. */
  readonly body: unknown;
  readonly retryAfter?: string | null;
}

/** One exchange. Any status is an answer: it rejects only where none came, with a `SearchError` if asking again is futile. */
export type Transport = (
  method: string,
  path: string,
  body: string | undefined,
  signal: AbortSignal,
) => Promise<Answer>;

interface ClientResult {
  statusCode?: number | null;
  body?: unknown;
  headers?: Record<string, string | undefined> | null;
}

interface Client {
  transport: { request(params: object, options: object): Promise<ClientResult> & { abort?(): void } };
}

const isBulk = (path: string): boolean => path.endsWith('/_bulk');

function basicAuth(username: string, password: string): string {
  const bytes = new TextEncoder().encode(`${username}:${password}`);
  return `Basic ${btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))}`;
}

/** No message here quotes a value, as an address or a header may hold a secret. */
function overFetch(options: Options, headers: Headers): Transport {
  let url: URL;
  try {
    url = new URL(String(options.get('url')));
    if (!/^https?:$/.test(url.protocol) || url.search || url.hash) throw url;
    if (url.username) {
      headers.set('authorization', basicAuth(decodeURIComponent(url.username), decodeURIComponent(url.password)));
    }
  } catch {
    return fail('invalid_option', 'Expected an http or https address, with no "?" or "#".', ['url']);
  }
  if (options.has('auth')) {
    const auth = options.get('auth');
    const { username, password } = new Options(isObject(auth) ? auth : {}, ['auth'], ['username', 'password']).values;
    if (typeof username !== 'string' || typeof password !== 'string') {
      fail('invalid_option', 'Expected { username, password }, both strings.', ['auth']);
    }
    headers.set('authorization', basicAuth(username, password));
  }
  const base = url.origin + url.pathname.replace(/\/$/, '');
  return async (method, path, body, signal) => {
    const own = new Headers(headers);
    if (body) own.set('content-type', isBulk(path) ? 'application/x-ndjson' : 'application/json');
    // Following a redirect would send documents and credentials to an address that the caller never named.
    const response = await fetch(base + path, { method, headers: own, body, signal, redirect: 'manual' });
    const text = await response.text();
    const answer = { status: response.status, retryAfter: response.headers.get('retry-after') };
    try {
      return { ...answer, body: JSON.parse(text) };
    } catch {
      return { ...answer, body: text };
    }
  };
}

function overClient(options: Options, headers: Headers, requestTimeout: number): Transport {
  const client = options.get('client') as Client;
  if (typeof client.transport?.request !== 'function') expected('an OpenSearch client', client, ['client']);
  if (options.has('auth')) fail('invalid_option', 'Give the credentials to the client itself.', ['auth']);
  return async (method, path, body, signal) => {
    const request = client.transport.request(
      { method, path, [isBulk(path) ? 'bulkBody' : 'body']: body },
      { headers: Object.fromEntries(headers), maxRetries: 0, requestTimeout },
    );
    // `abort` returns the request, and Node makes an uncaught error of a listener's promise that rejects.
    signal.addEventListener('abort', () => void request.abort?.());
    const result = await request.catch((error: { name?: string; message?: string; meta?: ClientResult }) => {
      if (error?.name === 'DeserializationError' && error.message?.includes('prototype')) {
        const message = 'The client refuses an answer with the key "__proto__" or "constructor".';
        throw new SearchError('remote_error', `${message} Use "url", or its disablePrototypePoisoningProtection.`, {
          cause: error,
        });
      }
      if (error?.name !== 'ResponseError' || !error.meta?.statusCode) throw error;
      return error.meta;
    });
    return { status: result.statusCode!, body: result.body, retryAfter: result.headers?.['retry-after'] };
  };
}

export function readTransport(options: Options, requestTimeout: number): Transport {
  if (options.has('url') === options.has('client')) fail('invalid_option', 'Give either "url" or "client".', ['url']);
  const headers = new Headers();
  for (const [name, value] of Object.entries(options.object('headers'))) {
    try {
      if (typeof value !== 'string') throw name;
      headers.set(name, value);
    } catch {
      fail('invalid_option', 'Expected a valid header, with one line of text as its value.', ['headers', name]);
    }
  }
  return options.has('url') ? overFetch(options, headers) : overClient(options, headers, requestTimeout);
}
