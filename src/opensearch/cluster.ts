import { checkSignal, fail, guarded, SearchError, show } from '../support/errors.js';
import { isObject, type JsonObject } from '../support/json.js';
import { expected, type Options } from '../support/options.js';
import { readTransport, type Answer, type Transport } from './transport.js';

export const CONNECT_OPTIONS: readonly string[] = [
  'url',
  'client',
  'name',
  'auth',
  'headers',
  'retries',
  'retryDelay',
  'requestTimeout',
  'signal',
];

const LONGEST_PAUSE = 30_000;

export interface CallOptions {
  readonly signal?: AbortSignal;
  /** The request must not take effect twice, so it is repeated only where the cluster says that it did nothing. */
  readonly once?: boolean;
}

/** Data to send as JSON, or what gives the text for each attempt, counted from 0. */
type Body = JsonObject | ((attempt: number) => string) | undefined;

/** OpenSearch's rule. It also keeps a name from standing for several indexes, or for another route. */
export function isIndexName(name: string): boolean {
  return /^(?![-_+]|\.\.?$)[^\\/*?"<>|,#:\s\p{Cc}\p{Cs}]{1,255}$/u.test(name) && name === name.toLowerCase();
}

export function readIndexName(options: Options): string {
  const name = options.string('name');
  return isIndexName(name) ? name : expected('a lower-case index name, with no space, comma or "*"', name, ['name']);
}

export function route(...names: string[]): string {
  return names.map((name) => `/${encodeURIComponent(name)}`).join('');
}

/** The cluster's own words for a failure, outermost first. */
export function reasonOf(body: unknown): string {
  const reasons = new Set<string>();
  let error = isObject(body) ? (body.error ?? body.message) : body;
  for (; isObject(error); error = error.caused_by ?? (error.root_cause as unknown[] | undefined)?.[0]) {
    reasons.add(String(error.reason ?? error.type));
  }
  if (error) reasons.add(String(error));
  return [...reasons].join(': ').slice(0, 1000).replace(/\.$/, '') || 'no reason given';
}

export function errorType({ body }: Answer): unknown {
  return isObject(body) && isObject(body.error) ? body.error.type : undefined;
}

/** The JSON of a good answer. `what` completes "The cluster did not". */
export function accepted<T = JsonObject>(answer: Answer, what: string): T {
  const { status, body } = answer;
  if (status >= 200 && status < 300 && isObject(body)) return body as T;
  const hint = status === 401 || status === 403 ? ' Check the credentials and their permissions.' : '';
  const type = errorType(answer);
  const code =
    type === 'index_not_found_exception'
      ? 'not_found'
      : type === 'resource_already_exists_exception'
        ? 'already_exists'
        : 'remote_error';
  throw new SearchError(code, `The cluster did not ${what} (status ${status}): ${reasonOf(body)}.${hint}`, {
    cause: { status, body },
  });
}

/** `guarded`, for asynchronous work. */
export function guardedAsync<T>(action: () => Promise<T>): Promise<T> {
  return action().catch((error: unknown) =>
    guarded(() => {
      throw error;
    }),
  );
}

/** Requests to one cluster, with patience for a busy one. */
export class Cluster {
  readonly retries: number;
  private readonly retryDelay: number;
  private readonly timeout: number;
  private readonly transport: Transport;

  constructor(options: Options) {
    this.retries = options.integer('retries', 8);
    this.retryDelay = options.number('retryDelay', 100, 0);
    this.timeout = options.integer('requestTimeout', 60_000, 1, 2 ** 31 - 1);
    this.transport = readTransport(options, this.timeout);
  }

  /** Waits out the pause after a failed attempt. It is spread by chance, so that many clients do not return at once. */
  async backOff(attempt: number, signal: AbortSignal | undefined, retryAfter?: string | null): Promise<void> {
    checkSignal(signal);
    const own = this.retryDelay * 2 ** Math.min(attempt, 30) * (1 + Math.random() / 2);
    await new Promise<void>((resume) => {
      const wake = (): void => {
        clearTimeout(timer);
        signal?.removeEventListener('abort', wake);
        resume();
      };
      const timer = setTimeout(wake, Math.min(Math.max(own, Number(retryAfter) * 1000 || 0), LONGEST_PAUSE));
      signal?.addEventListener('abort', wake);
    });
    checkSignal(signal);
  }

  /** Gives the last answer, whatever its status. */
  async ask(method: string, path: string, body: Body, { signal, once }: CallOptions = {}): Promise<Answer> {
    for (let attempt = 0; ; attempt++) {
      checkSignal(signal);
      const last = attempt >= this.retries;
      const text = typeof body === 'function' ? body(attempt) : body && JSON.stringify(body);
      const stopper = new AbortController();
      const stop = (): void => stopper.abort();
      const timer = setTimeout(stop, this.timeout);
      signal?.addEventListener('abort', stop);
      let answer: Answer | undefined;
      try {
        answer = await this.transport(method, path, text, stopper.signal);
        const busy = answer.status === 429 || (!once && answer.status >= 502 && answer.status <= 504);
        if (last || !busy) return answer;
      } catch (cause) {
        checkSignal(signal);
        if (cause instanceof SearchError) throw cause;
        if (last || once) throw unreachable(`${method} ${path}`, cause, stopper.signal.aborted);
      } finally {
        clearTimeout(timer);
        signal?.removeEventListener('abort', stop);
      }
      await this.backOff(attempt, signal, answer?.retryAfter);
    }
  }
}

function unreachable(request: string, cause: unknown, late: boolean): SearchError {
  const inner = cause instanceof Error && cause.cause instanceof Error ? cause.cause : cause;
  const why = late
    ? ' in time. Raise "requestTimeout"'
    : `: ${inner instanceof Error ? inner.message : show(inner)}. Check the address, and that the cluster runs`;
  return new SearchError('remote_error', `The cluster did not answer ${request}${why}.`, { cause });
}

export function notOpenSearch(what: string): never {
  return fail('remote_error', `The answer holds no ${what}. Check that the address is that of an OpenSearch cluster.`);
}
